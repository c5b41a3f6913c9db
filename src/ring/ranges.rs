//! No 16-bit intermediate overflows: the real kernels, run on intervals.
//!
//! Each kernel starts from the widest inputs that it allows, and must end within what the next one
//! allows, so any sequence of operations is covered. The tables differ with the vector width, so
//! each width has its own proof.

use super::dct::{self, VALUE_LIMIT};
use super::kernels::Pointwise;
use super::{Ring, Ring256, Ring512, Ring768, Ring1024, sampling};
use crate::backend::interval::{Interval, Intervals, Trace, Vector, vector};
use crate::backend::lanes::Lanes;
use crate::backend::modular::Modular;
use std::vec;

/// The largest η of a parameter set: key generation adds that to a product without reducing.
const NOISE: i16 = 4;

fn stays_in_range<R: Ring, const N: usize>(trace: &Trace) -> bool {
    let s = Intervals::<N>(trace);
    let (coefficient, value) = (
        vector(|_| Interval::of_size(R::Q.q - 1)),
        vector(|_| Interval::of_size(VALUE_LIMIT)),
    );
    let mut holds = true;
    let mut require = |vectors: &[Vector<N>], allowed: Vector<N>| {
        holds &= vectors
            .iter()
            .copied()
            .flatten()
            .all(|lane| lane.within(allowed[0]));
    };

    let mut x = vec![coefficient; R::DEGREE / N];
    dct::forward::<_, R>(s, &x.clone(), &mut x);
    require(&x, value);

    for input in [value, s.montgomery(value, value, R::Q)] {
        dct::inverse::<_, R>(s, &mut x, |_, _| input);
        x.iter_mut()
            .for_each(|a| *a = s.add(*a, vector(|_| Interval::of_size(NOISE))));
        require(&x, coefficient);
    }

    // Coefficients are within the range of values.
    for operation in [Pointwise::Add, Pointwise::Sub] {
        require(&[operation.apply::<_, R>(s, value, value)], coefficient);
    }
    require(&[Pointwise::Mul.apply::<_, R>(s, value, value)], value);
    require(
        &[sampling::absorb_word::<_, R>(
            s,
            coefficient,
            vector(|_| Interval::ANY),
        )],
        coefficient,
    );
    holds && !trace.overflowed.get()
}

fn proofs<const N: usize>() -> [fn(&Trace) -> bool; 4] {
    [
        stays_in_range::<Ring256, N>,
        stays_in_range::<Ring512, N>,
        stays_in_range::<Ring768, N>,
        stays_in_range::<Ring1024, N>,
    ]
}

#[test]
fn every_ring_stays_in_range_at_every_width() {
    for (lanes, proofs) in [
        (8, proofs::<8>()),
        (16, proofs::<16>()),
        (32, proofs::<32>()),
    ] {
        for (ring, proof) in proofs.iter().enumerate() {
            assert!(proof(&Trace::default()), "ring {ring} with {lanes} lanes");
        }
    }
}

#[test]
fn removing_any_reduction_fails_the_proof() {
    let trace = Trace::default();
    assert!(proofs::<16>().iter().all(|proof| proof(&trace)));
    let sites = trace.reductions.into_inner();
    assert!(sites.len() >= 6, "{sites:?}");
    for site in sites {
        let fails = |proof: &fn(&Trace) -> bool| {
            !proof(&Trace {
                removed: Some(site),
                ..Trace::default()
            })
        };
        assert!(
            proofs::<16>().iter().any(fails),
            "the reduction at {site} is not needed"
        );
    }
}
