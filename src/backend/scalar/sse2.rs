//! Keccak on two states in SSE2, which every x86-64 CPU has. The compiler does not find this itself.

use crate::backend::keccak::rounds::{self, Logic};
use crate::backend::keccak::{Quad, Wanted};
use crate::backend::lanes::register_ops;
use core::arch::x86_64::*;

/// This module is compiled only for targets that guarantee SSE2.
#[derive(Clone, Copy)]
struct Sse2;

impl Logic for Sse2 {
    type Word = __m128i;
    /// A quad, and the number of one of its two pairs.
    type Place<'a> = (&'a mut Quad, usize);

    #[inline(always)]
    fn read(self, (quad, pair): &Self::Place<'_>, i: usize) -> __m128i {
        // SAFETY: both are 16 bytes of integer data.
        unsafe { core::mem::transmute(quad.0[i].as_chunks::<2>().0[pair & 1]) }
    }

    #[inline(always)]
    fn write(self, (quad, pair): &mut Self::Place<'_>, i: usize, word: __m128i) {
        // SAFETY: as above.
        let words = unsafe { core::mem::transmute::<__m128i, [u64; 2]>(word) };
        quad.0[i].as_chunks_mut().0[*pair & 1] = words;
    }

    register_ops! {
        fn repeat(self, value: u64) -> __m128i { _mm_set1_epi64x(value as i64) }
        fn xor(self, a: __m128i, b: __m128i) -> __m128i { _mm_xor_si128(a, b) }
        fn xor_and_not(self, a: __m128i, b: __m128i, c: __m128i) -> __m128i {
            self.xor(a, _mm_andnot_si128(b, c))
        }
        fn rotate(self, a: __m128i, by: u32) -> __m128i {
            let left = _mm_sll_epi64(a, _mm_cvtsi32_si128(by as i32));
            _mm_or_si128(left, _mm_srl_epi64(a, _mm_cvtsi32_si128(64 - by as i32)))
        }
    }
}

#[inline(never)]
pub(super) fn permute_pair(quad: &mut Quad, pair: usize, wanted: Wanted) {
    rounds::permute(Sse2, (quad, pair), wanted);
}
