//! Exact arithmetic in Z\[x\]/Ψ_n(x), on the big integers of `num-bigint`. Needs the feature `bigint`.
//!
//! Each function bounds the size of its result from its inputs, computes it modulo enough 62-bit
//! primes, and joins the residues. If the bound is above [`MAX_BITS`] for one coefficient, or above
//! [`MAX_TOTAL_BITS`] for all, it returns [`Error::TooLarge`] before it starts.
//!
//! Nothing here is constant-time, and nothing is wiped.
//!
//! ```
//! use realcyclo::general::{Basis, Conductor, integer::{self, BigInt}};
//!
//! let mut plan = integer::Plan::new(Conductor::new(8)?, Basis::V);
//! let a = [BigInt::from(0), BigInt::from(-1) << 100];
//! // x² = 2.
//! assert_eq!(plan.mul(&a, &a)?, [BigInt::from(1) << 201, BigInt::from(0)]);
//! # Ok::<(), realcyclo::general::Error>(())
//! ```

pub(super) mod lift;

pub use num_bigint::BigInt;

use crate::general::api::basis;
use crate::general::api::{basis::Basis, scratch::Scratch};
use crate::general::numbers::limits::{MAX_DEGREE, check_length};
use crate::general::numbers::{Conductor, Error, memory};
use crate::general::transforms::channel::ProductKind;
use alloc::vec::Vec;
use core::sync::atomic::AtomicBool;
use lift::{NEVER, Primes, gather, lift_until, residues};

/// The most bits that a coefficient of a result may need: 2^16.
pub const MAX_BITS: u64 = 1 << 16;

/// The most bits that all coefficients of a result may need together: 2^29.
pub const MAX_TOTAL_BITS: u64 = 1 << 29;

/// A plan keeps the tables of this many coefficients, summed over its primes.
const KEPT_COEFFICIENTS: usize = 4 * MAX_DEGREE;

/// Exact products in Z\[x\]/Ψ_n(x), in one basis.
///
/// It makes the tables for a prime when a product first needs it, and keeps them. That is why its
/// methods take `&mut self`.
///
/// A short list is padded with zeros, and a long one is reduced mod Ψ_n. Results have m coefficients.
///
/// ```
/// use realcyclo::general::{Basis, Conductor, integer::{BigInt, Plan}};
///
/// // Ψ_5 = x² + x − 1, so x³ = 2x − 1.
/// let mut plan = Plan::new(Conductor::new(5)?, Basis::Power);
/// assert_eq!(plan.reduce(&[0, 0, 0, 1].map(BigInt::from))?, [-1, 2].map(BigInt::from));
/// # Ok::<(), realcyclo::general::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Plan {
    conductor: Conductor,
    basis: Basis,
    primes: Primes,
    plans: Vec<super::Plan>,
}

impl Plan {
    /// A plan with no tables yet.
    pub fn new(conductor: Conductor, basis: Basis) -> Self {
        let primes = match basis {
            Basis::V => Primes::new(ProductKind::fastest(conductor).transform().get()),
            Basis::Power => Primes::for_plain_products(),
        };
        Self {
            conductor,
            basis,
            primes,
            plans: Vec::new(),
        }
    }

    /// The product of `a` and `b`. Not constant-time.
    ///
    /// # Errors
    ///
    /// If the result could be too large.
    ///
    /// ```
    /// use realcyclo::general::{Basis, Conductor, integer::{BigInt, Plan}};
    ///
    /// // Ψ_5 = x² + x − 1, so x·x = 1 − x.
    /// let (mut plan, x) = (Plan::new(Conductor::new(5)?, Basis::Power), [0, 1].map(BigInt::from));
    /// assert_eq!(plan.mul(&x, &x)?, [1, -1].map(BigInt::from));
    /// # Ok::<(), realcyclo::general::Error>(())
    /// ```
    pub fn mul(&mut self, a: &[BigInt], b: &[BigInt]) -> Result<Vec<BigInt>, Error> {
        Stoppable::new(&NEVER).mul(self, a, b)
    }

    /// A polynomial of any degree, mod Ψ_n. Not constant-time.
    ///
    /// # Errors
    ///
    /// If the result could be too large.
    pub fn reduce(&mut self, a: &[BigInt]) -> Result<Vec<BigInt>, Error> {
        Stoppable::new(&NEVER).reduce(self, a)
    }

    /// The conductor n.
    pub fn conductor(&self) -> Conductor {
        self.conductor
    }

    /// The basis of inputs and results.
    pub fn basis(&self) -> Basis {
        self.basis
    }

    /// The bits of a product of `factors` that has `len` coefficients before its reduction.
    ///
    /// V_i·V_j is two terms, and mod Ψ_n no V_j has a coefficient above 2.
    fn bound(&self, factors: &[&[BigInt]], len: usize) -> Result<u64, Error> {
        let m = self.conductor.degree();
        let bits = if self.basis == Basis::Power && len > m {
            let in_v: u64 = factors
                .iter()
                .map(|a| sum_bits(a, bits_of_power_in_v))
                .sum();
            in_v + 2 + bits_of_v_in_powers(m + 2)
        } else {
            factors.iter().map(|a| sum_bits(a, |_| 0)).sum::<u64>() + 2
        };
        // The time for long inputs is bounded too.
        check_size(factors.iter().map(|a| a.len()).fold(m, usize::max), bits)
    }

