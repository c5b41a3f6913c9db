//! The instruction sets, their lane operations and the choice between them.
//!
//! Each back end is a token type, and holding a token proves that the CPU has its instructions.
//! Algorithms are written once, generic over traits that the tokens implement.
//!
//! The build script sets the `cfg`s, such as `x86_simd`, `one_lane`, `small_code` and `unoptimized`.

#[cfg(x86_simd)]
pub(crate) mod avx2;
#[cfg(x86_simd)]
pub(crate) mod avx512;
pub(crate) mod bounds;
pub(crate) mod choice;
pub(crate) mod chunk;
#[cfg(test)]
pub(crate) mod circuit;
pub(crate) mod dit;
pub(crate) mod in_place;
pub(crate) mod keccak;
pub(crate) mod lanes;
pub(crate) mod modular;
#[cfg(arm_simd)]
pub(crate) mod neon;
pub(crate) mod scalar;
#[cfg(any(x86_simd, arm_simd, wasm_simd))]
mod shuffles;
pub(crate) mod taint;
#[cfg(test)]
mod tests;
#[cfg(wasm_simd)]
pub(crate) mod wasm;
#[cfg(feature = "alloc")]
pub(crate) mod wide;
mod window;

pub use choice::Backend;
pub(crate) use choice::dispatch;

/// Proof that the CPU can run a back end.
pub(crate) trait Token: Copy {
    /// Runs `kernel` as a function of its own, compiled for the back end's instructions.
    ///
    /// The closure and all that it calls must be `#[inline(always)]`: an intrinsic that is left
    /// outside this function becomes a call, tens of times slower.
    fn vectorize<R>(self, kernel: impl FnOnce() -> R) -> R;
}

/// `kernel!(cpu, body)` runs `body` through [`Token::vectorize`].
macro_rules! kernel {
    ($token:expr, $body:expr) => {
        $crate::backend::Token::vectorize(
            $token,
            #[inline(always)]
            || $body,
        )
    };
}
pub(crate) use kernel;
