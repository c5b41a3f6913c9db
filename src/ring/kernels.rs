//! The arithmetic of one ring on one back end, each operation compiled once.
//!
//! *Coefficients* have size below q, and *values* at most `dct::VALUE_LIMIT`.

use super::{Ring, dct};
use crate::backend::chunk::{Chunk, view, view_mut};
use crate::backend::kernel;
use crate::backend::lanes::Words;
use crate::backend::modular::Modular;

/// From coefficients to values.
#[inline(always)]
pub(crate) fn forward<S: Words, R: Ring>(s: S, a: &[Chunk], out: &mut [Chunk]) {
    kernel!(s, dct::forward::<S, R>(s, view(a), view_mut(out)));
}

/// From values to coefficients.
#[inline(always)]
pub(super) fn inverse<S: Words, R: Ring>(s: S, x: &mut [Chunk]) {
    kernel!(
        s,
        dct::inverse::<S, R>(
            s,
            view_mut(x),
            #[inline(always)]
            |_, value| value
        )
    );
}

/// From the values of two elements to the coefficients of their product.
#[inline(always)]
pub(crate) fn product<S: Words, R: Ring>(s: S, a: &[Chunk], b: &[Chunk], out: &mut [Chunk]) {
    kernel!(s, {
        let len = const { R::DEGREE / S::LANES };
        let (a, b) = (&view(a)[..len], &view(b)[..len]);
        dct::inverse::<S, R>(
            s,
            view_mut(out),
            #[inline(always)]
            |i, _| s.montgomery(a[i], b[i], R::Q),
        );
    });
}

/// As [`product`], over its first operand.
#[inline(always)]
pub(super) fn product_in_place<S: Words, R: Ring>(s: S, a: &mut [Chunk], b: &[Chunk]) {
    kernel!(s, {
        let b = &view(b)[..const { R::DEGREE / S::LANES }];
        dct::inverse::<S, R>(
            s,
            view_mut(a),
            #[inline(always)]
            |i, a| s.montgomery(a, b[i], R::Q),
        );
    });
}

/// An operation on lanes at the same place.
#[derive(Clone, Copy)]
pub(super) enum Pointwise {
    /// Takes coefficients or values, and gives sizes below q.
    Add,
    /// As `Add`.
    Sub,
    /// Takes and gives values.
    Mul,
}

impl Pointwise {
    #[inline(always)]
    pub(super) fn apply<S: Modular, R: Ring>(self, s: S, a: S::Vector, b: S::Vector) -> S::Vector {
        match self {
            Self::Add => s.reduce_centred(s.add(a, b), R::Q),
            Self::Sub => s.reduce_centred(s.sub(a, b), R::Q),
            Self::Mul => s.montgomery(a, b, R::Q),
        }
    }

    #[inline(always)]
    pub(super) fn assign<S: Words, R: Ring>(self, s: S, a: &mut [Chunk], b: &[Chunk]) {
        kernel!(s, {
            for (a, &b) in view_mut(a).iter_mut().zip(view(b)) {
                *a = self.apply::<S, R>(s, *a, b);
            }
        });
    }
}
