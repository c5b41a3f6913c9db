//! Thirty-two lanes in a 512-bit register.

use super::Avx512;
use crate::backend::chunk::Plain;
use crate::backend::lanes::{Lanes, Words, gray, register_ops};
use crate::backend::shuffles::{JOIN, WIDTHS, table, ungray};
use core::arch::x86_64::*;

// SAFETY: 64 bytes of integer data.
unsafe impl Plain for __m512i {}

const GRAY: [[i16; 32]; 2] = table!(r < 2 => table!(i < 32 => ungray(i, 32, r == 1) as i16));
const NATURAL: [[i16; 32]; 2] = table!(r < 2 => table!(i < 32 => gray(i, 32, r == 1) as i16));
const DOWN: [i16; 32] = table!(i < 32 => i as i16 + 1);
const UP: [i16; 32] = table!(i < 32 => i as i16 + 31);

/// Gives each 64-bit word the bytes of its four fields; indexed by width.
const SPREAD: [[u8; 64]; WIDTHS] =
    table!(bits < WIDTHS => table!(b < 64 => (b / 8 * bits / 2 + b % 8) as u8));
/// The bit of its word at which each byte of the result then starts.
const STARTS: [[u8; 64]; WIDTHS] = table!(bits < WIDTHS => table!(b < 64 => {
    (b / 8 * 4 * bits % 8 + b % 8 / 2 * bits + b % 2 * 8) as u8
}));

impl Lanes for Avx512 {
    const LANES: usize = 32;
    type Vector = __m512i;

    #[inline(always)]
    fn load(self, values: &[i16]) -> __m512i {
        // SAFETY: the token proves AVX-512, and the slice is checked to hold the 32 lanes read.
        unsafe { _mm512_loadu_si512(values[..32].as_ptr().cast()) }
    }

    register_ops! {
        fn splat(self, value: i16) -> __m512i { _mm512_set1_epi16(value) }
        fn add(self, a: __m512i, b: __m512i) -> __m512i { _mm512_add_epi16(a, b) }
        fn sub(self, a: __m512i, b: __m512i) -> __m512i { _mm512_sub_epi16(a, b) }
        fn slide_down(self, pair: &[__m512i; 2]) -> __m512i {
            _mm512_permutex2var_epi16(pair[0], self.load(&DOWN), pair[1])
        }
        fn slide_up(self, pair: &[__m512i; 2]) -> __m512i {
            _mm512_permutex2var_epi16(pair[0], self.load(&UP), pair[1])
        }
        fn gray_order(self, a: __m512i, reversed: bool) -> __m512i {
            _mm512_permutexvar_epi16(self.load(&GRAY[usize::from(reversed)]), a)
        }
        fn natural_order(self, a: __m512i, reversed: bool) -> __m512i {
            _mm512_permutexvar_epi16(self.load(&NATURAL[usize::from(reversed)]), a)
        }
        fn interleave(self, a: __m512i, b: __m512i, width: usize) -> [__m512i; 2] {
            match width {
                1 => [_mm512_unpacklo_epi16(a, b), _mm512_unpackhi_epi16(a, b)],
                2 => [_mm512_unpacklo_epi32(a, b), _mm512_unpackhi_epi32(a, b)],
                4 => [_mm512_unpacklo_epi64(a, b), _mm512_unpackhi_epi64(a, b)],
                8 => [
                    _mm512_permutex2var_epi64(a, _mm512_setr_epi64(0, 1, 8, 9, 4, 5, 12, 13), b),
                    _mm512_permutex2var_epi64(a, _mm512_setr_epi64(2, 3, 10, 11, 6, 7, 14, 15), b),
                ],
                _ => [_mm512_shuffle_i64x2::<0x44>(a, b), _mm512_shuffle_i64x2::<0xee>(a, b)],
            }
        }
    }
}

