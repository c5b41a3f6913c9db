//! The loops that touch coefficients, written once for all lanes.
//!
//! Each is compiled once for a back end and a word. The rest of `general` calls them through
//! [`Kernels`], and so is not generic over back ends.

mod butterflies;
mod crt;
mod engine;
mod layout;
mod odd;
mod passes;
mod slices;
mod tables;
mod zq;

pub(in crate::general) use crt::Crt;
pub(in crate::general) use tables::{Factors, Kind, Layer, Tables};
pub(in crate::general) use zq::{
    MAX_RADIX, ShoupFactor, WideModulus, Zq, montgomery_radix, word_inverse,
};

use crate::backend::wide::{Unwind, Wide, WideLanes, Word};
use crate::backend::{dispatch, scalar::Scalar};
use alloc::boxed::Box;
use engine::{Engine, run};

/// Whether a term is added or subtracted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::general) enum Sign {
    Plus,
    Minus,
}

/// Whether a slice is read from its start or from its end.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::general) enum Order {
    Forward,
    Mirrored,
}

/// Operations on slices of residues: representatives in `0..2q`.
pub(in crate::general) trait Kernels<W: Word>: Send + Sync + Unwind {
    fn boxed(&self) -> Box<dyn Kernels<W>>;
    /// Takes numbers up to `largest` to residues, at the start of `to`.
    fn import(&self, from: &[u64], largest: u64, to: &mut [W]);
    /// Takes any numbers to their quotients by Montgomery's radix, for an odd q. That is cheaper
    /// than [`Self::import`] where the numbers are two words.
    fn import_divided(&self, from: &[u64], to: &mut [W]);
    /// Takes residues to `0..q`.
    fn normalize(&self, data: &mut [W]);
    /// Fills `to` from the start of `from`, with representatives in `0..q`.
    fn export(&self, from: &[W], to: &mut [u64]);
    /// Adds or subtracts a slice of the same length.
    fn accumulate(&self, to: &mut [W], sign: Sign, from: &[W], order: Order);
    /// Adds `factor·data[len − j]` to each `data[j]` with j > 0. `len` is an even number of vectors.
    fn twist(&self, data: &mut [W], factor: ShoupFactor<W>);
    /// Evaluates the first `filled` words as V coefficients. The values come first in `data`,
    /// which has [`Tables::stride`] words.
    fn forward(&self, tables: &Tables<W>, data: &mut [W], filled: usize);
    /// Interpolates values to one V coefficient more than the size, times Montgomery's radix.
    fn invert(&self, tables: &Tables<W>, data: &mut [W]);
    /// [`Self::invert`] of Montgomery's product with `other`, whose values fill whole vectors.
    fn multiply_and_invert(&self, tables: &Tables<W>, data: &mut [W], other: &[W]);
    /// [`Self::multiply_and_invert`], the reduction mod Ψ_n and [`Self::export`], with fewer passes.
    /// Only if [`Tables::alternates`].
    fn multiply_and_export(&self, tables: &Tables<W>, data: &mut [W], other: &[W], to: &mut [u64]);
}

impl<W: Word> Clone for Box<dyn Kernels<W>> {
    fn clone(&self) -> Self {
        self.boxed()
    }
}

/// A word that has kernels on every back end.
pub(in crate::general) trait Width: Word {
    /// The lanes of the active back end.
    fn lanes() -> usize;
    /// The active back end's kernels, or the scalar ones if `lanes` is 1.
    fn kernels(q: u64, lanes: usize) -> Box<dyn Kernels<Self>>;
}

macro_rules! width {
    ($word:ty, $s:ident => $token:expr) => {
        impl Width for $word {
            fn lanes() -> usize {
                dispatch!($s => lanes_of::<Self, _>($token))
            }

            fn kernels(q: u64, lanes: usize) -> Box<dyn Kernels<Self>> {
                match lanes {
                    1 => engine(Scalar, q),
                    _ => dispatch!($s => engine($token, q)),
                }
            }
        }
    };
}
width!(u32, s => s);
width!(u64, s => s.wide());

fn lanes_of<W: Word, L: WideLanes<W>>(_: L) -> usize {
    L::LANES
}

/// Kernels for 64-bit slices of any length.
pub(in crate::general) fn slice_kernels(q: u64) -> Box<dyn Kernels<u64>> {
    u64::kernels(q, u64::lanes())
}

/// The kernels of any lanes.
pub(in crate::general) fn engine<W: Word, L>(lanes: L, q: u64) -> Box<dyn Kernels<W>>
where
    L: WideLanes<W> + Send + Sync + Unwind + 'static,
    Scalar: WideLanes<W>,
{
    let modulus = WideModulus::new(q);
    Box::new(Engine { lanes, modulus })
}

impl<W: Word, L> Kernels<W> for Engine<W, L>
where
    L: WideLanes<W> + Send + Sync + Unwind + 'static,
    Scalar: WideLanes<W>,
{
    fn boxed(&self) -> Box<dyn Kernels<W>> {
        Box::new(*self)
    }

    fn import(&self, from: &[u64], largest: u64, to: &mut [W]) {
        let (from, from_rest) = from.split_at(Self::whole_vectors(from.len()));
        let (to, to_rest) = to.split_at_mut(from.len());
        run!(self, z => slices::import(z, &self.modulus, from, largest, to));
        if !from_rest.is_empty() {
            self.scalar().import(from_rest, largest, to_rest);
        }
    }

    fn import_divided(&self, from: &[u64], to: &mut [W]) {
        let (from, from_rest) = from.split_at(Self::whole_vectors(from.len()));
        let (to, to_rest) = to.split_at_mut(from.len());
        run!(self, z => slices::import_divided(z, &self.modulus, from, to));
        if !from_rest.is_empty() {
            self.scalar().import_divided(from_rest, to_rest);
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

    fn twist(&self, data: &mut [W], factor: ShoupFactor<W>) {
        run!(self, z => slices::twist(z, data, factor));
    }

    fn forward(&self, tables: &Tables<W>, data: &mut [W], filled: usize) {
        passes::forward(self, tables, data, filled);
    }

    fn invert(&self, tables: &Tables<W>, data: &mut [W]) {
        passes::interpolate(self, tables, data, None);
        passes::leave(self, tables, data);
    }

    fn multiply_and_invert(&self, tables: &Tables<W>, data: &mut [W], other: &[W]) {
        passes::interpolate(self, tables, data, Some(other));
        passes::leave(self, tables, data);
    }

    fn multiply_and_export(&self, tables: &Tables<W>, data: &mut [W], other: &[W], to: &mut [u64]) {
        assert!(layout::alternates::<W, L>(tables));
        passes::interpolate(self, tables, data, Some(other));
        run!(self, z => layout::export(z, tables, data, to));
    }
}
