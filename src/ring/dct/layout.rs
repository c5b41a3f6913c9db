//! How the layers lie in vectors, on which the kernels and their tables must agree.

pub(super) const LEAF_VECTORS: usize = 4;

/// The interleavings of a leaf, of which narrower vectors skip the first. Each trades the bit
/// that tells the last layer's halves apart for the next bit of the coefficient's index.
pub(super) const WIDTHS_FORWARD: [usize; 5] = [16, 8, 1, 2, 4];
/// Those that undo them, of which narrower vectors skip the last.
pub(super) const WIDTHS_INVERSE: [usize; 5] = [1, 2, 4, 8, 16];

#[derive(Clone, Copy)]
pub(super) enum Direction {
    Forward,
    Inverse,
}

/// The twiddles by lane that a leaf has: one for each interleaving, and two for the last layer.
#[inline(always)]
pub(super) const fn leaf_twiddles(lanes: usize) -> usize {
    lanes.ilog2() as usize + 2
}

/// The path, within its leaf, of the block that `lane` holds `steps` layers below the leaf's top.
///
/// The two directions interleave in different orders, and agree only at both ends.
pub(super) const fn path(lanes: usize, lane: usize, steps: usize, direction: Direction) -> usize {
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
    let (mut left, inverse) = (log_lanes, matches!(direction, Direction::Inverse));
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
