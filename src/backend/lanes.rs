//! What a back end must do with vectors of 16-bit lanes. Lane 0 is the lowest address.

use super::{Token, chunk::Plain};

/// Sums and shuffles: the operations that the proofs can follow lane by lane.
pub(crate) trait Lanes: Token {
    /// 8, 16 or 32, or 1 for the transforms of a small core.
    const LANES: usize;
    /// How many groups of four vectors to work on side by side, to hide each other's latency: 1, 2
    /// or 4. It affects only speed.
    const SIDE_BY_SIDE: usize = 4;
    type Vector: Copy;

    fn splat(self, value: i16) -> Self::Vector;
    /// [`splat`](Self::splat) of a value that is stored twice, which x86 loads without a shuffle.
    #[inline(always)]
    fn splat_twin(self, [value, _]: [i16; 2]) -> Self::Vector {
        self.splat(value)
    }
    /// The first `LANES` of `values`.
    fn load(self, values: &[i16]) -> Self::Vector;
    /// The sum must fit an `i16`.
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The difference must fit an `i16`.
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// Lanes 1.. of the first vector, then lane 0 of the second. In memory, it can be one load.
    fn slide_down(self, pair: &[Self::Vector; 2]) -> Self::Vector;
    /// The last lane of the first vector, then all but the last of the second.
    fn slide_up(self, pair: &[Self::Vector; 2]) -> Self::Vector;
    /// As `slide_down` or `slide_up`, for two vectors that are not side by side in memory.
    #[inline(always)]
    fn slide_apart(self, pair: [Self::Vector; 2], up: bool) -> Self::Vector {
        if up {
            self.slide_up(&pair)
        } else {
            self.slide_down(&pair)
        }
    }
    /// Moves lane `i` to lane [`gray`]`(i)`.
    fn gray_order(self, a: Self::Vector, reversed: bool) -> Self::Vector;
    /// Undoes [`Lanes::gray_order`].
    fn natural_order(self, a: Self::Vector, reversed: bool) -> Self::Vector;
    /// Interleaves units of `width` lanes, which is 1, 2, 4 or more, and below `LANES`.
    ///
    /// Within each span of `max(8, 2·width)` lanes, the first result alternates units from the low
    /// halves of `a` and `b`, and the second result those from the high halves.
    fn interleave(self, a: Self::Vector, b: Self::Vector, width: usize) -> [Self::Vector; 2];
}

/// The Gray code of lane `i`, or of its mirror image in a vector of `lanes`.
pub(crate) const fn gray(i: usize, lanes: usize, reversed: bool) -> usize {
    let i = if reversed { lanes - 1 - i } else { i };
    i ^ (i >> 1)
}

/// Everything else on 16-bit lanes. A mask has all or none of the bits of each lane set.
///
/// All but `compact` take the same time for any lane values.
pub(crate) trait Words: Lanes<Vector: Plain> {
    /// Whether `mul_round` is one instruction. It affects only speed.
    const ROUNDS_PRODUCTS: bool = true;

    fn wrapping_sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// a·b mod 2^16.
    fn mul_low(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// ⌊a·b / 2^16⌋, for b > −2^15.
    fn mul_high(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// ⌊a·b / 2^15 + ½⌋, for b > −2^15.
    fn mul_round(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// ⌊a·b / 2^shift + ½⌋, for b > −2^15 and `shift` in 17..=30.
    #[inline(always)]
    fn mul_shift(self, a: Self::Vector, b: Self::Vector, shift: u32) -> Self::Vector {
        self.mul_round(self.mul_high(a, b), self.splat(1 << (31 - shift)))
    }
    /// (a·b − c·d) / 2^16, which must be a whole number, for b and d > −2^15.
    #[inline(always)]
    fn exact_difference(self, [a, b, c, d]: [Self::Vector; 4]) -> Self::Vector {
        self.sub(self.mul_high(a, b), self.mul_high(c, d))
    }

    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn max(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The mask of a > b.
    fn greater(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The number of one-bits, for lanes in 0..256.
    fn count_ones(self, a: Self::Vector) -> Self::Vector;
    /// The mask whose lane `i` is bit `i`.
    fn bits_to_mask(self, bits: u32) -> Self::Vector;
    /// Bit `i` is the sign of lane `i`.
    fn sign_bits(self, a: Self::Vector) -> u32;

    /// The first `LANES` little-endian words of `bytes`.
    fn load_bytes(self, bytes: &[u8]) -> Self::Vector;
    /// The first `LANES` fields of `bytes`, least significant first, for `bits` in 1..=14.
    fn unpack(self, bytes: &[u8], bits: usize) -> Self::Vector;
    /// Undoes `unpack`, for lanes in 0..2^bits. It may overwrite the rest of `bytes`.
    fn pack(self, a: Self::Vector, bits: usize, bytes: &mut [u8]);
    /// Writes the lanes under `mask` to the front of `out`, which has room for `LANES`, and counts
    /// them. The mask must be public.
    fn compact(self, a: Self::Vector, mask: Self::Vector, out: &mut [i16]) -> usize;
}

/// Defines methods of a token whose bodies use the token's intrinsics.
///
/// An intrinsic that takes a pointer may not stand in a body. It needs a function of its own, with
/// its own reason, which a body may then call.
#[cfg(any(x86_simd, arm_simd))]
macro_rules! register_ops {
    ($(fn $name:ident($self:ident $(, $arg:tt: $type:ty)*) -> $result:ty $body:block)*) => {$(
        #[cfg_attr(not(unoptimized), inline(always))]
        fn $name($self $(, $arg: $type)*) -> $result {
            // SAFETY: the only unsafe calls in a body are to intrinsics that take and give
            // registers, and the token proves that the CPU has them.
            unsafe { $body }
        }
    )*};
}
#[cfg(any(x86_simd, arm_simd))]
pub(super) use register_ops;
