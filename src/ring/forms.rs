//! The forms that an element takes in the KEM, as types, so that a missing step does not compile.
//!
//! ```text
//! Coefficients ─ set ─► Values ───┐
//!                                 ├─ times ─► Pointwise ─ plus ─► Unreduced ─ compress ─► bytes
//! Coefficients ─ set ─► Weighted ─┘
//! ```
//!
//! `Values` and `Weighted` own their memory, since keys hold them. The other forms borrow a `room`
//! from the caller, so one buffer serves each step in turn. `set`, `times`, `pack` and `unpack`
//! are kernels themselves. The other methods that take `cpu` must be called inside a `kernel!`.

use super::kernels::{self, ALL};
use super::packing;
use super::parameters::{Array, Ring};
use super::rounding::Rounding;
use crate::Error;
use crate::backend::bounds::Interval;
use crate::backend::chunk::{Chunk, view, view_mut};
use crate::backend::lanes::Words;
use crate::backend::modular::Modular;
use core::marker::PhantomData;

/// Coefficients that are computed as they are used, such as noise from its bytes.
pub(crate) trait Term<R: Ring>: Copy {
    /// The range of their values.
    const RANGE: Interval;

    /// The `S::LANES` coefficients from i·`S::LANES` on.
    fn vector<S: Words>(self, cpu: S, i: usize) -> S::Vector;
}

/// The sum of two terms.
impl<R: Ring, A: Term<R>, B: Term<R>> Term<R> for (A, B) {
    const RANGE: Interval = A::RANGE.plus(B::RANGE);

    #[inline(always)]
    fn vector<S: Words>(self, cpu: S, i: usize) -> S::Vector {
        const { assert!(<Self as Term<R>>::RANGE.fits()) };
        cpu.add(self.0.vector(cpu, i), self.1.vector(cpu, i))
    }
}

/// `Decompress_d` of the fields in some bytes.
#[derive(Clone, Copy)]
pub(crate) struct Decompressed<'a>(pub(crate) Rounding, pub(crate) &'a [u8]);

impl<R: Ring> Term<R> for Decompressed<'_> {
    const RANGE: Interval = Interval::point(0).union(Interval::point(R::MODULUS as i64 - 1));

    #[inline(always)]
    fn vector<S: Words>(self, cpu: S, i: usize) -> S::Vector {
        self.0.read(cpu, self.1, i)
    }
}

/// The vectors that `count` coefficients fill.
const fn vectors<S: Words, R: Ring>(count: usize) -> usize {
    (if count == ALL { R::DEGREE } else { count }) / S::LANES
}

/// The m coefficients of an element, each of size below q.
#[derive(Clone, Copy)]
pub(crate) struct Coefficients<'a, R>(&'a [Chunk], PhantomData<R>);

impl<'a, R: Ring> Coefficients<'a, R> {
    /// The first m coefficients of `term`.
    #[inline(always)]
    pub(crate) fn of<S: Words, T: Term<R>>(cpu: S, term: T, room: &'a mut [Chunk]) -> Self {
        const { assert!(T::RANGE.within(Interval::of_size(R::Q.q - 1))) };
        let out = &mut view_mut(room)[..const { vectors::<S, R>(ALL) }];
        for (i, out) in out.iter_mut().enumerate() {
            *out = term.vector(cpu, i);
        }
        Self(room, PhantomData)
    }

    /// From the m residues of any size that `room` holds.
    #[inline(always)]
    pub(crate) fn reduce<S: Words>(cpu: S, room: &'a mut [Chunk]) -> Self {
        for a in &mut view_mut(room)[..const { vectors::<S, R>(ALL) }] {
            *a = cpu.reduce_centred(*a, R::Q);
        }
        Self(room, PhantomData)
    }

    /// Undoes [`Self::pack`], and refuses a field that is q or more. The bytes must be public.
    #[inline(always)]
    pub(crate) fn unpack<S: Words>(
        cpu: S,
        bytes: &[u8],
        room: &'a mut [Chunk],
    ) -> Result<Self, Error> {
        packing::unpack_public::<S, R>(cpu, bytes, room)?;
        Ok(Self(room, PhantomData))
    }

    /// `Pack_dq` of their residues in 0..q.
    #[inline(always)]
    pub(crate) fn pack<S: Words>(self, cpu: S, bytes: &mut [u8]) {
        packing::pack::<S, R>(cpu, self.0, bytes);
    }

    #[cfg(feature = "_testing")]
    pub(crate) fn unchecked(chunks: &'a [Chunk]) -> Self {
        Self(chunks, PhantomData)
    }
}

/// An element's values at the roots of Ψ_n, of any size: the left operand of a product.
#[derive(Clone, Copy)]
pub(crate) struct Values<R: Ring>(R::Storage);

/// Values times the constant factors of the inverse transform, each of size below q: the right
/// operand of a product.
#[derive(Clone, Copy)]
pub(crate) struct Weighted<R: Ring>(R::Storage);

impl<R: Ring> Values<R> {
    pub(crate) const ZERO: Self = Self(Array::ZERO);

