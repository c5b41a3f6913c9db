//! Keccak on eight states in 512-bit registers, and on four with AVX-512's rotations.

use super::Avx512;
use crate::backend::avx2::Avx2;
use crate::backend::avx2::keccak::{vector, words};
use crate::backend::keccak::rounds::{self, Logic};
use crate::backend::keccak::{Permute, Quad, Square, Wanted};
use crate::backend::kernel;
use crate::backend::lanes::register_ops;
use core::arch::x86_64::*;

impl Logic for Avx512 {
    type Word = __m512i;
    type Place<'a> = [&'a mut Quad; 2];

    register_ops! {
        fn read(self, [low, high]: &[&mut Quad; 2], i: usize) -> __m512i {
            _mm512_inserti64x4::<1>(_mm512_castsi256_si512(vector(low.0[i])), vector(high.0[i]))
        }
        fn write(self, [low, high]: &mut [&mut Quad; 2], i: usize, word: __m512i) -> () {
            low.0[i] = words(_mm512_castsi512_si256(word));
            high.0[i] = words(_mm512_extracti64x4_epi64::<1>(word));
        }
        fn repeat(self, value: u64) -> __m512i { _mm512_set1_epi64(value as i64) }
        fn xor(self, a: __m512i, b: __m512i) -> __m512i { _mm512_xor_si512(a, b) }
        // The compiler fuses these: MemorySanitizer cannot follow the ternary intrinsic.
        fn xor_and_not(self, a: __m512i, b: __m512i, c: __m512i) -> __m512i {
            self.xor(a, _mm512_andnot_si512(b, c))
        }
        fn rotate(self, a: __m512i, by: u32) -> __m512i {
            _mm512_rolv_epi64(a, self.repeat(by.into()))
        }
    }
}

impl Avx512 {
    #[inline(always)]
    fn narrow(self) -> Avx2 {
        // SAFETY: this token's features include all of that one's.
        unsafe { Avx2::assume() }
    }
}

impl Permute for Avx512 {
    const PERMUTES_EIGHT: bool = true;

    /// AVX2's rounds, which the compiler gives rotations, three-input logic and 32 registers here.
    /// They beat general registers even for one state, and a CPU that splits 512-bit operations.
    #[inline(never)]
    fn permute(self, quad: &mut Quad, _: usize, wanted: Wanted) {
        kernel!(self, rounds::permute(self.narrow(), quad, wanted));
    }

    #[inline(never)]
    fn permute_both(self, quads: [&mut Quad; 2]) {
        kernel!(self, rounds::permute(self, quads, Wanted::All));
    }

    #[inline(always)]
    fn absorb(self, square: &mut Square, rows: [&[u8; 32]; 4]) {
        self.narrow().absorb(square, rows);
    }

    #[inline(always)]
    fn squeeze(self, square: &Square) -> [[u8; 32]; 4] {
        self.narrow().squeeze(square)
    }
}
