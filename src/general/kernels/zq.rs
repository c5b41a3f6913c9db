//! Arithmetic mod q on one vector.
//!
//! q is at most a quarter of the word's range. A *residue* is any representative in `0..2q`.

use crate::backend::scalar::Scalar;
use crate::backend::wide::{Lanes, Word};

/// The most terms that [`Zq::dot`] takes.
pub(super) const MAX_TERMS: usize = 12;

/// A public constant below q, with the quotient ⌊value·2^BITS/q⌋ of Shoup's multiplication.
#[derive(Clone, Copy)]
pub(in crate::general) struct Factor<T> {
    pub value: T,
    pub quotient: T,
}

impl<W: Word> Factor<W> {
    pub fn new(value: u64, q: u64) -> Self {
        let quotient = (u128::from(value) << W::BITS) / u128::from(q);
        Self {
            value: W::truncate(value),
            quotient: W::truncate(quotient as u64),
        }
    }
}

/// 2^BITS mod q, by which [`Zq::montgomery`] divides.
pub(in crate::general) fn montgomery_radix<W: Word>(q: u64) -> u64 {
    ((1u128 << W::BITS) % u128::from(q)) as u64
}

/// The constants of a modulus.
#[derive(Clone, Copy)]
pub(in crate::general) struct Modulus<W> {
    pub q: u64,
    pub one: Factor<W>,
    pub radix: Factor<W>,
    /// 1/q mod 2^BITS, if q is odd.
    inverse: W,
}

impl<W: Word> Modulus<W> {
    pub fn new(q: u64) -> Self {
        debug_assert!((2..=1 << (W::BITS - 2)).contains(&q));
        // q is its own inverse to 3 bits, and each of Newton's steps doubles them.
        let refine = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(q.wrapping_mul(x)));
        Self {
            q,
            one: Factor::new(1, q),
            radix: Factor::new(montgomery_radix::<W>(q), q),
            inverse: W::truncate((0..5).fold(q, refine)),
        }
    }
}

/// A modulus in each lane. Operations take and give residues, unless they say otherwise.
#[derive(Clone, Copy)]
pub(in crate::general) struct Zq<W: Word, L: Lanes<W>> {
    pub lanes: L,
    pub q: L::Vector,
    twice: L::Vector,
    inverse: L::Vector,
}

impl Zq<u64, Scalar> {
    pub fn scalar(q: u64) -> Self {
        Self::new(Scalar, &Modulus::new(q))
    }
}

impl<W: Word, L: Lanes<W>> Zq<W, L> {
    #[inline(always)]
    pub fn new(lanes: L, modulus: &Modulus<W>) -> Self {
        Self {
            lanes,
            q: lanes.splat(W::truncate(modulus.q)),
            twice: lanes.splat(W::truncate(2 * modulus.q)),
            inverse: lanes.splat(modulus.inverse),
        }
    }

    #[inline(always)]
    pub fn splat(self, factor: Factor<W>) -> Factor<L::Vector> {
        Factor {
            value: self.lanes.splat(factor.value),
            quotient: self.lanes.splat(factor.quotient),
        }
    }

    /// Takes `0..4q` to a residue.
    #[inline(always)]
    fn shrink(self, a: L::Vector) -> L::Vector {
        self.lanes.lift(self.lanes.sub(a, self.twice), self.twice)
    }

    /// The representative in `0..q`.
    #[inline(always)]
    pub fn canonical(self, a: L::Vector) -> L::Vector {
        self.lanes.lift(self.lanes.sub(a, self.q), self.q)
    }

    #[inline(always)]
    pub fn add(self, a: L::Vector, b: L::Vector) -> L::Vector {
        self.shrink(self.lanes.add(a, b))
    }

    #[inline(always)]
    pub fn sub(self, a: L::Vector, b: L::Vector) -> L::Vector {
        self.lanes.lift(self.lanes.sub(a, b), self.twice)
    }

    /// a − b in `0..4q`, which only [`Self::mul`] accepts.
    #[inline(always)]
    pub fn sub_unreduced(self, a: L::Vector, b: L::Vector) -> L::Vector {
        self.lanes.add(self.lanes.sub(a, b), self.twice)
    }

