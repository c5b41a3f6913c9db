//! The change between the two bases.

mod halving;
mod kind;
mod quadratic;
mod shifts;

use crate::general::numbers::limits::{MAX_DEGREE, check_length, check_modulus};
use crate::general::numbers::modulo::is_prime;
use crate::general::numbers::{Conductor, Error, memory};
use crate::general::transforms::buffer::Buffer;
use crate::general::transforms::kernels::{Kernels, Zq, slice_kernels};
use alloc::{boxed::Box, vec::Vec};
use core::fmt;
use {halving::Halving, shifts::Shifts};

pub use kind::Basis;

/// The tables for changing the basis of polynomials mod q, both ways.
///
/// For m coefficients it takes O(m log m) time if q is a prime above 2m, and O(m log² m)
/// otherwise. The basis does not depend on a conductor.
///
/// Inputs may be any `u64`s, and a short list is padded with zeros. Results have m coefficients
/// in `0..q`.
///
/// ```
/// let change = realcyclo::general::BasisChange::new(4, 97)?;
/// // V_3 = x³ − 3x.
/// assert_eq!(change.to_power(&[0, 0, 0, 1])?, [0, 97 - 3, 0, 1]);
/// assert_eq!(change.to_v(&[0, 0, 0, 1])?, [0, 3, 0, 1]);
/// # Ok::<(), realcyclo::general::Error>(())
/// ```
#[derive(Clone)]
pub struct BasisChange {
    length: usize,
    modulus: u64,
    kernels: Box<dyn Kernels<u64>>,
    algorithm: Algorithm,
}

#[derive(Clone)]
enum Algorithm {
    Shifts(Box<Shifts>),
    Halving { to_v: Halving, to_power: Halving },
}

impl BasisChange {
    /// For polynomials of `length` coefficients.
    ///
    /// # Errors
    ///
    /// If the length is above [`MAX_DEGREE`], or the modulus is below 2 or above
    /// [`MAX_MODULUS`](crate::general::MAX_MODULUS).
    pub fn new(length: usize, modulus: u64) -> Result<Self, Error> {
        check_length(length, MAX_DEGREE)?;
        check_modulus(modulus)?;
        let algorithm = if shifts_apply(length, modulus) {
            Algorithm::Shifts(Box::new(Shifts::new(length, modulus)?))
        } else {
            Algorithm::Halving {
                to_v: Halving::new(length, modulus, Basis::V)?,
                to_power: Halving::new(length, modulus, Basis::Power)?,
            }
        };
        Ok(Self {
            length,
            modulus,
            kernels: slice_kernels(modulus),
            algorithm,
        })
    }

    /// From the V basis to the power basis. Constant-time in the coefficients.
    ///
    /// # Errors
    ///
    /// If `a` is longer than the plan's length.
    ///
    /// ```
    /// let change = realcyclo::general::BasisChange::new(3, 97)?;
    /// // V_2 = x² − 2.
    /// assert_eq!(change.to_power(&[0, 0, 1])?, [97 - 2, 0, 1]);
    /// # Ok::<(), realcyclo::general::Error>(())
    /// ```
    pub fn to_power(&self, a: &[u64]) -> Result<Vec<u64>, Error> {
        self.convert(a, Basis::Power)
    }

    /// From the power basis to the V basis. Constant-time in the coefficients.
    ///
    /// # Errors
    ///
    /// If `a` is longer than the plan's length.
    ///
    /// ```
    /// let change = realcyclo::general::BasisChange::new(3, 97)?;
    /// // x² = V_2 + 2.
    /// assert_eq!(change.to_v(&[0, 0, 1])?, [2, 0, 1]);
    /// # Ok::<(), realcyclo::general::Error>(())
    /// ```
    pub fn to_v(&self, a: &[u64]) -> Result<Vec<u64>, Error> {
        self.convert(a, Basis::V)
    }

    fn convert(&self, a: &[u64], target: Basis) -> Result<Vec<u64>, Error> {
        check_length(a.len(), self.length)?;
        let mut data = Buffer::try_zeroed(self.length)?;
        self.kernels.import(a, u64::MAX, &mut data);
        match (&self.algorithm, target) {
            (Algorithm::Shifts(shifts), _) => shifts.convert(&mut data, target),
            (Algorithm::Halving { to_v, .. }, Basis::V) => to_v.convert(&mut data),
            (Algorithm::Halving { to_power, .. }, Basis::Power) => to_power.convert(&mut data),
        }?;
        let mut result = memory::filled(0, self.length)?;
        self.kernels.export(&data, &mut result);
        Ok(result)
    }
}

impl fmt::Debug for BasisChange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("BasisChange")
            .field("length", &self.length)
            .field("modulus", &self.modulus)
            .finish()
    }
}

fn shifts_apply(length: usize, q: u64) -> bool {
    length >= shifts::MIN_LENGTH && q > 2 * length as u64 && is_prime(q)
}

/// Changes the basis of residues, with tables for this one use. The results are in `0..q`.
pub(in crate::general) fn convert_once(
    data: &mut [u64],
    q: u64,
    target: Basis,
) -> Result<(), Error> {
    if shifts_apply(data.len(), q) {
        Shifts::new(data.len(), q)?.convert(data, target)?;
    } else {
        Halving::new(data.len(), q, target)?.convert(data)?;
    }
    slice_kernels(q).normalize(data);
    Ok(())
}

/// The m + 1 coefficients of Ψ_n, in `0..q`.
pub(in crate::general) fn minimal_polynomial(
    conductor: Conductor,
    q: u64,
    basis: Basis,
) -> Result<Vec<u64>, Error> {
    let mut psi = conductor.minimal_polynomial_as([0, 1, q - 1])?;
    if basis == Basis::Power {
        // Converting m coefficients needs transforms of half the size that m + 1 would.
        let z = Zq::scalar(q);
        quadratic::divide_by_x(z, &mut psi);
        psi[0] = z.canonical(psi[0]);
        convert_once(&mut psi[1..], q, basis)?;
    }
    Ok(psi)
}
