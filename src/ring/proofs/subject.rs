//! The circuits of one ring, with tables that the same `const fn`s make at run time.

use crate::backend::circuit::Circuit;
use crate::ring::dct::{Broadcasts, Cosines, Dct, LaneTable, Schedule, table_len};
use crate::ring::shape::{MAX_DEGREE, MAX_MODULUS, Shape};
use core::fmt;
use std::{boxed::Box, vec::Vec};

/// All that a back end and its target choose about a transform.
#[derive(Clone, Copy, Debug)]
pub(super) struct Variant {
    lanes: usize,
    side_by_side: usize,
    prefers_barrett: bool,
}

impl Variant {
    pub(super) const AVX2: Self = Self::new(16, 2, false);
    const ALL: [Self; 8] = [
        Self::AVX2,
        Self::new(32, 4, false), // AVX-512
        Self::new(8, 4, true),   // NEON
        Self::new(8, 2, true),   // simd128
        Self::new(8, 2, false),  // scalar, on x86-64
        Self::new(8, 1, true),   // scalar, beside NEON or simd128
        Self::new(8, 1, false),  // scalar, elsewhere
        Self::new(1, 1, false),  // scalar, on small cores
    ];

    const fn new(lanes: usize, side_by_side: usize, prefers_barrett: bool) -> Self {
        Self {
            lanes,
            side_by_side,
            prefers_barrett,
        }
    }
}

pub(super) struct Subject {
    pub(super) shape: Shape,
    pub(super) schedule: Schedule,
    variant: Variant,
    broadcasts: Broadcasts,
    pub(super) table: Box<LaneTable<{ table_len(MAX_DEGREE, 32) }>>,
}

/// Every pair that `declare!` accepts. Its conductor is a multiple of 2^8 that divides q ± 1.
pub(super) fn all_shapes() -> Vec<Shape> {
    let limit = MAX_MODULUS as u64 + 1;
    let pairs = (256..=limit).step_by(256).flat_map(|n| {
        let multiples = (n..=limit).step_by(n as usize);
        multiples.flat_map(move |multiple| [(n, multiple - 1), (n, multiple + 1)])
    });
    pairs.filter_map(|(n, q)| Shape::new(n, q).ok()).collect()
}

/// Records `body` as the subject's variant runs it.
macro_rules! record {
    ($subject:ident, |$cpu:ident, $x:ident| $body:expr) => {
        match ($subject.variant.lanes, $subject.variant.side_by_side) {
            (1, 1) => record!($subject, 1, 1, $cpu, $x, $body),
            (8, 1) => record!($subject, 8, 1, $cpu, $x, $body),
            (8, 2) => record!($subject, 8, 2, $cpu, $x, $body),
            (8, 4) => record!($subject, 8, 4, $cpu, $x, $body),
            (16, 2) => record!($subject, 16, 2, $cpu, $x, $body),
            (32, 4) => record!($subject, 32, 4, $cpu, $x, $body),
            other => unreachable!("no recorder for {other:?}"),
        }
    };
    ($subject:ident, $lanes:literal, $side_by_side:literal, $cpu:ident, $x:ident, $body:expr) => {
        Circuit::record::<$lanes, $side_by_side>(
            $subject.schedule.modulus,
            $subject.shape.degree(),
            |$cpu, mut $x| {
                $body;
                $x
            },
        )
    };
}

impl Subject {
    pub(super) fn new(shape: Shape, variant: Variant) -> Self {
        let schedule = Schedule::prefer(&shape, variant.prefers_barrett);
        let cosines = Cosines::new(&shape, schedule.modulus);
        Self {
            shape,
            schedule,
            variant,
            broadcasts: Broadcasts::new(&cosines),
            table: Box::new(LaneTable::new(&cosines, variant.lanes)),
        }
    }

    pub(super) fn variants(shape: Shape) -> impl Iterator<Item = Self> {
        let variants = Variant::ALL.into_iter();
        variants.map(move |variant| Self::new(shape, variant))
    }

    fn dct(&self) -> Dct<'_> {
        Dct {
            shape: &self.shape,
            schedule: &self.schedule,
            broadcasts: &self.broadcasts,
            by_lane: &self.table.0,
        }
    }

    pub(super) fn forward(&self) -> Circuit {
        record!(self, |cpu, x| self.dct().forward(cpu, &x.clone(), &mut x))
    }

    pub(super) fn weigh(&self) -> Circuit {
        record!(self, |cpu, x| for (i, x) in x.iter_mut().enumerate() {
            *x = self.dct().weigh(cpu, i, *x);
        })
    }

    /// Its outputs are the coefficients from `first`·L on.
    pub(super) fn inverse(&self, first: usize) -> Circuit {
        let mut circuit = record!(self, |cpu, x| {
            self.dct().join_factors(cpu, &mut x);
            self.dct().interpolate(cpu, &mut x, first);
            self.dct().leave_half_integers(cpu, &mut x, first, |_, a| a);
        });
        circuit.outputs.drain(..first * self.shape.factor_degree);
        circuit
    }
}

impl fmt::Display for Subject {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (n, q) = (self.shape.conductor, self.shape.modulus);
        write!(f, "n = {n}, q = {q}, {:?}", self.variant)
    }
}

#[test]
fn each_back_end_runs_a_variant_that_is_proved() {
    use crate::backend::{dispatch, lanes::Lanes};

    fn is_proved<S: Lanes>(_: S, shape: &Shape) -> bool {
        let schedule = Schedule::new(shape);
        Variant::ALL.iter().any(|variant| {
            (variant.lanes, variant.side_by_side) == (S::LANES, S::SIDE_BY_SIDE)
                && Schedule::prefer(shape, variant.prefers_barrett).modulus == schedule.modulus
        })
    }
    crate::testing::for_each_backend(|backend| {
        let is_proved = |shape| dispatch!(cpu => is_proved(cpu, shape));
        assert!(all_shapes().iter().all(is_proved), "{backend}");
    });
}
