//! Keccak on two states with Arm's SHA3 instructions. Without them, general registers are faster.

use super::Neon;
use crate::backend::keccak::rounds::{self, Logic};
use crate::backend::keccak::{Permute, Quad, Wanted};
use crate::backend::lanes::register_ops;
use crate::backend::scalar::Scalar;
use core::arch::aarch64::*;

cpufeatures::new!(cpu, "sha3");

/// Exists only on a CPU with the SHA3 instructions.
#[derive(Clone, Copy)]
struct Sha3(());

/// These intrinsics must be called from a function with their feature, which a method cannot have.
macro_rules! with_sha3 {
    ($($name:ident($($arg:ident),*) = $intrinsic:ident;)*) => {$(
        #[target_feature(enable = "sha3")]
        #[inline]
        fn $name($($arg: uint64x2_t),*) -> uint64x2_t {
            $intrinsic($($arg),*)
        }
    )*};
}

with_sha3! {
    eor3(a, b, c) = veor3q_u64;
    bcax(a, b, c) = vbcaxq_u64;
    rax1(a, b) = vrax1q_u64;
}

impl Logic for Sha3 {
    type Word = uint64x2_t;
    /// A quad, and the number of one of its two pairs.
    type Place<'a> = (&'a mut Quad, usize);

    #[inline(always)]
    fn read(self, (quad, pair): &Self::Place<'_>, i: usize) -> uint64x2_t {
        // SAFETY: NEON is part of the target, and the slice is checked to hold the 2 words read.
        unsafe { vld1q_u64(quad.0[i][2 * (pair & 1)..][..2].as_ptr()) }
    }

    #[inline(always)]
    fn write(self, (quad, pair): &mut Self::Place<'_>, i: usize, word: uint64x2_t) {
        // SAFETY: NEON is part of the target, and the slice is checked to hold the 2 words written.
        unsafe { vst1q_u64(quad.0[i][2 * (*pair & 1)..][..2].as_mut_ptr(), word) }
    }

    register_ops! {
        fn repeat(self, value: u64) -> uint64x2_t { vdupq_n_u64(value) }
        fn xor(self, a: uint64x2_t, b: uint64x2_t) -> uint64x2_t { veorq_u64(a, b) }
        fn xor_three(self, a: uint64x2_t, b: uint64x2_t, c: uint64x2_t) -> uint64x2_t {
            eor3(a, b, c)
        }
        fn xor_and_not(self, a: uint64x2_t, b: uint64x2_t, c: uint64x2_t) -> uint64x2_t {
            bcax(a, c, b)
        }
        fn mix_parities(self, left: uint64x2_t, right: uint64x2_t) -> uint64x2_t {
            rax1(left, right)
        }
        // The compiler makes one XAR of this and the XOR before it.
        fn rotate(self, a: uint64x2_t, by: u32) -> uint64x2_t {
            let left = vshlq_u64(a, vdupq_n_s64(by.into()));
            vorrq_u64(left, vshlq_u64(a, vdupq_n_s64(i64::from(by) - 64)))
        }
    }
}

#[target_feature(enable = "sha3")]
#[inline(never)]
fn permute_pair(quad: &mut Quad, pair: usize, wanted: Wanted) {
    rounds::permute(Sha3(()), (quad, pair), wanted);
}

impl Permute for Neon {
    #[inline(never)]
    fn permute(self, quad: &mut Quad, count: usize, wanted: Wanted) {
        if !cpu::get() {
            return Scalar.permute(quad, count, wanted);
        }
        for pair in 0..(count + 1) >> 1 {
            // SAFETY: the CPU has the SHA3 instructions.
            unsafe { permute_pair(quad, pair, wanted) };
        }
    }
}
