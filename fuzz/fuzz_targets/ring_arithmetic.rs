//! A short program on two ring elements: each back end, in both domains, against the schoolbook.
#![no_main]

use realcyclo::ring::{Element, Ring};
use realcyclo::testing::for_each_backend;
use realcyclo_fuzz::reference::ring::{self as schoolbook, Poly};
use realcyclo_fuzz::{Input, with_a_ring};
use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy)]
enum Step {
    Add,
    Sub,
    Mul,
    Swap,
}

/// Results feed later steps, so that kernels meet the ranges that other kernels leave.
fn run<T>(steps: [Step; 4], [mut a, mut b]: [T; 2]) -> [T; 2]
where
    T: Copy + Add<Output = T> + Sub<Output = T> + Mul<Output = T>,
{
    for step in steps {
        (a, b) = match step {
            Step::Add => (a + b, b),
            Step::Sub => (a - b, b),
            Step::Mul => (a * b, b),
            Step::Swap => (b, a),
        };
    }
    [a, b]
}

/// Repeats `words`: periodic operands are the ones that drive a transform's sums to their limits.
fn operand(words: &[[u8; 2]], m: usize) -> Poly {
    let repeated = words.iter().cycle().map(|&w| i16::from_le_bytes(w).into());
    repeated.chain(std::iter::repeat(0)).take(m).collect()
}

fn check<R: Ring>(mut input: Input) {
    let ring = schoolbook::Ring::of_degree(R::DEGREE);
    let program = usize::from(input.byte());
    let steps =
        [0, 2, 4, 6].map(|at| [Step::Add, Step::Sub, Step::Mul, Step::Swap][program >> at & 3]);
    let words = input.0.as_chunks().0;
    let (left, right) = words.split_at(words.len() / 2);
    let operands = [operand(left, ring.m), operand(right, ring.m)];

    let [mut a, mut b] = operands.each_ref().map(|a| ring.reduce(a));
    for step in steps {
        match step {
            Step::Add => a = ring.add(&a, &b),
            Step::Sub => a = ring.sub(&a, &b),
            Step::Mul => a = ring.mul(&a, &b),
            Step::Swap => (a, b) = (b, a),
        }
    }
    let expected = [a, b];

    let poly = |a: Element<R>| -> Poly {
        a.coefficients()
            .as_ref()
            .iter()
            .map(|&c| c.into())
            .collect()
    };
    for_each_backend(|backend| {
        let elements = operands
            .each_ref()
            .map(|a| Element::<R>::from_fn(|j| a[j] as i16));
        let direct = run(steps, elements);
        let transformed = run(steps, elements.map(|a| a.transform()));
        assert_eq!(direct.map(poly), expected, "{backend}");
        assert_eq!(
            transformed.map(|a| poly(a.to_element())),
            expected,
            "{backend}"
        );
        assert_eq!(
            direct[0] == direct[1],
            expected[0] == expected[1],
            "{backend}"
        );
        assert_eq!(direct[0].transform(), transformed[0], "{backend}");
    });
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| with_a_ring!(check, data));
