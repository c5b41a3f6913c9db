use crate::cosine_matrices::embedding_matrix;
use nalgebra::DMatrix;
use realcyclo::general::{self, Conductor, Plan};
use realcyclo_analysis::{Basis, condition};

fn gamma(n: u64) -> u64 {
    condition(n, Basis::V).unwrap().gamma.unwrap()
}

#[test]
fn gamma_is_the_largest_ratio_over_all_ternary_pairs() {
    const Q: u64 = 1001;
    for n in [3, 5, 7, 8, 9, 11, 12, 14, 16, 20, 24] {
        let plan = Plan::new(Conductor::new(n).unwrap(), Q, general::Basis::V).unwrap();
        let m = plan.conductor().degree() as u32;
        let digits = |code: u64| (0..m).map(move |j| (code / 3u64.pow(j) % 3 + Q - 1) % Q);
        let elements = Vec::from_iter((0..3u64.pow(m)).map(|code| Vec::from_iter(digits(code))));
        let size = |c: &u64| (*c).min(Q - c);
        let mut largest = 0f64;
        for a in elements.iter().filter(|a| a.iter().any(|&c| c != 0)) {
            let sum: u64 = a.iter().map(size).sum();
            for b in &elements {
                let peak = plan.mul(a, b).iter().map(size).max().unwrap();
                largest = largest.max(peak as f64 / sum as f64);
            }
        }
        assert_eq!(gamma(n) as f64, largest, "{n}");
    }
}

#[test]
fn gamma_is_the_largest_row_sum_of_multiplication_by_a_basis_element() {
    for n in (3..=66).chain([105, 165, 210]) {
        let matrix = embedding_matrix(n);
        let inverse = matrix.clone().try_inverse().unwrap();
        let row_sums = matrix.column_iter().map(|values| {
            let times = &inverse * DMatrix::from_diagonal(&values) * &matrix;
            times.abs().column_sum().max().round() as u64
        });
        assert_eq!(Some(gamma(n)), row_sums.max(), "{n}");
    }
}

#[test]
fn gamma_has_the_values_that_the_manual_gives() {
    for (odd_part, expected) in [(1, 2), (3, 3), (9, 3), (5, 4), (7, 4), (13, 4)] {
        assert_eq!([5, 6].map(|r| gamma(odd_part << r)), [expected; 2]);
    }
    assert_eq!(condition(80, Basis::Power).unwrap().gamma, None);
}
