//! The direct DCT: between an element's coefficients and its values at the m roots of Ψ_n.
//!
//! It works on a·W_0 in the half-integer basis W_j = y^(j+½) + y^−(j+½), where x = y + 1/y. There
//! a block of 2h coefficients splits into (a_i − a_(2h−1−i)) ± t·a_(h+i) with no special case at
//! i = 0, and with the lanes in Gray order a_(2h−1−i) lies in the same lane as a_i.
//! docs/architecture.md derives this.
//!
//! The layers are: an *outer* one from Ψ_n to its k factors; *middle* ones on blocks of eight or
//! more vectors; and those of each *leaf* of four vectors, which stays in registers.
//!
//! Every second layer reduces. The `ranges` tests prove that this is enough.

mod forward;
mod inverse;

pub(super) use forward::forward;
pub(super) use inverse::inverse;

use super::Ring;
use super::twiddles::{Direction, leaf_factors};
use crate::backend::chunk::view;
use crate::backend::lanes::Lanes;
use crate::backend::modular::Factor;

/// The size limit of a transformed value, which lets two of them be added.
#[cfg(test)]
pub(super) const VALUE_LIMIT: i16 = i16::MAX / 2;

pub(super) const MAX_FACTORS: usize = 3;
pub(super) const LEAF_VECTORS: usize = 4;

/// The interleavings of a leaf, of which narrower vectors skip the first. Each trades the bit
/// that tells the last layer's halves apart for the next bit of the coefficient's index.
pub(super) const WIDTHS_FORWARD: [usize; 5] = [16, 8, 1, 2, 4];
/// Those that undo them, of which narrower vectors skip the last.
pub(super) const WIDTHS_INVERSE: [usize; 5] = [1, 2, 4, 8, 16];

/// Four vectors of a block, by the top two bits of their Gray code: `[[a_i, a_(h−1−i)],
/// [a_(2h−1−i), a_(h+i)]]`. A layer turns it into the same for each half of the block.
type Quad<S> = [[<S as Lanes>::Vector; 2]; 2];

/// The number of middle layers.
const fn middle_layers<S: Lanes, R: Ring>() -> usize {
    (R::FACTOR_DEGREE / (LEAF_VECTORS * S::LANES)).ilog2() as usize
}

const fn leaves<S: Lanes, R: Ring>() -> usize {
    R::FACTORS << middle_layers::<S, R>()
}

const MAX_LEAVES_TOGETHER: usize = 4;

/// How many leaves advance side by side to hide each other's latency: as many as fit half of the
/// registers.
const fn leaves_together<S: Lanes, R: Ring>() -> usize {
    let mut together = S::REGISTERS / (2 * LEAF_VECTORS);
    assert!(together <= MAX_LEAVES_TOGETHER);
    while !leaves::<S, R>().is_multiple_of(together) {
        together -= 1;
    }
    together
}

/// The constants of one batch of leaves.
#[derive(Clone, Copy)]
struct Leaves {
    first_layer: &'static [Factor<i16>],
    lanes: &'static [i16],
    factors_each: usize,
}

impl Leaves {
    #[inline(always)]
    fn new<S: Lanes, R: Ring>(table: Direction, batch: usize, inverse: bool) -> Self {
        let (all, together) = const { (leaves::<S, R>(), leaves_together::<S, R>()) };
        let factors_each = leaf_factors(S::LANES, inverse);
        let len = together * factors_each * 2 * S::LANES;
        Self {
            first_layer: &table.blocks[all + batch * together..][..together],
            lanes: &view(table.lanes)[batch * len..][..len],
            factors_each,
        }
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn factor<S: Lanes>(self, s: S, leaf: usize, index: usize) -> Factor<S::Vector> {
        let pair = &self.lanes[2 * (leaf * self.factors_each + index) * S::LANES..];
        Factor {
            value: s.load(pair),
            twisted: s.load(&pair[S::LANES..]),
        }
    }
}

/// Runs `body` for each listed value of `i`. Spelt out, so that each copy sees a constant.
macro_rules! unroll {
    ($i:ident in [$($value:literal),*] $body:block) => { $({ let $i: usize = $value; $body })* };
}
use unroll;

/// Runs `body` for each leaf `n` of a batch, where `S` and `R` are in scope.
macro_rules! each_leaf {
    ($n:ident $body:block) => {
        each_leaf!($n $body 0 1 2 3)
    };
    ($n:ident $body:block $($value:literal)*) => {{$(
        if const { $value < leaves_together::<S, R>() } {
            let $n: usize = $value;
            $body
        }
    )*}};
}
use each_leaf;
