//! The AVX2 back end.

pub(super) mod keccak;
mod lanes;

use super::Token;

cpufeatures::new!(cpu, "avx2", "bmi1", "bmi2", "popcnt");

/// Exists only on a CPU with AVX2, BMI1, BMI2 and POPCNT.
#[derive(Clone, Copy)]
pub(crate) struct Avx2(());

impl Avx2 {
    #[inline]
    pub(crate) fn detect() -> Option<Self> {
        cpu::get().then_some(Self(()))
    }

    /// # Safety
    /// The CPU must have the features that [`Self::detect`] asks for.
    #[inline(always)]
    pub(super) unsafe fn assume() -> Self {
        Self(())
    }
}

/// Aligns the caller's frame for `V`. The compiler does not for spilled vectors alone, and one that
/// straddles two pages can make a kernel half as slow again.
#[inline(always)]
pub(super) fn align_frame<V>() {
    core::hint::black_box(&mut core::mem::MaybeUninit::<V>::uninit());
}

impl Token for Avx2 {
    #[inline(always)]
    fn vectorize<R>(self, kernel: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
        #[inline(never)]
        fn avx2<R>(kernel: impl FnOnce() -> R) -> R {
            align_frame::<core::arch::x86_64::__m256i>();
            kernel()
        }
        // SAFETY: `self` proves that the CPU has these features.
        unsafe { avx2(kernel) }
    }
}
