//! The program as a user runs it, and the scheme in other rings.

use encrypted_arithmetic::{Scheme, exact};
use rand_core::UnwrapErr;
use realcyclo::general::{Conductor, rns};
use std::process::Command;

#[test]
fn the_program_keeps_its_bound_and_claims_no_security() {
    let output = Command::new(env!("CARGO_BIN_EXE_encrypted-arithmetic"))
        .output()
        .unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    assert!(output.status.success(), "{text}");
    assert!(text.contains("claims no security level") && text.contains("12288 slots"));
    assert!(text.contains("12288 of 12288 slots are exact"), "{text}");
    let exponents = text.lines().filter_map(|line| line.split_once(": 2^"));
    let exponents = Vec::from_iter(exponents.map(|(_, x)| x.parse::<f64>().unwrap()));
    assert!(
        exponents.len() == 4 && exponents.iter().all(|&x| x < -20.0),
        "{text}"
    );
}

#[test]
fn each_kind_of_conductor_sums_its_cubes_and_refuses_what_it_cannot_do() {
    let mut rng = UnwrapErr(getrandom::SysRng);
    for n in [64, 81, 7 << 5, 11 << 3, 50] {
        let scheme = Scheme::new(n).unwrap();
        let (secret, public) = scheme.generate_keys(&mut rng).unwrap();
        let values = Vec::from_iter((1..=scheme.slots()).map(|i| i as f64 / 16.0));
        let x = scheme.encrypt(&public, &values, &mut rng).unwrap();
        let square = scheme.multiply(&public, &x, &x).unwrap();
        let cube = scheme.multiply(&public, &x, &square).unwrap();
        assert!(scheme.multiply(&public, &cube, &x).is_err());

        let sum = scheme.sum_slots(&public, cube).unwrap();
        let expected: f64 = values.iter().map(|x| x.powi(3)).sum();
        for found in scheme.decrypt(&secret, &sum).unwrap() {
            assert!((found - expected).abs() < 1e-6, "n = {n}: {found}");
        }

        let (stranger, _) = scheme.generate_keys(&mut rng).unwrap();
        for ciphertext in [&x, &square, &sum] {
            assert!(scheme.decrypt(&stranger, ciphertext).is_err());
        }
        for bad in [
            vec![f64::NAN; values.len()],
            vec![1e5; values.len()],
            vec![],
        ] {
            assert!(scheme.encrypt(&public, &bad, &mut rng).is_err());
        }
    }
}

const CONDUCTORS: [u64; 6] = [64, 81, 7 << 5, 5 << 5, 11 << 3, 50];

/// The slot that a rotation by `steps` moves to slot `i`.
fn source(n: u64, i: usize, steps: [i64; 2]) -> usize {
    let [columns, rows] = rns::Slots::new(Conductor::new(n).unwrap()).orders();
    let moved =
        |at: usize, step: i64, len: usize| (at as i64 + step).rem_euclid(len as i64) as usize;
    moved(i / columns, steps[1], rows) * columns + moved(i, steps[0], columns)
}

/// Among the values are some whose cubes or sums wrap to 0, or to a small number.
#[test]
fn a_result_is_right_or_an_error() {
    let mut rng = UnwrapErr(getrandom::SysRng);
    let scheme = Scheme::new(9 << 5).unwrap();
    let (secret, public) = scheme.generate_keys(&mut rng).unwrap();
    let (m, mut answers) = (scheme.slots(), 0);
    let wraps_in_the_sum = (32768.0 / m as f64).cbrt();
    let special = [
        1.2,
        8.0,
        wraps_in_the_sum,
        25.0,
        30.0,
        32.0,
        32.001,
        64.0,
        16383.0,
    ];
    for value in special
        .into_iter()
        .chain((-60..60).map(|i| f64::from(i) * 0.7))
    {
        let x = scheme.encrypt(&public, &vec![value; m], &mut rng).unwrap();
        let square = scheme.multiply(&public, &x, &x).unwrap();
        let cube = scheme.multiply(&public, &square, &x).unwrap();
        let sum = scheme.sum_slots(&public, cube.clone()).unwrap();
        let scaled = scheme.multiply_matrix(&public, &[vec![value; m], vec![value; m]], &square);
        let results = [(cube, 1.0), (sum, m as f64), (scaled.unwrap(), 2.0)];
        for (ciphertext, factor) in results {
            let expected = factor * value.powi(3);
            match scheme.decrypt(&secret, &ciphertext) {
                Ok(found) => {
                    assert!(found.iter().all(|x| (x - expected).abs() < 1e-3), "{value}");
                    answers += 1;
                }
                Err(_) => assert!(expected.abs() > 2048.0, "{value} is refused"),
            }
        }
    }
    assert!(answers > 100);
}

