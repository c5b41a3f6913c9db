use crate::expected::{rows, whole};
use realcyclo_analysis::{Bias, Error, Family, Finding, Noise, Roots, Scan, Verdict, roots};
use serde_json::Value;
use std::collections::BTreeSet;
use std::f64::consts::TAU;

const SIGMAS: [f64; 6] = [2.0, 3.0, 4.0, 5.0, 6.0, 7.0];
const NOISE: Noise = Noise::Gaussian(2.0);

pub fn real(n: u64, q: u64, noise: Noise) -> Roots {
    roots(Family::Real, n, q, noise, |_, _| {}).unwrap()
}

fn conductor(row: &Value) -> u64 {
    whole(row, "p").pow(whole(row, "s") as u32) << whole(row, "r")
}

fn papers_scan(family: Family) -> Vec<Finding> {
    let conductors: Vec<_> = rows("/S").iter().map(conductor).collect();
    let primes = Scan::odd_primes(2048..=4192).unwrap();
    Scan::new(family, &conductors, &primes, &SIGMAS)
        .unwrap()
        .run(|_, _| {})
}

/// Φ_n over Z, by dividing x^n − 1 by the Φ_d of the proper divisors.
pub fn cyclotomic(n: usize) -> Vec<i64> {
    let mut rest = [vec![-1], vec![0; n - 1], vec![1]].concat();
    for divisor in (1..n).filter(|&d| n.is_multiple_of(d)).map(cyclotomic) {
        let degree = divisor.len() - 1;
        for top in (degree..rest.len()).rev() {
            (0..degree).for_each(|i| rest[top - degree + i] -= rest[top] * divisor[i]);
        }
        rest.drain(..degree);
    }
    rest
}

/// The first `count` elements of the power basis or the V basis, modulo x^k − a and q.
pub fn basis_residues(v_basis: bool, count: usize, k: usize, a: u64, q: u64) -> Vec<Vec<u64>> {
    let mut residues = vec![(0..k).map(|i| u64::from(i == 0)).collect::<Vec<_>>()];
    for j in 1..count {
        let mut next = residues[j - 1].clone();
        next.rotate_right(1);
        next[0] = next[0] * a % q;
        if v_basis && j >= 2 {
            let weight = if j == 2 { 2 } else { 1 };
            (0..k).for_each(|i| next[i] = (next[i] + weight * (q - residues[j - 2][i])) % q);
        }
        residues.push(next);
    }
    residues
}

/// Σ coefficient·residue mod q.
pub fn combine(coefficients: &[i64], residues: &[Vec<u64>], q: u64) -> Vec<u64> {
    let sum = |i: usize| {
        coefficients
            .iter()
            .zip(residues)
            .map(|(c, r)| c * r[i] as i64)
            .sum::<i64>()
    };
    (0..residues[0].len())
        .map(|i| sum(i).rem_euclid(q as i64) as u64)
        .collect()
}

