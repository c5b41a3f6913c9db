//! A short program on two ring elements: each back end, in both domains, against the schoolbook.
#![no_main]

use realcyclo::ring::{Element, Ring, Transformed};
use realcyclo::testing::for_each_backend;
use realcyclo_fuzz::reference::ring::{self as schoolbook, Poly, pack};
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

fn poly<R: Ring>(a: Element<R>) -> Poly {
    a.coefficients()
        .as_ref()
        .iter()
        .map(|&c| c.into())
        .collect()
}

/// The operations on one element `x`, whose coefficients are `a`. `number` is each one's argument.
fn check_unary<R: Ring>(ring: schoolbook::Ring, x: Element<R>, a: &Poly, number: u64) {
    let (q, n, scalar) = (ring.q, u64::from(R::CONDUCTOR), number as i16);
    let map = |f: &dyn Fn(i64) -> i64| -> Poly { a.iter().map(|&a| f(a)).collect() };
    assert_eq!(
        poly(x * scalar),
        ring.reduce(&map(&|a| a * i64::from(scalar)))
    );

    let is_unit = (2..=n).all(|d| !n.is_multiple_of(d) || !number.is_multiple_of(d));
    let image = is_unit.then(|| ring.substitute(a, (number % n) as usize, n as usize));
    assert_eq!(x.automorphism(number).map(poly), image);

    let centred = map(&|a| (a + q / 2) % q - q / 2);
    assert!(
        x.centred_coefficients()
            .as_ref()
            .iter()
            .map(|&a| i64::from(a))
            .eq(centred.clone())
    );
    let within = centred.iter().all(|a| a.abs() <= i64::from(number as u16));
    assert_eq!(bool::from(x.is_within(number as u16)), within);

    let (fields, mut bytes) = (
        map(&|a| (4096 * a + q) / (2 * q) % 2048),
        vec![0; ring.m / 8 * 11],
    );
    x.compress::<11>(&mut bytes).unwrap();
    assert_eq!(bytes, pack(&fields, 11));
    let rounded = fields.iter().map(|y| (q * y + 1024) / 2048).collect();
    assert_eq!(
        Element::<R>::decompress::<11>(&bytes).map(poly),
        Ok(rounded)
    );

    // By Fermat, x^(q−1) is 1 exactly for the units.
    let (values, terms) = (x.transform(), usize::from(number as u8));
    let power = (0..16)
        .rev()
        .fold(Transformed::ONE, |power, bit| match (q - 1) >> bit & 1 {
            0 => power * power,
            _ => power * power * values,
        });
    let one = x.invert().into_option().map(|inverse| inverse * x);
    assert_eq!(one, (power == Transformed::ONE).then_some(Element::ONE));
    assert_eq!(
        Transformed::dot(vec![(&values, &values); terms]),
        values * values * terms as i16
    );
}

fn check<R: Ring>(mut input: Input) {
    let ring = schoolbook::Ring::new(R::CONDUCTOR, R::MODULUS);
    let program = usize::from(input.byte());
    let steps =
        [0, 2, 4, 6].map(|at| [Step::Add, Step::Sub, Step::Mul, Step::Swap][program >> at & 3]);
    let number = u64::from_le_bytes(input.array());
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
        check_unary(ring, direct[0], &expected[0], number);
    });
}

realcyclo::ring::declare! { Declared: conductor = 2816, modulus = 8447 }

libfuzzer_sys::fuzz_target!(|data: &[u8]| match data {
    [128..=255, rest @ ..] => check::<Declared>(Input(rest)),
    _ => with_a_ring!(check, data),
});
