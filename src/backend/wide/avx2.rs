//! Eight lanes of 32 bits, or four of 64.

use super::x86::{
    Parity, clear_low_half, high_of_halves, mul_high_by_halves, mul_high_rough_by_halves,
    products_by_parity,
};
use super::{Halves, MAX_LANES, WideLanes, intrinsics, table};
use crate::backend::avx2::Avx2;
use core::arch::x86_64::*;

type V = __m256i;

/// Selects the odd 32-bit lanes, each twice.
const ODD: i32 = 0b11_11_01_01;
/// Exchanges the two middle 64-bit lanes.
const SWAP_MIDDLE: i32 = 0b11_01_10_00;

/// `x`, with the lanes of `other` where it is negative.
///
/// The instruction only selects bits. As an intrinsic before a store, LLVM would turn it into a
/// masked store.
#[inline]
#[target_feature(enable = "avx2")]
fn select_by_sign(x: V, other: V) -> V {
    let result;
    // SAFETY: the instruction is of AVX, and touches only these registers.
    unsafe {
        core::arch::asm!(
            "vblendvpd {result}, {x}, {other}, {x}",
            result = lateout(ymm_reg) result,
            x = in(ymm_reg) x,
            other = in(ymm_reg) other,
            options(pure, nomem, nostack, preserves_flags),
        );
    }
    result
}

/// Hides a shuffle's order from LLVM, which would split the shuffle in two, and repeat it for each use.
#[inline]
#[target_feature(enable = "avx2")]
fn opaque(mut order: V) -> V {
    // SAFETY: the assembly is a comment.
    unsafe {
        core::arch::asm!("/* {0} */", inout(ymm_reg) order, options(pure, nomem, nostack, preserves_flags));
    }
    order
}

/// The low halves of both, and their high halves.
#[inline]
#[target_feature(enable = "avx2")]
fn zip_halves(a: V, b: V) -> [V; 2] {
    [
        _mm256_permute2x128_si256::<0x20>(a, b),
        _mm256_permute2x128_si256::<0x31>(a, b),
    ]
}

impl WideLanes<u32> for Avx2 {
    type Vector = V;
    const LANES: usize = 8;

    intrinsics! {
        fn splat(self, x: u32) -> V { _mm256_set1_epi32(x as i32) }
        fn load(self, from: &[u32]) -> V { _mm256_loadu_si256(from[..8].as_ptr().cast()) }
        fn store(self, v: V, to: &mut [u32]) { _mm256_storeu_si256(to[..8].as_mut_ptr().cast(), v) }
        fn store_u64(self, v: V, to: &mut [u64]) {
            let low = _mm256_cvtepu32_epi64(_mm256_castsi256_si128(v));
            let high = _mm256_cvtepu32_epi64(_mm256_extracti128_si256::<1>(v));
            _mm256_storeu_si256(to[..4].as_mut_ptr().cast(), low);
            _mm256_storeu_si256(to[4..8].as_mut_ptr().cast(), high);
        }
        fn load_divided(self, from: &[u64], radix: V, q: V, inverse: V) -> Option<V> {
            let complement = _mm256_sub_epi32(_mm256_setzero_si256(), radix);
            // The high halves will come out in order.
            let mut parts = [
                _mm256_loadu2_m128i(from[4..6].as_ptr().cast(), from[..2].as_ptr().cast()),
                _mm256_loadu2_m128i(from[6..8].as_ptr().cast(), from[2..4].as_ptr().cast()),
            ];
            for x in &mut parts {
                // low + high·radix, which is below 2^32·q.
                let folded = _mm256_sub_epi64(*x, _mm256_mul_epu32(self.odd_lanes(*x), complement));
                *x = clear_low_half(self, folded, q, inverse);
            }
            let [a, b] = parts;
            let high = _mm256_shuffle_ps::<0b11_01_11_01>(_mm256_castsi256_ps(a), _mm256_castsi256_ps(b));
            Some(_mm256_castps_si256(high))
        }
        fn add(self, a: V, b: V) -> V { _mm256_add_epi32(a, b) }
        fn sub(self, a: V, b: V) -> V { _mm256_sub_epi32(a, b) }
        fn lift(self, x: V, bound: V) -> V { _mm256_min_epu32(x, _mm256_add_epi32(x, bound)) }
        fn mul_low(self, a: V, b: V) -> V { _mm256_mullo_epi32(a, b) }
        fn shuffle(self, v: V, order: V) -> V { _mm256_permutevar8x32_epi32(v, order) }
        fn zip(self, a: V, b: V) -> [V; 2] {
            zip_halves(_mm256_unpacklo_epi32(a, b), _mm256_unpackhi_epi32(a, b))
        }
        fn transpose(self, rows: &mut [V; MAX_LANES]) {
            // Within each half of a vector, and then the halves.
            let mut columns = [rows[0]; 8];
            for i in [0, 4] {
                let (a, b) = (_mm256_unpacklo_epi32(rows[i], rows[i + 1]), _mm256_unpackhi_epi32(rows[i], rows[i + 1]));
                let (c, d) = (_mm256_unpacklo_epi32(rows[i + 2], rows[i + 3]), _mm256_unpackhi_epi32(rows[i + 2], rows[i + 3]));
                (columns[i], columns[i + 1]) = (_mm256_unpacklo_epi64(a, c), _mm256_unpackhi_epi64(a, c));
                (columns[i + 2], columns[i + 3]) = (_mm256_unpacklo_epi64(b, d), _mm256_unpackhi_epi64(b, d));
            }
            for i in 0..4 {
                [rows[i], rows[i + 4]] = zip_halves(columns[i], columns[i + 4]);
            }
        }
        fn load_u64(self, from: &[u64]) -> [V; 2] {
            let [a, b] = zip_halves(self.load(from), self.load(&from[4..]));
            let (a, b) = (_mm256_castsi256_ps(a), _mm256_castsi256_ps(b));
            [
                _mm256_castps_si256(_mm256_shuffle_ps::<0b10_00_10_00>(a, b)),
                _mm256_castps_si256(_mm256_shuffle_ps::<0b11_01_11_01>(a, b)),
            ]
        }
        fn slide(self, previous: V, v: V) -> V {
            _mm256_alignr_epi8::<12>(v, _mm256_permute2x128_si256::<0x21>(previous, v))
        }
    }

