//! Two states in 128-bit registers, with or without Arm's SHA3 instructions.

use crate::backend::keccak::Quad;
use crate::backend::keccak::rounds::{Logic, five};
use crate::backend::lanes::register_ops;
use crate::backend::neon::Neon;
use core::arch::{aarch64::*, asm};

type Pair = uint64x2_t;

/// Holds the instruction that made `pair` in its place, and apart from those that use it.
#[inline(always)]
fn pinned(mut pair: Pair) -> Pair {
    // SAFETY: the assembly is a comment.
    unsafe { asm!("/* {:v} */", inout(vreg) pair, options(nomem, nostack, preserves_flags)) };
    pair
}

impl Logic for Neon {
    type Word = Pair;
    /// A quad, and the number of one of its two pairs.
    type Place<'a> = (&'a mut Quad, usize);

    #[inline(always)]
    fn read(self, (quad, pair): &Self::Place<'_>, i: usize) -> Pair {
        // SAFETY: NEON is part of the target, and the slice is checked to hold the 2 words read.
        unsafe { vld1q_u64(quad.0[i][2 * (pair & 1)..][..2].as_ptr()) }
    }

    #[inline(always)]
    fn write(self, (quad, pair): &mut Self::Place<'_>, i: usize, word: Pair) {
        // SAFETY: NEON is part of the target, and the slice is checked to hold the 2 words written.
        unsafe { vst1q_u64(quad.0[i][2 * (*pair & 1)..][..2].as_mut_ptr(), word) }
    }

    register_ops! {
        fn repeat(self, value: u64) -> Pair { vdupq_n_u64(value) }
        fn xor(self, a: Pair, b: Pair) -> Pair { pinned(veorq_u64(a, b)) }
        fn xor_and_not(self, a: Pair, b: Pair, c: Pair) -> Pair {
            self.xor(a, pinned(vbicq_u64(c, b)))
        }
        // The mask makes the compiler choose SRI, which has half the latency of USRA.
        fn rotate(self, a: Pair, by: u32) -> Pair {
            let left = match by {
                0 => return a,
                1 => vaddq_u64(a, a),
                _ => vshlq_u64(a, vdupq_n_s64(by.into())),
            };
            let left = vandq_u64(pinned(left), vdupq_n_u64(!0 << by));
            pinned(vorrq_u64(left, vshlq_u64(a, vdupq_n_s64(i64::from(by) - 64))))
        }
    }
}

cpufeatures::new!(cpu, "sha3");

/// Exists only on a CPU with the SHA3 instructions. `ONE_UNIT` tunes for Arm's own cores, where only
/// one vector unit runs them, and the general registers work beside it.
#[derive(Clone, Copy)]
pub(super) struct Sha3<const ONE_UNIT: bool>(());

impl<const ONE_UNIT: bool> Sha3<ONE_UNIT> {
    #[inline]
    pub(super) fn detect() -> Option<Self> {
        cpu::get().then_some(Self(()))
    }

    #[inline(always)]
    fn in_turn(self, pair: Pair) -> Pair {
        if ONE_UNIT { pinned(pair) } else { pair }
    }
}

/// These intrinsics must be called from a function with their feature, which a method cannot have.
macro_rules! with_sha3 {
    ($($name:ident($($arg:ident),*) = $intrinsic:ident;)*) => {$(
        #[target_feature(enable = "sha3")]
        #[inline]
        fn $name($($arg: Pair),*) -> Pair {
            $intrinsic($($arg),*)
        }
    )*};
}

with_sha3! {
    eor3(a, b, c) = veor3q_u64;
    bcax(a, b, c) = vbcaxq_u64;
    rax1(a, b) = vrax1q_u64;
}

impl<const ONE_UNIT: bool> Logic for Sha3<ONE_UNIT> {
    type Word = Pair;
    type Place<'a> = (&'a mut Quad, usize);

    #[inline(always)]
    fn read(self, place: &Self::Place<'_>, i: usize) -> Pair {
        Neon.read(place, i)
    }

    #[inline(always)]
    fn write(self, place: &mut Self::Place<'_>, i: usize, word: Pair) {
        Neon.write(place, i, word);
    }

    register_ops! {
        fn repeat(self, value: u64) -> Pair { vdupq_n_u64(value) }
        fn xor(self, a: Pair, b: Pair) -> Pair { veorq_u64(a, b) }
        fn xor_three(self, a: Pair, b: Pair, c: Pair) -> Pair { self.in_turn(eor3(a, b, c)) }
        fn xor_and_not(self, a: Pair, b: Pair, c: Pair) -> Pair { self.in_turn(bcax(a, c, b)) }
        fn mix_parities(self, left: Pair, right: Pair) -> Pair { self.in_turn(rax1(left, right)) }
        // The compiler makes one XAR of this and the XOR before it.
        fn rotate(self, a: Pair, by: u32) -> Pair {
            let left = vshlq_u64(a, vdupq_n_s64(by.into()));
            self.in_turn(vorrq_u64(left, vshlq_u64(a, vdupq_n_s64(i64::from(by) - 64))))
        }
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn chi<const Y: usize>(self, b: [Pair; 5]) -> [Pair; 5] {
        five!(X => {
            let (own, next, last) = (b[X], b[(X + 1) % 5], b[(X + 2) % 5]);
            // Three words in five go to the other units, which would idle.
            if ONE_UNIT && const { X < 3 } {
                Neon.xor_and_not(own, next, last)
            } else {
                self.xor_and_not(own, next, last)
            }
        })
    }
}
