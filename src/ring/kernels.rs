//! The arithmetic of one ring on one back end, each operation compiled once.
//!
//! *Coefficients* have size below q. *Values*, at the roots of Ψ_n, have any size. A product needs
//! one operand as *weighted* values, which have size below q.

use super::parameters::Ring;
use crate::backend::chunk::{Chunk, view, view_mut};
use crate::backend::kernel;
use crate::backend::lanes::Words;
use crate::backend::modular::Modular;

/// From coefficients to values.
#[inline(always)]
pub(crate) fn forward<S: Words, R: Ring>(s: S, a: &[Chunk], out: &mut [Chunk]) {
    kernel!(s, R::dct(S::LANES).forward(s, view(a), view_mut(out)));
}

/// From values to weighted values.
#[inline(always)]
pub(crate) fn weigh<S: Words, R: Ring>(s: S, x: &mut [Chunk]) {
    kernel!(s, {
        for (i, x) in view_mut(x)[..const { R::DEGREE / S::LANES }]
            .iter_mut()
            .enumerate()
        {
            *x = R::dct(S::LANES).weigh(s, i, *x);
        }
    });
}

/// [`weigh`] of `b` and [`multiply`], in one pass that leaves the result in `a` and zeros in `b`.
#[inline(always)]
pub(super) fn consume<S: Words, R: Ring>(s: S, a: &mut [Chunk], b: &mut [Chunk]) {
    kernel!(s, {
        let len = const { R::DEGREE / S::LANES };
        let (a, b) = (&mut view_mut(a)[..len], &mut view_mut(b)[..len]);
        for i in 0..len {
            let weighted = R::dct(S::LANES).weigh(s, i, b[i]);
            (a[i], b[i]) = (s.montgomery(a[i], weighted, R::Q), s.splat(0));
        }
    });
}

#[inline(always)]
fn join_factors<S: Words, R: Ring>(s: S, x: &mut [Chunk]) {
    kernel!(s, R::dct(S::LANES).join_factors(s, view_mut(x)));
}

/// The inverse transform, from what `weigh` and a Montgomery product leave. Vector `i` becomes
/// `finish(i, a)`, for coefficients a within `R::SCHEDULE.output`.
///
/// Only the last `wanted` coefficients are given, which must be a multiple of L.
#[inline(always)]
pub(crate) fn inverse<S: Words, R: Ring>(
    s: S,
    x: &mut [Chunk],
    wanted: usize,
    finish: impl Fn(usize, S::Vector) -> S::Vector,
) {
    join_factors::<S, R>(s, x);
    let (dct, first) = (R::dct(S::LANES), (R::DEGREE - wanted) >> R::SHAPE.layers());
    dct.interpolate(s, view_mut(x), first);
    dct.leave_half_integers(s, view_mut(x), first, finish);
}

/// As [`inverse`], to all the coefficients, in a function of its own.
#[inline(always)]
pub(super) fn inverse_all<S: Words, R: Ring>(
    s: S,
    x: &mut [Chunk],
    finish: impl Fn(usize, S::Vector) -> S::Vector,
) {
    kernel!(s, inverse::<S, R>(s, x, R::DEGREE, finish));
}

/// From values and weighted values to what [`inverse`] takes.
#[inline(always)]
pub(crate) fn multiply<S: Words, R: Ring>(
    s: S,
    a: &[Chunk],
    weighted: &[Chunk],
    out: &mut [Chunk],
) {
    kernel!(s, {
        let len = const { R::DEGREE / S::LANES };
        let (a, b) = (&view(a)[..len], &view(weighted)[..len]);
        for (i, out) in view_mut(out)[..len].iter_mut().enumerate() {
            *out = s.montgomery(a[i], b[i], R::Q);
        }
    });
}

/// Replaces each vector `a` of one element by `body`. With a second element, `b` is its vector.
macro_rules! lanewise {
    ($s:ident, $a:ident in $chunks:expr $(, $b:ident in $other:expr)? => $body:expr) => {
        $crate::backend::kernel!($s, {
            let slots = $crate::backend::chunk::view_mut($chunks.as_mut());
            $(let $b = &$crate::backend::chunk::view($other.as_ref())[..slots.len()];)?
            for (_i, slot) in slots.iter_mut().enumerate() {
                let $a = *slot;
                $(let $b = $b[_i];)?
                *slot = $body;
            }
        })
    };
}
pub(super) use lanewise;
