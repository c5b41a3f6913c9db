//! The portable back end.

mod keccak;
mod lanes;
#[cfg(any(one_lane, test))]
pub(crate) mod one_lane;
#[cfg(x86_simd)]
mod sse2;

use super::Token;

/// Needs nothing of the CPU.
#[derive(Clone, Copy)]
pub(crate) struct Scalar;

impl Token for Scalar {
    #[inline(never)]
    fn vectorize<R>(self, kernel: impl FnOnce() -> R) -> R {
        kernel()
    }
}