#[test]
fn cubes_and_sums_that_wrap_at_degree_12288_are_refused() {
    let mut rng = UnwrapErr(getrandom::SysRng);
    let scheme = Scheme::new(9 << 13).unwrap();
    let (secret, public) = scheme.generate_keys(&mut rng).unwrap();
    let [small, large] = [1.2, 30.0].map(|value| {
        let x = scheme.encrypt(&public, &[value; 12288], &mut rng).unwrap();
        let square = scheme.multiply(&public, &x, &x).unwrap();
        scheme.multiply(&public, &square, &x).unwrap()
    });
    let cubes = scheme.decrypt(&secret, &small).unwrap();
    assert!(cubes.iter().all(|cube| (cube - 1.728).abs() < 1e-6));
    for wrapped in [large, scheme.sum_slots(&public, small).unwrap()] {
        assert!(scheme.decrypt(&secret, &wrapped).is_err());
    }
}

#[test]
fn rotations_go_left_and_up_and_a_matrix_acts_on_each_row() {
    let mut rng = UnwrapErr(getrandom::SysRng);
    for n in CONDUCTORS {
        let scheme = Scheme::new(n).unwrap();
        let (secret, public) = scheme.generate_keys(&mut rng).unwrap();
        let values = Vec::from_iter((0..scheme.slots()).map(|i| i as f64));
        let x = scheme.encrypt(&public, &values, &mut rng).unwrap();
        let expect = |ciphertext, expected: &dyn Fn(usize) -> f64| {
            let found = scheme.decrypt(&secret, &ciphertext).unwrap();
            assert!(
                (0..values.len()).all(|i| (found[i] - expected(i)).abs() < 1e-5),
                "{n}"
            );
        };
        for steps in [[0, 0], [1, 0], [-1, 0], [0, 1], [7, -1], [1000, 3]] {
            let rotated = scheme.rotate(&public, &x, steps).unwrap();
            expect(rotated, &|i| values[source(n, i, steps)]);
        }

        let columns = rns::Slots::new(Conductor::new(n).unwrap()).orders()[0];
        let entry = |i: usize, j: usize| ((3 * i + j * j) % 7) as f64 - 3.0;
        let diagonal = |k| {
            (0..values.len())
                .map(|i| entry(i, (i + k) % columns))
                .collect()
        };
        let diagonals = Vec::from_iter((0..columns).map(diagonal));
        let term = |i, j| entry(i, j) * values[i / columns * columns + j];
        let product = scheme.multiply_matrix(&public, &diagonals, &x).unwrap();
        expect(product, &|i| (0..columns).map(|j| term(i, j)).sum());
        assert!(scheme.multiply_matrix(&public, &[vec![1.0]], &x).is_err());
    }
}

#[test]
fn each_exact_slot_is_right() {
    let mut rng = UnwrapErr(getrandom::SysRng);
    for n in CONDUCTORS {
        for t in rns::primes(Conductor::new(n).unwrap(), &[18, 18, 11]).unwrap() {
            let scheme = exact::Scheme::new(n, t).unwrap();
            let (secret, public) = scheme.generate_keys(&mut rng).unwrap();
            let values = Vec::from_iter((0..scheme.slots() as u64).map(|i| t - 1 - i.pow(5) % t));
            let x = scheme.encrypt(&public, &values, &mut rng).unwrap();
            let square = scheme.multiply(&public, &x, &x).unwrap();
            let rotated = scheme.rotate(&public, &square, [3, 1]).unwrap();
            let last = scheme.multiply(&public, &square, &rotated).unwrap();
            let slot = |i| (values[i] * values[source(n, i, [3, 1])] % t).pow(2) % t;
            let expected = Vec::from_iter((0..values.len()).map(slot));
            assert_eq!(
                scheme.decrypt(&secret, &last).unwrap(),
                expected,
                "{n}, {t}"
            );

            let (stranger, _) = scheme.generate_keys(&mut rng).unwrap();
            assert!(scheme.decrypt(&stranger, &last).is_err());
            assert!(scheme.multiply(&public, &last, &x).is_err());
            assert!(scheme.encrypt(&public, &values[1..], &mut rng).is_err());
        }
    }
    assert!(exact::Scheme::new(64, 101).is_err() && exact::Scheme::new(64, 786_433).is_err());
}
