//! Sixteen lanes in a 256-bit register.

use super::Avx2;
use crate::backend::chunk::{Plain, lanes_of};
use crate::backend::lanes::{Lanes, Words, register_ops};
use crate::backend::shuffles::{COMPACT, FIELDS, GRAY, JOIN, NATURAL, WIDTHS, table};
use crate::backend::window;
use core::arch::x86_64::*;

// SAFETY: 32 bytes of integer data.
unsafe impl Plain for __m256i {}

/// 2^(shift − offset) in each lane: AVX2 has no 16-bit shift by lane.
const fn shifts(bits: usize, shift: usize) -> [i16; 16] {
    table!(lane < 16 => 1 << shift.saturating_sub(FIELDS[bits].offset[lane % 8] as usize))
}
const TO_TOP: [[i16; 16]; WIDTHS] = table!(bits < WIDTHS => shifts(bits, (16 - bits) % 16));
const TO_SECOND_BYTE: [[i16; 16]; WIDTHS] = table!(bits < WIDTHS => shifts(bits, 8));

impl Avx2 {
    /// The first 16 bytes of each.
    #[inline(always)]
    fn load_halves(self, low: &[u8], high: &[u8]) -> __m256i {
        // SAFETY: the token proves AVX2, and each slice is checked to hold the 16 bytes read.
        unsafe { _mm256_loadu2_m128i(high[..16].as_ptr().cast(), low[..16].as_ptr().cast()) }
    }

    register_ops! {
        fn shuffle_halves(self, a: __m256i, control: &[u8]) -> __m256i {
            _mm256_shuffle_epi8(a, self.load_halves(control, control))
        }
        fn swap_halves_if(self, a: __m256i, swap: bool) -> __m256i {
            if swap { _mm256_permute4x64_epi64::<0x4e>(a) } else { a }
        }
        fn halves(self, a: __m256i) -> [__m128i; 2] {
            [_mm256_castsi256_si128(a), _mm256_extracti128_si256::<1>(a)]
        }
        // Each half holds eight fields from its first byte on.
        fn split_fields(self, bytes: __m256i, bits: usize) -> __m256i {
            let fields = &FIELDS[bits];
            let head = self.shuffle_halves(bytes, &fields.head);
            if !fields.spans_three_bytes {
                let top = self.mul_low(head, self.load(&TO_TOP[bits]));
                return _mm256_srl_epi16(top, _mm_cvtsi32_si128(16 - bits as i32));
            }
            let shift = self.load(&TO_SECOND_BYTE[bits]);
            let tail = self.shuffle_halves(bytes, &fields.tail);
            let upper = _mm256_or_si256(_mm256_srli_epi16::<8>(head), _mm256_slli_epi16::<8>(tail));
            let lower = _mm256_mulhi_epu16(_mm256_slli_epi16::<8>(head), shift);
            self.and(_mm256_or_si256(lower, self.mul_low(upper, shift)), self.splat((1 << bits) - 1))
        }
        fn join_fields(self, a: __m256i, bits: usize) -> __m256i {
            let pairs = _mm256_madd_epi16(a, _mm256_set1_epi32(1 | 1 << (16 + bits)));
            let gap = 32 - 2 * bits as i64;
            let closed = _mm256_sllv_epi32(pairs, _mm256_set1_epi64x(gap));
            let odd_gap = gap - 4 * (bits as i64 & 1);
            let words = _mm256_srlv_epi64(closed, _mm256_setr_epi64x(gap, odd_gap, gap, odd_gap));
            let joined = self.shuffle_halves(words, &JOIN[bits][0]);
            if bits & 1 == 0 {
                return joined;
            }
            _mm256_or_si256(joined, self.shuffle_halves(words, &JOIN[bits][1]))
        }
    }
}

/// Writes `half` over the first 16 bytes of `out`.
#[inline(always)]
fn store_half<T: Plain>(half: __m128i, out: &mut [T]) {
    assert!(size_of_val(out) >= 16);
    // SAFETY: SSE2 is part of the target, `out` has room, and any bytes are valid `T`s.
    unsafe { _mm_storeu_si128(out.as_mut_ptr().cast(), half) }
}

impl Lanes for Avx2 {
    const LANES: usize = 16;
    const SIDE_BY_SIDE: usize = 2;
    type Vector = __m256i;

    #[inline(always)]
    fn load(self, values: &[i16]) -> __m256i {
        // SAFETY: the token proves AVX2, and the slice is checked to hold the 16 lanes read.
        unsafe { _mm256_loadu_si256(values[..16].as_ptr().cast()) }
    }

    #[inline(always)]
    fn slide_down(self, pair: &[__m256i; 2]) -> __m256i {
        self.load(&lanes_of(pair)[1..])
    }

    #[inline(always)]
    fn slide_up(self, pair: &[__m256i; 2]) -> __m256i {
        self.load(&lanes_of(pair)[15..])
    }