#[test]
fn factors_match_trial_division_for_every_small_conductor_and_prime() {
    let mut kinds = BTreeSet::new();
    for (n, is_real) in (7..=64).flat_map(|n| [(n, true), (n, false)]) {
        let phi = cyclotomic(n);
        let (family, conductor, polynomial) = match is_real {
            true => (Family::Real, n, &phi[phi.len() / 2..]),
            false => (Family::Cyclotomic, 2 * n, &phi[..]),
        };
        for q in Scan::odd_primes(3..=110)
            .unwrap()
            .into_iter()
            .filter(|&q| !(n as u64).is_multiple_of(q))
        {
            let divides = |&(k, a): &(usize, u64)| {
                let residues = basis_residues(is_real, polynomial.len(), k, a, q);
                combine(polynomial, &residues, q) == vec![0; k]
            };
            let order = |a: u64| {
                (1..q)
                    .scan(1, |x, _| Some(*x * a % q).inspect(|&y| *x = y))
                    .position(|x| x == 1)
            };
            let candidates = (1..=4).flat_map(|k| (1..q).map(move |a| (k, a)));
            let expected = candidates
                .filter(divides)
                .map(|(k, a)| (k, 1 + order(a).unwrap() as u64, a));
            let found = roots(family, conductor as u64, q, NOISE, |_, _| {}).unwrap();
            let factors: Vec<_> = found
                .small_factors
                .iter()
                .map(|tested| tested.factor)
                .collect();
            let listed = factors.iter().map(|f| (f.degree, f.order, f.constant));
            assert!(
                listed.eq(expected.collect::<BTreeSet<_>>()),
                "{family:?} {n} {q}"
            );
            assert_eq!(found.degree, polynomial.len() - 1);
            kinds.extend(factors.iter().map(|f| (is_real, f.degree, f.irreducible)));
        }
    }
    // Each degree, reducible or not, in both families. Only a reducible real cubic is too rare.
    assert_eq!(kinds.len(), 13, "{kinds:?}");
}

#[test]
fn the_standards_settings_have_no_small_factors() {
    for row in rows("/standard_settings") {
        let found = real(whole(&row, "n"), whole(&row, "q"), NOISE);
        assert_eq!(found.factor_degree as u64, whole(&row, "factor_degree"));
        assert_eq!(
            (found.degree / found.factor_degree) as u64,
            whole(&row, "factors")
        );
        assert_eq!(found.small_factors, []);
    }
}

#[test]
#[ignore = "slow: computes the bias at each factor of five large rings"]
fn factors_of_small_order_are_found_and_weak_in_the_power_basis_only() {
    for row in rows("/order_below_5_in_all_265_primes") {
        let found = real(conductor(&row), whole(&row, "q"), NOISE);
        let mut factors = found.small_factors.iter().map(|tested| tested.factor);
        let key = (whole(&row, "k") as usize, whole(&row, "a"));
        let factor = factors.find(|f| (f.degree, f.constant) == key).unwrap();
        assert_eq!(factor.order, whole(&row, "order"));
        assert_eq!(factor.irreducible, row["irreducible"]);
        let above = |bias, floor| matches!(bias, Bias::Log2(log2) if log2 > floor);
        assert!(
            found
                .small_factors
                .iter()
                .any(|t| above(t.bias_power, -5.0))
        );
        assert!(!found.small_factors.iter().any(|t| above(t.bias_v, -900.0)));
    }
}

#[test]
fn a_64_bit_modulus_gives_roots_but_no_bias() {
    let q = Scan::odd_primes(u64::MAX - 50_000..=u64::MAX)
        .unwrap()
        .into_iter()
        .find(|q| q % 20 == 19);
    let q = q.unwrap();
    let found = real(20, q, NOISE);
    let roots = found
        .small_factors
        .iter()
        .filter(|tested| tested.factor.degree == 1);
    assert_eq!(roots.clone().count(), 4);
    for tested in roots {
        // Ψ_20 = x⁴ − 5x² + 5.
        let (q, square) = (
            u128::from(q),
            u128::from(tested.factor.constant).pow(2) % u128::from(q),
        );
        assert_eq!((square * square % q + 5 * (q - square) + 5) % q, 0);
        assert_eq!(
            (tested.bias_v, tested.bias_power),
            (Bias::TooCostly, Bias::TooCostly)
        );
    }
}