    fn lift(
        &mut self,
        stop: &AtomicBool,
        bits: u64,
        compute: &dyn Fn(&super::Plan) -> Result<Vec<u64>, Error>,
    ) -> Result<Vec<BigInt>, Error> {
        let (conductor, basis) = (self.conductor, self.basis);
        // Power-basis tables are several times as large, and their integers need far more primes.
        let kept = KEPT_COEFFICIENTS / conductor.degree() / if basis == Basis::V { 1 } else { 4 };
        lift_until(stop, self.primes.covering(bits), &mut |index, prime| {
            if let Some(plan) = self.plans.get(index) {
                return compute(plan);
            }
            let plan = super::Plan::new(conductor, prime, basis)?;
            let result = compute(&plan);
            if index < kept {
                memory::reserve(&mut self.plans, (index + 1).next_power_of_two())?;
                self.plans.push(plan);
            }
            result
        })
    }
}

/// The m + 1 coefficients of Ψ_n.
///
/// # Errors
///
/// If the result could be too large. That is in the power basis, at degrees above about 27 000.
///
/// ```
/// use realcyclo::general::{Basis, Conductor, integer::{BigInt, minimal_polynomial}};
///
/// let psi = minimal_polynomial(Conductor::new(7)?, Basis::Power)?;
/// assert_eq!(psi, [-1, -2, 1, 1].map(BigInt::from));
/// # Ok::<(), realcyclo::general::Error>(())
/// ```
pub fn minimal_polynomial(conductor: Conductor, basis: Basis) -> Result<Vec<BigInt>, Error> {
    Stoppable::new(&NEVER).minimal_polynomial(conductor, basis)
}

/// The j + 1 coefficients of the modified Chebyshev polynomial V_j, in the power basis.
///
/// # Errors
///
/// If the result could be too large. That is for j above about 27 000.
///
/// ```
/// use realcyclo::general::integer::{BigInt, chebyshev};
///
/// assert_eq!(chebyshev(0)?, [BigInt::from(1)]);
/// assert_eq!(chebyshev(4)?, [2, 0, -4, 0, 1].map(BigInt::from));
/// # Ok::<(), realcyclo::general::Error>(())
/// ```
pub fn chebyshev(j: usize) -> Result<Vec<BigInt>, Error> {
    check_size(j.saturating_add(1), bits_of_v_in_powers(j))?;
    let mut element = memory::filled(BigInt::ZERO, j + 1)?;
    element[j] = 1.into();
    to_power(&element)
}

/// From the V basis to the power basis. The result is as long as `a`. Not constant-time.
///
/// # Errors
///
/// If the result could be too large, or `a` is longer than [`MAX_DEGREE`].
///
/// ```
/// use realcyclo::general::integer::{BigInt, to_power};
///
/// assert_eq!(to_power(&[0, 0, 1].map(BigInt::from))?, [-2, 0, 1].map(BigInt::from));
/// # Ok::<(), realcyclo::general::Error>(())
/// ```
pub fn to_power(a: &[BigInt]) -> Result<Vec<BigInt>, Error> {
    Stoppable::new(&NEVER).to_power(a)
}

/// From the power basis to the V basis. The result is as long as `a`. Not constant-time.
///
/// # Errors
///
/// If the result could be too large, or `a` is longer than [`MAX_DEGREE`].
///
/// ```
/// use realcyclo::general::integer::{BigInt, to_v};
///
/// assert_eq!(to_v(&[0, 0, 1].map(BigInt::from))?, [2, 0, 1].map(BigInt::from));
/// # Ok::<(), realcyclo::general::Error>(())
/// ```
pub fn to_v(a: &[BigInt]) -> Result<Vec<BigInt>, Error> {
    Stoppable::new(&NEVER).to_v(a)
}

/// This module's long computations, in a form that another thread can stop.
///
/// Each looks at a flag before every prime and every 64 coefficients of the CRT, and returns
/// [`Error::Stopped`] once it is set. A plan stays usable.
///
/// ```
/// use realcyclo::general::{Error, integer::{BigInt, Stoppable}};
/// use std::sync::atomic::{AtomicBool, Ordering};
///
/// let (stop, v_2) = (AtomicBool::new(false), [0, 0, 1].map(BigInt::from));
/// assert_eq!(Stoppable::new(&stop).to_power(&v_2)?, [-2, 0, 1].map(BigInt::from));
/// stop.store(true, Ordering::Relaxed);
/// assert_eq!(Stoppable::new(&stop).to_power(&v_2), Err(Error::Stopped));
/// # Ok::<(), Error>(())
/// ```
#[doc(hidden)] // For the Python package, which stops on Ctrl-C.
#[derive(Clone, Copy, Debug)]
pub struct Stoppable<'a> {
    stop: &'a AtomicBool,
}

