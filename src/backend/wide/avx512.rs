//! Sixteen lanes of 32 bits, or eight of 64.

use super::x86::{Parity, mul_high_by_halves, products_by_parity};
use super::{Halves, WideLanes, intrinsics, table};
use crate::backend::avx512::Avx512;
use core::arch::x86_64::*;

type V = __m512i;

/// Selects the odd 32-bit lanes, each twice.
const ODD: _MM_PERM_ENUM = 0b11_11_01_01;

const EVENS_32: [u32; 16] = [0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30];
const ODDS_32: [u32; 16] = [1, 3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 25, 27, 29, 31];
const ZIP_LOW_32: [u32; 16] = [0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23];
const ZIP_HIGH_32: [u32; 16] = [8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31];

impl WideLanes<u32> for Avx512 {
    type Vector = V;
    const LANES: usize = 16;

    intrinsics! {
        fn splat(self, x: u32) -> V { _mm512_set1_epi32(x as i32) }
        fn load(self, from: &[u32]) -> V { _mm512_loadu_si512(from[..16].as_ptr().cast()) }
        fn store(self, v: V, to: &mut [u32]) { _mm512_storeu_si512(to[..16].as_mut_ptr().cast(), v) }
        fn store_u64(self, v: V, to: &mut [u64]) {
            let low = _mm512_cvtepu32_epi64(_mm512_castsi512_si256(v));
            let high = _mm512_cvtepu32_epi64(_mm512_extracti64x4_epi64::<1>(v));
            _mm512_storeu_si512(to[..8].as_mut_ptr().cast(), low);
            _mm512_storeu_si512(to[8..16].as_mut_ptr().cast(), high);
        }
        fn add(self, a: V, b: V) -> V { _mm512_add_epi32(a, b) }
        fn sub(self, a: V, b: V) -> V { _mm512_sub_epi32(a, b) }
        fn lift(self, x: V, bound: V) -> V { _mm512_min_epu32(x, _mm512_add_epi32(x, bound)) }
        fn mul_low(self, a: V, b: V) -> V { _mm512_mullo_epi32(a, b) }
        fn shuffle(self, v: V, order: V) -> V { _mm512_permutexvar_epi32(order, v) }
        fn zip(self, a: V, b: V) -> [V; 2] {
            [
                _mm512_permutex2var_epi32(a, self.load(&ZIP_LOW_32), b),
                _mm512_permutex2var_epi32(a, self.load(&ZIP_HIGH_32), b),
            ]
        }
        fn load_u64(self, from: &[u64]) -> [V; 2] {
            let (a, b) = (self.load(from), self.load(&from[8..]));
            [
                _mm512_permutex2var_epi32(a, self.load(&EVENS_32), b),
                _mm512_permutex2var_epi32(a, self.load(&ODDS_32), b),
            ]
        }
        fn slide(self, previous: V, v: V) -> V { _mm512_alignr_epi32::<15>(v, previous) }
    }

    products_by_parity!();

    #[inline(always)]
    fn order(self, source: impl Fn(usize) -> usize) -> V {
        self.load(&table::<u32, 16>(source))
    }
}

impl WideLanes<u64> for Avx512 {
    type Vector = V;
    const LANES: usize = 8;
    const ROUGH: bool = true;

    intrinsics! {
        fn splat(self, x: u64) -> V { _mm512_set1_epi64(x as i64) }
        fn load(self, from: &[u64]) -> V { _mm512_loadu_si512(from[..8].as_ptr().cast()) }
        fn store(self, v: V, to: &mut [u64]) { _mm512_storeu_si512(to[..8].as_mut_ptr().cast(), v) }
        fn load_u64(self, from: &[u64]) -> [V; 2] { [self.load(from), _mm512_setzero_si512()] }
        fn add(self, a: V, b: V) -> V { _mm512_add_epi64(a, b) }
        fn sub(self, a: V, b: V) -> V { _mm512_sub_epi64(a, b) }
        fn lift(self, x: V, bound: V) -> V { _mm512_min_epu64(x, _mm512_add_epi64(x, bound)) }
        fn mul_low(self, a: V, b: V) -> V { _mm512_mullo_epi64(a, b) }
        // With a = 2^52·a1 + a0 and b = 2^12·b1 + b0, a·b/2^64 is a1·b1 + a0·b1/2^52 + a1·b0/2^12
        // + a0·b0/2^64. Two roundings and the dropped last term each lose less than 1. IFMA reads the
        // low 52 bits of its factors, and adds the high half of their product.
        fn mul_high_rough(self, a: V, b: V) -> V {
            let (a1, b1) = (_mm512_srli_epi64::<52>(a), _mm512_srli_epi64::<12>(b));
            let sum = _mm512_madd52hi_epu64(_mm512_mullo_epi64(a1, b1), a, b1);
            _mm512_madd52hi_epu64(sum, a1, _mm512_slli_epi64::<40>(b))
        }
        fn shuffle(self, v: V, order: V) -> V { _mm512_permutexvar_epi64(order, v) }
        fn zip(self, a: V, b: V) -> [V; 2] {
            [
                _mm512_permutex2var_epi64(a, _mm512_setr_epi64(0, 8, 1, 9, 2, 10, 3, 11), b),
                _mm512_permutex2var_epi64(a, _mm512_setr_epi64(4, 12, 5, 13, 6, 14, 7, 15), b),
            ]
        }
        fn slide(self, previous: V, v: V) -> V { _mm512_alignr_epi64::<7>(v, previous) }
    }

    #[inline(always)]
    fn store_u64(self, v: V, to: &mut [u64]) {
        self.store(v, to);
    }
    #[inline(always)]
    fn mul_high(self, a: V, b: V) -> V {
        mul_high_by_halves(self, a, b)
    }
    #[inline(always)]
    fn order(self, source: impl Fn(usize) -> usize) -> V {
        self.load(&table::<u64, 8>(source))
    }
}

impl Halves for Avx512 {
    intrinsics! {
        fn load_u32(self, from: &[u32]) -> V {
            _mm512_cvtepu32_epi64(_mm256_loadu_si256(from[..8].as_ptr().cast()))
        }
        fn low_half(self, v: V) -> V { _mm512_and_si512(v, _mm512_set1_epi64(0xffff_ffff)) }
        // After a shift, LLVM would recognise `mul_high`, and do it one lane at a time.
        fn high_half(self, v: V) -> V { _mm512_maskz_shuffle_epi32::<ODD>(0x5555, v) }
        fn mul_halves(self, a: V, b: V) -> V { _mm512_mul_epu32(a, b) }
    }
}

impl Parity for Avx512 {
    intrinsics! {
        fn odd_lanes(self, v: V) -> V { _mm512_shuffle_epi32::<ODD>(v) }
        fn high_halves(self, even: V, odd: V) -> V { _mm512_mask_shuffle_epi32::<ODD>(odd, 0x5555, even) }
    }
}
