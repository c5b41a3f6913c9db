//! The AVX2 back end.

mod lanes;

use super::{Token, keccak::Permute};

cpufeatures::new!(cpu, "avx2", "popcnt");

/// Exists only on a CPU with AVX2 and POPCNT.
#[derive(Clone, Copy)]
pub(crate) struct Avx2(());

impl Avx2 {
    #[inline]
    pub(crate) fn detect() -> Option<Self> {
        cpu::get().then_some(Self(()))
    }
}

impl Token for Avx2 {
    #[inline(always)]
    fn vectorize<R>(self, kernel: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,popcnt")]
        #[inline(never)]
        fn avx2<R>(kernel: impl FnOnce() -> R) -> R {
            kernel()
        }
        // SAFETY: `self` proves that the CPU has these features.
        unsafe { avx2(kernel) }
    }
}

impl Permute for Avx2 {}
