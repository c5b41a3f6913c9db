//! Keccak on four states in 256-bit registers, on two in their low halves, and on one with BMI.

use super::Avx2;
use crate::backend::keccak::rounds::{self, Logic};
use crate::backend::keccak::single::Single;
use crate::backend::keccak::{Permute, Quad, Square, Wanted};
use crate::backend::kernel;
use crate::backend::lanes::register_ops;
use core::arch::x86_64::*;
use core::mem::transmute;

impl Logic for Avx2 {
    type Word = __m256i;
    type Place<'a> = &'a mut Quad;
    /// Four of step ρ's rotations are then by whole bytes, where three are without it.
    const DETOUR: u32 = 20;

    #[inline(always)]
    fn read(self, quad: &&mut Quad, i: usize) -> __m256i {
        vector(quad.0[i])
    }

    #[inline(always)]
    fn write(self, quad: &mut &mut Quad, i: usize, word: __m256i) {
        quad.0[i] = words(word);
    }

    register_ops! {
        fn repeat(self, value: u64) -> __m256i { _mm256_set1_epi64x(value as i64) }
        fn xor(self, a: __m256i, b: __m256i) -> __m256i { _mm256_xor_si256(a, b) }
        fn xor_and_not(self, a: __m256i, b: __m256i, c: __m256i) -> __m256i {
            self.xor(a, _mm256_andnot_si256(b, c))
        }
        // The compiler makes byte shuffles of the rotations by whole bytes.
        fn rotate(self, a: __m256i, by: u32) -> __m256i {
            let left = _mm256_sll_epi64(a, _mm_cvtsi32_si128(by as i32));
            _mm256_or_si256(left, _mm256_srl_epi64(a, _mm_cvtsi32_si128(64 - by as i32)))
        }
    }
}

/// States 0 and 1 alone. That halves the work of a CPU that splits each 256-bit operation in two.
#[derive(Clone, Copy)]
struct LowHalves(Avx2);

impl Logic for LowHalves {
    type Word = __m128i;
    type Place<'a> = &'a mut Quad;
    const DETOUR: u32 = Avx2::DETOUR;

    register_ops! {
        fn read(self, quad: &&mut Quad, i: usize) -> __m128i {
            _mm256_castsi256_si128(self.0.read(quad, i))
        }
        fn write(self, quad: &mut &mut Quad, i: usize, word: __m128i) -> () {
            self.0.write(quad, i, _mm256_zextsi128_si256(word));
        }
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

#[inline(always)]
pub(in crate::backend) fn vector(words: [u64; 4]) -> __m256i {
    // SAFETY: both are 32 bytes of integer data.
    unsafe { transmute(words) }
}

#[inline(always)]
pub(in crate::backend) fn words(vector: __m256i) -> [u64; 4] {
    // SAFETY: as above.
    unsafe { transmute(vector) }
}

impl Avx2 {
    register_ops! {
        fn transpose_words(self, [a, b, c, d]: [__m256i; 4]) -> [__m256i; 4] {
            let even = [_mm256_unpacklo_epi64(a, b), _mm256_unpacklo_epi64(c, d)];
            let odd = [_mm256_unpackhi_epi64(a, b), _mm256_unpackhi_epi64(c, d)];
            [
                _mm256_permute2x128_si256::<0x20>(even[0], even[1]),
                _mm256_permute2x128_si256::<0x20>(odd[0], odd[1]),
                _mm256_permute2x128_si256::<0x31>(even[0], even[1]),
                _mm256_permute2x128_si256::<0x31>(odd[0], odd[1]),
            ]
        }
    }
}

impl Permute for Avx2 {
    #[inline(never)]
    fn permute(self, quad: &mut Quad, count: usize, wanted: Wanted) {
        match count {
            1 => kernel!(self, rounds::permute(Single::<false>, (quad, 0), wanted)),
            2 => kernel!(self, rounds::permute(LowHalves(self), quad, wanted)),
            _ => kernel!(self, rounds::permute(self, quad, wanted)),
        }
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn absorb(self, square: &mut Square, [a, b, c, d]: [&[u8; 32]; 4]) {
        // SAFETY: both are 128 bytes of integer data.
        let rows = unsafe { transmute::<[[u8; 32]; 4], [__m256i; 4]>([*a, *b, *c, *d]) };
        let columns = self.transpose_words(rows);
        for i in 0..4 {
            square[i] = words(self.xor(vector(square[i]), columns[i]));
        }
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn squeeze(self, &[a, b, c, d]: &Square) -> [[u8; 32]; 4] {
        let rows = self.transpose_words([vector(a), vector(b), vector(c), vector(d)]);
        // SAFETY: both are 128 bytes of integer data.
        unsafe { transmute(rows) }
    }
}
