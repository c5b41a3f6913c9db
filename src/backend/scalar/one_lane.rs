//! Vectors of one lane, on which a small core without SIMD runs the transforms.
//!
//! Its registers hold a whole butterfly, and no lane needs to move. So the same algorithm takes
//! less code and fewer instructions than on the eight lanes of [`Scalar`](super::Scalar).

use crate::backend::Token;
use crate::backend::lanes::Lanes;
use crate::backend::modular::{Modular, Modulus, Prepared, Reduction};

#[derive(Clone, Copy)]
pub(crate) struct OneLane;

impl Token for OneLane {
    #[inline(never)]
    fn vectorize<R>(self, kernel: impl FnOnce() -> R) -> R {
        kernel()
    }
}

impl Lanes for OneLane {
    const LANES: usize = 1;
    const SIDE_BY_SIDE: usize = 1;
    type Vector = i16;

    #[inline(always)]
    fn splat(self, value: i16) -> i16 {
        value
    }

    #[inline(always)]
    fn load(self, values: &[i16]) -> i16 {
        values[0]
    }

    #[inline(always)]
    fn add(self, a: i16, b: i16) -> i16 {
        debug_assert!(a.checked_add(b).is_some());
        a.wrapping_add(b)
    }

    #[inline(always)]
    fn sub(self, a: i16, b: i16) -> i16 {
        debug_assert!(a.checked_sub(b).is_some());
        a.wrapping_sub(b)
    }

    #[inline(always)]
    fn slide_down(self, pair: &[i16; 2]) -> i16 {
        pair[1]
    }

    #[inline(always)]
    fn slide_up(self, pair: &[i16; 2]) -> i16 {
        pair[0]
    }

    #[inline(always)]
    fn gray_order(self, a: i16, _: bool) -> i16 {
        a
    }

    #[inline(always)]
    fn natural_order(self, a: i16, _: bool) -> i16 {
        a
    }

    fn interleave(self, _: i16, _: i16, _: usize) -> [i16; 2] {
        unreachable!("no width is below one lane")
    }
}

#[inline(always)]
fn product(a: i16, b: i16) -> i32 {
    i32::from(a).wrapping_mul(b.into())
}

/// The results are those of the other back ends, so their ranges are too.
impl Modular for OneLane {
    const CENTRED: Reduction = Reduction::Fine;

    /// Only for constants prepared for Montgomery's product. It ignores their quotients.
    #[inline(always)]
    fn scale(self, a: i16, c: Prepared<i16>, modulus: Modulus) -> i16 {
        self.montgomery(a, c.value, modulus)
    }

    #[inline(always)]
    fn montgomery(self, a: i16, b: i16, modulus: Modulus) -> i16 {
        let whole = product(a, b);
        (whole.wrapping_sub(product(modulus.quotient(whole as i16), modulus.q)) >> 16) as i16
    }

    #[inline(always)]
    fn reduce(self, a: i16, reduction: Reduction, modulus: Modulus) -> i16 {
        let shift = modulus.shift(reduction);
        let half = i32::from(!matches!(reduction, Reduction::Floor)) << (shift - 1);
        let multiple = product(a, modulus.reciprocal(reduction)).wrapping_add(half) >> shift;
        a.wrapping_sub((multiple as i16).wrapping_mul(modulus.q))
    }
}

#[test]
fn one_lane_computes_what_eight_do() {
    use super::Scalar;
    use crate::backend::modular::Product;

    for modulus in [769, 3583, 5119, 12289].map(|q| Modulus::new(q, Product::Montgomery)) {
        for a in i16::MIN..=i16::MAX {
            let constant = a.wrapping_mul(12345) % modulus.q;
            let (c, wide) = (modulus.prepare(constant.into()), [a; 8]);
            let scaled = Scalar.scale(wide, c.splat(Scalar), modulus);
            assert_eq!(OneLane.scale(a, c, modulus), scaled[0]);
            let multiplied = Scalar.montgomery(wide, [constant; 8], modulus);
            assert_eq!(OneLane.montgomery(a, constant, modulus), multiplied[0]);
            for way in [Reduction::Rough, Reduction::Floor, Reduction::Fine] {
                assert_eq!(
                    OneLane.reduce(a, way, modulus),
                    Scalar.reduce(wide, way, modulus)[0]
                );
            }
        }
    }
}
