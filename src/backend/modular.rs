//! Montgomery and Barrett arithmetic on 16-bit lanes, for an odd modulus q below 2^14.
//!
//! `bounds` gives the range of each result.
//! The *size* of a number is its absolute value.

use super::lanes::{Lanes, Words};

/// How to multiply by a constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Product {
    /// Four instructions. The result is at most q/2 + |a|·q/2^17.
    Montgomery,
    /// Three instructions where `mul_low` can subtract, as on NEON. At most q/2 + |a|·q/2^16.
    Barrett,
}

/// Whether a ring takes Barrett's product on this target, where its modulus leaves room for that.
pub(crate) const PREFERS_BARRETT: bool = cfg!(any(arm_simd, wasm_simd));

/// How to estimate the multiple of q that a reduction subtracts. Each takes any `i16`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reduction {
    /// Gives a size below q.
    Rough,
    /// Gives 0..q, give or take |a|·q/2^17: off centre, but narrower than `Rough`.
    Floor,
    /// Gives a size of at most q/2 + 1, for one instruction more.
    Fine,
}

/// q with the constants that reduce by it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Modulus {
    pub(crate) q: i16,
    pub(crate) product: Product,
    /// 1/q mod 2^16.
    inverse: i16,
    /// 2^[`shift`](Self::shift)/q, rounded, for each [`Reduction`].
    reciprocals: [i16; 3],
}

impl Modulus {
    pub(crate) const fn new(q: i16, product: Product) -> Self {
        // Each Newton step doubles the number of right bits, from three.
        let mut inverse = q;
        while inverse.wrapping_mul(q) != 1 {
            inverse = inverse.wrapping_mul(2i16.wrapping_sub(inverse.wrapping_mul(q)));
        }
        let mut this = Self {
            q,
            product,
            inverse,
            reciprocals: [0; 3],
        };
        this.reciprocals = [
            this.ratio(1 << this.shift(Reduction::Rough)) as i16,
            this.ratio(1 << this.shift(Reduction::Floor)) as i16,
            this.ratio(1 << this.shift(Reduction::Fine)) as i16,
        ];
        this
    }

    /// `value`/q, rounded.
    pub(crate) const fn ratio(self, value: i32) -> i32 {
        (value + self.q as i32 / 2).div_euclid(self.q as i32)
    }

    /// The residue of least size.
    pub(crate) const fn centred(self, value: i32) -> i16 {
        (value - self.ratio(value) * self.q as i32) as i16
    }

    /// The fractional bits of a reduction's reciprocal.
    #[inline(always)]
    pub(crate) const fn shift(self, reduction: Reduction) -> u32 {
        match reduction {
            Reduction::Rough => 15,
            Reduction::Floor => 16,
            Reduction::Fine => 15 + self.q.ilog2(),
        }
    }

    #[inline(always)]
    pub(crate) const fn reciprocal(self, reduction: Reduction) -> i16 {
        self.reciprocals[reduction as usize]
    }

    /// `value`/q mod 2^16.
    #[inline(always)]
    pub(crate) const fn quotient(self, value: i16) -> i16 {
        value.wrapping_mul(self.inverse)
    }

    /// Prepares `constant`, of size below q, for [`Modular::scale`].
    pub(crate) const fn prepare(self, constant: i32) -> Prepared<i16> {
        match self.product {
            Product::Montgomery => {
                let value = self.centred(constant << 16);
                let quotient = self.quotient(value);
                Prepared { value, quotient }
            }
            Product::Barrett => {
                let value = self.centred(constant);
                let quotient = self.ratio((value as i32) << 15) as i16;
                Prepared { value, quotient }
            }
        }
    }

    /// 2^`exponent`, prepared.
    pub(crate) const fn power_of_two(self, mut exponent: i32) -> Prepared<i16> {
        let (q, mut power) = (self.q as i32, 1);
        let base = if exponent < 0 { (q + 1) / 2 } else { 2 };
        while exponent != 0 {
            (power, exponent) = (power * base % q, exponent - exponent.signum());
        }
        self.prepare(power)
    }
}

