//! Rounding between Z_q and d-bit values, without a division.

use crate::backend::lanes::Words;
use crate::backend::modular::Modulus;

/// The constants of `Compress_d`.
#[derive(Clone, Copy)]
pub struct Rounding {
    pub(super) bits: usize,
    q: i16,
    /// 2^(16+bits)/q, rounded.
    ratio: i16,
}

impl Rounding {
    pub(super) const fn new(bits: usize, q: i16) -> Self {
        assert!(2 << bits < q);
        Self {
            bits,
            q,
            ratio: Modulus::reciprocal(q, 16 + bits),
        }
    }

    /// round(2^bits·x/q) mod 2^bits, for any x.
    #[inline(always)]
    pub(super) fn compress<S: Words>(self, s: S, x: S::Vector) -> S::Vector {
        // The ratio errs by at most ½, so this is the floor of a number within ¼ of 2^bits·x/q:
        // the answer or one less. The remainder, which is small enough to be exact, says which.
        let estimate = s.mul_high(x, s.splat(self.ratio));
        let scaled = s.mul_low(x, s.splat(1 << self.bits));
        let remainder = s.wrapping_sub(scaled, s.mul_low(estimate, s.splat(self.q)));
        let rounded = s.sub(estimate, s.greater(remainder, s.splat(self.q >> 1)));
        s.and(rounded, s.splat((1 << self.bits) - 1))
    }

    /// round(q·y/2^bits), which is in 0..q, for y in 0..2^bits.
    #[inline(always)]
    pub(super) fn decompress<S: Words>(self, s: S, y: S::Vector) -> S::Vector {
        s.mul_round(
            s.mul_low(y, s.splat(1 << (15 - self.bits))),
            s.splat(self.q),
        )
    }
}
