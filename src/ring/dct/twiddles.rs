//! The transform's constants, laid out at compile time for each vector width.

use super::cosines::{Cosines, Matrix};
use super::layout::{Direction, LEAF_VECTORS, leaf_twiddles, path};
use crate::backend::modular::Factor;
use crate::ring::shape::MAX_DEGREE;

/// The blocks down to the leaves of the narrowest vectors.
const BLOCKS: usize = 2 * MAX_DEGREE / (LEAF_VECTORS * 8);

/// The constants that are the same in each lane, for each direction.
pub struct Broadcasts {
    /// The matrix of the layer between Ψ_n and its k factors, by factor.
    pub(super) outer: [Matrix; 2],
    /// t, or 1/t, of each block.
    pub(super) blocks: [[Factor<i16>; BLOCKS]; 2],
}

impl Broadcasts {
    /// Copies them out, so that the rest of `cosines` is not linked.
    pub const fn new(cosines: &Cosines) -> Self {
        let [forward, inverse] = &cosines.twiddles;
        Self {
            outer: cosines.outer,
            blocks: [
                *forward.first_chunk().unwrap(),
                *inverse.first_chunk().unwrap(),
            ],
        }
    }
}

/// The constants that differ by lane, each as a vector of values and one of quotients: the forward
/// twiddles of each leaf, then the inverse ones, then the weights.
#[repr(C, align(64))]
pub struct LaneTable<const LEN: usize>(pub [i16; LEN]);

/// The length of a [`LaneTable`].
pub const fn table_len(degree: usize, lanes: usize) -> usize {
    (leaf_twiddles(lanes) + 2) * degree
}

impl<const LEN: usize> LaneTable<LEN> {
    /// The table for vectors of `lanes`. `LEN` must be at least [`table_len`].
    pub const fn new(cosines: &Cosines, lanes: usize) -> Self {
        let (m, log_lanes) = (cosines.degree, lanes.ilog2() as usize);
        let (leaves, per_leaf) = (m / (LEAF_VECTORS * lanes), leaf_twiddles(lanes));
        let (mut table, mut slot) = ([0; LEN], 0);
        while slot < (2 * per_leaf + LEAF_VECTORS) * lanes {
            let (row, lane) = (slot / lanes, slot % lanes);
            let (part, index) = (row / per_leaf, row % per_leaf);
            let direction = if part == 1 {
                Direction::Inverse
            } else {
                Direction::Forward
            };
            // A leaf's constants belong to blocks that are `steps` interleavings and `below`
            // further layers under its top.
            let (steps, below, child) = match part {
                2 => (log_lanes, 2, index),
                _ if index >= log_lanes => (log_lanes, 1, index - log_lanes),
                _ => (index + 1, 0, 0),
            };
            let (path, mut leaf) = (path(lanes, lane, steps, direction), 0);
            while leaf < leaves {
                let block = ((((leaves + leaf) << steps) + path) << below) + child;
                let (factor, stride) = match part {
                    2 => (cosines.weights[block - m], LEAF_VECTORS),
                    _ => (cosines.twiddles[part][block], per_leaf),
                };
                let at = 2 * (part * leaves * per_leaf + leaf * stride + index) * lanes + lane;
                (table[at], table[at + lanes]) = (factor.value, factor.quotient);
                leaf += 1;
            }
            slot += 1;
        }
        Self(table)
    }
}