    products_by_parity!();

    #[inline(always)]
    fn order(self, source: impl Fn(usize) -> usize) -> V {
        // SAFETY: `self` proves that the CPU has AVX2.
        unsafe { opaque(self.load(&table::<u32, 8>(source))) }
    }
}

impl WideLanes<u64> for Avx2 {
    type Vector = V;
    const LANES: usize = 4;
    const ROUGH: bool = true;

    intrinsics! {
        fn splat(self, x: u64) -> V { _mm256_set1_epi64x(x as i64) }
        fn load(self, from: &[u64]) -> V { _mm256_loadu_si256(from[..4].as_ptr().cast()) }
        fn store(self, v: V, to: &mut [u64]) { _mm256_storeu_si256(to[..4].as_mut_ptr().cast(), v) }
        fn load_u64(self, from: &[u64]) -> [V; 2] { [self.load(from), _mm256_setzero_si256()] }
        fn add(self, a: V, b: V) -> V { _mm256_add_epi64(a, b) }
        fn sub(self, a: V, b: V) -> V { _mm256_sub_epi64(a, b) }
        fn lift(self, x: V, bound: V) -> V { select_by_sign(x, _mm256_add_epi64(x, bound)) }
        fn lower(self, x: V, bound: V) -> V { select_by_sign(_mm256_sub_epi64(x, bound), x) }
        fn mul_sub(self, ab: [V; 2], cd: [V; 2]) -> V {
            // Only the low halves of the cross terms count, and one instruction gives both.
            let ([a, b], [c, d]) = (ab, cd);
            let low = _mm256_sub_epi64(_mm256_mul_epu32(a, b), _mm256_mul_epu32(c, d));
            let cross = _mm256_sub_epi32(
                _mm256_mullo_epi32(self.odd_lanes(a), b),
                _mm256_mullo_epi32(c, self.odd_lanes(d)),
            );
            let sums = _mm256_add_epi32(_mm256_add_epi32(low, cross), _mm256_slli_epi64::<32>(cross));
            _mm256_blend_epi32::<0b1010_1010>(low, sums)
        }
        fn mul_low(self, a: V, b: V) -> V {
            let cross = _mm256_add_epi64(
                _mm256_mul_epu32(self.odd_lanes(a), b),
                _mm256_mul_epu32(a, self.odd_lanes(b)),
            );
            _mm256_add_epi64(_mm256_mul_epu32(a, b), _mm256_slli_epi64::<32>(cross))
        }
        fn shuffle(self, v: V, order: V) -> V { _mm256_permutevar8x32_epi32(v, order) }
        fn zip(self, a: V, b: V) -> [V; 2] {
            let a = _mm256_permute4x64_epi64::<SWAP_MIDDLE>(a);
            let b = _mm256_permute4x64_epi64::<SWAP_MIDDLE>(b);
            [_mm256_unpacklo_epi64(a, b), _mm256_unpackhi_epi64(a, b)]
        }
        fn transpose(self, rows: &mut [V; MAX_LANES]) {
            let [a, b, c, d, ..] = *rows;
            [rows[0], rows[2]] = zip_halves(_mm256_unpacklo_epi64(a, b), _mm256_unpacklo_epi64(c, d));
            [rows[1], rows[3]] = zip_halves(_mm256_unpackhi_epi64(a, b), _mm256_unpackhi_epi64(c, d));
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
    fn montgomery(self, a: V, b: V, q: V, inverse: V) -> V {
        let add = WideLanes::<u64>::add;
        let (a_high, b_high, q_high) = (self.odd_lanes(a), self.odd_lanes(b), self.odd_lanes(q));
        // The operands' spare bits keep the middle terms within a word.
        let low = self.mul_halves(a, b);
        let middle = add(
            self,
            add(self, self.mul_halves(a_high, b), self.mul_halves(a, b_high)),
            self.high_half(low),
        );
        let high = add(
            self,
            self.mul_halves(a_high, b_high),
            self.high_half(middle),
        );
        // The halves of k, each in the low half of a lane.
        let k = self.mul_halves(low, inverse);
        let (add, mul) = (WideLanes::<u32>::add, WideLanes::<u32>::mul_low);
        let cross = add(
            self,
            mul(self, low, self.odd_lanes(inverse)),
            mul(self, middle, inverse),
        );
        let k_high = add(self, self.odd_lanes(k), cross);
        WideLanes::<u64>::sub(self, high, high_of_halves(self, [k, k_high], [q, q_high]))
    }
    #[inline(always)]
    fn mul_high_rough(self, a: V, b: V) -> V {
        mul_high_rough_by_halves(self, a, b)
    }
    #[inline(always)]
    fn order(self, source: impl Fn(usize) -> usize) -> V {
        WideLanes::<u32>::order(self, |i| 2 * source(i >> 1) + (i & 1))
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
        // `mul_sub` needs the even lanes in the odd ones too.
        fn odd_lanes(self, v: V) -> V { _mm256_shuffle_epi32::<0b10_11_00_01>(v) }
        fn high_halves(self, even: V, odd: V) -> V { _mm256_blend_epi32::<0b1010_1010>(_mm256_shuffle_epi32::<ODD>(even), odd) }
    }
}