#[test]
fn the_scan_flags_the_expected_instances() {
    let (real, cyclotomic) = (papers_scan(Family::Real), papers_scan(Family::Cyclotomic));
    let expected: BTreeSet<_> = rows("/flagged_by_the_table_test")
        .iter()
        .map(|row| {
            (
                conductor(row),
                ["q", "k", "a", "order"].map(|key| whole(row, key)),
            )
        })
        .collect();
    for i in 0..SIGMAS.len() {
        let flagged = |findings: &[Finding], test: fn(Verdict) -> bool| -> BTreeSet<_> {
            let flagged = findings.iter().filter(|finding| test(finding.verdicts[i]));
            let key = |f: &Finding| {
                [
                    f.modulus,
                    f.factor.degree as u64,
                    f.factor.constant,
                    f.factor.order,
                ]
            };
            flagged
                .map(|finding| (finding.conductor, key(finding)))
                .collect()
        };
        assert_eq!(flagged(&real, |v| v.small_error_paper), expected);
        assert_eq!(
            flagged(&real, |v| v.small_error_strict),
            [(1792, [2687, 2, 2686, 2])].into()
        );
        assert_eq!(flagged(&real, |v| v.small_set), [].into());
        assert_eq!(flagged(&cyclotomic, |v| v.small_error_paper).len(), 1);
        assert_eq!(
            flagged(&cyclotomic, |v| v.small_set || v.small_error_strict),
            [].into()
        );
    }
}

#[test]
fn the_tests_turn_at_their_thresholds() {
    // x² + 1 divides Ψ_1792 mod 2687, with ℓ = W = 192 and ρ = 2.
    let (small_set, strict) = (2687f64.sqrt() / 384.0, 2687.0 / 8.0 / 192f64.sqrt());
    let sigmas = [
        small_set * 0.999,
        small_set * 1.001,
        strict * 0.999,
        strict * 1.001,
    ];
    let findings = Scan::new(Family::Real, &[1792], &[2687], &sigmas)
        .unwrap()
        .run(|_, _| {});
    let verdicts = findings[0]
        .verdicts
        .iter()
        .map(|v| (v.small_set, v.small_error_strict));
    assert!(verdicts.eq([(true, true), (false, true), (false, true), (false, false)]));
}

/// The largest Fourier coefficient over all of F_q^k, from the noise's masses at −r..=r.
fn brute_force_bias(residues: &[Vec<u64>], q: u64, masses: &[f64]) -> f64 {
    let wave = |x: u64, e: usize| {
        (TAU * x as f64 * (e as f64 - (masses.len() / 2) as f64) / q as f64).cos()
    };
    let fourier = |x| {
        masses
            .iter()
            .enumerate()
            .map(|(e, mass)| mass * wave(x, e))
            .sum::<f64>()
    };
    let scores: Vec<_> = (0..q)
        .map(|x| (fourier(x) / fourier(0)).abs().log2())
        .collect();
    let k = residues[0].len() as u32;
    let at = |t: u64| {
        let pairing = |residue: &[u64]| {
            (0..k)
                .map(|i| t / q.pow(i) * residue[i as usize])
                .sum::<u64>()
        };
        residues
            .iter()
            .map(|residue| scores[(pairing(residue) % q) as usize])
            .sum()
    };
    (1..q.pow(k)).map(at).fold(f64::NEG_INFINITY, f64::max)
}

#[test]
fn the_bias_is_the_largest_fourier_coefficient() {
    let gaussian = |sigma: f64| {
        (-12..=12)
            .map(|e| (-0.5 * (f64::from(e) / sigma).powi(2)).exp())
            .collect()
    };
    let noises = [
        (Noise::Binomial(2), vec![1.0, 4.0, 6.0, 4.0, 1.0]),
        (Noise::Gaussian(0.3), gaussian(0.3)),
        (Noise::Gaussian(1.2), gaussian(1.2)),
    ];
    let mut compared = BTreeSet::new();
    for (noise, masses) in noises {
        for (n, q) in [
            (80, 79),
            (80, 41),
            (28, 13),
            (25, 101),
            (9, 7),
            (63, 13),
            (36, 37),
            (16, 3),
            (40, 13),
            (21, 13),
            (18, 7),
            (7, 3),
            (52, 3),
            (57, 7),
        ] {
            let found = real(n, q, noise);
            for tested in found
                .small_factors
                .iter()
                .filter(|t| q.pow(t.factor.degree as u32) < 60_000)
            {
                let (k, a) = (tested.factor.degree, tested.factor.constant);
                for (v_basis, bias) in [(true, tested.bias_v), (false, tested.bias_power)] {
                    let Bias::Log2(log2) = bias else {
                        assert!(v_basis && k > 2);
                        continue;
                    };
                    let residues = basis_residues(v_basis, found.degree, k, a, q);
                    let expected = brute_force_bias(&residues, q, &masses);
                    assert!(
                        f64::abs(log2 - expected) < 1e-6,
                        "{n} {q} {noise:?} {tested:?}"
                    );
                    compared.insert((v_basis, k));
                }
            }
        }
    }
    assert_eq!(compared.len(), 6, "{compared:?}");
}

