//! Eight lanes of 32 bits, or four of 64.

use super::x86::{Parity, mul_high_by_halves, mul_high_rough_by_halves, products_by_parity};
use super::{Halves, Lanes, intrinsics, table};
use crate::backend::avx2::Avx2;
use core::arch::x86_64::*;

type V = __m256i;

/// Selects the odd 32-bit lanes, each twice.
const ODD: i32 = 0b11_11_01_01;
/// Exchanges the two middle 64-bit lanes.
const SWAP_MIDDLE: i32 = 0b11_01_10_00;

/// Hides a mask from LLVM, which would turn its use before a store into a masked store.
#[inline]
#[target_feature(enable = "avx2")]
fn opaque(mut mask: V) -> V {
    // SAFETY: the assembly is a comment.
    unsafe {
        core::arch::asm!("/* {0} */", inout(ymm_reg) mask, options(pure, nomem, nostack, preserves_flags));
    }
    mask
}

impl Lanes<u32> for Avx2 {
    type Vector = V;
    const LANES: usize = 8;

    intrinsics! {
        fn splat(self, x: u32) -> V { _mm256_set1_epi32(x as i32) }
        fn load(self, from: &[u32]) -> V { _mm256_loadu_si256(from[..8].as_ptr().cast()) }
        fn store(self, v: V, to: &mut [u32]) { _mm256_storeu_si256(to[..8].as_mut_ptr().cast(), v) }
        fn load_repeated<const COUNT>(self, from: &[u32]) -> V {
            match COUNT {
                1 => _mm256_set1_epi32(from[0] as i32),
                2 => _mm256_set1_epi64x(from[..2].as_ptr().cast::<i64>().read_unaligned()),
                4 => _mm256_broadcastsi128_si256(_mm_loadu_si128(from[..4].as_ptr().cast())),
                _ => _mm256_loadu_si256(from[..8].as_ptr().cast()),
            }
        }
        fn store_u64(self, v: V, to: &mut [u64]) {
            let low = _mm256_cvtepu32_epi64(_mm256_castsi256_si128(v));
            let high = _mm256_cvtepu32_epi64(_mm256_extracti128_si256::<1>(v));
            _mm256_storeu_si256(to[..4].as_mut_ptr().cast(), low);
            _mm256_storeu_si256(to[4..8].as_mut_ptr().cast(), high);
        }
        fn add(self, a: V, b: V) -> V { _mm256_add_epi32(a, b) }
        fn sub(self, a: V, b: V) -> V { _mm256_sub_epi32(a, b) }
        fn lift(self, x: V, m: V) -> V { _mm256_min_epu32(x, _mm256_add_epi32(x, m)) }
        fn mul_low(self, a: V, b: V) -> V { _mm256_mullo_epi32(a, b) }
        fn shuffle(self, v: V, order: V) -> V { _mm256_permutevar8x32_epi32(v, order) }
        fn zip(self, a: V, b: V) -> [V; 2] {
            let (low, high) = (_mm256_unpacklo_epi32(a, b), _mm256_unpackhi_epi32(a, b));
            [_mm256_permute2x128_si256::<0x20>(low, high), _mm256_permute2x128_si256::<0x31>(low, high)]
        }
        fn unzip(self, a: V, b: V) -> [V; 2] {
            let low = _mm256_castsi256_ps(_mm256_permute2x128_si256::<0x20>(a, b));
            let high = _mm256_castsi256_ps(_mm256_permute2x128_si256::<0x31>(a, b));
            [
                _mm256_castps_si256(_mm256_shuffle_ps::<0b10_00_10_00>(low, high)),
                _mm256_castps_si256(_mm256_shuffle_ps::<0b11_01_11_01>(low, high)),
            ]
        }
        fn slide(self, previous: V, v: V) -> V {
            _mm256_alignr_epi8::<12>(v, _mm256_permute2x128_si256::<0x21>(previous, v))
        }
    }

    products_by_parity!();

    #[inline(always)]
    fn load_u64(self, from: &[u64]) -> [V; 2] {
        Lanes::<u32>::unzip(self, self.load(from), self.load(&from[4..]))
    }
    #[inline(always)]
    fn order(self, source: impl Fn(usize) -> usize) -> V {
        self.load(&table::<u32, 8>(source))
    }
}

