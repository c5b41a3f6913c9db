//! The portable back end.

mod lanes;

use super::{Token, keccak::Permute};

/// Needs nothing of the CPU.
#[derive(Clone, Copy)]
pub(crate) struct Scalar;

impl Token for Scalar {
    #[inline(never)]
    fn vectorize<R>(self, kernel: impl FnOnce() -> R) -> R {
        kernel()
    }
}

impl Permute for Scalar {}
