//! The descent modulo q.

use super::steps::{Step, steps};
use super::{check_length, trace_weights};
use crate::error::{Error, from_ring};
use crate::memory;
use num_modular::ModularUnaryOps;
use realcyclo::general::{self, Basis, BasisChange, Conductor, Plan, Scratch};

/// The tables for inverses, norms and traces in Z_q\[x\]/Ψ_n. Not constant-time.
///
/// It takes the conductors and moduli of [`Plan`]. So q need not be prime, and Ψ_n need not split.
/// For n = 2^r·p^s, an inverse or a norm takes O(m log m log p) time, and a trace O(m). The power
/// basis adds the time of a [`BasisChange`].
///
/// Inputs are up to m coefficients, lowest first, and stand for their residues. Results are in `0..q`.
///
/// ```
/// use realcyclo::general::{Basis, Conductor};
/// use realcyclo_analysis::{Error, Tower};
///
/// // Ψ_5 = x² + x − 1, which is (x − 3)(x − 7) mod 11.
/// let tower = Tower::new(Conductor::new(5)?, 11, Basis::Power)?;
/// assert_eq!(tower.inverse(&[0, 1])?, [1, 1]);
/// assert_eq!((tower.norm(&[0, 1])?, tower.trace(&[0, 1])?), (10, 10));
/// assert_eq!(tower.inverse(&[11 - 3, 1]), Err(Error::NotUnit));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Tower {
    conductor: Conductor,
    modulus: u64,
    levels: Vec<Level>,
    /// `None` in the V basis.
    basis_change: Option<BasisChange>,
}

#[derive(Clone, Debug)]
struct Level {
    step: Step,
    plan: Plan,
}

impl Level {
    fn mul(&self, a: &[u64], b: &[u64]) -> Result<Vec<u64>, Error> {
        let mut product = Vec::new();
        let done = (self.plan).try_mul_into(a, b, &mut product, &mut Scratch::new());
        done.map(|()| product).map_err(from_ring)
    }

    fn conjugate(&self, a: &[u64], k: u64) -> Result<Vec<u64>, Error> {
        let n = self.step.conductor.get();
        let mut image = memory::zeros(n as usize / 2 + 1)?;
        // No two indices below m meet, and only 0 goes to 0.
        for (j, &coefficient) in (0..).zip(a) {
            let angle = j * k % n;
            image[angle.min(n - angle) as usize] = coefficient;
        }
        self.plan.try_reduce(&image).map_err(from_ring)
    }
}

impl Tower {
    /// Makes a plan for each subring. That takes about twice the time and memory of one [`Plan`].
    ///
    /// # Errors
    ///
    /// If [`Plan::new`] refuses the modulus.
    pub fn new(conductor: Conductor, modulus: u64, basis: Basis) -> Result<Self, Error> {
        Self::tables(conductor, modulus, basis).map_err(from_ring)
    }

    fn tables(conductor: Conductor, modulus: u64, basis: Basis) -> Result<Self, general::Error> {
        // A ring of degree 1 has no levels that would check the modulus.
        Plan::new(Conductor::new(3)?, modulus, Basis::V)?;
        let level = |step: Step| {
            let plan = Plan::new(step.conductor, modulus, Basis::V)?;
            Ok(Level { step, plan })
        };
        let change = || BasisChange::new(conductor.degree(), modulus);
        Ok(Self {
            conductor,
            modulus,
            levels: steps(conductor)
                .map(level)
                .collect::<Result<_, general::Error>>()?,
            basis_change: (basis != Basis::V).then(change).transpose()?,
        })
    }

    /// The m coefficients of 1/`a`.
    ///
    /// # Errors
    ///
    /// [`Error::NotUnit`] if the norm of `a` is not coprime to q. Also if `a` is longer than m.
    pub fn inverse(&self, a: &[u64]) -> Result<Vec<u64>, Error> {
        let (norm, cofactors) = self.descend(a)?;
        let mut inverse = vec![norm.invm(&self.modulus).ok_or(Error::NotUnit)?];
        for (level, cofactor) in self.levels.iter().zip(cofactors).rev() {
            let mut lifted = memory::zeros(cofactor.len())?;
            let places = lifted.iter_mut().step_by(level.step.order);
            places.zip(inverse).for_each(|(place, c)| *place = c);
            inverse = level.mul(&cofactor, &lifted)?;
        }
        match &self.basis_change {
            Some(change) => change.to_power(&inverse).map_err(from_ring),
            None => Ok(inverse),
        }
    }

    /// The determinant of multiplication by `a`: the product of its m conjugates.
    ///
    /// # Errors
    ///
    /// If `a` is longer than m.
    pub fn norm(&self, a: &[u64]) -> Result<u64, Error> {
        Ok(self.descend(a)?.0)
    }

    /// The sum of the m conjugates of `a`.
    ///
    /// # Errors
    ///
    /// If `a` is longer than m.
    pub fn trace(&self, a: &[u64]) -> Result<u64, Error> {
        let a = self.in_v(a)?;
        let weights = trace_weights(self.conductor, a.len());
        // Fewer than 2^22 terms, each below 2^64·2^23.
        let sum: i128 = weights.map(|(j, w)| i128::from(a[j]) * i128::from(w)).sum();
        Ok(sum.rem_euclid(self.modulus.into()) as u64)
    }

    /// The norm, and the cofactor that each level multiplied by.
    fn descend(&self, a: &[u64]) -> Result<(u64, Vec<Vec<u64>>), Error> {
        let (mut a, mut cofactors) = (self.in_v(a)?, Vec::new());
        for level in &self.levels {
            let cofactor =
                (level.step).cofactor(&a, |a, b| level.mul(a, b), |a, k| level.conjugate(a, k))?;
            let product = level.mul(&a, &cofactor)?;
            a = memory::collect(product.into_iter().step_by(level.step.order))?;
            cofactors.push(cofactor);
        }
        Ok((a.first().map_or(0, |norm| norm % self.modulus), cofactors))
    }

    fn in_v(&self, a: &[u64]) -> Result<Vec<u64>, Error> {
        check_length(self.conductor, a.len())?;
        match &self.basis_change {
            Some(change) => change.to_v(a).map_err(from_ring),
            None => memory::collect(a.iter().copied()),
        }
    }
}