impl Lanes<u64> for Avx2 {
    type Vector = V;
    const LANES: usize = 4;
    const ROUGH: bool = true;

    intrinsics! {
        fn splat(self, x: u64) -> V { _mm256_set1_epi64x(x as i64) }
        fn load(self, from: &[u64]) -> V { _mm256_loadu_si256(from[..4].as_ptr().cast()) }
        fn store(self, v: V, to: &mut [u64]) { _mm256_storeu_si256(to[..4].as_mut_ptr().cast(), v) }
        fn load_repeated<const COUNT>(self, from: &[u64]) -> V {
            match COUNT {
                1 => _mm256_set1_epi64x(from[0] as i64),
                2 => _mm256_broadcastsi128_si256(_mm_loadu_si128(from[..2].as_ptr().cast())),
                _ => _mm256_loadu_si256(from[..4].as_ptr().cast()),
            }
        }
        fn load_u64(self, from: &[u64]) -> [V; 2] { [self.load(from), _mm256_setzero_si256()] }
        fn add(self, a: V, b: V) -> V { _mm256_add_epi64(a, b) }
        fn sub(self, a: V, b: V) -> V { _mm256_sub_epi64(a, b) }
        fn lift(self, x: V, m: V) -> V {
            let negative = opaque(_mm256_cmpgt_epi64(_mm256_setzero_si256(), x));
            _mm256_add_epi64(x, _mm256_and_si256(negative, m))
        }
        fn mul_low(self, a: V, b: V) -> V {
            let cross = _mm256_add_epi64(
                _mm256_mul_epu32(self.high_half(a), b),
                _mm256_mul_epu32(a, self.high_half(b)),
            );
            _mm256_add_epi64(_mm256_mul_epu32(a, b), _mm256_slli_epi64::<32>(cross))
        }
        fn shuffle(self, v: V, order: V) -> V { _mm256_permutevar8x32_epi32(v, order) }
        fn zip(self, a: V, b: V) -> [V; 2] {
            let a = _mm256_permute4x64_epi64::<SWAP_MIDDLE>(a);
            let b = _mm256_permute4x64_epi64::<SWAP_MIDDLE>(b);
            [_mm256_unpacklo_epi64(a, b), _mm256_unpackhi_epi64(a, b)]
        }
        fn unzip(self, a: V, b: V) -> [V; 2] {
            [
                _mm256_permute4x64_epi64::<SWAP_MIDDLE>(_mm256_unpacklo_epi64(a, b)),
                _mm256_permute4x64_epi64::<SWAP_MIDDLE>(_mm256_unpackhi_epi64(a, b)),
            ]
        }
        fn slide(self, previous: V, v: V) -> V {
            _mm256_alignr_epi8::<8>(v, _mm256_permute2x128_si256::<0x21>(previous, v))
        }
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
    fn mul_high_rough(self, a: V, b: V) -> V {
        mul_high_rough_by_halves(self, a, b)
    }
    #[inline(always)]
    fn order(self, source: impl Fn(usize) -> usize) -> V {
        Lanes::<u32>::order(self, |i| 2 * source(i >> 1) + (i & 1))
    }
}

impl Halves for Avx2 {
    intrinsics! {
        fn load_u32(self, from: &[u32]) -> V {
            _mm256_cvtepu32_epi64(_mm_loadu_si128(from[..4].as_ptr().cast()))
        }
        fn low_half(self, v: V) -> V { _mm256_and_si256(v, _mm256_set1_epi64x(0xffff_ffff)) }
        // After a shift, LLVM would recognise `mul_high`, and do it one lane at a time.
        fn high_half(self, v: V) -> V { self.high_halves(v, _mm256_setzero_si256()) }
        fn mul_halves(self, a: V, b: V) -> V { _mm256_mul_epu32(a, b) }
    }
}

impl Parity for Avx2 {
    intrinsics! {
        fn odd_lanes(self, v: V) -> V { _mm256_shuffle_epi32::<ODD>(v) }
        fn high_halves(self, even: V, odd: V) -> V { _mm256_blend_epi32::<0b1010_1010>(_mm256_shuffle_epi32::<ODD>(even), odd) }
    }
}