    register_ops! {
        fn splat(self, value: i16) -> __m256i { _mm256_set1_epi16(value) }
        fn splat_twin(self, twin: [i16; 2]) -> __m256i {
            _mm256_set1_epi32(i32::from(twin[0] as u16) | i32::from(twin[1]) << 16)
        }
        fn add(self, a: __m256i, b: __m256i) -> __m256i { _mm256_add_epi16(a, b) }
        fn sub(self, a: __m256i, b: __m256i) -> __m256i { _mm256_sub_epi16(a, b) }
        fn slide_apart(self, [a, b]: [__m256i; 2], up: bool) -> __m256i {
            let middle = _mm256_permute2x128_si256::<0x21>(a, b);
            if up { _mm256_alignr_epi8::<14>(b, middle) } else { _mm256_alignr_epi8::<2>(middle, a) }
        }
        // The high half's Gray order is that of the low half, mirrored.
        fn gray_order(self, a: __m256i, reversed: bool) -> __m256i {
            let control = self.load_halves(&GRAY[0], &GRAY[1]);
            self.swap_halves_if(_mm256_shuffle_epi8(a, control), reversed)
        }
        fn natural_order(self, a: __m256i, reversed: bool) -> __m256i {
            let control = self.load_halves(&NATURAL[0], &NATURAL[1]);
            _mm256_shuffle_epi8(self.swap_halves_if(a, reversed), control)
        }
        fn interleave(self, a: __m256i, b: __m256i, width: usize) -> [__m256i; 2] {
            match width {
                1 => [_mm256_unpacklo_epi16(a, b), _mm256_unpackhi_epi16(a, b)],
                2 => [_mm256_unpacklo_epi32(a, b), _mm256_unpackhi_epi32(a, b)],
                4 => [_mm256_unpacklo_epi64(a, b), _mm256_unpackhi_epi64(a, b)],
                _ => [
                    _mm256_permute2x128_si256::<0x20>(a, b),
                    _mm256_permute2x128_si256::<0x31>(a, b),
                ],
            }
        }
    }
}

impl Words for Avx2 {
    register_ops! {
        fn wrapping_sub(self, a: __m256i, b: __m256i) -> __m256i { _mm256_sub_epi16(a, b) }
        fn mul_low(self, a: __m256i, b: __m256i) -> __m256i { _mm256_mullo_epi16(a, b) }
        fn mul_high(self, a: __m256i, b: __m256i) -> __m256i { _mm256_mulhi_epi16(a, b) }
        fn mul_round(self, a: __m256i, b: __m256i) -> __m256i { _mm256_mulhrs_epi16(a, b) }
        fn and(self, a: __m256i, b: __m256i) -> __m256i { _mm256_and_si256(a, b) }
        fn xor(self, a: __m256i, b: __m256i) -> __m256i { _mm256_xor_si256(a, b) }
        fn max(self, a: __m256i, b: __m256i) -> __m256i { _mm256_max_epi16(a, b) }
        fn greater(self, a: __m256i, b: __m256i) -> __m256i { _mm256_cmpgt_epi16(a, b) }
        // The table is in a register, so the look-up touches no memory.
        fn count_ones(self, a: __m256i) -> __m256i {
            const ONES: [u8; 16] = table!(nibble < 16 => nibble.count_ones() as u8);
            let ones = self.load_halves(&ONES, &ONES);
            let low = _mm256_shuffle_epi8(ones, self.and(a, self.splat(15)));
            self.add(low, _mm256_shuffle_epi8(ones, _mm256_srli_epi16::<4>(a)))
        }
        fn bits_to_mask(self, bits: u32) -> __m256i {
            let lane_bits = self.load(&const { table!(lane < 16 => 1i16 << lane) });
            _mm256_cmpeq_epi16(self.and(self.splat(bits as i16), lane_bits), lane_bits)
        }
        fn sign_bits(self, a: __m256i) -> u32 {
            let [low, high] = self.halves(a);
            _mm_movemask_epi8(_mm_packs_epi16(low, high)) as u32
        }
        fn compact(self, a: __m256i, mask: __m256i, out: &mut [i16]) -> usize {
            let [low, high, ..] = self.sign_bits(mask).to_le_bytes();
            let control = self.load_halves(&COMPACT[usize::from(low)], &COMPACT[usize::from(high)]);
            let [first, second] = self.halves(_mm256_shuffle_epi8(a, control));
            let (out, kept) = (&mut out[..16], low.count_ones() as usize);
            store_half(first, out);
            store_half(second, &mut out[kept..]);
            kept + high.count_ones() as usize
        }
    }

    #[inline(always)]
    fn load_bytes(self, bytes: &[u8]) -> __m256i {
        self.load_halves(bytes, &bytes[16..])
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn unpack(self, bytes: &[u8], bits: usize) -> __m256i {
        let halves = window::read::<32, _>(
            bytes,
            2 * bits,
            #[inline(always)]
            |bytes| self.load_halves(bytes, &bytes[bits..]),
        );
        self.split_fields(halves, bits)
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn pack(self, a: __m256i, bits: usize, bytes: &mut [u8]) {
        let [low, high] = self.halves(self.join_fields(a, bits));
        window::write::<32>(
            bytes,
            2 * bits,
            #[inline(always)]
            |bytes| {
                store_half(low, bytes);
                store_half(high, &mut bytes[bits..]);
            },
        );
    }
}
