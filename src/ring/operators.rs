//! The operators and traits that both forms of an element share.

use super::kernels::lanewise;
use super::parameters::{Array, Ring};
use super::types::{Element, Transformed};
use crate::backend::chunk::{view, view_mut};
use crate::backend::dispatch;
use crate::backend::lanes::Lanes;
use crate::backend::modular::Modular;
use core::fmt;
use core::iter::Sum;
use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};
use subtle::{Choice, ConditionallySelectable, ConstantTimeEq};
use zeroize::{Zeroize, Zeroizing};

/// The forms with operands by value, from `&a op &b` and `a op= &b`.
macro_rules! by_value {
    ($type:ident, $op:ident::$method:ident, $assign_op:ident::$assign:ident) => {
        impl<R: Ring> $assign_op for $type<R> {
            fn $assign(&mut self, other: Self) {
                self.$assign(&other);
            }
        }
        by_value!($op::$method, $type<R>, $type<R>, $type<R>);
        by_value!($op::$method, $type<R>, &$type<R>, $type<R>);
        by_value!($op::$method, &$type<R>, $type<R>, $type<R>);
    };
    ($op:ident::$method:ident, $left:ty, $right:ty, $output:ty) => {
        impl<R: Ring> $op<$right> for $left {
            type Output = $output;

            fn $method(self, other: $right) -> $output {
                <&$output as $op>::$method(&self, &other)
            }
        }
    };
}

macro_rules! pointwise {
    ($type:ident, $op:ident::$method:ident, $assign_op:ident::$assign:ident, |$cpu:ident, $a:ident, $b:ident| $body:expr) => {
        impl<R: Ring> $assign_op<&Self> for $type<R> {
            fn $assign(&mut self, other: &Self) {
                dispatch!($cpu => lanewise!($cpu, $a in self.0, $b in other.0 => $body));
            }
        }

        impl<R: Ring> $op for &$type<R> {
            type Output = $type<R>;

            fn $method(self, other: Self) -> $type<R> {
                let mut result = *self;
                result.$assign(other);
                result
            }
        }

        by_value!($type, $op::$method, $assign_op::$assign);
    };
}

macro_rules! sum {
    ($type:ident, $term:ty $(, $lifetime:lifetime)?) => {
        impl<$($lifetime,)? R: Ring> Sum<$term> for $type<R> {
            fn sum<I: Iterator<Item = $term>>(terms: I) -> Self {
                let mut sum = Self::ZERO;
                terms.for_each(|term| sum += term);
                sum
            }
        }
    };
}

macro_rules! shared {
    ($type:ident, one = $one:expr) => {
        pointwise!($type, Add::add, AddAssign::add_assign, |cpu, a, b| cpu.reduce_centred(cpu.add(a, b), R::Q));
        pointwise!($type, Sub::sub, SubAssign::sub_assign, |cpu, a, b| cpu.reduce_centred(cpu.sub(a, b), R::Q));

        impl<R: Ring> $type<R> {
            /// Zero, which is also the `Default`.
            pub const ZERO: Self = Self(R::Storage::ZERO);
            /// One.
            pub const ONE: Self = Self($one);

            /// Sizes are below q, so 0 is the only multiple of q.
            pub(super) fn is_all_zeros(&self) -> Choice {
                view::<i16>(self.0.as_ref()).iter().fold(0, |any, a| any | a).ct_eq(&0)
            }
        }

        /// The scalar may be secret.
        impl<R: Ring> MulAssign<i16> for $type<R> {
            fn mul_assign(&mut self, scalar: i16) {
                let radix = const { R::Q.power_of_two(16) };
                dispatch!(cpu => lanewise!(cpu, a in self.0 => {
                    cpu.montgomery(a, cpu.scale(cpu.splat(scalar), radix.splat(cpu), R::Q), R::Q)
                }));
            }
        }

        impl<R: Ring> Mul<i16> for &$type<R> {
            type Output = $type<R>;

            fn mul(self, scalar: i16) -> $type<R> {
                *self * scalar
            }
        }

        impl<R: Ring> Mul<i16> for $type<R> {
            type Output = Self;

            fn mul(mut self, scalar: i16) -> Self {
                self *= scalar;
                self
            }
        }

        sum!($type, $type<R>);
        sum!($type, &'a $type<R>, 'a);

        impl<R: Ring> Default for $type<R> {
            fn default() -> Self {
                Self::ZERO
            }
        }

        impl<R: Ring> Neg for &$type<R> {
            type Output = $type<R>;

            fn neg(self) -> $type<R> {
                $type::ZERO - self
            }
        }

        impl<R: Ring> Neg for $type<R> {
            type Output = Self;

            fn neg(self) -> Self {
                -&self
            }
        }

        impl<R: Ring> ConstantTimeEq for $type<R> {
            fn ct_eq(&self, other: &Self) -> Choice {
                Zeroizing::new(self - other).is_all_zeros()
            }
        }

        impl<R: Ring> PartialEq for $type<R> {
            fn eq(&self, other: &Self) -> bool {
                self.ct_eq(other).into()
            }
        }

        impl<R: Ring> Eq for $type<R> {}

        impl<R: Ring> ConditionallySelectable for $type<R> {
            fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
                let mut chosen = *a;
                chosen.conditional_assign(b, choice);
                chosen
            }

            fn conditional_assign(&mut self, other: &Self, choice: Choice) {
                for (a, b) in view_mut::<i16>(self.0.as_mut())
                    .iter_mut()
                    .zip(view(other.0.as_ref()))
                {
                    a.conditional_assign(b, choice);
                }
            }
        }

        impl<R: Ring> Zeroize for $type<R> {
            fn zeroize(&mut self) {
                crate::wipe::overwrite(&mut self.0, R::Storage::ZERO);
            }
        }

        impl<R: Ring> fmt::Debug for $type<R> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "{}<{:?}>(..)", stringify!($type), R::default())
            }
        }
    };
}

shared!(Element, one = R::ONES[0]);
shared!(Transformed, one = R::ONES[1]);
by_value!(Element, Mul::mul, MulAssign::mul_assign);
pointwise!(Transformed, Mul::mul, MulAssign::mul_assign, |cpu, a, b| {
    cpu.montgomery(a, b, R::Q)
});
