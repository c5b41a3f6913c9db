//! What both directions of the transform need to know of a ring.

use super::layout::{Direction, LEAF_VECTORS, leaf_twiddles};
use super::schedule::{Schedule, Site};
use super::twiddles::{Broadcast, Broadcasts};
use crate::backend::lanes::Lanes;
use crate::backend::modular::{Modular, Modulus, Prepared};
use crate::ring::shape::Shape;
use core::hint::black_box;

/// One ring's transform, for one vector width.
///
/// In the kernels it is a constant, which the compiler folds away. The proofs make it at run time.
#[derive(Clone, Copy)]
pub struct Dct<'a> {
    /// The factors of Ψ_n.
    pub shape: &'a Shape,
    /// The modulus, and where to reduce by it.
    pub schedule: &'a Schedule,
    /// The twiddles of whole vectors.
    pub broadcasts: &'a Broadcasts,
    /// A [`LaneTable`](super::LaneTable) for the width.
    pub by_lane: &'a [i16],
}

/// Four vectors of a block, by the top two bits of their Gray code: `[[a_i, a_(h−1−i)],
/// [a_(2h−1−i), a_(h+i)]]`. A layer turns it into the same for each half of the block.
pub(super) type FourVectors<S> = [[<S as Lanes>::Vector; 2]; 2];

pub(super) const MAX_LEAVES_TOGETHER: usize = 4;

impl<'a> Dct<'a> {
    /// The vectors of one factor's residue.
    #[inline(always)]
    pub(super) fn factor_len<S: Lanes>(self) -> usize {
        self.shape.factor_degree >> S::LANES.trailing_zeros()
    }

    /// The vectors of an element.
    #[inline(always)]
    pub(crate) fn len<S: Lanes>(self) -> usize {
        self.shape.factors * self.factor_len::<S>()
    }

    #[inline(always)]
    pub(super) fn middle_layers<S: Lanes>(self) -> usize {
        (self.factor_len::<S>() / LEAF_VECTORS).trailing_zeros() as usize
    }

    #[inline(always)]
    pub(super) fn leaves<S: Lanes>(self) -> usize {
        self.len::<S>() / LEAF_VECTORS
    }

    /// log₂ of how many leaves advance side by side: as many as the back end wants, and divide them.
    #[inline(always)]
    pub(super) fn log_together<S: Lanes>(self) -> u32 {
        const { assert!(S::SIDE_BY_SIDE <= MAX_LEAVES_TOGETHER) };
        (self.leaves::<S>() | S::SIDE_BY_SIDE).trailing_zeros()
    }

    #[inline(always)]
    pub(super) fn scale<S: Modular>(
        self,
        cpu: S,
        a: S::Vector,
        t: Prepared<S::Vector>,
    ) -> S::Vector {
        cpu.scale(a, t, self.schedule.modulus)
    }

    /// `sum` + `term`, as step `step` of a sum that reduces where the schedule says.
    #[inline(always)]
    pub(super) fn accumulate<S: Modular>(
        self,
        cpu: S,
        [sum, term]: [S::Vector; 2],
        site: Site,
        step: usize,
    ) -> S::Vector {
        cpu.add(self.schedule.relieve(cpu, sum, site, step), term)
    }

    /// The outer layer's operands, for one row of its matrix.
    ///
    /// Where the rows stay a loop, they are read again for each: LLVM would else hoist half of each
    /// high product, and rebuild its operand with shuffles.
    #[inline(always)]
    pub(super) fn operands<T: ?Sized>(self, operands: &T) -> &T {
        if self.shape.factors > 3 {
            black_box(operands)
        } else {
            operands
        }
    }

    /// `sums` plus `operands` times an entry of the outer layer's matrix.
    #[cfg_attr(not(any(unoptimized, test)), inline(always))]
    pub(super) fn add_products<S: Modular>(
        self,
        cpu: S,
        [sums, operands]: [[S::Vector; 2]; 2],
        entry: &Broadcast,
        site: Site,
        step: usize,
    ) -> [S::Vector; 2] {
        let entry = entry.splat(cpu);
        let terms = [
            self.scale(cpu, operands[0], entry),
            self.scale(cpu, operands[1], entry),
        ];
        [
            self.accumulate(cpu, [sums[0], terms[0]], site, step),
            self.accumulate(cpu, [sums[1], terms[1]], site, step),
        ]
    }

