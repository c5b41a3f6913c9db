//! The operators and traits that both forms of an element share.

use super::kernels::Pointwise;
use super::parameters::Array;
use super::{Element, Ring, Transformed};
use crate::backend::chunk::{view, view_mut};
use crate::backend::dispatch;
use core::fmt;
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
    ($type:ident, $op:ident::$method:ident, $assign_op:ident::$assign:ident) => {
        impl<R: Ring> $assign_op<&Self> for $type<R> {
            fn $assign(&mut self, other: &Self) {
                dispatch!(s => Pointwise::$op.assign::<_, R>(s, self.0.as_mut(), other.0.as_ref()));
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

macro_rules! shared {
    ($type:ident) => {
        pointwise!($type, Add::add, AddAssign::add_assign);
        pointwise!($type, Sub::sub, SubAssign::sub_assign);

        impl<R: Ring> $type<R> {
            /// Zero, which is also the `Default`.
            pub const ZERO: Self = Self(R::Storage::ZERO);
        }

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
                // The difference is smaller than q, so 0 is its only multiple of q.
                let difference = Zeroizing::new(self - other);
                view::<i16>(difference.0.as_ref())
                    .iter()
                    .fold(0, |any, a| any | a)
                    .ct_eq(&0)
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

shared!(Element);
shared!(Transformed);
by_value!(Element, Mul::mul, MulAssign::mul_assign);
pointwise!(Transformed, Mul::mul, MulAssign::mul_assign);
