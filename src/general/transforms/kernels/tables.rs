//! The constants that a transform reads.

use super::zq::ShoupFactor;
use crate::backend::wide::{WideLanes, Word};
use crate::general::numbers::{Conductor, Error};
use crate::general::transforms::buffer::Buffer;
use alloc::vec::Vec;

/// A table of [`ShoupFactor`]s. An entry is a value for each of `width` lanes, and then their quotients.
#[derive(Clone)]
pub(in crate::general) struct Factors<W: Word> {
    words: Buffer<W>,
    width: usize,
}

impl<W: Word> Factors<W> {
    pub fn zeroed(entries: usize, width: usize) -> Result<Self, Error> {
        let words = Buffer::try_zeroed(2 * entries * width)?;
        Ok(Self { words, width })
    }

    pub fn set(&mut self, entry: usize, lane: usize, factor: ShoupFactor<W>) {
        let at = 2 * entry * self.width + lane;
        (self.words[at], self.words[at + self.width]) = (factor.value, factor.quotient);
    }

    #[inline(always)]
    pub fn words(&self) -> &[W] {
        &self.words
    }
}

/// The words of an entry of [`Factors`]: with `EACH` it has a factor for each lane, and else one for all.
#[inline(always)]
pub const fn entry_len<W: Word, L: WideLanes<W>, const EACH: bool>() -> usize {
    if EACH { 2 * L::LANES } else { 2 }
}

/// Entry `index` of some words of [`Factors`].
#[inline(always)]
pub fn factor<W: Word, L: WideLanes<W>, const EACH: bool>(
    l: L,
    words: &[W],
    index: usize,
) -> ShoupFactor<L::Vector> {
    let len = entry_len::<W, L, EACH>();
    let entry = &words[index * len..][..len];
    let (value, quotient) = match EACH {
        true => (l.load(entry), l.load(&entry[L::LANES..])),
        false => (l.splat(entry[0]), l.splat(entry[1])),
    };
    ShoupFactor { value, quotient }
}

/// Takes the first entry off some words of [`Factors`].
#[inline(always)]
pub fn next_factor<W: Word, L: WideLanes<W>, const EACH: bool>(
    l: L,
    words: &mut &[W],
) -> ShoupFactor<L::Vector> {
    let entry;
    (entry, *words) = words.split_at(entry_len::<W, L, EACH>());
    factor::<W, L, EACH>(l, entry, 0)
}

/// The polynomial M whose roots c a layer splits its blocks at.
///
/// M/(x − c) is Σ F_j(c)·U_(radix−1−j), for polynomials F_j that depend only on the kind.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::general) enum Kind {
    /// Ψ_n for an odd n: U_k + U_(k−1), with F_j = U_j + U_(j−1).
    OddConductor,
    /// Ψ_n for an even n: U_k − U_(k−1), with F_j = U_j − U_(j−1).
    EvenConductor,
    /// V_radix less a constant, with F_j = V_j.
    Chebyshev,
}

impl Kind {
    /// Whether a radix has code of its own: for p = 3 and 5, and for Ψ_n with p = 7, 11 and 17.
    pub fn is_unrolled(self, radix: usize) -> bool {
        matches!(
            (self, radix),
            (Self::Chebyshev, 3 | 5) | (Self::EvenConductor, 3 | 5 | 8)
        )
    }
}

/// A step from blocks of `radix` rows to their residues, which are one row each.
#[derive(Clone)]
pub(in crate::general) struct Layer<W: Word> {
    pub kind: Kind,
    pub radix: usize,
    /// In words, which in a transposed layer are whole vectors.
    pub row: usize,
    /// F_j(c) for each block, each root c but the last, and 0 < j < radix. Both directions use it.
    pub factors: Factors<W>,
}

/// The layers from the first to the last, and the [layout](super::layout) that they work on.
#[derive(Clone)]
pub(in crate::general) struct Tables<W: Word> {
    pub conductor: Conductor,
    pub size: usize,
    /// Whether every other vector is reversed. Leaves are then one vector long.
    pub alternates: bool,
    /// The length of the blocks that the odd layers leave: a power of two.
    pub block: usize,
    /// The length of the blocks that are transposed.
    pub leaf: usize,
    /// The size, rounded up to whole groups of leaves.
    pub padded: usize,
    /// The leaves of the last group, if it is not whole, and else 0.
    pub leftover: usize,
    /// The words of the buffers that it works on: a whole number of cache lines.
    pub stride: usize,
    /// The layers of the odd prime, before the transposition and after it.
    pub odd: [Vec<Layer<W>>; 2],
    /// The layer on blocks of 2^(i+1) words is at i.
    pub binary: Vec<Layer<W>>,
    /// For each value, all the divisions of the inverse.
    pub scales: Factors<W>,
}
