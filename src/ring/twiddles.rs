//! The transform's constants, laid out at compile time for each vector width.

use super::cosines::{Cosines, Matrix};
use super::dct::{LEAF_VECTORS, WIDTHS_FORWARD, WIDTHS_INVERSE};
use crate::backend::chunk::Chunk;
use crate::backend::modular::Factor;

/// One ring's constants, laid out for one vector width.
#[derive(Clone, Copy)]
pub struct Twiddles {
    pub(super) forward: Direction,
    pub(super) inverse: Direction,
}

#[derive(Clone, Copy)]
pub(super) struct Direction {
    /// The matrix of the layer between Ψ_n and its k factors, by factor.
    pub(super) outer: &'static Matrix,
    /// t, or 1/t, of each block, down to the leaves.
    pub(super) blocks: &'static [Factor<i16>],
    /// For each leaf, the vectors of [`leaf_factors`]: values, then twisted values.
    pub(super) lanes: &'static [Chunk],
}

/// The number of factors by lane that a leaf has: one for each interleaving, two for the last
/// layer, and for the inverse four more that scale its input.
#[inline(always)]
pub(super) const fn leaf_factors(lanes: usize, inverse: bool) -> usize {
    lanes.ilog2() as usize + if inverse { 6 } else { 2 }
}

macro_rules! for_lanes {
    ($cosines:ident, $lanes:literal) => {
        Twiddles {
            forward: $crate::ring::twiddles::for_lanes!($cosines, $lanes, false),
            inverse: $crate::ring::twiddles::for_lanes!($cosines, $lanes, true),
        }
    };
    ($cosines:ident, $lanes:literal, $inverse:literal) => {{
        use $crate::ring::twiddles::{Direction, leaf_factors};
        const LEAVES: usize = $cosines.leaves($lanes);
        const CHUNKS: usize = LEAVES * leaf_factors($lanes, $inverse) * 2 * $lanes / Chunk::LEN;
        static LANES: [Chunk; CHUNKS] = $cosines.lane_table($lanes, $inverse);
        Direction {
            outer: &const { $cosines.outer[$inverse as usize] },
            blocks: &const { $cosines.blocks::<{ 2 * LEAVES }>($inverse) },
            lanes: &LANES,
        }
    }};
}
pub(super) use for_lanes;

impl<const M: usize> Cosines<M> {
    pub(super) const fn leaves(&self, lanes: usize) -> usize {
        M / (LEAF_VECTORS * lanes)
    }

    pub(super) const fn blocks<const N: usize>(&self, inverse: bool) -> [Factor<i16>; N] {
        *self.twiddles[inverse as usize].first_chunk().unwrap()
    }

    pub(super) const fn lane_table<const N: usize>(
        &self,
        lanes: usize,
        inverse: bool,
    ) -> [Chunk; N] {
        let (log_lanes, leaves) = (lanes.ilog2() as usize, self.leaves(lanes));
        let (per_leaf, twiddles) = (
            leaf_factors(lanes, inverse),
            &self.twiddles[inverse as usize],
        );
        let mut table = [Chunk::ZERO; N];
        let mut slot = 0;
        while slot < per_leaf * lanes {
            let (index, lane) = (slot / lanes, slot % lanes);
            let steps = if index < log_lanes {
                index + 1
            } else {
                log_lanes
            };
            let path = path(lanes, lane, steps, inverse);
            let mut leaf = 0;
            while leaf < leaves {
                let block = ((leaves + leaf) << steps) + path;
                let factor = match index as isize - log_lanes as isize {
                    ..0 => twiddles[block],
                    half @ 0..2 => twiddles[2 * block + half as usize],
                    quarter => self.input_scales[4 * block + quarter as usize - 2 - M],
                };
                let first = 2 * (leaf * per_leaf + index) * lanes + lane;
                let second = first + lanes;
                table[first / Chunk::LEN].0[first % Chunk::LEN] = factor.value;
                table[second / Chunk::LEN].0[second % Chunk::LEN] = factor.twisted;
                leaf += 1;
            }
            slot += 1;
        }
        table
    }
}

/// The path, within its leaf, of the block that `lane` holds `steps` layers below the leaf's top.
///
/// The two directions interleave in different orders, and agree only at both ends.
const fn path(lanes: usize, lane: usize, steps: usize, inverse: bool) -> usize {
    /// Bit 2, or the width's own bit if that is higher, leaves the lane number.
    const fn interleave(weights: &mut [usize; 5], width: usize, entering: usize) {
        let (bit, mut moved) = (width.ilog2() as usize, 2);
        while moved > bit {
            weights[moved] = weights[moved - 1];
            moved -= 1;
        }
        weights[bit] = entering;
    }

    // For each bit of the lane number, the bit of the whole path that it stands for.
    let (log_lanes, mut weights) = (lanes.ilog2() as usize, [0; 5]);
    let mut left = log_lanes;
    while left > if inverse { 0 } else { log_lanes - steps } {
        interleave(
            &mut weights,
            WIDTHS_FORWARD[WIDTHS_FORWARD.len() - left],
            1 << (left - 1),
        );
        left -= 1;
    }
    while left < log_lanes - steps {
        interleave(&mut weights, WIDTHS_INVERSE[left], 0);
        left += 1;
    }
    let (mut path, mut bit) = (0, 0);
    while bit < weights.len() {
        path += (lane >> bit & 1) * weights[bit];
        bit += 1;
    }
    path >> left
}
