//! What needs an element's values at the roots of Ψ_n: products and inverses.

use super::kernels::{self, lanewise};
use super::parameters::Ring;
use super::types::{Element, Transformed};
use crate::backend::bounds::Interval;
use crate::backend::chunk::{view, view_mut};
use crate::backend::in_place::build_in_place;
use crate::backend::lanes::Lanes;
use crate::backend::modular::{Modular, Modulus};
use crate::backend::{dispatch, kernel};
use core::ops::{Mul, MulAssign};
use subtle::{ConditionallySelectable, ConstantTimeEq, CtOption};
use zeroize::Zeroizing;

impl<R: Ring> Element<R> {
    /// The form in which products are cheap.
    pub fn transform(&self) -> Transformed<R> {
        let (mut out, radix) = (Transformed::<R>::ZERO, const { R::Q.power_of_two(16) });
        dispatch!(cpu => {
            kernels::forward::<_, R>(cpu, self.0.as_ref(), out.0.as_mut());
            lanewise!(cpu, a in out.0 => cpu.scale(a, radix.splat(cpu), R::Q));
        });
        out
    }

    /// The inverse, if there is one.
    pub fn invert(&self) -> CtOption<Self> {
        let inverse = Zeroizing::new(self.transform()).invert();
        inverse.map(|inverse| Zeroizing::new(inverse).to_element())
    }

    /// Leaves the product in `out`, which may hold anything before.
    fn product_into(&self, other: &Self, out: &mut Self) {
        dispatch!(cpu => {
            kernels::forward::<_, R>(cpu, self.0.as_ref(), out.0.as_mut());
            // Cleared only now, so that its stores overlap the end of that transform.
            let mut values = Transformed::<R>::ZERO;
            kernels::forward::<_, R>(cpu, other.0.as_ref(), values.0.as_mut());
            kernels::consume::<_, R>(cpu, out.0.as_mut(), values.0.as_mut());
            zeroize::optimization_barrier(&values);
            kernels::inverse_all::<_, R>(cpu, out.0.as_mut(), #[inline(always)] |_, a| cpu.reduce_centred(a, R::Q));
        });
    }
}

impl<R: Ring> MulAssign<&Self> for Element<R> {
    fn mul_assign(&mut self, other: &Self) {
        Zeroizing::new(*self).product_into(other, self);
    }
}

impl<R: Ring> Mul for &Element<R> {
    type Output = Element<R>;

    fn mul(self, other: Self) -> Element<R> {
        build_in_place(|| Element::ZERO, |out| self.product_into(other, out))
    }
}

impl<R: Ring> Transformed<R> {
    /// Undoes [`Element::transform`].
    pub fn to_element(&self) -> Element<R> {
        // The values carry 2^16, and so do the weights.
        let (mut element, radix) = (Element::<R>(self.0), const { R::Q.power_of_two(-32) });
        dispatch!(cpu => {
            kernels::weigh::<_, R>(cpu, element.0.as_mut());
            kernels::inverse_all::<_, R>(cpu, element.0.as_mut(), #[inline(always)] |_, a| {
                cpu.scale(a, radix.splat(cpu), R::Q)
            });
        });
        element
    }

    /// The sum of the products of `pairs`. It reduces only when a further term might overflow.
    ///
    /// ```
    /// use realcyclo::ring::{Element, Ring256, Transformed};
    ///
    /// let row = [2, 3].map(|k| Element::<Ring256>::from_fn(|j| k + j as i16).transform());
    /// let column = [5, 7].map(|k| Transformed::ONE * k);
    /// assert_eq!(Transformed::dot(row.iter().zip(&column)), row[0] * 5 + row[1] * 7);
    /// ```
    pub fn dot<'a>(pairs: impl IntoIterator<Item = (&'a Self, &'a Self)>) -> Self {
        let (mut sum, mut terms) = (Self::ZERO, 0);
        for (a, b) in pairs {
            if terms == const { lazy_terms(R::Q) } {
                sum.reduce();
                terms = 0;
            }
            sum.add_product(a, b);
            terms += 1;
        }
        sum.reduce();
        sum
    }

    fn reduce(&mut self) {
        dispatch!(cpu => lanewise!(cpu, a in self.0 => cpu.reduce_centred(a, R::Q)));
    }

    /// It does not reduce, so it breaks the type's range.
    fn add_product(&mut self, a: &Self, b: &Self) {
        dispatch!(cpu => kernel!(cpu, {
            let terms = view(a.0.as_ref()).iter().zip(view(b.0.as_ref()));
            for (sum, (&a, &b)) in view_mut(self.0.as_mut()).iter_mut().zip(terms) {
                *sum = cpu.add(*sum, cpu.montgomery(a, b, R::Q));
            }
        }));
    }

    /// The inverse, if there is one.
    pub fn invert(&self) -> CtOption<Self> {
        // By Fermat, each value to the power q − 2. The exponent is public.
        let (mut power, exponent) = (*self, R::MODULUS - 2);
        for bit in (0..exponent.ilog2()).rev() {
            dispatch!(cpu => lanewise!(cpu, a in power.0 => cpu.montgomery(a, a, R::Q)));
            if exponent >> bit & 1 == 1 {
                power *= self;
            }
        }
        let exists = Zeroizing::new(power * self).ct_eq(&Self::ONE);
        power.conditional_assign(&Self::ZERO, !exists);
        CtOption::new(power, exists)
    }
}

/// How many products can be added to a reduced sum.
const fn lazy_terms(modulus: Modulus) -> i64 {
    let value = Interval::of_size(modulus.q - 1);
    (Interval::ANY.high - value.high) / value.montgomery(value, modulus).high
}
