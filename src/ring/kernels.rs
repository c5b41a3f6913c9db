//! The arithmetic of one ring on one back end, each operation compiled once.
//!
//! These take bare memory. `forms` and `types` give it the types that say what it holds.

use super::dct::Dct;
use super::parameters::Ring;
use crate::backend::chunk::{Chunk, Plain, view, view_mut};
use crate::backend::kernel;
use crate::backend::lanes::{Lanes, Words};
use crate::backend::modular::Modular;

/// The lanes that the transforms run on, which also fix the order of the values.
#[inline(always)]
fn transformer<S: Words, R: Ring>(cpu: S) -> (impl Modular<Vector: Plain>, Dct<'static>) {
    cfg_select! {
        one_lane => {
            let _ = cpu;
            (crate::backend::scalar::one_lane::OneLane, R::dct(1))
        }
        _ => (cpu, R::dct(S::LANES)),
    }
}

/// The chunks of one element.
#[inline(always)]
const fn chunks<R: Ring>() -> usize {
    const { R::DEGREE / Chunk::LEN }
}

/// From coefficients to values.
#[inline(always)]
pub(super) fn forward<S: Words, R: Ring>(cpu: S, a: &[Chunk], out: &mut [Chunk]) {
    kernel!(cpu, {
        let (cpu, dct) = transformer::<S, R>(cpu);
        dct.forward(cpu, view(a), view_mut(out));
    });
}

/// From values to weighted values.
#[inline(always)]
pub(super) fn weigh<S: Words, R: Ring>(cpu: S, x: &mut [Chunk]) {
    kernel!(cpu, {
        let (cpu, dct) = transformer::<S, R>(cpu);
        for (i, x) in view_mut(&mut x[..chunks::<R>()]).iter_mut().enumerate() {
            *x = dct.weigh(cpu, i, *x);
        }
    });
}

/// [`weigh`] of `b` and [`multiply`], in one pass that leaves the result in `a` and zeros in `b`.
#[inline(always)]
pub(super) fn consume<S: Words, R: Ring>(cpu: S, a: &mut [Chunk], b: &mut [Chunk]) {
    kernel!(cpu, {
        let ((cpu, dct), len) = (transformer::<S, R>(cpu), chunks::<R>());
        let (a, b) = (view_mut(&mut a[..len]), view_mut(&mut b[..len]));
        for i in 0..a.len() {
            let weighted = dct.weigh(cpu, i, b[i]);
            (a[i], b[i]) = (cpu.montgomery(a[i], weighted, R::Q), cpu.splat(0));
        }
    });
}

#[inline(always)]
fn join_factors<S: Words, R: Ring>(cpu: S, x: &mut [Chunk]) {
    kernel!(cpu, {
        let (cpu, dct) = transformer::<S, R>(cpu);
        dct.join_factors(cpu, view_mut(x));
    });
}

/// As a count of coefficients, all that the ring has.
pub(crate) const ALL: usize = usize::MAX;

/// An element is k *stretches* of L coefficients. This is the first stretch of its last `count`
/// coefficients, which must be whole stretches.
const fn first_stretch<R: Ring>(count: usize) -> usize {
    if count == ALL {
        return 0;
    }
    assert!(count <= R::DEGREE && count.is_multiple_of(R::SHAPE.factor_degree));
    (R::DEGREE - count) >> R::SHAPE.layers()
}

#[inline(always)]
fn interpolate<S: Words, R: Ring, const COUNT: usize>(cpu: S, x: &mut [Chunk]) {
    kernel!(cpu, {
        let (cpu, dct) = transformer::<S, R>(cpu);
        dct.interpolate(cpu, view_mut(x), const { first_stretch::<R>(COUNT) });
    });
}

/// The inverse transform, from what `weigh` and a Montgomery product leave. Vector `i` becomes
/// `finish(i, a)`, for coefficients a within `R::SCHEDULE.output`.
///
/// Only the last `COUNT` coefficients are given.
#[inline(always)]
pub(super) fn inverse<S: Words, R: Ring, const COUNT: usize>(
    cpu: S,
    x: &mut [Chunk],
    finish: impl Fn(usize, S::Vector) -> S::Vector,
) {
    join_factors::<S, R>(cpu, x);
    interpolate::<S, R, COUNT>(cpu, x);
    let first = const { first_stretch::<R>(COUNT) };
    if const { cfg!(one_lane) } {
        // A pass of its own takes less flash than a copy of this step for each `finish`.
        leave_half_integers::<S, R, COUNT>(cpu, x);
        let skipped = const { first_stretch::<R>(COUNT) * R::SHAPE.factor_degree / S::LANES };
        for (i, a) in (skipped..).zip(&mut view_mut(&mut x[..chunks::<R>()])[skipped..]) {
            *a = finish(i, *a);
        }
    } else {
        R::dct(S::LANES).leave_half_integers(cpu, view_mut(x), first, finish);
    }
}

#[inline(always)]
fn leave_half_integers<S: Words, R: Ring, const COUNT: usize>(cpu: S, x: &mut [Chunk]) {
    kernel!(cpu, {
        let ((cpu, dct), first) = (
            transformer::<S, R>(cpu),
            const { first_stretch::<R>(COUNT) },
        );
        dct.leave_half_integers(cpu, view_mut(x), first, |_, a| a);
    });
}

/// As [`inverse`], to all the coefficients, in a function of its own.
#[inline(always)]
pub(super) fn inverse_all<S: Words, R: Ring>(
    cpu: S,
    x: &mut [Chunk],
    finish: impl Fn(usize, S::Vector) -> S::Vector,
) {
    kernel!(cpu, inverse::<S, R, ALL>(cpu, x, finish));
}

/// From values and weighted values to what [`inverse`] takes.
#[inline(always)]
pub(super) fn multiply<S: Words, R: Ring>(
    cpu: S,
    a: &[Chunk],
    weighted: &[Chunk],
    out: &mut [Chunk],
) {
    kernel!(cpu, {
        let ((cpu, _), len) = (transformer::<S, R>(cpu), chunks::<R>());
        let (a, b) = (view(&a[..len]), view(&weighted[..len]));
        for (i, out) in view_mut(&mut out[..len]).iter_mut().enumerate() {
            *out = cpu.montgomery(a[i], b[i], R::Q);
        }
    });
}

/// Replaces each vector `a` of one element by `body`. With a second element, `b` is its vector.
macro_rules! lanewise {
    ($cpu:ident, $a:ident in $chunks:expr $(, $b:ident in $other:expr)? => $body:expr) => {
        $crate::backend::kernel!($cpu, {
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
