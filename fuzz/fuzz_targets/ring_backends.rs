//! A program of any length on two ring elements: all back ends give the same bytes.
//!
//! With no schoolbook to wait for, it can try long chains, and samplers on any stream.
#![no_main]

#[allow(dead_code)] // The tests use the rest.
#[path = "../../tests/rns/support.rs"]
mod support;

use realcyclo::ring::{Element, Ring, Transformed};
use realcyclo_fuzz::{Input, agreed, with_a_ring};
use subtle::ConditionallySelectable;

/// Each step is an operation and its argument. `stream` repeats, for operands and randomness.
fn run<R: Ring>(steps: &[[u8; 2]], stream: &[u8]) -> [Element<R>; 2] {
    let mut at = 0;
    let mut byte = || {
        at = if at + 1 < stream.len() { at + 1 } else { 0 };
        stream.get(at).copied().unwrap_or(0)
    };
    let mut a = Element::<R>::from_fn(|_| i16::from_le_bytes([byte(), byte()]));
    let mut b = a.transform();
    let rng = &mut support::Source(|bytes: &mut [u8]| bytes.fill_with(&mut byte));
    for &[operation, argument] in steps {
        let scalar = i16::from_le_bytes([argument, operation]);
        match operation % 16 {
            0 => (a, b) = (b.to_element(), a.transform()),
            1 => a *= b.to_element(),
            2 => b *= a.transform(),
            3 => (a, b) = (-a, -b),
            4 => (a, b) = (a * scalar, b * scalar),
            5 => a = [a, b.to_element(), a].iter().sum(),
            6 => b = Transformed::dot(vec![(&b, &b); usize::from(argument % 64)]) - b,
            7 => b = b.invert().unwrap_or(b + Transformed::ONE),
            8 => a = a.automorphism(argument.into()).unwrap_or(a),
            9 => b = b.automorphism(argument.into()).unwrap_or(b),
            10 => a += Element::uniform(rng),
            11 => a -= Element::ternary(rng),
            12 => a = Element::binomial::<7>(rng),
            13 => a = rounded::<R, 1>(a),
            14 => a = rounded::<R, 10>(a),
            _ => a.conditional_assign(&Element::ONE, a.is_within(scalar.unsigned_abs())),
        }
    }
    [a, b.to_element()]
}

fn rounded<R: Ring, const BITS: usize>(a: Element<R>) -> Element<R> {
    let mut bytes = vec![0; R::DEGREE / 8 * BITS];
    a.compress::<BITS>(&mut bytes).unwrap();
    Element::decompress::<BITS>(&bytes).unwrap()
}

fn check<R: Ring>(mut input: Input) {
    let len = 2 * usize::from(input.byte() % 32);
    let (steps, stream) = input.0.split_at(len.min(input.0.len()));
    agreed(|_| run::<R>(steps.as_chunks().0, stream).map(|a| a.to_bytes().as_ref().to_vec()));
}

// The largest modulus, and one that is −1 mod n.
realcyclo::ring::declare! { Widest: conductor = 1536, modulus = 12289 }
realcyclo::ring::declare! { Dyadic: conductor = 1024, modulus = 5119 }

libfuzzer_sys::fuzz_target!(|data: &[u8]| match data {
    [128..192, rest @ ..] => check::<Widest>(Input(rest)),
    [192..=255, rest @ ..] => check::<Dyadic>(Input(rest)),
    _ => with_a_ring!(check, data),
});
