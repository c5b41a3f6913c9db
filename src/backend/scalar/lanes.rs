//! Eight lanes in an array, which a compiler may or may not turn into vector instructions.
//!
//! With assertions the operations are not inlined, or the kernels would take minutes to compile.
//! Firmware that is built for size leaves the longer ones to the compiler.

use super::Scalar;
use crate::backend::chunk::lanes_of;
use crate::backend::lanes::{Lanes, Words, gray};
use crate::backend::window;
use core::hint::black_box;

type Vector = [i16; 8];

/// The vector whose lane `i` is `value`. Spelt out, so that no optimisation level keeps a loop.
macro_rules! lanes {
    ($i:ident => $value:expr) => { lanes!($i => $value; 0 1 2 3 4 5 6 7) };
    ($i:ident => $value:expr; $($lane:literal)*) => { [$({ let $i: usize = $lane; $value }),*] };
}

/// Defines methods that work lane by lane.
macro_rules! lanewise {
    ($(fn $name:ident($($arg:ident),*) $body:block)*) => {$(
        #[cfg_attr(not(any(unoptimized, debug_assertions)), inline(always))]
        fn $name(self, $($arg: Vector),*) -> Vector {
            lanes!(i => { $(let $arg = $arg[i];)* $body })
        }
    )*};
}

/// Where the target has baseline vectors, an empty statement that wants `value` in one of them.
///
/// A compiler that sees through a shuffle or a constant factor treats each lane apart.
#[inline(always)]
fn whole(value: Vector) -> Vector {
    // SAFETY: both types are any 16 bytes, SSE2 is part of the target, and no instruction runs.
    #[cfg(x86_simd)]
    let value = unsafe {
        use core::{arch::asm, arch::x86_64::__m128i, mem::transmute};
        let mut register = transmute::<Vector, __m128i>(value);
        asm!("/* {} */", inout(xmm_reg) register, options(pure, nomem, nostack, preserves_flags));
        transmute::<__m128i, Vector>(register)
    };
    value
}

/// Hides a mask from the optimiser, which might otherwise branch on it.
#[inline(always)]
fn opaque(mut mask: Vector) -> Vector {
    if cfg!(x86_simd) {
        return whole(mask);
    }
    black_box(&mut mask);
    mask
}

/// The halves of a vector, each with its first lane lowest.
#[inline(always)]
fn from_halves(halves: [u64; 2]) -> Vector {
    whole(lanes!(i => (halves[i / 4] >> (16 * (i % 4))) as i16))
}

#[inline(always)]
fn high_product(a: Vector, b: Vector) -> Vector {
    lanes!(i => (i32::from(a[i]).wrapping_mul(b[i].into()) >> 16) as i16)
}

impl Lanes for Scalar {
    const LANES: usize = 8;
    const SIDE_BY_SIDE: usize = if cfg!(x86_simd) { 2 } else { 1 };
    type Vector = Vector;

    lanewise! {
        fn add(a, b) {
            debug_assert!(a.checked_add(b).is_some());
            a.wrapping_add(b)
        }
        fn sub(a, b) {
            debug_assert!(a.checked_sub(b).is_some());
            a.wrapping_sub(b)
        }
    }

    #[inline(always)]
    fn splat(self, value: i16) -> Vector {
        [value; 8]
    }

    #[inline(always)]
    fn load(self, values: &[i16]) -> Vector {
        let values = &values[..8];
        lanes!(i => values[i])
    }

    #[inline(always)]
    fn slide_down(self, pair: &[Vector; 2]) -> Vector {
        whole(self.load(&lanes_of(pair)[1..]))
    }

    #[inline(always)]
    fn slide_up(self, pair: &[Vector; 2]) -> Vector {
        whole(self.load(&lanes_of(pair)[7..]))
    }

    #[cfg_attr(not(any(unoptimized, debug_assertions)), inline(always))]
    fn gray_order(self, a: Vector, reversed: bool) -> Vector {
        let (a, mut moved) = (whole(a), [0; 8]);
        let _ = lanes!(i => moved[gray(i, 8, reversed)] = a[i]);
        whole(moved)
    }

    #[cfg_attr(not(any(unoptimized, debug_assertions)), inline(always))]
    fn natural_order(self, a: Vector, reversed: bool) -> Vector {
        let a = whole(a);
        whole(lanes!(i => a[gray(i, 8, reversed)]))
    }

    #[cfg_attr(not(any(unoptimized, debug_assertions)), inline(always))]
    fn interleave(self, a: Vector, b: Vector, width: usize) -> [Vector; 2] {
        let (both, within) = ([whole(a), whole(b)], width - 1);
        [
            whole(
                lanes!(i => both[usize::from(i & width != 0)][(i >> 1 & !within) + (i & within)]),
            ),
            whole(
                lanes!(i => both[usize::from(i & width != 0)][(i >> 1 & !within) + (i & within) + 4]),
            ),
        ]
    }
}

impl Words for Scalar {
    const ROUNDS_PRODUCTS: bool = false;

    lanewise! {
        fn wrapping_sub(a, b) { a.wrapping_sub(b) }
        fn mul_low(a, b) { a.wrapping_mul(b) }
        fn and(a, b) { a & b }
        fn xor(a, b) { a ^ b }
        fn count_ones(a) {
            let pairs = a.wrapping_sub(a >> 1 & 0x55);
            let nibbles = (pairs & 0x33).wrapping_add(pairs >> 2 & 0x33);
            nibbles.wrapping_add(nibbles >> 4) & 0x0f
        }
    }