    #[inline(always)]
    pub(crate) fn set<S: Words>(&mut self, cpu: S, a: Coefficients<'_, R>) {
        kernels::forward::<S, R>(cpu, a.0, self.0.as_mut());
    }

    #[inline(always)]
    pub(crate) fn times<'a, S: Words>(
        &self,
        cpu: S,
        other: &Weighted<R>,
        room: &'a mut [Chunk],
    ) -> Pointwise<'a, R, ALL> {
        kernels::multiply::<S, R>(cpu, self.0.as_ref(), other.0.as_ref(), room);
        Pointwise(room, PhantomData)
    }
}

impl<R: Ring> Weighted<R> {
    pub(crate) const ZERO: Self = Self(Array::ZERO);

    #[inline(always)]
    pub(crate) fn set<S: Words>(&mut self, cpu: S, a: Coefficients<'_, R>) {
        kernels::forward::<S, R>(cpu, a.0, self.0.as_mut());
        kernels::weigh::<S, R>(cpu, self.0.as_mut());
    }

    #[cfg(feature = "_testing")]
    pub(crate) fn chunks(&self) -> &[Chunk] {
        self.0.as_ref()
    }
}

/// A product of values, whose inverse transform is still to come. Only its last `COUNT`
/// coefficients will be computed, and a term joins them in the transform's last pass.
#[must_use]
pub(crate) struct Pointwise<'a, R, const COUNT: usize>(&'a mut [Chunk], PhantomData<R>);

impl<'a, R: Ring> Pointwise<'a, R, ALL> {
    /// The specification's `top`: the last `COUNT` coefficients.
    #[inline(always)]
    pub(crate) fn top<const COUNT: usize>(self) -> Pointwise<'a, R, COUNT> {
        Pointwise(self.0, PhantomData)
    }

    /// (The product + `term`) mod q.
    #[inline(always)]
    pub(crate) fn plus_mod_q<S: Words, T: Term<R>>(self, cpu: S, term: T) -> Coefficients<'a, R> {
        const { assert!(R::SCHEDULE.output.plus(T::RANGE).fits()) };
        let sum = self.inverse_transform(
            cpu,
            #[inline(always)]
            |i, product| cpu.reduce_centred(cpu.add(product, term.vector(cpu, i)), R::Q),
        );
        Coefficients(sum.0, PhantomData)
    }
}

impl<'a, R: Ring, const COUNT: usize> Pointwise<'a, R, COUNT> {
    /// The product + `term`.
    #[inline(always)]
    pub(crate) fn plus<S: Words, T: Term<R>>(self, cpu: S, term: T) -> Unreduced<'a, R, COUNT> {
        const { assert!(R::SCHEDULE.output.plus(T::RANGE).fits()) };
        self.inverse_transform(
            cpu,
            #[inline(always)]
            |i, product| cpu.add(product, term.vector(cpu, i)),
        )
    }

    /// `term` − the product.
    #[inline(always)]
    pub(crate) fn taken_from<S: Words, T: Term<R>>(
        self,
        cpu: S,
        term: T,
    ) -> Unreduced<'a, R, COUNT> {
        const { assert!(T::RANGE.minus(R::SCHEDULE.output).fits()) };
        self.inverse_transform(
            cpu,
            #[inline(always)]
            |i, product| cpu.sub(term.vector(cpu, i), product),
        )
    }

    /// Vector `i` of the last `COUNT` coefficients becomes `finish(i, it)`.
    #[inline(always)]
    fn inverse_transform<S: Words>(
        self,
        cpu: S,
        finish: impl Fn(usize, S::Vector) -> S::Vector,
    ) -> Unreduced<'a, R, COUNT> {
        let skipped = const { vectors::<S, R>(ALL) - vectors::<S, R>(COUNT) };
        kernels::inverse::<S, R, COUNT>(
            cpu,
            self.0,
            #[inline(always)]
            |i, product| finish(i - skipped, product),
        );
        Unreduced::new(&self.0[const { R::DEGREE.saturating_sub(COUNT) / Chunk::LEN }..])
    }
}

/// `COUNT` coefficients of any size, each of which stands for its residue mod q.
#[derive(Clone, Copy)]
pub(crate) struct Unreduced<'a, R, const COUNT: usize>(&'a [Chunk], PhantomData<R>);

impl<'a, R: Ring, const COUNT: usize> Unreduced<'a, R, COUNT> {
    #[inline(always)]
    pub(crate) fn new(chunks: &'a [Chunk]) -> Self {
        Self(chunks, PhantomData)
    }

    /// The coefficients, and the rest of their room.
    #[inline(always)]
    pub(crate) fn chunks(self) -> &'a [Chunk] {
        self.0
    }

    /// `Pack_d(Compress_d(·))`.
    #[inline(always)]
    pub(crate) fn compress<S: Words>(self, cpu: S, d: Rounding, bytes: &mut [u8]) {
        d.compress_all(
            cpu,
            &view(self.0)[..const { vectors::<S, R>(COUNT) }],
            bytes,
        );
    }
}
