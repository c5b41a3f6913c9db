//! The program as a user runs it, and the scheme in other rings.

use encrypted_arithmetic::Scheme;
use rand_core::UnwrapErr;
use std::process::Command;

#[test]
fn the_program_keeps_its_bound_and_claims_no_security() {
    let output = Command::new(env!("CARGO_BIN_EXE_encrypted-arithmetic"))
        .output()
        .unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    assert!(output.status.success(), "{text}");
    assert!(text.contains("claims no security level") && text.contains("12288 slots"));
    let exponents = text.lines().filter_map(|line| line.split_once(": 2^"));
    let exponents = Vec::from_iter(exponents.map(|(_, x)| x.parse::<f64>().unwrap()));
    assert!(
        exponents.len() == 2 && exponents.iter().all(|&x| x < -20.0),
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
        assert!(scheme.decrypt(&stranger, &x).is_err());
        for bad in [
            vec![f64::NAN; values.len()],
            vec![1e5; values.len()],
            vec![],
        ] {
            assert!(scheme.encrypt(&public, &bad, &mut rng).is_err());
        }
    }
}
