//! The loops that touch coefficients, written once for all lanes.
//!
//! Each is compiled once for a back end and a word. The rest of `general` calls them through
//! [`Kernels`], and so is not generic over back ends.

mod butterflies;
mod crt;
mod odd;
mod passes;
mod slices;
mod tables;
mod zq;

pub(super) use crt::Crt;
pub(super) use tables::{Factors, MAX_RADIX, OddLayer, SLACK, Tables};
pub(super) use zq::{Factor, Modulus, Zq, montgomery_radix};

use crate::backend::wide::{Lanes, Unwind, Wide, Word};
use crate::backend::{dispatch, scalar::Scalar};
use alloc::boxed::Box;

/// Whether a term is added or subtracted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sign {
    Plus,
    Minus,
}

/// Whether a slice is read from its start or from its end.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Order {
    Forward,
    Mirrored,
}

/// Operations on slices of residues: representatives in `0..2q`.
pub(super) trait Kernels<W: Word>: Send + Sync + Unwind {
    fn boxed(&self) -> Box<dyn Kernels<W>>;
    fn lanes(&self) -> usize;
    /// Takes numbers up to `largest` to residues, at the start of `to`.
    fn import(&self, from: &[u64], largest: u64, to: &mut [W]);
    /// Takes residues to `0..q`.
    fn normalize(&self, data: &mut [W]);
    /// Fills `to` from the start of `from`, with representatives in `0..q`.
    fn export(&self, from: &[W], to: &mut [u64]);
    /// Adds or subtracts a slice of the same length.
    fn accumulate(&self, to: &mut [W], sign: Sign, from: &[W], order: Order);
    /// Adds `factor·data[len − j]` to each `data[j]` with j > 0. `len` is an even number of vectors.
    fn twist(&self, data: &mut [W], factor: Factor<W>);
    /// Evaluates the first `filled` words as V coefficients.
    fn forward(&self, tables: &Tables<W>, data: &mut [W], filled: usize);
    /// Multiplies values by `other`, and interpolates to one V coefficient more than the size.
    fn multiply_and_invert(&self, tables: &Tables<W>, data: &mut [W], other: &[W]);
}

impl<W: Word> Clone for Box<dyn Kernels<W>> {
    fn clone(&self) -> Self {
        self.boxed()
    }
}

/// A word that has kernels on every back end.
pub(super) trait Width: Word {
    /// The active back end's kernels, or the scalar ones if two vectors do not fit into `block`.
    fn kernels(q: u64, block: usize) -> Box<dyn Kernels<Self>>;
}

impl Width for u32 {
    fn kernels(q: u64, block: usize) -> Box<dyn Kernels<Self>> {
        dispatch!(s => fitting(s, Modulus::new(q), block))
    }
}

impl Width for u64 {
    fn kernels(q: u64, block: usize) -> Box<dyn Kernels<Self>> {
        dispatch!(s => fitting(s.wide(), Modulus::new(q), block))
    }
}

/// Kernels for 64-bit slices of any length. They serve no transform.
pub(super) fn slice_kernels(q: u64) -> Box<dyn Kernels<u64>> {
    u64::kernels(q, usize::MAX)
}

fn fitting<W: Word, L>(lanes: L, modulus: Modulus<W>, block: usize) -> Box<dyn Kernels<W>>
where
    L: Lanes<W> + Send + Sync + Unwind + 'static,
    Scalar: Lanes<W>,
{
    if block >= 2 * L::LANES {
        Box::new(Engine { lanes, modulus })
    } else {
        Box::new(Engine {
            lanes: Scalar,
            modulus,
        })
    }
}

#[derive(Clone, Copy)]
struct Engine<W, L> {
    lanes: L,
    modulus: Modulus<W>,
}

impl<W: Word, L: Lanes<W>> Engine<W, L> {
    /// The engine for what is left of a slice after its whole vectors.
    fn scalar(&self) -> Engine<W, Scalar> {
        Engine {
            lanes: Scalar,
            modulus: self.modulus,
        }
    }

    fn whole_vectors(len: usize) -> usize {
        len & !(L::LANES - 1)
    }
}

/// `run!(self, z => body)` compiles `body` for the engine's back end, with `z` as its modulus.
macro_rules! run {
    ($engine:ident, $z:ident => $body:expr) => {
        $engine.lanes.vectorize(
            #[inline(always)]
            move || {
                let $z = Zq::new($engine.lanes, &$engine.modulus);
                $body
            },
        )
    };
}

impl<W: Word, L> Kernels<W> for Engine<W, L>
where
    L: Lanes<W> + Send + Sync + Unwind + 'static,
    Scalar: Lanes<W>,
{
    fn boxed(&self) -> Box<dyn Kernels<W>> {
        Box::new(*self)
    }

    fn lanes(&self) -> usize {
        L::LANES
    }

    fn import(&self, from: &[u64], largest: u64, to: &mut [W]) {
        let (from, from_rest) = from.split_at(Self::whole_vectors(from.len()));
        let (to, to_rest) = to.split_at_mut(from.len());
        run!(self, z => slices::import(z, &self.modulus, from, largest, to));
        if !from_rest.is_empty() {
            self.scalar().import(from_rest, largest, to_rest);
        }
    }

    fn normalize(&self, data: &mut [W]) {
        let (data, rest) = data.split_at_mut(Self::whole_vectors(data.len()));
        run!(self, z => slices::normalize(z, data));
        if !rest.is_empty() {
            self.scalar().normalize(rest);
        }
    }

    fn export(&self, from: &[W], to: &mut [u64]) {
        let (to, to_rest) = to.split_at_mut(Self::whole_vectors(to.len()));
        let (from, from_rest) = from.split_at(to.len());
        run!(self, z => slices::export(z, from, to));
        if !to_rest.is_empty() {
            self.scalar().export(from_rest, to_rest);
        }
    }

    fn accumulate(&self, to: &mut [W], sign: Sign, from: &[W], order: Order) {
        debug_assert_eq!(to.len(), from.len());
        let (to, to_rest) = to.split_at_mut(Self::whole_vectors(to.len()));
        let from_rest = match order {
            Order::Forward => &from[to.len()..],
            Order::Mirrored => &from[..to_rest.len()],
        };
        if !to.is_empty() {
            run!(self, z => slices::accumulate(z, to, sign, from, order));
        }
        if !to_rest.is_empty() {
            self.scalar().accumulate(to_rest, sign, from_rest, order);
        }
    }

    fn twist(&self, data: &mut [W], factor: Factor<W>) {
        run!(self, z => slices::twist(z, data, factor));
    }

    fn forward(&self, tables: &Tables<W>, data: &mut [W], filled: usize) {
        run!(self, z => passes::forward(z, tables, data, filled));
    }

    fn multiply_and_invert(&self, tables: &Tables<W>, data: &mut [W], other: &[W]) {
        run!(self, z => passes::multiply_and_invert(z, tables, data, other));
    }
}