    /// The twiddle of block `block`, counted from the first at `depth`.
    #[inline(always)]
    pub(super) fn twiddle<S: Lanes>(
        self,
        cpu: S,
        direction: Direction,
        depth: usize,
        block: usize,
    ) -> Prepared<S::Vector> {
        let block = (self.shape.factors << depth) + block;
        if const { S::LANES == 1 } {
            return self.list(direction as usize).get(cpu, block);
        }
        self.broadcasts.blocks[direction as usize][block].splat(cpu)
    }

    /// One of the three lists of a table for one lane.
    #[inline(always)]
    fn list(self, index: usize) -> ByLane<'a> {
        let m = self.shape.degree();
        ByLane(&self.by_lane[index * m..][..m], &self.schedule.modulus)
    }

    /// The twiddles of a batch of leaves.
    #[inline(always)]
    pub(super) fn leaf_table<S: Lanes>(self, direction: Direction, batch: usize) -> ByLane<'a> {
        if const { S::LANES == 1 } {
            let ByLane(twiddles, modulus) = self.list(direction as usize);
            return ByLane(&twiddles[2 * (self.leaves::<S>() + batch)..], modulus);
        }
        let leaf = 2 * leaf_twiddles(S::LANES) * S::LANES;
        let (start, len) = (
            direction as usize * self.leaves::<S>() * leaf,
            leaf << self.log_together::<S>(),
        );
        ByLane(
            &self.by_lane[start + batch * len..][..len],
            &self.schedule.modulus,
        )
    }

    /// Multiplies vector `i` of values of any size by its weights, to sizes below q.
    ///
    /// The Montgomery product of these and other values is what the inverse transform takes.
    #[inline(always)]
    pub(crate) fn weigh<S: Modular>(self, cpu: S, i: usize, x: S::Vector) -> S::Vector {
        let m = self.shape.degree();
        let weights = if const { S::LANES == 1 } {
            self.list(2)
        } else {
            ByLane(
                &self.by_lane[leaf_twiddles(S::LANES) * m..][..2 * m],
                &self.schedule.modulus,
            )
        };
        self.scale(cpu, x, weights.get(cpu, i))
    }
}

/// Part of a [`LaneTable`](super::LaneTable).
#[derive(Clone, Copy)]
pub(super) struct ByLane<'a>(&'a [i16], &'a Modulus);

impl ByLane<'_> {
    #[cfg_attr(not(any(unoptimized, test)), inline(always))]
    fn get<S: Lanes>(self, cpu: S, index: usize) -> Prepared<S::Vector> {
        if const { S::LANES == 1 } {
            let (value, quotient) = (self.0[index], self.1.quotient(self.0[index]));
            return Prepared { value, quotient }.splat(cpu);
        }
        let pair = &self.0[2 * index * S::LANES..];
        Prepared {
            value: cpu.load(pair),
            quotient: cpu.load(&pair[S::LANES..]),
        }
    }

    #[inline(always)]
    pub(super) fn twiddle<S: Lanes>(
        self,
        cpu: S,
        leaf: usize,
        index: usize,
    ) -> Prepared<S::Vector> {
        self.get(cpu, leaf * const { leaf_twiddles(S::LANES) } + index)
    }
}

/// Runs `body` for each listed value of `i`, or for those below a limit. Spelt out, so that each
/// copy sees a constant.
macro_rules! unroll {
    ($i:ident in [$($value:literal),*] $body:block) => { $({ let $i: usize = $value; $body })* };
    ($i:ident in [$($value:literal),*] below $limit:ident $body:block) => {
        $({
            let $i: usize = $value;
            if $i < $limit $body
        })*
    };
}
pub(super) use unroll;

/// As `unroll!`, for the depths of the middle layers, where `S` is in scope. One lane has more of
/// them than a vector does, which has at most 6 = log₂(2048 / 8 lanes / 4 vectors to a leaf).
macro_rules! each_layer {
    ($depth:ident in [$($value:literal),*] below $layers:ident $body:block) => {$(
        if const { $value < 6 || S::LANES == 1 } && $layers > $value {
            let $depth: usize = $value;
            $body
        }
    )*};
}
pub(super) use each_layer;

/// Runs `body` for each leaf `n` of a batch of `together`, where `S` is in scope.
macro_rules! each_leaf {
    ($n:ident < $together:ident $body:block) => {
        each_leaf!($n < $together $body 0 1 2 3)
    };
    ($n:ident < $together:ident $body:block $($value:literal)*) => {{$(
        if const { $value < S::SIDE_BY_SIDE } && $together > $value {
            let $n: usize = $value;
            $body
        }
    )*}};
}
pub(super) use each_leaf;