    /// Takes any word.
    ///
    /// The exact high product is at most 1 below ⌊a·value/q⌋, and the rough one at most 3.
    #[inline(always)]
    pub fn mul(self, a: L::Vector, factor: Factor<L::Vector>) -> L::Vector {
        let l = self.lanes;
        self.remainder(
            l.mul_low(a, factor.value),
            l.mul_high_rough(a, factor.quotient),
        )
    }

    /// [`Self::mul`] by factors from a table, as [`Lanes::mul_high_repeated`] takes them.
    #[inline(always)]
    pub fn mul_repeated<const COUNT: usize>(
        self,
        a: L::Vector,
        factors: Factor<&[W]>,
    ) -> L::Vector {
        let l = self.lanes;
        let product = l.mul_low(a, l.load_repeated::<COUNT>(factors.value));
        self.remainder(product, l.mul_high_repeated::<COUNT>(a, factors.quotient))
    }

    /// What [`Self::dot`] takes of a residue: `0..q`, if its terms will share a quotient.
    #[inline(always)]
    pub fn term(self, a: L::Vector) -> L::Vector {
        match self.lanes.dot_high(&[], |_| W::default()) {
            Some(_) => self.canonical(a),
            None => a,
        }
    }

    /// Σ `a[k]`·`factor(k)`, for 1 to [`MAX_TERMS`] results of [`Self::term`].
    ///
    /// A shared quotient is short by less than ¼ for each term and 1 for its rounding: 4 in all.
    #[inline(always)]
    pub fn dot(self, a: &[L::Vector], factor: impl Fn(usize) -> Factor<W>) -> L::Vector {
        let l = self.lanes;
        if let Some(quotient) = l.dot_high(a, |k| factor(k).quotient) {
            let mut low = l.splat(W::default());
            for (k, &a) in a.iter().enumerate() {
                low = l.add(low, l.mul_low(a, l.splat(factor(k).value)));
            }
            return self.shrink(l.sub(low, l.mul_low(quotient, self.q)));
        }
        let mut sum = self.mul(a[0], self.splat(factor(0)));
        for (k, &a) in a.iter().enumerate().skip(1) {
            sum = self.add(sum, self.mul(a, self.splat(factor(k))));
        }
        sum
    }

    /// From the low word of a number, and Shoup's rough quotient of it.
    #[inline(always)]
    fn remainder(self, low: L::Vector, quotient: L::Vector) -> L::Vector {
        let rest = self.lanes.sub(low, self.lanes.mul_low(quotient, self.q));
        if L::ROUGH { self.shrink(rest) } else { rest }
    }

    /// Takes any word. It is [`Self::mul`] by `one`, less a multiplication.
    #[inline(always)]
    pub fn reduce(self, a: L::Vector, one: Factor<L::Vector>) -> L::Vector {
        self.remainder(a, self.lanes.mul_high_rough(a, one.quotient))
    }

    /// Takes any two words to low + high·2^BITS, with one quotient for both terms.
    #[inline(always)]
    pub fn reduce_pair(
        self,
        [low, high]: [L::Vector; 2],
        [one, radix]: [Factor<L::Vector>; 2],
    ) -> L::Vector {
        let l = self.lanes;
        let quotient = l.add(
            l.mul_high(low, one.quotient),
            l.mul_high(high, radix.quotient),
        );
        let sum = l.add(low, l.mul_low(high, radix.value));
        self.shrink(l.sub(sum, l.mul_low(quotient, self.q)))
    }

    /// a·b/2^BITS, for an odd q.
    ///
    /// a·b < 4q² ≤ q·2^BITS, so both high products are below q.
    #[inline(always)]
    pub fn montgomery(self, a: L::Vector, b: L::Vector) -> L::Vector {
        let l = self.lanes;
        l.add(l.montgomery(a, b, self.q, self.inverse), self.q)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Among these factors are some whose quotient was rounded down by nearly 1.
    #[test]
    fn the_longest_dot_product_of_the_largest_terms_is_a_residue() {
        let q = (1 << 30) - 35;
        let z = Zq::new(Scalar, &Modulus::<u32>::new(q));
        for value in (0..q).step_by(10_007) {
            let sum = z.dot(&[q as u32 - 1; MAX_TERMS], |_| Factor::new(value, q));
            assert!(u64::from(sum) < 2 * q);
            assert_eq!((u64::from(sum) + MAX_TERMS as u64 * value) % q, 0);
        }
    }
}
