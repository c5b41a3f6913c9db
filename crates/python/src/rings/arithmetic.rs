//! What modular and exact rings have in common.

use crate::jobs::{Cost, Outcome, Stop};
use pyo3::prelude::*;
use pyo3::types::PyInt;
use realcyclo::general::{Basis, Conductor};
use std::hash::Hash;
use std::sync::{Mutex, TryLockError};

/// A ring in one basis. Unless a method says otherwise, its lists have m coefficients.
pub trait Arithmetic: Send + Sync + 'static {
    /// A coefficient, in the one form that its value has. The default is zero.
    type Number: Clone + Default + Eq + Hash + Send + Sync + 'static;

    fn conductor(&self) -> Conductor;
    fn basis(&self) -> Basis;

    fn number(&self, value: &Bound<'_, PyInt>) -> PyResult<Self::Number>;
    fn small_number(&self, is_negative: bool, magnitude: u64) -> Self::Number;
    fn to_python<'py>(py: Python<'py>, number: &Self::Number) -> PyResult<Bound<'py, PyAny>>;

    /// The bits that count against the limits on size: none for a residue.
    fn bits(number: &Self::Number) -> u64;
    /// The cost of a product of this many coefficients, which have at most this many bits.
    fn cost(&self, length: usize, bits: u64) -> Cost;

    fn add(&self, a: &Self::Number, b: &Self::Number) -> Self::Number;
    fn subtract(&self, a: &Self::Number, b: &Self::Number) -> Self::Number;
    fn scale(&self, a: &Self::Number, b: &Self::Number) -> Self::Number;

    fn product(&self, a: &[Self::Number], b: &[Self::Number], stop: &Stop) -> List<Self>;
    /// Takes a list of any length.
    fn reduce(&self, a: Vec<Self::Number>, stop: &Stop) -> List<Self>;
    /// Takes coefficients in the other basis.
    fn change_basis(&self, a: &[Self::Number], stop: &Stop) -> List<Self>;
    /// Gives m + 1 coefficients.
    fn minimal_polynomial(&self, stop: &Stop) -> List<Self>;
}

pub type List<A> = Outcome<Vec<<A as Arithmetic>::Number>>;

/// Works on the kept value, or on a fresh one while another thread has that. So nothing waits, not
/// even the child of a fork.
pub fn reuse<T, U>(
    kept: &Mutex<T>,
    fresh: impl FnOnce() -> T,
    work: impl FnOnce(&mut T) -> U,
) -> U {
    match kept.try_lock() {
        Ok(mut kept) => work(&mut kept),
        Err(TryLockError::Poisoned(_) | TryLockError::WouldBlock) => work(&mut fresh()),
    }
}
