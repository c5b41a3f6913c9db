//! Exact arithmetic.

use crate::inputs::{Random, family};
use crate::schoolbook::{self, Integers};
use realcyclo::general::integer::{self, BigInt, MAX_BITS, Plan};
use realcyclo::general::{Basis, Conductor};

fn signed(random: &mut Random, len: usize, words: u32) -> Vec<BigInt> {
    let number = |word| BigInt::from(word as i64).pow(words | 1);
    random.words(len).into_iter().map(number).collect()
}

#[test]
fn minimal_polynomials_come_from_the_cyclotomic_ones() {
    for conductor in family(500) {
        for basis in [Basis::V, Basis::Power] {
            let expected = schoolbook::psi(&Integers, conductor.get(), basis);
            assert_eq!(integer::minimal_polynomial(conductor, basis), Ok(expected));
        }
    }
}

#[test]
fn products_match_the_schoolbook() {
    let larger = [243, 256, 499, 500].map(|n| Conductor::new(n).unwrap());
    for conductor in family(64).chain(larger) {
        let (n, m) = (conductor.get(), conductor.degree());
        let mut random = Random::new(n);
        for basis in [Basis::V, Basis::Power] {
            // One plan, so that it meets sizes that need more primes, and then fewer.
            let mut plan = Plan::new(conductor, basis);
            for (len, words) in [(m, 1), (m / 2, 5), (0, 1), (2 * m + 3, 1)] {
                let (a, b) = (signed(&mut random, len, words), signed(&mut random, m, 1));
                let expected = |b: &[BigInt]| Ok(schoolbook::mul(&Integers, n, basis, &a, b));
                assert!(plan.mul(&a, &b) == expected(&b), "{n}, {basis:?}, {len}");
                assert!(plan.reduce(&a) == expected(&[1.into()]), "{n}, {basis:?}");
            }
        }
    }
}

/// A bound that is a bit too low shows only where the result just fills its primes.
#[test]
fn nothing_wraps_at_any_size() {
    for (n, basis) in [3, 4, 7, 16, 18]
        .into_iter()
        .flat_map(|n| [(n, Basis::V), (n, Basis::Power)])
    {
        let conductor = Conductor::new(n).unwrap();
        let mut plan = Plan::new(conductor, basis);
        for bits in 0..130 {
            let a = vec![1 - (BigInt::from(1) << bits); 2 * conductor.degree()];
            let b = vec![BigInt::from(255); conductor.degree()];
            let expected = schoolbook::mul(&Integers, n, basis, &a, &b);
            assert_eq!(plan.mul(&a, &b), Ok(expected));
        }
    }
}

#[test]
fn the_largest_coefficients_are_exact() {
    let mut plan = Plan::new(Conductor::new(3).unwrap(), Basis::V);
    let a = [(BigInt::from(1) << (MAX_BITS / 2 - 1)) - 1];
    assert_eq!(plan.mul(&a, &a), Ok(vec![&a[0] * &a[0]]));
}

#[test]
fn the_basis_changes_both_ways() {
    for len in [0, 1, 2, 3, 33, 64, 200] {
        let mut in_v = signed(&mut Random::new(1), len, 3);
        in_v.push(BigInt::ZERO);
        let in_powers = schoolbook::to_power(&Integers, &in_v);
        assert_eq!(integer::to_power(&in_v).as_ref(), Ok(&in_powers));
        assert_eq!(integer::to_v(&in_powers), Ok(in_v));
    }
}

#[test]
fn chebyshev_polynomials_follow_their_recurrence() {
    for j in (0..100).chain([500]) {
        let mut element = vec![BigInt::ZERO; j + 1];
        element[j] = 1.into();
        let expected = schoolbook::to_power(&Integers, &element);
        assert_eq!(integer::chebyshev(j), Ok(expected));
    }
}