#[test]
#[ignore = "slow: computes the bias at thousands of factors"]
fn the_kems_rings_are_flagged_only_by_the_artefact() {
    let v_biases = [
        [-606.7, -245.5, -85.6, -27.1, -3.5, -0.5, -0.0],
        [-523.5, -203.2, -81.0, -30.2, -8.3, -1.2, -0.1],
        [-1061.8, -455.1, -184.1, -64.2, -20.3, -2.6, -0.35],
    ];
    for (n, q, eta, least_order, log2_bias, v_biases) in [
        (2560, 5119, 4, 853, -3255.0, v_biases[0]),
        (3584, 3583, 2, 199, -2624.0, v_biases[1]),
        (5120, 5119, 3, 853, -5353.0, v_biases[2]),
    ] {
        let found = real(n, q, Noise::Binomial(eta));
        for (i, expected) in v_biases.into_iter().enumerate() {
            let factors = found.v_factors[i + 1];
            let is_near = |log2: f64| (log2 - expected).abs() < 0.06;
            assert_eq!(factors.degree, 4 << i);
            assert!(
                matches!(factors.constant_bias, Bias::Log2(log2) if is_near(log2)),
                "{factors:?}"
            );
        }
        for verdict in found.small_factors.iter().map(|tested| tested.verdict) {
            assert!(verdict.small_error_paper && !verdict.small_error_strict && !verdict.small_set);
        }
        assert_eq!(found.small_factors[0].factor.order, least_order);
        let biases = found.small_factors[..found.degree]
            .iter()
            .map(|tested| match tested.bias_v {
                Bias::Log2(log2) if tested.factor.degree == 1 => log2,
                _ => panic!("{tested:?}"),
            });
        let largest = biases.fold(f64::NEG_INFINITY, f64::max);
        assert!(
            (log2_bias - 2.0..=log2_bias).contains(&largest),
            "{n}: {largest}"
        );
    }
}

#[test]
fn bad_instances_are_refused() {
    let refusal = |family, n, q, noise| roots(family, n, q, noise, |_, _| {}).unwrap_err();
    for q in [0, 1, 2, 4096, 3327] {
        assert!(
            matches!(refusal(Family::Real, 80, q, NOISE), Error::NotOddPrime { modulus, .. } if modulus == q)
        );
    }
    for family in [Family::Real, Family::Cyclotomic] {
        assert!(matches!(
            refusal(family, 80, 5, NOISE),
            Error::Ramified { modulus: 5, .. }
        ));
    }
    assert!(matches!(
        refusal(Family::Cyclotomic, 25, 7, NOISE),
        Error::OddConductor { conductor: 25, .. }
    ));
    for sigma in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        assert!(matches!(
            refusal(Family::Real, 80, 7, Noise::Gaussian(sigma)),
            Error::Sigma { .. }
        ));
    }
    for (n, noise) in [(4, NOISE), (1 << 17, NOISE), (80, Noise::Binomial(0))] {
        assert!(matches!(
            refusal(Family::Real, n, 7, noise),
            Error::OutOfRange { .. }
        ));
    }
}
