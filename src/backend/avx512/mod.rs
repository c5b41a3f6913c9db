//! The AVX-512 back end.

mod keccak;
mod lanes;

use super::Token;

cpufeatures::new!(
    cpu,
    "avx2",
    "bmi1",
    "bmi2",
    "popcnt",
    "avx512f",
    "avx512bw",
    "avx512dq",
    "avx512vl",
    "avx512ifma",
    "avx512vbmi",
    "avx512vbmi2",
    "avx512bitalg"
);

/// Exists only on a CPU with the AVX-512 extensions of Ice Lake and Zen 4.
#[derive(Clone, Copy)]
pub(crate) struct Avx512(());

impl Avx512 {
    #[inline]
    pub(crate) fn detect() -> Option<Self> {
        cpu::get().then_some(Self(()))
    }
}

impl Token for Avx512 {
    #[inline(always)]
    fn vectorize<R>(self, kernel: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,bmi1,bmi2,popcnt,avx512f,avx512bw,avx512dq,avx512vl")]
        #[target_feature(enable = "avx512ifma,avx512vbmi,avx512vbmi2,avx512bitalg")]
        #[inline(never)]
        fn avx512<R>(kernel: impl FnOnce() -> R) -> R {
            super::avx2::align_frame::<core::arch::x86_64::__m512i>();
            kernel()
        }
        // SAFETY: `self` proves that the CPU has these features.
        unsafe { avx512(kernel) }
    }
}