    #[cfg_attr(not(any(unoptimized, debug_assertions)), inline(always))]
    fn mul_high(self, a: Vector, b: Vector) -> Vector {
        whole(high_product(whole(a), whole(b)))
    }

    #[cfg_attr(not(any(small_code, unoptimized, debug_assertions)), inline(always))]
    fn mul_round(self, a: Vector, b: Vector) -> Vector {
        let (high, low) = (whole(self.mul_high(a, b)), self.mul_low(a, b));
        // Bit 15 of the low half, plus bit 14 for the rounding.
        let carry = lanes!(i => ((low[i] as u16 >> 1).wrapping_add(1 << 13) >> 14) as i16);
        lanes!(i => (high[i] << 1).wrapping_add(carry[i]))
    }

    #[cfg_attr(not(any(small_code, unoptimized, debug_assertions)), inline(always))]
    fn mul_shift(self, a: Vector, b: Vector, shift: u32) -> Vector {
        let high = whole(self.mul_high(a, b));
        lanes!(i => high[i].wrapping_add(1 << (shift - 17)) >> (shift - 16))
    }

    #[cfg_attr(not(any(unoptimized, debug_assertions)), inline(always))]
    fn exact_difference(self, [a, b, c, d]: [Vector; 4]) -> Vector {
        if cfg!(x86_simd) {
            return self.sub(self.mul_high(a, b), high_product(c, d));
        }
        let product = |a: i16, b: i16| i32::from(a).wrapping_mul(b.into());
        lanes!(i => (product(a[i], b[i]).wrapping_sub(product(c[i], d[i])) >> 16) as i16)
    }

    #[cfg_attr(not(any(small_code, unoptimized, debug_assertions)), inline(always))]
    fn max(self, a: Vector, b: Vector) -> Vector {
        self.xor(b, self.and(self.xor(a, b), self.greater(a, b)))
    }

    #[cfg_attr(not(any(small_code, unoptimized, debug_assertions)), inline(always))]
    fn greater(self, a: Vector, b: Vector) -> Vector {
        // ⌊(b − a)/2⌋ cannot overflow, and has the sign of b − a.
        opaque(lanes!(i => ((a[i] ^ b[i]) >> 1).wrapping_sub(a[i] & !b[i]) >> 15))
    }

    #[cfg_attr(not(any(small_code, unoptimized, debug_assertions)), inline(always))]
    fn bits_to_mask(self, bits: u32) -> Vector {
        opaque(lanes!(i => (bits as i16) << (15 - i) >> 15))
    }

    #[cfg_attr(not(any(small_code, unoptimized, debug_assertions)), inline(always))]
    fn sign_bits(self, a: Vector) -> u32 {
        let mut bits = 0;
        let _ = lanes!(i => bits |= u32::from(a[i] as u16 >> 15) << i);
        bits
    }

    #[cfg_attr(not(any(unoptimized, debug_assertions)), inline(always))]
    fn load_bytes(self, bytes: &[u8]) -> Vector {
        let bytes = &bytes[..16];
        lanes!(i => i16::from_le_bytes([bytes[2 * i], bytes[2 * i + 1]]))
    }

    #[cfg_attr(not(any(unoptimized, debug_assertions)), inline(always))]
    fn unpack(self, bytes: &[u8], bits: usize) -> Vector {
        if bits == 8 {
            let bytes = &bytes[..8];
            return whole(lanes!(i => bytes[i].into()));
        }
        // Four fields to a word, which two steps spread out.
        let word = |bytes: &[u8]| u64::from_le_bytes(*bytes.first_chunk().unwrap());
        let halves = window::read::<16, _>(bytes, bits, |bytes| {
            [word(bytes), word(&bytes[bits / 2..]) >> (4 * (bits & 1))]
        });
        let (pair, field) = ((1 << (2 * bits)) - 1, ((1 << bits) - 1) * (1 | 1 << 32));
        let spread = |four: u64| {
            let pairs = four & pair | four << (32 - 2 * bits) & pair << 32;
            pairs & field | pairs << (16 - bits) & field << 16
        };
        from_halves([spread(halves[0]), spread(halves[1])])
    }

    #[cfg_attr(not(any(unoptimized, debug_assertions)), inline(always))]
    fn pack(self, a: Vector, bits: usize, bytes: &mut [u8]) {
        let (a, mut halves) = (whole(a), [0u64; 2]);
        let _ = lanes!(i => halves[i / 4] |= u64::from(a[i] as u16) << (16 * (i % 4)));
        let gather = |four: u64| {
            let pairs = four & 0xffff_0000_ffff | (four & 0xffff_0000_ffff_0000) >> (16 - bits);
            u128::from(pairs & 0xffff_ffff | pairs >> 32 << (2 * bits))
        };
        let fields = gather(halves[0]) | gather(halves[1]) << (4 * bits);
        window::write(bytes, bits, |bytes| *bytes = fields.to_le_bytes());
    }

    #[cfg_attr(not(any(unoptimized, debug_assertions)), inline(always))]
    fn compact(self, a: Vector, mask: Vector, out: &mut [i16]) -> usize {
        let (out, mut kept) = (&mut out[..8], 0);
        let _ = lanes!(i => {
            out[kept] = a[i];
            kept += (mask[i] & 1) as usize;
        });
        kept
    }
}
