//! Whether a result still carries the marks of its secrets.
//!
//! To the tools, padding looks like a secret. So each type says here which bytes are its own.

use crate::taint::marked_bytes;
use realcyclo::kem::SharedSecret;
use realcyclo::ring::{Element, Ring, Transformed};
use subtle::{Choice, CtOption};

/// A type without padding.
pub trait Dense {}

macro_rules! dense {
    ($($type:ty),*) => {$(impl Dense for $type {})*};
}
dense!(bool, u8, i16, u16, i64, u64, f64, Choice, SharedSecret);
impl<T: Dense> Dense for [T] {}
impl<T: Dense, const N: usize> Dense for [T; N] {}
impl<R: Ring> Dense for Element<R> {}
impl<R: Ring> Dense for Transformed<R> {}

pub trait Marked {
    fn is_marked(&self) -> bool;
}

impl<T: Dense + ?Sized> Marked for T {
    fn is_marked(&self) -> bool {
        marked_bytes(self) != 0
    }
}

/// Its methods would mark the value through the flag, so the bytes are counted where they lie.
impl<T: Dense> Marked for CtOption<T> {
    fn is_marked(&self) -> bool {
        let flag_and_padding = size_of::<Self>() - size_of::<T>();
        self.is_some().is_marked() && marked_bytes(self) > flag_and_padding
    }
}
