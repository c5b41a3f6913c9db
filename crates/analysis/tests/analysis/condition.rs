use crate::cosine_matrices::embedding_matrix;
use crate::expected::{rows, whole};
use realcyclo_analysis::{Basis, Error, condition};

#[track_caller]
fn assert_close(found: f64, expected: f64, n: u64) {
    assert!(
        (found / expected - 1.0).abs() < 1e-7,
        "n = {n}: {found}, not {expected}"
    );
}

#[test]
fn both_bases_match_the_expected_values() {
    for (basis, list) in [
        (Basis::V, "/condition_numbers/v"),
        (Basis::Power, "/condition_numbers/power"),
    ] {
        for row in rows(list) {
            let n = whole(&row, "n");
            let found = condition(n, basis).unwrap();
            assert_close(found.frobenius, row["frobenius"].as_f64().unwrap(), n);
            assert_close(found.spectral, row["spectral"].as_f64().unwrap(), n);
        }
    }
}

#[test]
fn every_small_conductor_matches_a_full_svd_and_keeps_the_papers_bound() {
    for n in 3..=210 {
        let found = condition(n, Basis::V).unwrap();
        let values = embedding_matrix(n).singular_values();
        assert_close(found.spectral, values.max() / values.min(), n);
        assert_close(
            found.frobenius,
            values.norm() * values.map(f64::recip).norm(),
            n,
        );
        let odd_primes = (3..=n).filter(|&p| n % p == 0 && (2..p).all(|d| p % d != 0));
        assert_eq!(found.paper_bound.is_some(), odd_primes.count() == 1, "{n}");
        assert!(
            found
                .paper_bound
                .is_none_or(|bound| found.frobenius < bound),
            "{n}"
        );
    }
}

#[test]
fn the_papers_bound_uses_the_size_of_its_cosine_matrix() {
    for (n, last_index) in [(25, 12.0), (50, 12.0), (100, 24.0), (80, 19.0f64)] {
        let bound = condition(n, Basis::V).unwrap().paper_bound.unwrap();
        assert_close(
            bound * bound,
            3.0 * last_index * 2.0 * (last_index + 1.0).powi(2),
            n,
        );
        assert_eq!(condition(n, Basis::Power).unwrap().paper_bound, None);
    }
}

#[test]
#[ignore = "slow: iterates on two matrices of 32 MiB"]
fn degree_2048_matches_the_closed_form() {
    let (n, p, m, l) = (10240, 5.0f64, 2048.0, 1024.0);
    let found = condition(n, Basis::V).unwrap();
    let square: f64 = (2.0 * m * m - m + l) * (4.0 * m - p + 3.0) / n as f64;
    assert_close(found.frobenius, square.sqrt(), n);
    assert_close(found.spectral, p.sqrt(), n);
}

#[test]
fn huge_power_basis_values_are_right_or_refused() {
    // From Lagrange's formula in 420-digit decimal arithmetic.
    for (n, expected) in [(2415, 2.1615510973e268), (1187, 3.1335357154e300)] {
        assert_close(condition(n, Basis::Power).unwrap().frobenius, expected, n);
    }
    for n in [1223, 1297, 5120] {
        assert_eq!(condition(n, Basis::Power), Err(Error::Overflow), "{n}");
    }
}

#[test]
fn bad_sizes_are_refused() {
    for n in [0, 1, 2, 8209, u64::MAX] {
        assert!(
            matches!(condition(n, Basis::V), Err(Error::OutOfRange { .. })),
            "{n}"
        );
    }
}
