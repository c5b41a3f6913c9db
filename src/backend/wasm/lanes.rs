//! Eight lanes in a 128-bit vector.

use super::{Simd128, inlined, load, store};
use crate::backend::chunk::lanes_of;
use crate::backend::lanes::{Lanes, Words};
use crate::backend::shuffles::{COMPACT, FIELDS, GRAY, JOIN, NATURAL, WIDTHS, table};
use crate::backend::window;
use core::arch::wasm32::*;

const LANE_BITS: v128 = i16x8(1, 2, 4, 8, 16, 32, 64, 128);
const ODD_LANES: v128 = i16x8(0, -1, 0, -1, 0, -1, 0, -1);

/// For each width, what takes a field's first bit to bit 8. There is no shift by lane.
const TO_SECOND_BYTE: [[i16; 8]; WIDTHS] =
    table!(bits < WIDTHS => table!(lane < 8 => 256 >> FIELDS[bits].offset[lane]));

impl Simd128 {
    inlined! {
        fn shuffle(self, a: v128, control: &[u8]) -> v128 { u8x16_swizzle(a, load(control)) }
        fn split_fields(self, bytes: v128, bits: usize) -> v128 {
            let (fields, shift) = (&FIELDS[bits], load(&TO_SECOND_BYTE[bits]));
            let head = self.shuffle(bytes, &fields.head);
            if bits == 8 {
                return u16x8_extend_low_u8x16(bytes);
            }
            if bits < 8 {
                let at_top = self.mul_low(head, i16x8_shl(shift, 8 - bits as u32));
                return u16x8_shr(at_top, 16 - bits as u32);
            }
            if !fields.spans_three_bytes {
                let at_top = self.mul_low(head, u16x8_shr(shift, bits as u32 - 8));
                return u16x8_shr(at_top, 16 - bits as u32);
            }
            let first_byte = self.mul_low(self.and(head, self.splat(0xff)), shift);
            let next_two = u8x16_swizzle(bytes, u8x16_add(load(&fields.head), u8x16_splat(1)));
            let field = v128_or(u16x8_shr(first_byte, 8), self.mul_low(next_two, shift));
            self.and(field, self.splat((1 << bits) - 1))
        }
        fn join_fields(self, a: v128, bits: usize) -> v128 {
            let pairs = i32x4_dot_i16x8(a, i32x4_splat(1 | 1 << (16 + bits)));
            let upper = u64x2_shl(u64x2_shr(pairs, 32), 2 * bits as u32);
            let words = v128_or(self.and(pairs, u64x2_splat(u32::MAX.into())), upper);
            if bits & 1 == 0 {
                return self.shuffle(words, &JOIN[bits][0]);
            }
            let words = u64x2_shuffle::<0, 3>(words, u64x2_shl(words, 4));
            v128_or(self.shuffle(words, &JOIN[bits][0]), self.shuffle(words, &JOIN[bits][1]))
        }
    }
}

impl Lanes for Simd128 {
    const LANES: usize = 8;
    const SIDE_BY_SIDE: usize = 2;
    type Vector = v128;

