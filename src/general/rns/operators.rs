//! The operators and traits that both forms of an element share.

use super::prime::BIAS;
use super::{Element, Transformed};
use crate::general::numbers::Error;
use crate::general::transforms::buffer::wipe;
use core::fmt;
use core::ops::{Add, Mul, MulAssign, Neg, Sub};
use subtle::{Choice, ConstantTimeEq};
use zeroize::{Zeroize, ZeroizeOnDrop};

/// An operator on values and on references, from `$body` for a borrowed right operand.
macro_rules! checked {
    ($op:ident::$method:ident($a:ident: $left:ty, $b:ident: $type:ident) $body:block) => {
        impl $op<&$type> for $left {
            type Output = Result<$type, Error>;

            fn $method(self, $b: &$type) -> Self::Output {
                let $a = self;
                $body
            }
        }

        impl $op<$type> for $left {
            type Output = Result<$type, Error>;

            fn $method(self, other: $type) -> Self::Output {
                self.$method(&other)
            }
        }
    };
    // A left operand that is owned holds the result.
    ($op:ident::$method:ident, $type:ident::$assign:ident) => {
        checked!($op::$method(a: &$type, b: $type) { a.clone().$method(b) });
        checked!($op::$method(a: $type, b: $type) {
            let mut a = a;
            $type::$assign(&mut a, b).map(|()| a)
        });
    };
}

macro_rules! shared_traits {
    ($type:ident) => {
        checked!(Add::add, $type::add_assign);
        checked!(Sub::sub, $type::sub_assign);

        impl MulAssign<i64> for $type {
            fn mul_assign(&mut self, scalar: i64) {
                let word = BIAS.wrapping_add_signed(scalar);
                self.0.update(|_, prime, row| prime.scale(row, word, BIAS));
            }
        }

        impl Mul<i64> for $type {
            type Output = Self;

            fn mul(mut self, scalar: i64) -> Self {
                self *= scalar;
                self
            }
        }

        impl Mul<i64> for &$type {
            type Output = $type;

            fn mul(self, scalar: i64) -> $type {
                self.clone() * scalar
            }
        }

        impl Neg for $type {
            type Output = Self;

            fn neg(self) -> Self {
                self * -1
            }
        }

        impl Neg for &$type {
            type Output = $type;

            fn neg(self) -> $type {
                self * -1
            }
        }

        impl Clone for $type {
            fn clone(&self) -> Self {
                Self(self.0.clone())
            }

            /// It does not allocate if the rings are the same.
            fn clone_from(&mut self, source: &Self) {
                self.0.clone_from(&source.0);
            }
        }

        /// Elements of different rings are unequal.
        impl ConstantTimeEq for $type {
            fn ct_eq(&self, other: &Self) -> Choice {
                self.0.ct_eq(&other.0)
            }
        }

        impl PartialEq for $type {
            fn eq(&self, other: &Self) -> bool {
                self.0.ct_eq(&other.0).into()
            }
        }

        impl Eq for $type {}

        /// It leaves the zero of the same ring.
        impl Zeroize for $type {
            fn zeroize(&mut self) {
                self.0.update(|_, _, row| wipe(row));
            }
        }

        impl ZeroizeOnDrop for $type {}

        impl fmt::Debug for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($type))
                    .field("ring", self.ring())
                    .finish_non_exhaustive()
            }
        }
    };
}

shared_traits!(Element);
shared_traits!(Transformed);
checked!(Mul::mul, Transformed::mul_assign);
checked!(Mul::mul(a: &Element, b: Element) { a.product(b) });
checked!(Mul::mul(a: Element, b: Element) { a.product(b) });
