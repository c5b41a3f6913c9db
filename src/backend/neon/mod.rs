//! The NEON back end.

mod keccak;
mod lanes;

use super::Token;

/// This module is compiled only for targets that guarantee NEON, so there is nothing to detect.
#[derive(Clone, Copy)]
pub(crate) struct Neon;

impl Token for Neon {
    #[inline(never)]
    fn vectorize<R>(self, kernel: impl FnOnce() -> R) -> R {
        kernel()
    }
}
