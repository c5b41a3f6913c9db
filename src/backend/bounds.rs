//! The range of each result of `modular`, from the ranges of its operands.
//!
//! The compiler places a ring's reductions with these, and `tests` holds the back ends to them.

use super::modular::{Modulus, Product, Reduction};

/// The whole numbers from `low` to `high`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Interval {
    pub(crate) low: i64,
    pub(crate) high: i64,
}

const fn min(a: i64, b: i64) -> i64 {
    if a < b { a } else { b }
}

const fn max(a: i64, b: i64) -> i64 {
    if a > b { a } else { b }
}

impl Interval {
    /// What a lane can hold.
    pub(crate) const ANY: Self = Self::new(i16::MIN as i64, i16::MAX as i64);

    const fn new(low: i64, high: i64) -> Self {
        Self { low, high }
    }

    pub(crate) const fn point(value: i64) -> Self {
        Self::new(value, value)
    }

    pub(crate) const fn of_size(size: i16) -> Self {
        Self::new(-(size as i64), size as i64)
    }

    pub(crate) const fn within(self, other: Self) -> bool {
        other.low <= self.low && self.high <= other.high
    }

    pub(crate) const fn fits(self) -> bool {
        self.within(Self::ANY)
    }

    pub(crate) const fn union(self, other: Self) -> Self {
        Self::new(min(self.low, other.low), max(self.high, other.high))
    }

    pub(crate) const fn plus(self, other: Self) -> Self {
        Self::new(self.low + other.low, self.high + other.high)
    }

    pub(crate) const fn minus(self, other: Self) -> Self {
        Self::new(self.low - other.high, self.high - other.low)
    }

    const fn times(self, other: Self) -> Self {
        let (a, b) = (self.low * other.low, self.low * other.high);
        let (c, d) = (self.high * other.low, self.high * other.high);
        Self::new(min(min(a, b), min(c, d)), max(max(a, b), max(c, d)))
    }

    /// The whole numbers in (self + `slack`)/2^shift.
    const fn shifted(self, slack: Self, shift: u32) -> Self {
        let sum = self.plus(slack);
        Self::new(-(-sum.low >> shift), sum.high >> shift)
    }

    /// As `shifted`, with a slack that comes to ±q/2.
    const fn rounded(self, modulus: Modulus, shift: u32) -> Self {
        let half = (modulus.q as i64) << (shift - 1);
        self.shifted(Self::new(-half, half), shift)
    }

    /// (a·b − t·q)/2^16, where t is some `i16`.
    pub(crate) const fn montgomery(self, b: Self, modulus: Modulus) -> Self {
        self.times(b).rounded(modulus, 16)
    }

    /// The product by any constant.
    pub(crate) const fn scale(self, modulus: Modulus) -> Self {
        // Montgomery's centred value, or what Barrett's rounded quotient leaves of c·2^15.
        let remainder = Self::of_size(modulus.q / 2);
        match modulus.product {
            Product::Montgomery => self.montgomery(remainder, modulus),
            Product::Barrett => self.times(remainder).rounded(modulus, 15),
        }
    }

    /// a − q·t, where t is a·R/2^shift for the reciprocal R: rounded down for `Floor`, or else to
    /// the nearest.
    pub(crate) const fn reduce(self, reduction: Reduction, modulus: Modulus) -> Self {
        let (q, shift) = (modulus.q as i64, modulus.shift(reduction));
        let error = (1 << shift) - q * modulus.reciprocal(reduction) as i64;
        let drift = self.times(Self::point(error));
        match reduction {
            Reduction::Floor => drift.shifted(Self::new(0, q << shift), shift),
            Reduction::Rough | Reduction::Fine => drift.rounded(modulus, shift),
        }
    }
}
