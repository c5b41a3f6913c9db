//! Arithmetic mod q on one vector.
//!
//! q is at most a quarter of the word's range. A *residue* is any representative in `0..2q`.

use crate::backend::scalar::Scalar;
use crate::backend::wide::{Halves, WideLanes, Word};

/// The most rows that a layer can have.
pub const MAX_RADIX: usize = 19;

/// The most residues whose products can share a quotient. Twice as many numbers below q can.
const SHARED_TERMS: usize = 6;

/// A public constant below q, with the quotient ⌊value·2^BITS/q⌋ of Shoup's multiplication.
#[derive(Clone, Copy)]
pub(in crate::general) struct ShoupFactor<T> {
    pub value: T,
    pub quotient: T,
}

impl<W: Word> ShoupFactor<W> {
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

/// 1/q mod 2^64, if q is odd.
pub(in crate::general) fn word_inverse(q: u64) -> u64 {
    // q is its own inverse to 3 bits, and each of Newton's steps doubles them.
    let refine = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(q.wrapping_mul(x)));
    (0..5).fold(q, refine)
}

/// The constants of a modulus.
#[derive(Clone, Copy)]
pub(in crate::general) struct WideModulus<W> {
    pub q: u64,
    pub one: ShoupFactor<W>,
    pub radix: ShoupFactor<W>,
    /// The low half of the quotient of `one`.
    pub short_quotient: u32,
    /// 1/q mod 2^BITS, if q is odd.
    inverse: W,
}

impl<W: Word> WideModulus<W> {
    pub fn new(q: u64) -> Self {
        debug_assert!((2..=1 << (W::BITS - 2)).contains(&q));
        Self {
            q,
            one: ShoupFactor::new(1, q),
            radix: ShoupFactor::new(montgomery_radix::<W>(q), q),
            short_quotient: ShoupFactor::<u64>::new(1, q).quotient as u32,
            inverse: W::truncate(word_inverse(q)),
        }
    }
}

/// A modulus in each lane. Operations take and give residues, unless they say otherwise.
#[derive(Clone, Copy)]
pub(in crate::general) struct Zq<W: Word, L: WideLanes<W>> {
    pub lanes: L,
    pub q: L::Vector,
    twice: L::Vector,
    inverse: L::Vector,
}

impl Zq<u64, Scalar> {
    pub fn scalar(q: u64) -> Self {
        Self::new(Scalar, &WideModulus::new(q))
    }
}

impl<W: Word, L: WideLanes<W>> Zq<W, L> {
    #[inline(always)]
    pub fn new(lanes: L, modulus: &WideModulus<W>) -> Self {
        Self {
            lanes,
            q: lanes.splat(W::truncate(modulus.q)),
            twice: lanes.splat(W::truncate(2 * modulus.q)),
            inverse: lanes.splat(modulus.inverse),
        }
    }

    #[inline(always)]
    pub fn splat(self, factor: ShoupFactor<W>) -> ShoupFactor<L::Vector> {
        ShoupFactor {
            value: self.lanes.splat(factor.value),
            quotient: self.lanes.splat(factor.quotient),
        }
    }

    /// Takes `0..4q` to a residue.
    #[inline(always)]
    fn shrink(self, a: L::Vector) -> L::Vector {
        self.lanes.lower(a, self.twice)
    }

