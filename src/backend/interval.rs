//! One more back end, for proofs: each lane holds the range of all values that it could have.
//!
//! Sums that could leave an `i16` are recorded. The ranges of products and reductions come from
//! the formulas here, which `tests` holds the real back ends to for every 16-bit input.

use super::Token;
use super::lanes::Lanes;
use super::modular::{Factor, Modular, Modulus};
use super::tests::model;
use core::cell::{Cell, RefCell};
use core::panic::Location;
use std::{collections::BTreeSet, vec::Vec};

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Interval {
    pub(crate) low: i64,
    pub(crate) high: i64,
}

impl Interval {
    pub(crate) const ANY: Self = Self {
        low: i16::MIN as i64,
        high: i16::MAX as i64,
    };

    pub(crate) fn point(value: i16) -> Self {
        Self {
            low: value.into(),
            high: value.into(),
        }
    }

    pub(crate) fn of_size(size: i16) -> Self {
        Self {
            low: (-size).into(),
            high: size.into(),
        }
    }

    pub(crate) fn within(self, other: Self) -> bool {
        other.low <= self.low && self.high <= other.high
    }

    fn times(self, other: Self) -> Self {
        let corners = [self.low, self.high].map(|a| [a * other.low, a * other.high]);
        let corners = corners.as_flattened().iter().copied();
        Self {
            low: corners.clone().min().unwrap(),
            high: corners.max().unwrap(),
        }
    }

    /// The whole numbers in (self + [below, above])/2^shift.
    fn widened(self, below: i64, above: i64, shift: u32) -> Self {
        Self {
            low: -(-(self.low + below) >> shift),
            high: (self.high + above) >> shift,
        }
    }

    /// (a·b − t·q)/2^16, where t is some `i16`.
    pub(super) fn montgomery(self, b: Self, m: Modulus) -> Self {
        let q = i64::from(m.q);
        self.times(b).widened(-q << 15, q << 15, 16)
    }

    /// a − q·t, where t is within ½ of a·R/2^15.
    pub(super) fn reduce_centred(self, m: Modulus) -> Self {
        let q = i64::from(m.q);
        self.drift(m, 15).widened(-q << 14, q << 14, 15)
    }

    /// a − q·t, where t is less than 1 below a·R/2^16.
    pub(super) fn reduce_floor(self, m: Modulus) -> Self {
        self.drift(m, 16).widened(0, i64::from(m.q) << 16, 16)
    }

    /// a·(2^shift − q·R): what the rounding of the reciprocal R leaves of a.
    fn drift(self, m: Modulus, shift: usize) -> Self {
        let error = (1 << shift) - i64::from(m.q) * i64::from(Modulus::reciprocal(m.q, shift));
        self.times(Self {
            low: error,
            high: error,
        })
    }
}

pub(crate) type Site = &'static Location<'static>;

/// What one run saw.
#[derive(Default)]
pub(crate) struct Trace {
    pub(crate) overflowed: Cell<bool>,
    /// Each line of the kernels that asked for a reduction.
    pub(crate) reductions: RefCell<BTreeSet<Site>>,
    /// The planted fault: a line whose reduction does nothing.
    pub(crate) removed: Option<Site>,
}

/// Leaked, and never inlined below: by value, the unrolled kernels take minutes to compile.
pub(crate) type Vector<const N: usize> = &'static [Interval; N];

fn kept<const N: usize>(lanes: Vec<Interval>) -> Vector<N> {
    (&*lanes.leak()).try_into().unwrap()
}

pub(crate) fn vector<const N: usize>(lane: impl Fn(usize) -> Interval) -> Vector<N> {
    kept((0..N).map(lane).collect())
}

#[derive(Clone, Copy)]
pub(crate) struct Intervals<'a, const N: usize>(pub(crate) &'a Trace);

impl<const N: usize> Intervals<'_, N> {
    /// Records an overflow unless each lane fits an `i16`.
    fn checked(self, lane: impl Fn(usize) -> Interval) -> Vector<N> {
        vector(|i| {
            let fits = lane(i).within(Interval::ANY);
            self.0.overflowed.update(|before| before || !fits);
            if fits { lane(i) } else { Interval::ANY }
        })
    }

    #[track_caller]
    fn reduction(self, a: Vector<N>, reduce: impl Fn(Interval) -> Interval) -> Vector<N> {
        let site = Location::caller();
        self.0.reductions.borrow_mut().insert(site);
        if self.0.removed == Some(site) {
            a
        } else {
            vector(|i| reduce(a[i]))
        }
    }
}

impl<const N: usize> Token for Intervals<'_, N> {
    fn vectorize<R>(self, kernel: impl FnOnce() -> R) -> R {
        kernel()
    }
}

impl<const N: usize> Lanes for Intervals<'_, N> {
    const LANES: usize = N;
    const REGISTERS: usize = 8;
    type Vector = Vector<N>;

    #[inline(never)]
    fn splat(self, value: i16) -> Self::Vector {
        vector(|_| Interval::point(value))
    }

    #[inline(never)]
    fn load(self, values: &[i16]) -> Self::Vector {
        vector(|i| Interval::point(values[i]))
    }

    #[inline(never)]
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.checked(|i| Interval {
            low: a[i].low + b[i].low,
            high: a[i].high + b[i].high,
        })
    }

    #[inline(never)]
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.checked(|i| Interval {
            low: a[i].low - b[i].high,
            high: a[i].high - b[i].low,
        })
    }

    #[inline(never)]
    fn slide_down(self, a: Self::Vector, next: Self::Vector) -> Self::Vector {
        kept(model::slide(a, next, 1))
    }

    #[inline(never)]
    fn slide_up(self, previous: Self::Vector, a: Self::Vector) -> Self::Vector {
        kept(model::slide(previous, a, N - 1))
    }

    #[inline(never)]
    fn gray_order(self, a: Self::Vector, reversed: bool) -> Self::Vector {
        kept(model::gray_order(a, reversed))
    }

    #[inline(never)]
    fn natural_order(self, a: Self::Vector, reversed: bool) -> Self::Vector {
        kept(model::natural_order(a, reversed))
    }

    #[inline(never)]
    fn interleave(self, a: Self::Vector, b: Self::Vector, width: usize) -> [Self::Vector; 2] {
        model::interleave(a, b, width).map(kept)
    }
}

impl<const N: usize> Modular for Intervals<'_, N> {
    #[inline(never)]
    fn scale(self, a: Self::Vector, factor: Factor<Self::Vector>, m: Modulus) -> Self::Vector {
        for (value, twisted) in factor.value.iter().zip(factor.twisted) {
            assert_eq!((twisted.low as i16).wrapping_mul(m.q), value.low as i16);
        }
        self.montgomery(a, factor.value, m)
    }

    #[inline(never)]
    fn montgomery(self, a: Self::Vector, b: Self::Vector, m: Modulus) -> Self::Vector {
        let too_low = b.iter().any(|b| b.low == Interval::ANY.low);
        self.0.overflowed.update(|before| before || too_low);
        self.checked(|i| a[i].montgomery(b[i], m))
    }

    #[track_caller]
    #[inline(never)]
    fn reduce_centred(self, a: Self::Vector, m: Modulus) -> Self::Vector {
        self.reduction(a, |a| a.reduce_centred(m))
    }

    #[track_caller]
    #[inline(never)]
    fn reduce_floor(self, a: Self::Vector, m: Modulus) -> Self::Vector {
        self.reduction(a, |a| a.reduce_floor(m))
    }
}
