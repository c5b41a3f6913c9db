//! One lane, in portable Rust.

use super::{Halves, WideLanes};
use crate::backend::scalar::Scalar;

/// The number 63, hidden from the optimiser.
///
/// LLVM knows that a shift by the sign's position makes a mask, and may turn the use of a mask
/// into a branch. Of a shift by an unknown amount it knows nothing.
#[inline(always)]
fn sign_position() -> u32 {
    static POSITION: u32 = 63;
    // SAFETY: a reference is valid for reads, and nothing writes to this static.
    unsafe { core::ptr::read_volatile(&POSITION) }
}

macro_rules! one_lane {
    ($word:ty, $signed:ty, $double:ty) => {
        impl WideLanes<$word> for Scalar {
            type Vector = $word;
            const LANES: usize = 1;
            const WIDENS: bool = true;

            #[inline(always)]
            fn splat(self, x: $word) -> $word {
                x
            }
            #[inline(always)]
            fn load(self, from: &[$word]) -> $word {
                from[0]
            }
            #[inline(always)]
            fn store(self, v: $word, to: &mut [$word]) {
                to[0] = v;
            }
            #[inline(always)]
            fn load_u64(self, from: &[u64]) -> [$word; 2] {
                let above = from[0].unbounded_shr(<$word>::BITS);
                [from[0] as $word, above as $word]
            }
            #[inline(always)]
            fn store_u64(self, v: $word, to: &mut [u64]) {
                to[0] = v.into();
            }
            #[inline(always)]
            fn add(self, a: $word, b: $word) -> $word {
                a.wrapping_add(b)
            }
            #[inline(always)]
            fn sub(self, a: $word, b: $word) -> $word {
                a.wrapping_sub(b)
            }
            #[inline(always)]
            fn lift(self, x: $word, bound: $word) -> $word {
                // The shift wraps to 31 for 32-bit words.
                let negative = (x as $signed).wrapping_shr(sign_position());
                x.wrapping_add(bound & negative as $word)
            }
            #[inline(always)]
            fn mul_low(self, a: $word, b: $word) -> $word {
                a.wrapping_mul(b)
            }
            #[inline(always)]
            fn mul_high(self, a: $word, b: $word) -> $word {
                (<$double>::from(a).wrapping_mul(b.into()) >> <$word>::BITS) as $word
            }
            #[inline(always)]
            fn add_product(self, [low, high]: [$word; 2], a: $word, b: $word) -> [$word; 2] {
                let sum = <$double>::from(high) << <$word>::BITS | <$double>::from(low);
                let sum = sum.wrapping_add(<$double>::from(a).wrapping_mul(b.into()));
                [sum as $word, (sum >> <$word>::BITS) as $word]
            }
            #[inline(always)]
            fn order(self, _: impl Fn(usize) -> usize) -> $word {
                0
            }
            #[inline(always)]
            fn shuffle(self, v: $word, _: $word) -> $word {
                v
            }
            #[inline(always)]
            fn zip(self, a: $word, b: $word) -> [$word; 2] {
                [a, b]
            }
            #[inline(always)]
            fn slide(self, previous: $word, _: $word) -> $word {
                previous
            }
        }
    };
}
one_lane!(u32, i32, u64);
one_lane!(u64, i64, u128);

impl Halves for Scalar {
    #[inline(always)]
    fn load_u32(self, from: &[u32]) -> u64 {
        from[0].into()
    }
    #[inline(always)]
    fn low_half(self, v: u64) -> u64 {
        v & 0xffff_ffff
    }
    #[inline(always)]
    fn high_half(self, v: u64) -> u64 {
        v >> 32
    }
    #[inline(always)]
    fn mul_halves(self, a: u64, b: u64) -> u64 {
        self.low_half(a).wrapping_mul(self.low_half(b))
    }
}