    /// The representative in `0..q`.
    #[inline(always)]
    pub fn canonical(self, a: L::Vector) -> L::Vector {
        self.lanes.lower(a, self.q)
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
    pub fn mul(self, a: L::Vector, factor: ShoupFactor<L::Vector>) -> L::Vector {
        self.remainder(a, factor, self.quotient(a, factor))
    }

    /// The first half of [`Self::mul`]. Other work between the halves hides their latency.
    #[inline(always)]
    pub fn quotient(self, a: L::Vector, factor: ShoupFactor<L::Vector>) -> L::Vector {
        self.lanes.mul_high_rough(a, factor.quotient)
    }

    /// The second half of [`Self::mul`].
    #[inline(always)]
    pub fn remainder(
        self,
        a: L::Vector,
        factor: ShoupFactor<L::Vector>,
        quotient: L::Vector,
    ) -> L::Vector {
        self.settle(self.lanes.mul_sub([a, factor.value], [quotient, self.q]))
    }

    /// Two of [`Self::mul`], interleaved.
    #[inline(always)]
    pub fn mul_both(
        self,
        [a, b]: [L::Vector; 2],
        [s, t]: [ShoupFactor<L::Vector>; 2],
    ) -> [L::Vector; 2] {
        let quotients = [self.quotient(a, s), self.quotient(b, t)];
        [
            self.remainder(a, s, quotients[0]),
            self.remainder(b, t, quotients[1]),
        ]
    }

    /// Makes residues fit to be the terms of [`Self::dot`].
    #[inline(always)]
    pub fn prepare_terms(self, terms: &mut [L::Vector]) {
        if L::WIDENS && terms.len() > SHARED_TERMS {
            for term in terms {
                *term = self.canonical(*term);
            }
        }
    }

    /// Σ `a[k]`·`factor(k)`, for 1 to [`MAX_RADIX`] − 1 terms from [`Self::prepare_terms`].
    #[inline(always)]
    pub fn dot(
        self,
        a: &[L::Vector],
        factor: impl Fn(usize) -> ShoupFactor<L::Vector>,
    ) -> L::Vector {
        const { assert!(MAX_RADIX - 1 <= 4 * SHARED_TERMS) };
        if !L::WIDENS {
            let mut sum = self.mul(a[0], factor(0));
            for (k, &a) in a.iter().enumerate().skip(1) {
                sum = self.add(sum, self.mul(a, factor(k)));
            }
            return sum;
        }
        let (first, rest) = a.split_at(a.len().min(2 * SHARED_TERMS));
        let sum = self.shared_dot(first, 0, &factor);
        match rest {
            [] => sum,
            _ => self.add(sum, self.shared_dot(rest, first.len(), &factor)),
        }
    }

    /// Terms of [`Self::dot`] from `first` on, with one quotient.
    ///
    /// That is short by less than 1 for its rounding, ½ for each residue and ¼ for each number below
    /// q: by less than 2 for two terms, and 4 for the most.
    #[inline(always)]
    fn shared_dot(
        self,
        a: &[L::Vector],
        first: usize,
        factor: &impl Fn(usize) -> ShoupFactor<L::Vector>,
    ) -> L::Vector {
        let l = self.lanes;
        let mut low = l.splat(W::default());
        let mut quotient = [low; 2];
        for (k, &a) in a.iter().enumerate() {
            let factor = factor(first + k);
            quotient = l.add_product(quotient, a, factor.quotient);
            low = l.add(low, l.mul_low(a, factor.value));
        }
        let rest = l.sub(low, l.mul_low(l.high_words(quotient), self.q));
        if a.len() > 2 { self.shrink(rest) } else { rest }
    }

    /// Takes what a rough quotient leaves to a residue.
    #[inline(always)]
    fn settle(self, rest: L::Vector) -> L::Vector {
        if L::ROUGH { self.shrink(rest) } else { rest }
    }

    /// Takes any word. It is [`Self::mul`] by `one`, less a multiplication.
    #[inline(always)]
    pub fn reduce(self, a: L::Vector, one: ShoupFactor<L::Vector>) -> L::Vector {
        let l = self.lanes;
        self.settle(l.sub(a, l.mul_low(l.mul_high_rough(a, one.quotient), self.q)))
    }

    /// Takes any two words to low + high·2^BITS, with one quotient for both terms.
    #[inline(always)]
    pub fn reduce_pair(
        self,
        [low, high]: [L::Vector; 2],
        [one, radix]: [ShoupFactor<L::Vector>; 2],
    ) -> L::Vector {
        let l = self.lanes;
        let quotient = l.add(
            l.mul_high(low, one.quotient),
            l.mul_high(high, radix.quotient),
        );
        let sum = l.add(low, l.mul_low(high, radix.value));
        self.shrink(l.sub(sum, l.mul_low(quotient, self.q)))
    }

    /// Takes any numbers to their quotients by 2^BITS, for an odd q.
    #[inline(always)]
    pub fn load_divided(
        self,
        from: &[u64],
        [one, radix]: [ShoupFactor<L::Vector>; 2],
    ) -> L::Vector {
        let l = self.lanes;
        if let Some(signed) = l.load_divided(from, radix.value, self.q, self.inverse) {
            return l.add(signed, self.q);
        }
        let [low, high] = l.load_u64(from);
        self.sub(
            self.reduce(high, one),
            l.mul_high(l.mul_low(low, self.inverse), self.q),
        )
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

impl<L: Halves> Zq<u64, L> {
    /// Σ a·b/2^64 over one to three pairs, with one reduction, for an odd q.
    ///
    /// The sum is below 3q·2^64, so Montgomery's quotient is above −q and below 3q.
    #[inline(always)]
    pub fn montgomery_sum<const N: usize>(self, pairs: [[L::Vector; 2]; N]) -> L::Vector {
        const { assert!(0 < N && N <= 3) };
        let (l, zero) = (self.lanes, self.lanes.splat(0));
        if N == 1 {
            return self.montgomery(pairs[0][0], pairs[0][1]);
        }
        if L::WIDENS && L::LANES == 1 {
            let mut sum = [zero, self.q];
            for [a, b] in pairs {
                sum = l.add_product(sum, a, b);
            }
            let k = l.mul_low(sum[0], self.inverse);
            return self.shrink(l.sub(sum[1], l.mul_high(k, self.q)));
        }
        // The sum plus q·2^64, in limbs of weight 1, 2^32 and 2^64. The second borrows from the
        // third, so that it stays positive.
        let mut limbs = [zero, l.splat(1 << 63), l.sub(self.q, l.splat(1 << 31))];
        for [a, b] in pairs {
            let (a_high, b_high, low) = (l.high_half(a), l.high_half(b), l.mul_halves(a, b));
            // The operands' spare bits keep this within a word.
            let cross = l.add(l.mul_halves(a_high, b), l.mul_halves(a, b_high));
            let middle = l.add(cross, l.high_half(low));
            let high = l.add(l.mul_halves(a_high, b_high), l.high_half(middle));
            limbs = [
                l.add(limbs[0], l.low_half(low)),
                l.add(limbs[1], l.low_half(middle)),
                l.add(limbs[2], high),
            ];
        }
        // Each step subtracts the multiple of q that clears the low half of a limb.
        for i in 0..2 {
            let k = l.mul_halves(limbs[i], self.inverse);
            let carry = l.sub(l.high_half(limbs[i]), l.high_half(l.mul_halves(k, self.q)));
            let rest = l.sub(limbs[i + 1], l.mul_halves(k, l.high_half(self.q)));
            limbs[i + 1] = l.add(rest, carry);
        }
        self.shrink(limbs[2])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Among these factors are some whose quotient was rounded down by nearly 1.
    #[test]
    fn dot_products_of_the_largest_terms_are_residues() {
        let q = (1 << 30) - 35;
        let z = Zq::new(Scalar, &WideModulus::<u32>::new(q));
        for terms in 1..MAX_RADIX {
            for value in (0..q).step_by(100_003) {
                let mut largest = [2 * q as u32 - 1; MAX_RADIX];
                z.prepare_terms(&mut largest[..terms]);
                let sum = z.dot(&largest[..terms], |_| ShoupFactor::new(value, q));
                assert!(u64::from(sum) < 2 * q);
                assert_eq!((u64::from(sum) + terms as u64 * value) % q, 0);
            }
        }
    }
}
