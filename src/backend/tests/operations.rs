//! Arithmetic, shuffles and packing.

use super::{all_values, lanes, model, on_each_backend};
use crate::backend::lanes::Words;
use std::{vec, vec::Vec};

on_each_backend!(
    arithmetic_matches,
    masks_match,
    shuffles_match,
    packing_matches
);

/// Scrambled pairs, and all pairs of edge values.
fn pairs() -> (Vec<i16>, Vec<i16>) {
    let edges = [i16::MIN, -i16::MAX, -16384, -1, 0, 1, 16384, i16::MAX];
    let scrambled = all_values(40503).into_iter().zip(all_values(12345));
    scrambled
        .chain(edges.iter().flat_map(|&a| edges.map(|b| (a, b))))
        .unzip()
}

fn arithmetic_matches<S: Words>(cpu: S) {
    type Case<S, V> = (&'static str, fn(S, V, V) -> V, fn(i32, i32) -> i32);
    let cases: [Case<S, S::Vector>; 10] = [
        ("wrapping_sub", S::wrapping_sub, |a, b| a - b),
        ("mul_low", S::mul_low, |a, b| a * b),
        ("and", S::and, |a, b| a & b),
        ("xor", S::xor, |a, b| a ^ b),
        ("max", S::max, |a, b| a.max(b)),
        ("greater", S::greater, |a, b| -i32::from(a > b)),
        ("mul_high", S::mul_high, |a, b| (a * b) >> 16),
        ("mul_round", S::mul_round, |a, b| (a * b + (1 << 14)) >> 15),
        (
            "mul_shift 17",
            |cpu, a, b| cpu.mul_shift(a, b, 17),
            |a, b| (a * b + (1 << 16)) >> 17,
        ),
        (
            "mul_shift 30",
            |cpu, a, b| cpu.mul_shift(a, b, 30),
            |a, b| (a * b + (1 << 29)) >> 30,
        ),
    ];
    let check = |(name, operation, definition): Case<S, S::Vector>, a: &[i16], b: &[i16]| {
        for (a, b) in a.chunks(S::LANES).zip(b.chunks(S::LANES)) {
            let expected = a
                .iter()
                .zip(b)
                .map(|(&a, &b)| definition(a.into(), b.into()) as i16);
            let actual = lanes(cpu, operation(cpu, cpu.load(a), cpu.load(b)));
            assert_eq!(
                actual,
                expected.collect::<Vec<_>>(),
                "{name} of {a:?} and {b:?}"
            );
        }
    };
    let (a, b) = pairs();
    let mapped =
        |values: &[i16], f: fn(i16) -> i16| values.iter().map(|&x| f(x)).collect::<Vec<_>>();
    for case in &cases[..6] {
        check(*case, &a, &b);
    }
    for case in &cases[6..] {
        check(*case, &a, &mapped(&b, |b| b.max(-i16::MAX)));
    }
    let (half_a, half_b) = (mapped(&a, |a| a >> 1), mapped(&b, |b| b >> 1));
    check(("add", S::add, |a, b| a + b), &half_a, &half_b);
    check(("sub", S::sub, |a, b| a - b), &half_a, &half_b);
    let bytes = mapped(&a, |a| a & 0xff);
    check(
        (
            "count_ones",
            |cpu, a, _| cpu.count_ones(a),
            |a, _| a.count_ones() as i32,
        ),
        &bytes,
        &b,
    );
}

fn masks_match<S: Words>(cpu: S) {
    let mut values = all_values(40503);
    values.extend([[0; 32], [-1; 32]].as_flattened());
    for a in values.chunks(S::LANES) {
        let bits = a
            .iter()
            .rev()
            .fold(0, |bits, &a| bits << 1 | u32::from(a < 0));
        assert_eq!(cpu.sign_bits(cpu.load(a)), bits);
        let mask = cpu.bits_to_mask(bits);
        assert_eq!(
            lanes(cpu, mask),
            a.iter().map(|a| a >> 15).collect::<Vec<_>>()
        );

        let mut out = vec![0; S::LANES];
        let kept = cpu.compact(cpu.load(a), mask, &mut out);
        assert_eq!(
            out[..kept],
            a.iter().copied().filter(|&a| a < 0).collect::<Vec<_>>()
        );
    }
}

fn shuffles_match<S: Words>(cpu: S) {
    let values = all_values(12345);
    let (a, b) = (&values[..S::LANES], &values[S::LANES..2 * S::LANES]);
    let (x, y) = (cpu.load(a), cpu.load(b));
    assert_eq!(lanes(cpu, cpu.splat_twin([-7; 2])), vec![-7; S::LANES]);
    assert_eq!(lanes(cpu, cpu.splat(-7)), vec![-7; S::LANES]);
    assert_eq!(lanes(cpu, cpu.slide_down(&[x, y])), model::slide(a, b, 1));
    assert_eq!(
        lanes(cpu, cpu.slide_up(&[x, y])),
        model::slide(a, b, S::LANES - 1)
    );
    assert_eq!(
        lanes(cpu, cpu.slide_apart([x, y], false)),
        model::slide(a, b, 1)
    );
    assert_eq!(
        lanes(cpu, cpu.slide_apart([x, y], true)),
        model::slide(a, b, S::LANES - 1)
    );
    for reversed in [false, true] {
        assert_eq!(
            lanes(cpu, cpu.gray_order(x, reversed)),
            model::gray_order(a, reversed)
        );
        assert_eq!(
            lanes(cpu, cpu.natural_order(x, reversed)),
            model::natural_order(a, reversed)
        );
    }
    for width in (0..S::LANES.ilog2()).map(|log| 1 << log) {
        let actual = cpu.interleave(x, y, width).map(|vector| lanes(cpu, vector));
        assert_eq!(actual, model::interleave(a, b, width), "width {width}");
    }
}

fn packing_matches<S: Words>(cpu: S) {
    let mut values = all_values(40503)[..2048].to_vec();
    values.extend([-1; 32]);
    for (a, bits) in values
        .chunks(S::LANES)
        .flat_map(|a| (1..=14).map(move |bits| (a, bits)))
    {
        let words: Vec<u8> = a.iter().flat_map(|a| a.to_le_bytes()).collect();
        assert_eq!(lanes(cpu, cpu.load_bytes(&words)), a);

        let fields: Vec<i16> = a.iter().map(|a| a & ((1 << bits) - 1)).collect();
        let mut expected = vec![0; S::LANES * bits / 8];
        for bit in 0..S::LANES * bits {
            expected[bit / 8] |= (fields[bit / bits] >> (bit % bits) & 1) as u8 * (1 << (bit % 8));
        }
        // The end of a string takes another path than its middle.
        for spare in [0, 1, 64] {
            let mut bytes = vec![0xff; expected.len() + spare];
            cpu.pack(cpu.load(&fields), bits, &mut bytes);
            assert_eq!(bytes[..expected.len()], expected, "{bits} bits");
            bytes[expected.len()..].fill(0xff);
            assert_eq!(lanes(cpu, cpu.unpack(&bytes, bits)), fields, "{bits} bits");
        }
    }
}