impl<'a> Stoppable<'a> {
    /// Computations that end when `stop` is set.
    pub fn new(stop: &'a AtomicBool) -> Self {
        Self { stop }
    }

    /// Collects integers of at most `bits` bits as they are made, unless memory runs out.
    pub fn collect(
        self,
        bits: u64,
        integers: impl ExactSizeIterator<Item = BigInt>,
    ) -> Result<Vec<BigInt>, Error> {
        gather(self.stop, bits.div_ceil(64) as usize, integers)
    }

    /// As [`Plan::mul`].
    pub fn mul(self, plan: &mut Plan, a: &[BigInt], b: &[BigInt]) -> Result<Vec<BigInt>, Error> {
        let (a, b) = (trim(a), trim(b));
        let bits = plan.bound(&[a, b], (a.len() + b.len()).saturating_sub(1))?;
        plan.lift(self.stop, bits, &|plan| {
            let (a, b) = (residues(a, plan.modulus())?, residues(b, plan.modulus())?);
            let mut product = Vec::new();
            plan.try_mul_into(&a, &b, &mut product, &mut Scratch::new())?;
            Ok(product)
        })
    }

    /// As [`Plan::reduce`].
    pub fn reduce(self, plan: &mut Plan, a: &[BigInt]) -> Result<Vec<BigInt>, Error> {
        let a = trim(a);
        let bits = plan.bound(&[a], a.len())?;
        plan.lift(self.stop, bits, &|plan| {
            plan.try_reduce(&residues(a, plan.modulus())?)
        })
    }

    /// As [`minimal_polynomial`].
    pub fn minimal_polynomial(
        self,
        conductor: Conductor,
        basis: Basis,
    ) -> Result<Vec<BigInt>, Error> {
        if basis == Basis::V {
            let psi = conductor.minimal_polynomial_as([0i8, 1, -1])?;
            return gather(&NEVER, 1, psi.into_iter().map(BigInt::from));
        }
        let m = conductor.degree();
        let bits = check_size(m + 1, bits_of_v_in_powers(m + 2))?;
        self.lift(bits, &|prime| {
            basis::minimal_polynomial(conductor, prime, basis)
        })
    }

    /// As [`to_power`].
    pub fn to_power(self, a: &[BigInt]) -> Result<Vec<BigInt>, Error> {
        self.convert(a, sum_bits(a, bits_of_v_in_powers), Basis::Power)
    }

    /// As [`to_v`].
    pub fn to_v(self, a: &[BigInt]) -> Result<Vec<BigInt>, Error> {
        self.convert(a, sum_bits(a, bits_of_power_in_v), Basis::V)
    }

    fn convert(self, a: &[BigInt], bits: u64, target: Basis) -> Result<Vec<BigInt>, Error> {
        check_length(a.len(), MAX_DEGREE)?;
        let terms = trim(a);
        let mut result = self.lift(check_size(terms.len(), bits)?, &|prime| {
            let mut data = residues(terms, prime)?;
            basis::convert_once(&mut data, prime, target)?;
            Ok(data)
        })?;
        memory::reserve(&mut result, a.len())?;
        result.resize(a.len(), BigInt::ZERO);
        Ok(result)
    }

    fn lift(
        self,
        bits: u64,
        compute: &dyn Fn(u64) -> Result<Vec<u64>, Error>,
    ) -> Result<Vec<BigInt>, Error> {
        let mut primes = Primes::for_plain_products();
        lift_until(self.stop, primes.covering(bits), &mut |_, prime| {
            compute(prime)
        })
    }
}

/// Drops leading terms that are zero.
fn trim(a: &[BigInt]) -> &[BigInt] {
    &a[..a
        .iter()
        .rposition(|x| x.bits() > 0)
        .map_or(0, |last| last + 1)]
}

/// Σ |a_j|·2^weight(j) is below 2 to this power.
fn sum_bits(a: &[BigInt], weight: fn(usize) -> u64) -> u64 {
    let terms = a.iter().enumerate().filter(|(_, x)| x.bits() > 0);
    let largest = terms
        .clone()
        .map(|(j, x)| x.bits() + weight(j))
        .max()
        .unwrap_or(0);
    largest + u64::from(terms.count().next_power_of_two().ilog2())
}

/// The V coefficients of x^j are binomials, and sum to at most 2^j.
fn bits_of_power_in_v(j: usize) -> u64 {
    j as u64
}

/// The coefficients of V_j sum in absolute value to at most the Lucas number L_j < 2·φ^j, with
/// log₂ φ < 0.695. Those of V_0 to V_j together stay below L_(j+2).
fn bits_of_v_in_powers(j: usize) -> u64 {
    (j as u128 * 695).div_ceil(1000) as u64 + 1
}

fn check_size(length: usize, bits: u64) -> Result<u64, Error> {
    let limit = MAX_BITS.min(MAX_TOTAL_BITS / length.max(1) as u64);
    if bits > limit {
        Err(Error::TooLarge {
            length,
            bits,
            limit,
        })
    } else {
        Ok(bits)
    }
}
