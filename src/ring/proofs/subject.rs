//! The circuits of one ring, with tables that the same `const fn`s make at run time.

use crate::backend::circuit::Circuit;
use crate::ring::dct::{Broadcasts, Cosines, Dct, LaneTable, Schedule, table_len};
use crate::ring::shape::{MAX_DEGREE, MAX_MODULUS, Shape};
use core::fmt;
use std::{boxed::Box, vec::Vec};

pub(super) struct Subject {
    pub(super) shape: Shape,
    pub(super) schedule: Schedule,
    pub(super) lanes: usize,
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

/// Records `body` at the subject's width.
macro_rules! record {
    ($subject:ident, |$s:ident, $x:ident| $body:expr) => {
        match $subject.lanes {
            8 => record!($subject, 8, $s, $x, $body),
            16 => record!($subject, 16, $s, $x, $body),
            _ => record!($subject, 32, $s, $x, $body),
        }
    };
    ($subject:ident, $lanes:literal, $s:ident, $x:ident, $body:expr) => {
        Circuit::record::<$lanes>(
            $subject.schedule.modulus,
            $subject.shape.degree(),
            |$s, mut $x| {
                $body;
                $x
            },
        )
    };
}

impl Subject {
    pub(super) fn new(shape: Shape, lanes: usize, barrett: bool) -> Self {
        let schedule = Schedule::prefer(&shape, barrett);
        let cosines = Cosines::new(&shape, schedule.modulus);
        Self {
            shape,
            schedule,
            lanes,
            broadcasts: Broadcasts::new(&cosines),
            table: Box::new(LaneTable::new(&cosines, lanes)),
        }
    }

    /// Each width, and Arm's schedule at Arm's width.
    pub(super) fn variants(shape: Shape) -> impl Iterator<Item = Self> {
        let variants = [(8, true), (8, false), (16, false), (32, false)].into_iter();
        variants.map(move |(lanes, barrett)| Self::new(shape, lanes, barrett))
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
        record!(self, |s, x| self.dct().forward(s, &x.clone(), &mut x))
    }

    pub(super) fn weigh(&self) -> Circuit {
        record!(self, |s, x| for (i, x) in x.iter_mut().enumerate() {
            *x = self.dct().weigh(s, i, *x);
        })
    }

    /// Its outputs are the coefficients from `first`·L on.
    pub(super) fn inverse(&self, first: usize) -> Circuit {
        let mut circuit = record!(self, |s, x| {
            self.dct().join_factors(s, &mut x);
            self.dct().interpolate(s, &mut x, first);
            self.dct().leave_half_integers(s, &mut x, first, |_, a| a);
        });
        circuit.outputs.drain(..first * self.shape.factor_degree);
        circuit
    }
}

impl fmt::Display for Subject {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (n, m) = (self.shape.conductor, self.schedule.modulus);
        write!(
            f,
            "n = {n}, q = {}, {} lanes, {:?}",
            m.q, self.lanes, m.product
        )
    }
}
