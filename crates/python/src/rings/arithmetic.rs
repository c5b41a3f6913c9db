//! What modular and exact rings have in common.

use crate::jobs::{Cost, Outcome, Stop};
use realcyclo::general::{Basis, Conductor};
use std::hash::Hash;
use std::sync::{Mutex, OnceLock, TryLockError};

/// A ring in one basis. Unless a method says otherwise, its lists have m coefficients.
pub trait Arithmetic: Send + Sync + 'static {
    /// A coefficient, in the one form that its value has. The default is zero.
    type Number: Clone + Default + Eq + Hash + Send + Sync + 'static;

    fn conductor(&self) -> Conductor;
    fn basis(&self) -> Basis;
    fn modulus(&self) -> Option<u64>;

    fn small_number(&self, is_negative: bool, magnitude: u64) -> Self::Number;
    /// Collects numbers of at most `bits` bits, unless memory runs out or `stop` is set.
    fn collect(
        bits: u64,
        numbers: impl ExactSizeIterator<Item = Self::Number>,
        stop: &Stop,
    ) -> List<Self>;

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

/// The kept value, which is made on first use. Two threads may both make it, so that none waits.
pub fn lazy<T>(kept: &OnceLock<T>, make: impl FnOnce() -> Outcome<T>) -> Outcome<&T> {
    match kept.get() {
        Some(value) => Ok(value),
        None => make().map(|value| kept.get_or_init(|| value)),
    }
}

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
