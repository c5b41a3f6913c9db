//! Eight lanes in a 128-bit register.

use super::Neon;
use crate::backend::chunk::Plain;
use crate::backend::lanes::{Lanes, Words, register_ops};
use crate::backend::shuffles::{COMPACT, FIELDS, GRAY, JOIN, NATURAL};
use crate::backend::window;
use core::arch::aarch64::*;

type Vector = int16x8_t;

// SAFETY: 16 bytes of integer data.
unsafe impl Plain for Vector {}

const LANE_BITS: [i16; 8] = [1, 2, 4, 8, 16, 32, 64, 128];

/// Writes `a` over the first 16 bytes of `out`.
#[inline(always)]
fn store<T: Plain>(a: Vector, out: &mut [T]) {
    assert!(size_of_val(out) >= 16);
    // SAFETY: NEON is part of the target, `out` has room, and any bytes are valid `T`s.
    unsafe { vst1q_u8(out.as_mut_ptr().cast(), vreinterpretq_u8_s16(a)) }
}

impl Neon {
    register_ops! {
        fn shuffle(self, a: Vector, control: &[u8]) -> Vector {
            let control = vreinterpretq_u8_s16(self.load_bytes(control));
            vreinterpretq_s16_u8(vqtbl1q_u8(vreinterpretq_u8_s16(a), control))
        }
        fn split_fields(self, bytes: Vector, bits: usize) -> Vector {
            let fields = &FIELDS[bits];
            let offset = self.load(&fields.offset);
            let head = vreinterpretq_u16_s16(self.shuffle(bytes, &fields.head));
            let mut value = vreinterpretq_s16_u16(vshlq_u16(head, vnegq_s16(offset)));
            if fields.spans_three_bytes {
                let tail = self.shuffle(bytes, &fields.tail);
                value = vorrq_s16(value, vshlq_s16(tail, self.sub(self.splat(16), offset)));
            }
            self.and(value, self.splat((1 << bits) - 1))
        }
        // Twice over: the low half of each unit moves up to the high half, and both move down.
        fn join_fields(self, a: Vector, bits: usize) -> Vector {
            let gap = 16 - bits as i32;
            let closed = vshlq_s16(a, vreinterpretq_s16_s32(vdupq_n_s32(gap)));
            let pairs = vshlq_u32(vreinterpretq_u32_s16(closed), vdupq_n_s32(-gap));
            let gap = 2 * i64::from(gap);
            let closed = vshlq_u32(pairs, vreinterpretq_s32_s64(vdupq_n_s64(gap)));
            let down = vcombine_s64(vdup_n_s64(-gap), vdup_n_s64(4 * (bits as i64 & 1) - gap));
            let words = vreinterpretq_s16_u64(vshlq_u64(vreinterpretq_u64_u32(closed), down));
            let joined = self.shuffle(words, &JOIN[bits][0]);
            if bits & 1 == 0 {
                return joined;
            }
            vorrq_s16(joined, self.shuffle(words, &JOIN[bits][1]))
        }
    }
}

impl Lanes for Neon {
    const LANES: usize = 8;
    type Vector = Vector;

    #[inline(always)]
    fn load(self, values: &[i16]) -> Vector {
        // SAFETY: NEON is part of the target, and the slice is checked to hold the 8 lanes read.
        unsafe { vld1q_s16(values[..8].as_ptr()) }
    }

    #[inline(always)]
    fn gray_order(self, a: Vector, reversed: bool) -> Vector {
        self.shuffle(a, &GRAY[usize::from(reversed)])
    }

    #[inline(always)]
    fn natural_order(self, a: Vector, reversed: bool) -> Vector {
        self.shuffle(a, &NATURAL[usize::from(reversed)])
    }

