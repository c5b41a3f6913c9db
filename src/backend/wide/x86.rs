//! High products from x86's widening multiplication, which reads only the even 32-bit lanes.

use super::Halves;

/// Moves between 32-bit lanes and the 64-bit products of their even and odd halves.
pub trait Parity: Halves {
    /// Each odd lane, copied to the even one below it.
    fn odd_lanes(self, v: Self::Vector) -> Self::Vector;
    /// The high halves of `even` in the even lanes, and those of `odd` in the odd ones.
    fn high_halves(self, even: Self::Vector, odd: Self::Vector) -> Self::Vector;
}

/// Defines the high products of `WideLanes<u32>`.
macro_rules! products_by_parity {
    () => {
        const WIDENS: bool = true;

        #[inline(always)]
        fn mul_high(self, a: V, b: V) -> V {
            let odd = self.mul_halves(self.odd_lanes(a), self.odd_lanes(b));
            self.high_halves(self.mul_halves(a, b), odd)
        }
        #[inline(always)]
        fn add_product(self, [even, odd]: [V; 2], a: V, b: V) -> [V; 2] {
            let odd_product = self.mul_halves(self.odd_lanes(a), self.odd_lanes(b));
            [
                WideLanes::<u64>::add(self, even, self.mul_halves(a, b)),
                WideLanes::<u64>::add(self, odd, odd_product),
            ]
        }
        #[inline(always)]
        fn high_words(self, [even, odd]: [V; 2]) -> V {
            self.high_halves(even, odd)
        }
        #[inline(always)]
        fn montgomery(self, a: V, b: V, q: V, inverse: V) -> V {
            let odd = self.mul_halves(self.odd_lanes(a), self.odd_lanes(b));
            let even = super::x86::clear_low_half(self, self.mul_halves(a, b), q, inverse);
            self.high_halves(even, super::x86::clear_low_half(self, odd, q, inverse))
        }
    };
}
pub(super) use products_by_parity;

/// Subtracts the multiple of a 32-bit q that has the same low half as `x`.
#[inline(always)]
pub fn clear_low_half<L: Halves>(
    l: L,
    x: L::Vector,
    q: L::Vector,
    inverse: L::Vector,
) -> L::Vector {
    l.sub(x, l.mul_halves(l.mul_halves(x, inverse), q))
}

/// `WideLanes::mul_high` from four 32-bit products.
#[inline(always)]
pub fn mul_high_by_halves<L: Halves>(l: L, a: L::Vector, b: L::Vector) -> L::Vector {
    high_of_halves(l, [a, l.high_half(a)], [b, l.high_half(b)])
}

/// [`mul_high_by_halves`] of numbers whose halves are the low halves of two vectors.
#[inline(always)]
pub fn high_of_halves<L: Halves>(
    l: L,
    [a, a_high]: [L::Vector; 2],
    [b, b_high]: [L::Vector; 2],
) -> L::Vector {
    let first = l.add(l.mul_halves(a_high, b), l.high_half(l.mul_halves(a, b)));
    let second = l.add(l.mul_halves(a, b_high), l.low_half(first));
    let carries = l.add(l.high_half(first), l.high_half(second));
    l.add(l.mul_halves(a_high, b_high), carries)
}

/// `WideLanes::mul_high_rough` from three 32-bit products: each of three dropped terms is below 1.
#[inline(always)]
pub fn mul_high_rough_by_halves<L: Parity>(l: L, a: L::Vector, b: L::Vector) -> L::Vector {
    let (a_high, b_high) = (l.odd_lanes(a), l.odd_lanes(b));
    let first = l.high_half(l.mul_halves(a_high, b));
    let second = l.high_half(l.mul_halves(a, b_high));
    l.add(l.mul_halves(a_high, b_high), l.add(first, second))
}
