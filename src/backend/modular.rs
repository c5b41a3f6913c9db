//! Montgomery and Barrett arithmetic on 16-bit lanes, for an odd modulus q below 2^14.
//!
//! `bounds` gives the range of each result. Here `m` is a [`Modulus`], and not the ring's degree.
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

    /// The factor by which [`Modular::scale`] multiplies by `constant`, of size below q.
    pub(crate) const fn factor(self, constant: i32) -> Factor<i16> {
        match self.product {
            Product::Montgomery => {
                let value = self.centred(constant << 16);
                let quotient = self.quotient(value);
                Factor { value, quotient }
            }
            Product::Barrett => {
                let value = self.centred(constant);
                let quotient = self.ratio((value as i32) << 15) as i16;
                Factor { value, quotient }
            }
        }
    }

    /// The [`factor`](Self::factor) of 2^`exponent`.
    pub(crate) const fn power_of_two(self, mut exponent: i32) -> Factor<i16> {
        let (q, mut power) = (self.q as i32, 1);
        let base = if exponent < 0 { (q + 1) / 2 } else { 2 };
        while exponent != 0 {
            (power, exponent) = (power * base % q, exponent - exponent.signum());
        }
        self.factor(power)
    }
}

/// A constant c, prepared for one kind of [`Product`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Factor<T> {
    /// c·2^16 for Montgomery's, or c for Barrett's, centred mod q.
    pub(crate) value: T,
    /// `value`/q: mod 2^16 for Montgomery's, or rounded to 15 fractional bits for Barrett's.
    pub(crate) quotient: T,
}

impl Factor<i16> {
    #[inline(always)]
    pub(crate) fn splat<S: Lanes>(self, cpu: S) -> Factor<S::Vector> {
        Factor {
            value: cpu.splat(self.value),
            quotient: cpu.splat(self.quotient),
        }
    }
}

/// Products and reductions.
pub(crate) trait Modular: Lanes {
    /// Any a times the factor's constant, to a size below q.
    fn scale(self, a: Self::Vector, factor: Factor<Self::Vector>, m: Modulus) -> Self::Vector;
    /// a·b/2^16 mod q, of size at most |a·b|/2^16 + q/2, for b > −2^15.
    fn montgomery(self, a: Self::Vector, b: Self::Vector, m: Modulus) -> Self::Vector;
    fn reduce(self, a: Self::Vector, reduction: Reduction, m: Modulus) -> Self::Vector;

    /// Any a, to a size below q.
    #[cfg_attr(not(small_code), inline(always))]
    fn reduce_centred(self, a: Self::Vector, m: Modulus) -> Self::Vector {
        self.reduce(a, Self::CENTRED, m)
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
    fn scale(self, a: S::Vector, factor: Factor<S::Vector>, m: Modulus) -> S::Vector {
        let q = self.splat(m.q);
        // Other targets have no tables for Barrett's product, and compile one arm.
        if (PREFERS_BARRETT || cfg!(test)) && matches!(m.product, Product::Barrett) {
            let multiple = self.mul_round(a, factor.quotient);
            return self.wrapping_sub(self.mul_low(a, factor.value), self.mul_low(multiple, q));
        }
        self.exact_difference([a, factor.value, self.mul_low(a, factor.quotient), q])
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn montgomery(self, a: S::Vector, b: S::Vector, m: Modulus) -> S::Vector {
        let multiple = self.mul_low(a, self.mul_low(b, self.splat(m.inverse)));
        self.exact_difference([a, b, multiple, self.splat(m.q)])
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn reduce(self, a: S::Vector, reduction: Reduction, m: Modulus) -> S::Vector {
        let reciprocal = self.splat(m.reciprocal(reduction));
        let multiple = match reduction {
            Reduction::Rough => self.mul_round(a, reciprocal),
            Reduction::Floor => self.mul_high(a, reciprocal),
            Reduction::Fine => self.mul_shift(a, reciprocal, m.shift(reduction)),
        };
        self.wrapping_sub(a, self.mul_low(multiple, self.splat(m.q)))
    }
}

/// From −q..q to 0..q.
#[inline(always)]
pub(crate) fn canonical<S: Words>(cpu: S, a: S::Vector, m: Modulus) -> S::Vector {
    cpu.add(a, cpu.and(cpu.greater(cpu.splat(0), a), cpu.splat(m.q)))
}

/// From −q..q to a size below q/2.
#[inline(always)]
pub(crate) fn centred<S: Words>(cpu: S, a: S::Vector, m: Modulus) -> S::Vector {
    let a = canonical(cpu, a, m);
    cpu.sub(
        a,
        cpu.and(cpu.greater(a, cpu.splat(m.q >> 1)), cpu.splat(m.q)),
    )
}