/// A constant c, prepared for one kind of [`Product`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Prepared<T> {
    /// c·2^16 for Montgomery's, or c for Barrett's, centred mod q.
    pub(crate) value: T,
    /// `value`/q: mod 2^16 for Montgomery's, or rounded to 15 fractional bits for Barrett's.
    pub(crate) quotient: T,
}

impl Prepared<i16> {
    #[inline(always)]
    pub(crate) fn splat<S: Lanes>(self, cpu: S) -> Prepared<S::Vector> {
        Prepared {
            value: cpu.splat(self.value),
            quotient: cpu.splat(self.quotient),
        }
    }
}

/// Products and reductions.
pub(crate) trait Modular: Lanes {
    /// Any a times the constant c, to a size below q.
    fn scale(self, a: Self::Vector, c: Prepared<Self::Vector>, modulus: Modulus) -> Self::Vector;
    /// a·b/2^16 mod q, of size at most |a·b|/2^16 + q/2, for b > −2^15.
    fn montgomery(self, a: Self::Vector, b: Self::Vector, modulus: Modulus) -> Self::Vector;
    fn reduce(self, a: Self::Vector, reduction: Reduction, modulus: Modulus) -> Self::Vector;

    /// Any a, to a size below q.
    #[cfg_attr(not(small_code), inline(always))]
    fn reduce_centred(self, a: Self::Vector, modulus: Modulus) -> Self::Vector {
        self.reduce(a, Self::CENTRED, modulus)
    }

    /// The faster of the two centred reductions.
    const CENTRED: Reduction;
}

impl<S: Words> Modular for S {
    const CENTRED: Reduction = if S::ROUNDS_PRODUCTS {
        Reduction::Rough
    } else {
        Reduction::Fine
    };

    #[cfg_attr(not(unoptimized), inline(always))]
    fn scale(self, a: S::Vector, c: Prepared<S::Vector>, modulus: Modulus) -> S::Vector {
        let q = self.splat(modulus.q);
        // Other targets have no tables for Barrett's product, and compile one arm.
        if (PREFERS_BARRETT || cfg!(test)) && matches!(modulus.product, Product::Barrett) {
            let multiple = self.mul_round(a, c.quotient);
            return self.wrapping_sub(self.mul_low(a, c.value), self.mul_low(multiple, q));
        }
        self.exact_difference([a, c.value, self.mul_low(a, c.quotient), q])
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn montgomery(self, a: S::Vector, b: S::Vector, modulus: Modulus) -> S::Vector {
        let multiple = self.mul_low(a, self.mul_low(b, self.splat(modulus.inverse)));
        self.exact_difference([a, b, multiple, self.splat(modulus.q)])
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn reduce(self, a: S::Vector, reduction: Reduction, modulus: Modulus) -> S::Vector {
        let reciprocal = self.splat(modulus.reciprocal(reduction));
        let multiple = match reduction {
            Reduction::Rough => self.mul_round(a, reciprocal),
            Reduction::Floor => self.mul_high(a, reciprocal),
            Reduction::Fine => self.mul_shift(a, reciprocal, modulus.shift(reduction)),
        };
        self.wrapping_sub(a, self.mul_low(multiple, self.splat(modulus.q)))
    }
}

/// From −q..q to 0..q.
#[inline(always)]
pub(crate) fn canonical<S: Words>(cpu: S, a: S::Vector, modulus: Modulus) -> S::Vector {
    let is_negative = cpu.greater(cpu.splat(0), a);
    cpu.add(a, cpu.and(is_negative, cpu.splat(modulus.q)))
}

/// From −q..q to a size below q/2.
#[inline(always)]
pub(crate) fn centred<S: Words>(cpu: S, a: S::Vector, modulus: Modulus) -> S::Vector {
    let a = canonical(cpu, a, modulus);
    let is_large = cpu.greater(a, cpu.splat(modulus.q >> 1));
    cpu.sub(a, cpu.and(is_large, cpu.splat(modulus.q)))
}
