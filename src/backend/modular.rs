//! Montgomery and Barrett arithmetic on 16-bit lanes, for an odd modulus q.

use super::lanes::{Lanes, Words};

/// q with the constants that reduce by it.
#[derive(Clone, Copy)]
pub struct Modulus {
    pub(crate) q: i16,
    /// 1/q mod 2^16.
    inverse: i16,
    /// 2^15/q and 2^16/q, rounded.
    reciprocal_15: i16,
    reciprocal_16: i16,
}

impl Modulus {
    pub(crate) const fn new(q: i16) -> Self {
        // Each Newton step doubles the number of right bits, from three.
        let mut inverse = q;
        while inverse.wrapping_mul(q) != 1 {
            inverse = inverse.wrapping_mul(2i16.wrapping_sub(inverse.wrapping_mul(q)));
        }
        Self {
            q,
            inverse,
            reciprocal_15: Self::reciprocal(q, 15),
            reciprocal_16: Self::reciprocal(q, 16),
        }
    }

    /// 2^shift/q, rounded.
    pub(crate) const fn reciprocal(q: i16, shift: usize) -> i16 {
        (((1 << shift) + q as i32 / 2) / q as i32) as i16
    }

    /// The factor by which [`Modular::scale`] multiplies by `value`, which is in 0..q.
    pub(crate) const fn factor(self, value: i32) -> Factor<i16> {
        let q = self.q as i32;
        let value = (((value << 16) + q / 2) % q - q / 2) as i16;
        Factor {
            value,
            twisted: value.wrapping_mul(self.inverse),
        }
    }
}

/// A constant times 2^16, centred mod q, and that times 1/q mod 2^16.
#[derive(Clone, Copy)]
pub struct Factor<T> {
    pub(crate) value: T,
    pub(crate) twisted: T,
}

impl Factor<i16> {
    #[inline(always)]
    pub(crate) fn splat<S: Lanes>(self, s: S) -> Factor<S::Vector> {
        Factor {
            value: s.splat(self.value),
            twisted: s.splat(self.twisted),
        }
    }
}

/// Products and reductions. The bounds on the reductions are for q = 3583 and 5119.
pub(crate) trait Modular: Lanes {
    /// a·b/2^16 mod q, of size at most |a·b|/2^16 + q/2, where b is the factor's `value`.
    fn scale(self, a: Self::Vector, factor: Factor<Self::Vector>, m: Modulus) -> Self::Vector;
    /// As `scale`, for any b > −2^15.
    fn montgomery(self, a: Self::Vector, b: Self::Vector, m: Modulus) -> Self::Vector;
    /// Any a, to a size below q: at most q/2 + |a|/15, or q/2 + |a|/60 for q = 3583.
    fn reduce_centred(self, a: Self::Vector, m: Modulus) -> Self::Vector;
    /// Any a, to within |a|/60 of 0..q: off centre, but a narrower range than `reduce_centred`.
    fn reduce_floor(self, a: Self::Vector, m: Modulus) -> Self::Vector;
}

impl<S: Words> Modular for S {
    #[cfg_attr(not(unoptimized), inline(always))]
    fn scale(self, a: S::Vector, factor: Factor<S::Vector>, m: Modulus) -> S::Vector {
        let multiple = self.mul_low(a, factor.twisted);
        self.exact_difference([a, factor.value, multiple, self.splat(m.q)])
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn montgomery(self, a: S::Vector, b: S::Vector, m: Modulus) -> S::Vector {
        let twisted = self.mul_low(b, self.splat(m.inverse));
        self.scale(a, Factor { value: b, twisted }, m)
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn reduce_centred(self, a: S::Vector, m: Modulus) -> S::Vector {
        let quotient = self.mul_round(a, self.splat(m.reciprocal_15));
        self.wrapping_sub(a, self.mul_low(quotient, self.splat(m.q)))
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn reduce_floor(self, a: S::Vector, m: Modulus) -> S::Vector {
        let quotient = self.mul_high(a, self.splat(m.reciprocal_16));
        self.wrapping_sub(a, self.mul_low(quotient, self.splat(m.q)))
    }
}

/// From −q..q to 0..q.
#[inline(always)]
pub(crate) fn canonical<S: Words>(s: S, a: S::Vector, m: Modulus) -> S::Vector {
    s.add(a, s.and(s.greater(s.splat(0), a), s.splat(m.q)))
}