    register_ops! {
        fn splat(self, value: i16) -> Vector { vdupq_n_s16(value) }
        fn add(self, a: Vector, b: Vector) -> Vector { vaddq_s16(a, b) }
        fn sub(self, a: Vector, b: Vector) -> Vector { vsubq_s16(a, b) }
        fn slide_down(self, pair: &[Vector; 2]) -> Vector { vextq_s16::<1>(pair[0], pair[1]) }
        fn slide_up(self, pair: &[Vector; 2]) -> Vector { vextq_s16::<7>(pair[0], pair[1]) }
        fn interleave(self, a: Vector, b: Vector, width: usize) -> [Vector; 2] {
            match width {
                1 => [vzip1q_s16(a, b), vzip2q_s16(a, b)],
                2 => {
                    let (a, b) = (vreinterpretq_s32_s16(a), vreinterpretq_s32_s16(b));
                    [vreinterpretq_s16_s32(vzip1q_s32(a, b)), vreinterpretq_s16_s32(vzip2q_s32(a, b))]
                }
                _ => {
                    let (a, b) = (vreinterpretq_s64_s16(a), vreinterpretq_s64_s16(b));
                    [vreinterpretq_s16_s64(vzip1q_s64(a, b)), vreinterpretq_s16_s64(vzip2q_s64(a, b))]
                }
            }
        }
    }
}

impl Words for Neon {
    register_ops! {
        fn wrapping_sub(self, a: Vector, b: Vector) -> Vector { vsubq_s16(a, b) }
        fn mul_low(self, a: Vector, b: Vector) -> Vector { vmulq_s16(a, b) }
        // NEON's high product is doubled.
        fn mul_high(self, a: Vector, b: Vector) -> Vector { vshrq_n_s16::<1>(vqdmulhq_s16(a, b)) }
        fn mul_round(self, a: Vector, b: Vector) -> Vector { vqrdmulhq_s16(a, b) }
        fn mul_shift(self, a: Vector, b: Vector, shift: u32) -> Vector {
            vrshlq_s16(vqdmulhq_s16(a, b), vdupq_n_s16(15 - shift as i16))
        }
        fn exact_difference(self, [a, b, c, d]: [Vector; 4]) -> Vector {
            vhsubq_s16(vqdmulhq_s16(a, b), vqdmulhq_s16(c, d))
        }
        fn and(self, a: Vector, b: Vector) -> Vector { vandq_s16(a, b) }
        fn xor(self, a: Vector, b: Vector) -> Vector { veorq_s16(a, b) }
        fn max(self, a: Vector, b: Vector) -> Vector { vmaxq_s16(a, b) }
        fn greater(self, a: Vector, b: Vector) -> Vector { vreinterpretq_s16_u16(vcgtq_s16(a, b)) }
        fn count_ones(self, a: Vector) -> Vector {
            vreinterpretq_s16_u8(vcntq_u8(vreinterpretq_u8_s16(a)))
        }
        fn bits_to_mask(self, bits: u32) -> Vector {
            vreinterpretq_s16_u16(vtstq_s16(self.splat(bits as i16), self.load(&LANE_BITS)))
        }
        fn sign_bits(self, a: Vector) -> u32 {
            vaddvq_s16(self.and(vshrq_n_s16::<15>(a), self.load(&LANE_BITS))) as u32
        }
    }

    #[inline(always)]
    fn load_bytes(self, bytes: &[u8]) -> Vector {
        // SAFETY: NEON is part of the target, and the slice is checked to hold the 16 bytes read.
        unsafe { vreinterpretq_s16_u8(vld1q_u8(bytes[..16].as_ptr())) }
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn unpack(self, bytes: &[u8], bits: usize) -> Vector {
        self.split_fields(
            window::read::<16, _>(bytes, bits, |bytes| self.load_bytes(bytes)),
            bits,
        )
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn pack(self, a: Vector, bits: usize, bytes: &mut [u8]) {
        let joined = self.join_fields(a, bits);
        window::write::<16>(bytes, bits, |bytes| store(joined, bytes));
    }

    #[inline(always)]
    fn compact(self, a: Vector, mask: Vector, out: &mut [i16]) -> usize {
        let keep = self.sign_bits(mask) as u8;
        store(self.shuffle(a, &COMPACT[usize::from(keep)]), out);
        keep.count_ones() as usize
    }
}
