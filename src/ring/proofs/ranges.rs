//! No 16-bit intermediate overflows, in any ring that can be declared.
//!
//! Each kernel starts from the widest inputs that it allows, and must end within what the next one
//! allows, so any sequence of sums, products and transforms is covered.

use super::subject::{Subject, Variant, all_shapes};
use crate::backend::bounds::Interval;
use crate::backend::modular::Reduction;
use crate::ring::shape::Shape;

fn stays_in_range(subject: &Subject) -> bool {
    let modulus = subject.schedule.modulus;
    let (any, reduced) = (Interval::ANY, Interval::of_size(modulus.q - 1));
    let transforms = [
        (subject.forward().range(reduced), any),
        (subject.weigh().range(any), reduced),
        (subject.inverse(0).range(reduced), subject.schedule.output),
    ];
    // The operations that act on each lane alone are made of these.
    let lanewise = [
        (any.montgomery(reduced, modulus), reduced),
        (any.scale(modulus), reduced),
        (any.reduce(Reduction::Rough, modulus), reduced),
        (any.reduce(Reduction::Fine, modulus), reduced),
        (reduced.plus(reduced), any),
    ];
    let lanewise = lanewise.map(|(range, allowed)| (Some(range), allowed));
    let mut claims = transforms.into_iter().chain(lanewise);
    claims.all(|(range, allowed)| range.is_some_and(|range| range.within(allowed)))
}

#[test]
fn every_ring_stays_in_range_at_every_width() {
    let shapes = all_shapes();
    for pair in [
        (3328, 3329),
        (6144, 12289),
        (4096, 8191),
        (2816, 8447),
        (768, 769),
    ] {
        assert!(
            shapes
                .iter()
                .any(|shape| (shape.conductor, shape.modulus) == pair)
        );
    }
    // Emulation adds nothing to a proof that computes no lane.
    let stride = if cfg!(realcyclo_emulated) { 16 } else { 1 };
    for subject in shapes
        .into_iter()
        .step_by(stride)
        .flat_map(Subject::variants)
    {
        assert!(stays_in_range(&subject), "{subject}");
    }
}

#[test]
fn dropping_any_reduction_fails_the_proof() {
    let mut subject = Subject::new(Shape::expect(5120, 5119), Variant::AVX2);
    let mut dropped = 0;
    for (site, steps) in subject.schedule.sites.into_iter().enumerate() {
        for step in (0..u16::BITS).filter(|step| steps.0 >> step & 1 == 1) {
            subject.schedule.sites[site].0 ^= 1 << step;
            assert!(!stays_in_range(&subject), "site {site}, step {step}");
            subject.schedule.sites[site] = steps;
            dropped += 1;
        }
    }
    assert!(dropped > 10);
}
