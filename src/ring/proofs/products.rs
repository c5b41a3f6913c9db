//! The transforms are the maps that make a product right.
//!
//! Let F be the forward transform, W the weighing and I the inverse. A product is I(F(a)·W(F(b))/2^16),
//! lane by lane. That is a·b for all a and b if:
//!
//! 1. each output of F is the value of its input at a root of Ψ_n, so that F(a)·F(b) = F(a·b);
//! 2. W multiplies each lane by a constant, so that F(a)·W(F(b)) = W(F(a·b));
//! 3. I(W(F(c))) = 2^16·c for all c.

use super::subject::{Subject, Variant, all_shapes};
use crate::backend::circuit::{BATCH, Circuit, Gate};
use crate::ring::shape::Shape;
use core::array::from_fn;
use std::vec::Vec;

/// 2, then V_1(x), V_2(x), …
fn cosines(x: u16, q: u32) -> impl Iterator<Item = u16> {
    let next = move |&(a, b): &(u32, u32)| Some((b, (u32::from(x) * b + q - a) % q));
    core::iter::successors(Some((2, x.into())), next).map(|(a, _)| a as u16)
}

/// Whether x = ζ + 1/ζ for a ζ of order exactly n, since V_j(x) = 2 only if ζ^j = 1.
fn is_root(x: u16, shape: &Shape) -> bool {
    let values = cosines(x, shape.modulus as u32).skip(1);
    values.take(shape.conductor).position(|v| v == 2) == Some(shape.conductor - 1)
}

fn check(
    shape: &Shape,
    [forward, weigh]: [&Circuit; 2],
    inverses: &[Circuit],
) -> Result<(), &'static str> {
    let (m, q) = (shape.degree(), shape.modulus as u32);
    let units = |first: usize, size: u16| {
        move |i: usize| from_fn(|j| if i == first + j { size } else { 0 })
    };
    let ensure = |holds: bool, fault| if holds { Ok(()) } else { Err(fault) };

    let is_diagonal = weigh.outputs.iter().enumerate().all(|(i, &wire)| {
        matches!(weigh.gates[wire], Gate::Scale(a, _) if weigh.gates[a] == Gate::Input(i))
    });
    ensure(is_diagonal, "the weights mix lanes")?;

    let points: Vec<u16> = forward
        .forms(units(0, 1))
        .iter()
        .map(|form| form[1])
        .collect();
    ensure(
        points.iter().all(|&x| is_root(x, shape)),
        "a point is no root",
    )?;
    let basis_at = |&x| core::iter::once(1).chain(cosines(x, q).skip(1));
    let mut bases: Vec<_> = points.iter().map(basis_at).collect();

    for first in (0..m).step_by(BATCH) {
        let values = forward.forms(units(first, 1));
        for (form, basis) in values.iter().zip(&mut bases) {
            ensure(basis.take(BATCH).eq(*form), "an output is not a value")?;
        }
        let weighted = weigh.forms(|i| values[i]);
        for inverse in inverses {
            let expected = (m - inverse.outputs.len()..m).map(units(first, ((1 << 16) % q) as u16));
            ensure(
                expected.eq(inverse.forms(|i| weighted[i])),
                "the inverse is wrong",
            )?;
        }
    }
    Ok(())
}

/// With the whole inverse, and the part of it that the KEM uses.
fn prove(subject: &Subject) -> Result<(), &'static str> {
    let shape = &subject.shape;
    let mut firsts = std::vec![0, shape.degree().saturating_sub(512) / shape.factor_degree];
    firsts.dedup();
    let inverses: Vec<_> = firsts
        .into_iter()
        .map(|first| subject.inverse(first))
        .collect();
    check(shape, [&subject.forward(), &subject.weigh()], &inverses)
}

fn prove_variants(shapes: impl IntoIterator<Item = Shape>) {
    for subject in shapes.into_iter().flat_map(Subject::variants) {
        assert_eq!(prove(&subject), Ok(()), "{subject}");
    }
}

#[test]
#[cfg_attr(realcyclo_emulated, ignore = "it computes no lane, and is slow")]
fn products_are_right_in_the_shipped_rings() {
    let pairs = [(1280, 5119), (2560, 5119), (3584, 3583), (5120, 5119)];
    prove_variants(pairs.map(|(n, q)| Shape::expect(n, q)));
}

#[test]
#[ignore = "scripts/prove runs it"]
fn products_are_right_in_every_ring() {
    prove_variants(all_shapes());
}

#[test]
fn planted_faults_fail_the_proof() {
    let mut subject = Subject::new(Shape::expect(1280, 5119), Variant::AVX2);
    assert_eq!(prove(&subject), Ok(()));

    // Two lanes trade places after an interleaving.
    let mut forward = subject.forward();
    let last_product = forward
        .gates
        .iter()
        .rposition(|gate| matches!(gate, Gate::Scale(..)));
    let at = last_product.unwrap() - 1;
    let [Gate::Scale(a, _), Gate::Scale(b, _)] = &mut forward.gates[at..at + 2] else {
        unreachable!("a vector's gates are adjacent")
    };
    core::mem::swap(a, b);
    assert!(
        check(
            &subject.shape,
            [&forward, &subject.weigh()],
            &[subject.inverse(0)]
        )
        .is_err()
    );

    // One lane of a forward twiddle, an inverse one or a weight is negated, in both its halves.
    for vector in [2, 48 + 6, 96 + 30] {
        let negate = |subject: &mut Subject| {
            for at in [16 * vector + 5, 16 * (vector + 1) + 5] {
                subject.table.0[at] = subject.table.0[at].wrapping_neg();
            }
        };
        negate(&mut subject);
        assert!(prove(&subject).is_err(), "vector {vector}");
        negate(&mut subject);
    }
}
