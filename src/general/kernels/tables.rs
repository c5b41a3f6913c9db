//! The constants that a transform reads.

use super::zq::Factor;
use crate::backend::wide::{MAX_LANES, Word};
use crate::general::buffer::Buffer;
use alloc::vec::Vec;

/// The most rows that a layer can have.
pub const MAX_RADIX: usize = 19;

/// The words that a transform needs beyond its size.
pub const SLACK: usize = MAX_LANES;

/// A table of [`Factor`]s, laid out for vector loads.
#[derive(Clone)]
pub(in crate::general) struct Factors<W: Word> {
    values: Buffer<W>,
    quotients: Buffer<W>,
}

impl<W: Word> Factors<W> {
    pub fn zeroed(len: usize) -> Self {
        Self {
            values: Buffer::zeroed(len),
            quotients: Buffer::zeroed(len + 1),
        }
    }

    pub fn set(&mut self, index: usize, factor: Factor<W>) {
        self.values[index] = factor.value;
        self.quotients[index] = factor.quotient;
    }

    /// `len` factors from `start` on, and one more quotient.
    #[inline(always)]
    pub fn range(&self, start: usize, len: usize) -> Factor<&[W]> {
        Factor {
            value: &self.values[start..],
            quotient: &self.quotients[start..],
        }
        .range(0, len)
    }
}

impl<W: Word> Factor<&[W]> {
    #[inline(always)]
    pub fn get(self, index: usize) -> Factor<W> {
        Factor {
            value: self.value[index],
            quotient: self.quotient[index],
        }
    }

    /// As [`Factors::range`].
    #[inline(always)]
    pub fn range(self, start: usize, len: usize) -> Self {
        Self {
            value: &self.value[start..start + len],
            quotient: &self.quotient[start..start + len + 1],
        }
    }
}

/// A layer that comes from the odd prime of the conductor.
///
/// Each block has a square matrix for either direction. The forward one's first column and the
/// inverse one's last row are all ones, and are not stored.
#[derive(Clone)]
pub(in crate::general) struct OddLayer<W> {
    pub radix: usize,
    pub row: usize,
    /// U_j(c) for each block, root c and 0 < j < radix.
    pub forward: Vec<Factor<W>>,
    /// For each block, j < radix − 1 and root c: the weight of the residue at c in d_j.
    pub inverse: Vec<Factor<W>>,
}

#[derive(Clone)]
pub(in crate::general) struct Tables<W: Word> {
    pub size: usize,
    pub odd_layers: Vec<OddLayer<W>>,
    /// The length of the blocks that the odd layers leave: a power of two.
    pub block: usize,
    /// The t of block i of a layer of b blocks is at b + i. The inverse uses the same.
    pub twiddles: Factors<W>,
    /// For each value, all the divisions of the inverse.
    pub scales: Factors<W>,
}