    inlined! {
        fn splat(self, value: i16) -> v128 { i16x8_splat(value) }
        fn splat_twin(self, twin: [i16; 2]) -> v128 {
            i32x4_splat(i32::from(twin[0] as u16) | i32::from(twin[1]) << 16)
        }
        fn load(self, values: &[i16]) -> v128 { load(values) }
        fn add(self, a: v128, b: v128) -> v128 { i16x8_add(a, b) }
        fn sub(self, a: v128, b: v128) -> v128 { i16x8_sub(a, b) }
        fn slide_down(self, pair: &[v128; 2]) -> v128 { load(&lanes_of(pair)[1..]) }
        fn slide_up(self, pair: &[v128; 2]) -> v128 { load(&lanes_of(pair)[7..]) }
        fn slide_apart(self, [a, b]: [v128; 2], up: bool) -> v128 {
            if up {
                i16x8_shuffle::<7, 8, 9, 10, 11, 12, 13, 14>(a, b)
            } else {
                i16x8_shuffle::<1, 2, 3, 4, 5, 6, 7, 8>(a, b)
            }
        }
        fn gray_order(self, a: v128, reversed: bool) -> v128 {
            self.shuffle(a, &GRAY[usize::from(reversed)])
        }
        fn natural_order(self, a: v128, reversed: bool) -> v128 {
            self.shuffle(a, &NATURAL[usize::from(reversed)])
        }
        fn interleave(self, a: v128, b: v128, width: usize) -> [v128; 2] {
            match width {
                1 => [
                    i16x8_shuffle::<0, 8, 1, 9, 2, 10, 3, 11>(a, b),
                    i16x8_shuffle::<4, 12, 5, 13, 6, 14, 7, 15>(a, b),
                ],
                2 => [i32x4_shuffle::<0, 4, 1, 5>(a, b), i32x4_shuffle::<2, 6, 3, 7>(a, b)],
                _ => [i64x2_shuffle::<0, 2>(a, b), i64x2_shuffle::<1, 3>(a, b)],
            }
        }
    }
}

// The only high product of 16-bit lanes is the rounded one, which saturates and so takes five
// instructions on x86-64. Dot products take one there.
impl Words for Simd128 {
    inlined! {
        fn wrapping_sub(self, a: v128, b: v128) -> v128 { i16x8_sub(a, b) }
        fn mul_low(self, a: v128, b: v128) -> v128 { i16x8_mul(a, b) }
        fn mul_high(self, a: v128, b: v128) -> v128 {
            let even = i32x4_dot_i16x8(a, v128_andnot(b, ODD_LANES));
            let odd = i32x4_dot_i16x8(a, v128_and(b, ODD_LANES));
            v128_or(u32x4_shr(even, 16), v128_and(odd, ODD_LANES))
        }
        fn mul_round(self, a: v128, b: v128) -> v128 { i16x8_q15mulr_sat(a, b) }
        fn mul_shift(self, a: v128, b: v128, shift: u32) -> v128 {
            i16x8_shr(self.add(self.mul_high(a, b), self.splat(1 << (shift - 17))), shift - 16)
        }
        fn exact_difference(self, [a, b, c, d]: [v128; 4]) -> v128 {
            let (left, right) = (self.interleave(a, c, 1), self.interleave(b, i16x8_neg(d), 1));
            i16x8_narrow_i32x4(
                i32x4_shr(i32x4_dot_i16x8(left[0], right[0]), 16),
                i32x4_shr(i32x4_dot_i16x8(left[1], right[1]), 16),
            )
        }
        fn and(self, a: v128, b: v128) -> v128 { v128_and(a, b) }
        fn xor(self, a: v128, b: v128) -> v128 { v128_xor(a, b) }
        fn max(self, a: v128, b: v128) -> v128 { i16x8_max(a, b) }
        fn greater(self, a: v128, b: v128) -> v128 { i16x8_gt(a, b) }
        fn count_ones(self, a: v128) -> v128 { u8x16_popcnt(a) }
        fn bits_to_mask(self, bits: u32) -> v128 {
            i16x8_eq(self.and(self.splat(bits as i16), LANE_BITS), LANE_BITS)
        }
        fn sign_bits(self, a: v128) -> u32 { i16x8_bitmask(a).into() }
        fn load_bytes(self, bytes: &[u8]) -> v128 { load(bytes) }
        fn unpack(self, bytes: &[u8], bits: usize) -> v128 {
            self.split_fields(window::read::<16, _>(bytes, bits, |bytes| load(bytes)), bits)
        }
        fn pack(self, a: v128, bits: usize, bytes: &mut [u8]) {
            let joined = self.join_fields(a, bits);
            window::write::<16>(bytes, bits, |bytes| store(joined, bytes));
        }
        fn compact(self, a: v128, mask: v128, out: &mut [i16]) -> usize {
            let keep = i16x8_bitmask(mask);
            store(self.shuffle(a, &COMPACT[usize::from(keep)]), out);
            keep.count_ones() as usize
        }
    }
}
