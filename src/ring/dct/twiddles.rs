//! The transform's constants, laid out at compile time for each vector width.

use super::cosines::Cosines;
use super::layout::{Direction, LEAF_VECTORS, leaf_twiddles, path};
use crate::backend::lanes::Lanes;
use crate::backend::modular::Prepared;
use crate::ring::shape::{MAX_DEGREE, MAX_FACTORS};

/// The fewest lanes on which this target runs a transform.
pub const NARROWEST: usize = if cfg!(one_lane) { 1 } else { 8 };

/// The blocks down to the leaves of eight lanes. One lane reads them from its [`LaneTable`].
const BLOCKS: usize = if cfg!(all(one_lane, not(test))) {
    0
} else {
    2 * MAX_DEGREE / (LEAF_VECTORS * 8)
};

/// A prepared constant for all lanes.
#[derive(Clone, Copy)]
#[repr(align(4))]
pub(super) struct Broadcast(Prepared<[i16; 2]>);

impl Broadcast {
    const fn each<const N: usize>(constants: &[Prepared<i16>]) -> [Self; N] {
        let (value, quotient) = ([0; 2], [0; 2]);
        let (mut twins, mut i) = ([Self(Prepared { value, quotient }); N], 0);
        while i < N {
            twins[i].0.value = [constants[i].value; 2];
            twins[i].0.quotient = [constants[i].quotient; 2];
            i += 1;
        }
        twins
    }

    #[inline(always)]
    pub(super) fn splat<S: Lanes>(&self, cpu: S) -> Prepared<S::Vector> {
        Prepared {
            value: cpu.splat_twin(self.0.value),
            quotient: cpu.splat_twin(self.0.quotient),
        }
    }
}

/// The constants that are the same in each lane, for each direction.
pub struct Broadcasts {
    outer: [[Broadcast; MAX_FACTORS * MAX_FACTORS]; 2],
    /// t, or 1/t, of each block.
    pub(super) blocks: [[Broadcast; BLOCKS]; 2],
}

impl Broadcasts {
    /// Copies them out, so that the rest of `cosines` is not linked.
    pub const fn new(cosines: &Cosines) -> Self {
        let ([evaluate, interpolate], [split, join]) = (&cosines.outer, &cosines.twiddles);
        Self {
            outer: [
                Broadcast::each(evaluate.as_flattened()),
                Broadcast::each(interpolate.as_flattened()),
            ],
            blocks: [Broadcast::each(split), Broadcast::each(join)],
        }
    }

    /// An entry of the matrix between Ψ_n and its k factors.
    #[inline(always)]
    pub(super) fn outer(&self, direction: Direction, factor: usize, d: usize) -> &Broadcast {
        &self.outer[direction as usize][factor * MAX_FACTORS + d]
    }
}

/// The constants that differ by lane, each as a vector of values and one of quotients: the forward
/// twiddles of each leaf, then the inverse ones, then the weights.
///
/// For one lane, where flash is scarce, it has only values, and the twiddles of all m blocks.
#[repr(C, align(64))]
pub struct LaneTable<const LEN: usize>(pub [i16; LEN]);

/// The length of a [`LaneTable`].
pub const fn table_len(degree: usize, lanes: usize) -> usize {
    match lanes {
        1 => 3 * degree,
        _ => (leaf_twiddles(lanes) + 2) * degree,
    }
}

impl<const LEN: usize> LaneTable<LEN> {
    /// The table for vectors of `lanes`. `LEN` must be at least [`table_len`].
    pub const fn new(cosines: &Cosines, lanes: usize) -> Self {
        if lanes == 1 {
            return Self::by_block(cosines);
        }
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
                let (constant, stride) = match part {
                    2 => (cosines.weights[block - m], LEAF_VECTORS),
                    _ => (cosines.twiddles[part][block], per_leaf),
                };
                let at = 2 * (part * leaves * per_leaf + leaf * stride + index) * lanes + lane;
                (table[at], table[at + lanes]) = (constant.value, constant.quotient);
                leaf += 1;
            }
            slot += 1;
        }
        Self(table)
    }

    const fn by_block(cosines: &Cosines) -> Self {
        let (m, [split, join]) = (cosines.degree, &cosines.twiddles);
        let (mut table, mut i) = ([0; LEN], 0);
        while i < m {
            (table[i], table[m + i]) = (split[i].value, join[i].value);
            table[2 * m + i] = cosines.weights[i].value;
            i += 1;
        }
        Self(table)
    }
}
