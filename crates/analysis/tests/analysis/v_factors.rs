//! The factors V_h − c, against division by every candidate.

use crate::roots::{cyclotomic, real};
use realcyclo_analysis::{Bias, Noise};
use std::f64::consts::PI;

/// Long division in the V basis, by V_i·V_h = V_(i+h) + V_(h−i) and V_h² = V_2h + 2.
fn remainder(mut a: Vec<i64>, h: usize, c: i64, q: i64) -> Vec<i64> {
    for j in (h..a.len()).rev() {
        let (top, i) = (a[j].rem_euclid(q), j - h);
        a[i] += c * top;
        if i > 0 {
            a[i.abs_diff(h)] -= if i == h { 2 * top } else { top };
        }
    }
    a.iter().take(h).map(|x| x.rem_euclid(q)).collect()
}

#[test]
fn the_factors_and_their_bias_match_long_division() {
    for (n, q, degrees) in [
        (80, 79, &[2, 4, 8][..]),
        (80, 19, &[4, 8]),
        (72, 71, &[2, 3, 4, 6]),
        (81, 53, &[3, 9]),
        (64, 31, &[2, 4, 8]),
        (80, 7, &[]),
    ] {
        let found = real(n as u64, q as u64, Noise::Binomial(2));
        let (m, listed) = (found.degree, found.v_factors.iter().map(|f| f.degree));
        assert!(listed.eq(degrees.iter().copied()), "{n} {q}: {found:?}");
        let psi = &cyclotomic(n)[m..];
        for factors in found.v_factors {
            let h = factors.degree;
            let divides = |&c: &i64| remainder(psi.to_vec(), h, c, q) == vec![0; h];
            let constants: Vec<_> = (0..q).filter(divides).collect();
            assert_eq!(constants.len(), m / h);
            let mut largest = f64::NEG_INFINITY;
            for c in constants {
                let weight = |j| remainder([vec![0; j], vec![1]].concat(), h, c, q)[0];
                let weights: Vec<_> = (0..m).map(weight).collect();
                for t in 1..q {
                    let score = |w: &i64| 4.0 * (PI * (t * w) as f64 / q as f64).cos().abs().log2();
                    largest = largest.max(weights.iter().map(score).sum());
                }
            }
            let is_near = |log2: f64| (log2 - largest).abs() < 1e-9;
            assert!(matches!(factors.constant_bias, Bias::Log2(log2) if is_near(log2)));
        }
    }
}
