//! The change of basis mod q.

use crate::inputs::{EDGE_MODULI, Random, prime_above, prime_below};
use crate::schoolbook::{self, Mod};
use realcyclo::general::{Basis, BasisChange, Conductor, Plan};
use realcyclo::testing::for_each_backend;

fn check(length: usize, q: u64) {
    let mut random = Random::new(q);
    for in_v in [random.words(length), vec![q - 1; length]] {
        let in_powers = schoolbook::to_power(&Mod(q), &in_v);
        let reduced: Vec<u64> = in_v.iter().map(|x| x % q).collect();
        for_each_backend(|backend| {
            let change = BasisChange::new(length, q).unwrap();
            let context = format!("{change:?}, {backend}");
            assert!(change.to_power(&in_v).unwrap() == in_powers, "{context}");
            assert!(change.to_v(&in_powers).unwrap() == reduced, "{context}");
        });
    }
}

#[test]
fn both_ways_match_the_recurrence() {
    for length in [0, 1, 2, 3, 4, 31, 32, 33, 63, 64, 65, 100, 128, 129, 257] {
        // The least prime that the shifts can use, and one that has its own transform.
        let primes = [
            prime_above(2 * length as u64, 2, 1),
            prime_below(1 << 62, 1 << 12, 1),
        ];
        for q in EDGE_MODULI.into_iter().chain(primes) {
            check(length, q);
        }
    }
}

#[test]
fn short_lists_are_padded() {
    let result = BasisChange::new(100, 3329).unwrap().to_v(&[0, 0, 1]);
    assert_eq!(result.unwrap(), [&[2, 0, 1][..], &[0; 97]].concat());
}

#[test]
fn large_products_agree_in_both_bases() {
    for (n, q) in [(5 << 13, 65537), (8191, 1 << 62), (3 << 12, (1 << 61) - 1)] {
        let conductor = Conductor::new(n).unwrap();
        let (m, mut random) = (conductor.degree(), Random::new(n));
        let (a, b) = (random.words(m), random.words(m));
        let change = BasisChange::new(m, q).unwrap();
        let plan = |basis| Plan::new(conductor, q, basis).unwrap();
        let in_v = plan(Basis::V).mul(&change.to_v(&a).unwrap(), &change.to_v(&b).unwrap());
        assert!(change.to_power(&in_v).unwrap() == plan(Basis::Power).mul(&a, &b));
    }
}