impl Avx512 {
    register_ops! {
        fn shuffle_bytes(self, a: __m512i, control: &[u8; 64]) -> __m512i {
            _mm512_permutexvar_epi8(self.load_bytes(control), a)
        }
        fn split_fields(self, bytes: __m512i, bits: usize) -> __m512i {
            let words = self.shuffle_bytes(bytes, &SPREAD[bits]);
            let fields = _mm512_multishift_epi64_epi8(self.load_bytes(&STARTS[bits]), words);
            self.and(fields, self.splat((1 << bits) - 1))
        }
        fn join_fields(self, a: __m512i, bits: usize) -> __m512i {
            let pairs = _mm512_madd_epi16(a, _mm512_set1_epi32(1 | 1 << (16 + bits)));
            let gap = 32 - 2 * bits as i64;
            let closed = _mm512_sllv_epi32(pairs, _mm512_set1_epi64(gap));
            let odd_gap = gap - 4 * (bits as i64 & 1);
            let words = _mm512_srlv_epi64(closed, _mm512_setr4_epi64(gap, odd_gap, gap, odd_gap));
            let joined = self.shuffle_bytes(words, &JOIN[bits][0]);
            if bits & 1 == 0 {
                return joined;
            }
            _mm512_or_si512(joined, self.shuffle_bytes(words, &JOIN[bits][1]))
        }
    }
}

impl Words for Avx512 {
    register_ops! {
        fn wrapping_sub(self, a: __m512i, b: __m512i) -> __m512i { _mm512_sub_epi16(a, b) }
        fn mul_low(self, a: __m512i, b: __m512i) -> __m512i { _mm512_mullo_epi16(a, b) }
        fn mul_high(self, a: __m512i, b: __m512i) -> __m512i { _mm512_mulhi_epi16(a, b) }
        fn mul_round(self, a: __m512i, b: __m512i) -> __m512i { _mm512_mulhrs_epi16(a, b) }
        fn and(self, a: __m512i, b: __m512i) -> __m512i { _mm512_and_si512(a, b) }
        fn xor(self, a: __m512i, b: __m512i) -> __m512i { _mm512_xor_si512(a, b) }
        fn max(self, a: __m512i, b: __m512i) -> __m512i { _mm512_max_epi16(a, b) }
        fn greater(self, a: __m512i, b: __m512i) -> __m512i {
            _mm512_movm_epi16(_mm512_cmpgt_epi16_mask(a, b))
        }
        fn count_ones(self, a: __m512i) -> __m512i { _mm512_popcnt_epi16(a) }
        fn bits_to_mask(self, bits: u32) -> __m512i { _mm512_movm_epi16(bits) }
        fn sign_bits(self, a: __m512i) -> u32 { _mm512_movepi16_mask(a) }
    }

    #[inline(always)]
    fn load_bytes(self, bytes: &[u8]) -> __m512i {
        // SAFETY: the token proves AVX-512, and the slice is checked to hold the 64 bytes read.
        unsafe { _mm512_loadu_si512(bytes[..64].as_ptr().cast()) }
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn unpack(self, bytes: &[u8], bits: usize) -> __m512i {
        let bytes = &bytes[..4 * bits];
        // SAFETY: the token proves AVX-512, and the mask covers exactly the slice.
        let bytes =
            unsafe { _mm512_maskz_loadu_epi8((1 << bytes.len()) - 1, bytes.as_ptr().cast()) };
        self.split_fields(bytes, bits)
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn pack(self, a: __m512i, bits: usize, bytes: &mut [u8]) {
        let (joined, bytes) = (self.join_fields(a, bits), &mut bytes[..4 * bits]);
        // SAFETY: the token proves AVX-512, and the mask covers exactly the slice.
        unsafe {
            _mm512_mask_storeu_epi8(bytes.as_mut_ptr().cast(), (1 << bytes.len()) - 1, joined)
        }
    }

    #[inline(always)]
    fn compact(self, a: __m512i, mask: __m512i, out: &mut [i16]) -> usize {
        let (keep, out) = (self.sign_bits(mask), &mut out[..32]);
        // In a register: the instruction that compresses into memory is microcoded on Zen 4.
        // SAFETY: the token proves AVX-512, and the slice is checked to hold the 32 lanes written.
        unsafe {
            _mm512_storeu_si512(
                out.as_mut_ptr().cast(),
                _mm512_mask_compress_epi16(a, keep, a),
            )
        };
        keep.count_ones() as usize
    }
}
