//! The factors x^k − a of Ψ_n or Φ_(n/2) mod q.

use super::field::{Extension, MAX_EXTENSION, ONE, PrimeField};
use crate::conductor::Conductor;
use crate::error::Error;
use std::collections::BTreeMap;

/// The largest k that the paper considers.
const MAX_K: usize = MAX_EXTENSION / 2;
/// The tests cost the square of the degree when the polynomial splits.
const MAX_DEGREE: u64 = 16384;

/// Which polynomial a conductor n stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Family {
    /// Ψ_n.
    Real,
    /// Φ_(n/2), for even n: the paper's counterpart of Ψ_n, of the same degree when 4 divides n.
    Cyclotomic,
}

/// A factor x^k − a of the polynomial mod q. For k = 1, a is a root.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Factor {
    /// k, from 1 to 4.
    pub degree: usize,
    /// a, from 1 to q − 1.
    pub constant: u64,
    /// The multiplicative order of a.
    pub order: u64,
    /// Whether x^k − a is irreducible mod q.
    pub irreducible: bool,
}

/// A polynomial whose roots are ζ + 1/ζ (real) or ζ (cyclotomic), for the ζ of one order.
#[derive(Clone, Debug)]
pub(super) struct Polynomial {
    family: Family,
    /// The order of ζ.
    unity: Conductor,
    pub degree: usize,
}

impl Polynomial {
    pub fn new(family: Family, n: u64) -> Result<Self, Error> {
        // Degree 1 leaves nothing to attack, and Ψ_4 = x has a root with no order.
        let conductor = Conductor::new(n, 2..=MAX_DEGREE)?;
        let (unity, roots_per_pair) = match family {
            Family::Real => (conductor, 1),
            Family::Cyclotomic if n % 2 == 1 => return Err(Error::OddConductor { conductor: n }),
            Family::Cyclotomic => (Conductor::new(n / 2, 1..=MAX_DEGREE)?, 2),
        };
        Ok(Self {
            family,
            degree: roots_per_pair * unity.degree,
            unity,
        })
    }

    /// q, q², … modulo the order of ζ.
    fn frobenius_powers(&self, q: u64) -> impl Iterator<Item = u64> {
        let n = self.unity.n;
        std::iter::successors(Some(q % n), move |power| Some(power * (q % n) % n))
    }

    /// The degree that all irreducible factors mod q share, if it is at most `limit`.
    pub fn factor_degree(&self, q: u64, limit: usize) -> Option<usize> {
        let inverts_zeta = |power| self.family == Family::Real && power == self.unity.n - 1;
        let mut powers = self.frobenius_powers(q).take(limit);
        Some(1 + powers.position(|power| power == 1 || inverts_zeta(power))?)
    }

    /// All factors x^k − a with k ≤ 4, sorted by k, order and a.
    ///
    /// The roots are distinct, so x^k − a is a factor exactly when k of them have a as their k-th
    /// power. Listing them in the field that holds ζ takes time linear in the degree.
    pub fn binomial_factors(&self, base: &PrimeField) -> Vec<Factor> {
        let Some(factor_degree) = self.factor_degree(base.q, MAX_K) else {
            return Vec::new();
        };
        let zeta_degree = 1 + self
            .frobenius_powers(base.q)
            .take_while(|&p| p != 1)
            .count();
        let field = Extension::new(base.q, zeta_degree);
        let n = self.unity.n;
        let zeta = field.root_of_unity(n, &self.unity.primes);
        let powers = std::iter::successors(Some(ONE), |power| Some(field.mul(power, &zeta)));
        let powers: Vec<_> = powers.take(n as usize).collect();

        let mut counts = BTreeMap::new();
        let exponents = (1..n as usize).filter(|&j| self.unity.is_unit(j as u64));
        for j in exponents.take(self.degree) {
            let root = match self.family {
                Family::Real => field.add(&powers[j], &powers[n as usize - j]),
                Family::Cyclotomic => powers[j],
            };
            let mut power = ONE;
            for k in 1..=MAX_K {
                power = field.mul(&power, &root);
                if power[1..].iter().all(|&c| c == 0) {
                    *counts.entry((k, power[0])).or_insert(0) += 1;
                }
            }
        }
        let complete = counts.into_iter().filter(|&((k, _), count)| count == k);
        let mut factors: Vec<_> = complete
            .map(|((degree, constant), _)| Factor {
                degree,
                constant,
                order: base.order(constant),
                irreducible: degree == factor_degree,
            })
            .collect();
        factors.sort_by_key(|factor| (factor.degree, factor.order, factor.constant));
        factors
    }
}
