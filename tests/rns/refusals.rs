//! Bad requests get an error that names the cause, and change nothing.

use crate::support::{ring, seeded};
use realcyclo::general::rns::{self, Converter, Element, Ring, Transformed};
use realcyclo::general::{Conductor, Error, Scratch};

#[track_caller]
fn assert_says<T: std::fmt::Debug>(result: Result<T, Error>, words: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.contains(words), "{message}");
}

#[test]
fn the_primes_found_are_the_largest_of_their_size() {
    for n in [3, 4, 6, 7, 16, 20, 128, 448] {
        let conductor = Conductor::new(n).unwrap();
        for bits in 2..=13 {
            let suitable = (1u64 << (bits - 1)..1 << bits).rev().filter(|&q| {
                q > 2 && [1, n - 1].contains(&(q % n)) && (2..=q.isqrt()).all(|d| q % d != 0)
            });
            let expected = Vec::from_iter(suitable.take(64));
            if !expected.is_empty() {
                let found = rns::primes(conductor, &vec![bits; expected.len()]);
                assert_eq!(found.as_ref(), Ok(&expected));
            }
            if expected.len() < 64 {
                let one_more = rns::primes(conductor, &vec![bits; expected.len() + 1]);
                assert_says(one_more, &format!("too few odd primes of {bits} bits"));
            }
        }
    }
    let mersenne = rns::primes(Conductor::new(1 << 19).unwrap(), &[61]);
    assert_eq!(mersenne, Ok(vec![(1 << 61) - 1]));
}

#[test]
fn rings_past_the_limits_are_refused() {
    for (n, bits, words) in [
        (
            1 << 20,
            &[50][..],
            "has degree 262144, and the limit for RNS is 2^17",
        ),
        (23 << 4, &[50], "368 has a prime factor above 19"),
        (20, &[], "1 to 64 primes, but this one would have 0"),
        (20, &[50; 65], "1 to 64 primes, but this one would have 65"),
    ] {
        let conductor = Conductor::new(n).unwrap();
        assert_says(rns::primes(conductor, bits), words);
        assert_says(Ring::new(conductor, &vec![41; bits.len()]), words);
    }
    for bits in [0, 1, 63, 64, u32::MAX] {
        let found = rns::primes(Conductor::new(20).unwrap(), &[50, bits]);
        assert_says(found, &format!("2 to 62 bits, not {bits}"));
    }
}

#[test]
fn unsuitable_primes_are_refused() {
    let ring = ring(20, &[7]);
    for (prime, words) in [
        (0, "0 is not an odd prime"),
        (1, "1 is not an odd prime"),
        (41 * 61, "2501 is not an odd prime"),
        (u64::MAX, "is not an odd prime"),
        (u64::MAX - 94, "is above 2^62"),
        (43, "the prime 43 is neither 1 nor -1 mod 20"),
        (5, "the prime 5 is neither 1 nor -1 mod 20"),
        (19, "the prime 19 is listed twice"),
    ] {
        assert_says(Ring::new(ring.conductor(), &[19, prime]), words);
        assert_says(ring.with_primes(&[19, prime]), words);
    }
    let even = Ring::new(Conductor::new(3).unwrap(), &[2]);
    assert_says(even, "2 is not an odd prime");
}

#[test]
fn no_operation_mixes_rings_or_levels() {
    let make = |n, primes: &[u64]| Ring::new(Conductor::new(n).unwrap(), primes).unwrap();
    let home = make(20, &[239, 241]);
    let (a, u) = (
        Element::from_fn(&home, |_| 3),
        Element::from_fn(&home, |_| 4).transform(),
    );
    for (other, words) in [
        (make(16, &[239, 241]), "its conductor is 16, not 20"),
        (make(20, &[239]), "its number of primes is 1, not 2"),
        (
            make(20, &[239, 241, 41]),
            "its number of primes is 3, not 2",
        ),
        (make(20, &[239, 199]), "its prime is 199, not 241"),
        (make(20, &[241, 239]), "its prime is 241, not 239"),
    ] {
        let (b, v) = (
            Element::from_fn(&other, |_| 5),
            Element::from_fn(&other, |_| 6).transform(),
        );
        let (mut x, mut y) = (a.clone(), u.clone());
        for result in [
            x.add_assign(&b),
            x.sub_assign(&b),
            x.mul_assign(&v),
            y.add_assign(&v),
            y.sub_assign(&v),
            y.mul_assign(&v),
            y.add_product(&u, &v),
            y.add_product(&v, &u),
            y.add_product(&v, &v),
            (&a + &b).map(drop),
            (&a - &b).map(drop),
            (&a * &b).map(drop),
            (&u + &v).map(drop),
            (&u - &v).map(drop),
            (&u * &v).map(drop),
            Element::from_bytes(&home, &b.to_bytes()).map(drop),
        ] {
            assert_says(result, words);
        }
        assert_eq!((&x, &y), (&a, &u));
    }
    assert_says(a.to_ring(&make(16, &[239])), "its conductor is 20, not 16");
    assert_says(u.to_ring(&make(16, &[239])), "its conductor is 20, not 16");
}

#[test]
fn the_last_prime_stays() {
    let a = Element::from_fn(&ring(20, &[30]), |_| 3);
    let (mut x, mut u) = (a.clone(), Transformed::from(a.clone()));
    assert_says(x.rescale(), "would have 0");
    assert_says(u.rescale(), "would have 0");
    assert_eq!([x, u.into()], [a.clone(), a]);
}

#[test]
fn bad_inputs_are_refused() {
    let ring = ring(20, &[30]);
    assert_says(
        Element::from_integers(&ring, &vec![1.into(); 5]),
        "5 coefficients are too many",
    );
    assert_eq!(Element::from_integers(&ring, &[]), Ok(Element::zero(&ring)));
    for sigma in [0.0, 0.999, -3.2, 3e14, f64::INFINITY, f64::NAN] {
        assert_says(
            Element::gaussian(&ring, sigma, &mut seeded("")),
            "from 1 to 2^48",
        );
    }
}

#[test]
fn a_converter_refuses_primes_and_moduli_that_do_not_fit() {
    let (upper, lower, stranger) = (ring(20, &[7, 6]), ring(20, &[7]), ring(5, &[7]));
    assert_eq!(
        (upper.primes(), stranger.primes()),
        (&[101, 61][..], &[109][..])
    );
    assert_says(
        Converter::digit(&upper, &upper, &[]),
        "digit's primes must be from 1",
    );
    assert_says(
        Converter::digit(&lower, &upper, &[61]),
        "the prime 61 is needed",
    );
    assert_says(
        Converter::digit(&upper, &upper, &[61, 61]),
        "61 is listed twice",
    );
    assert_says(
        Converter::digit(&upper, &stranger, &[61]),
        "conductor is 20, not 5",
    );
    assert_says(
        Converter::division(&lower, &upper, 1),
        "the prime 61 is needed",
    );
    assert_says(
        Converter::division(&upper, &lower, 122),
        "multiple of 61, but it is 122",
    );
    assert_says(Converter::switch(&upper, &lower, 1), "must be from 2 to");
    assert_says(
        Converter::scaling(&upper, &lower, 2, &[79]),
        "the prime 79 is needed",
    );
    for t in [0, (1 << 62) + 1] {
        assert_says(
            Converter::division(&upper, &lower, t),
            "modulus t must be from 1 to",
        );
        assert_says(
            Converter::scaling(&upper, &lower, t, &[]),
            "modulus t must be from 1 to",
        );
    }
}

#[test]
fn key_switching_refuses_other_rings_and_changes_nothing() {
    let (upper, lower) = (ring(20, &[7, 6]), ring(20, &[7]));
    let stranger = Ring::new(Conductor::new(5).unwrap(), upper.primes()).unwrap();
    let [high, low, strange] =
        [&upper, &lower, &stranger].map(|ring| Element::from_fn(ring, |_| 3).transform());
    let (division, scratch) = (
        Converter::division(&upper, &lower, 1).unwrap(),
        &mut Scratch::new(),
    );
    let (mut x, mut y) = (high.clone(), low.clone());
    assert_says(
        high.convert_into(&division, &mut x, scratch),
        "number of primes is 2, not 1",
    );
    assert_says(
        low.convert_into(&division, &mut y, scratch),
        "number of primes is 1, not 2",
    );
    assert_says(
        high.convert_sum_into(&low.to_element(), &division, &mut y, scratch),
        "number of primes is 1, not 2",
    );
    assert_says(
        x.assign_dot([(&high, &high), (&high, &low)]),
        "the prime 61 is needed",
    );
    assert_says(x.assign_dot([(&strange, &high)]), "conductor is 5, not 20");
    assert_says(y.add_raised(&high), "the prime 61 is needed");
    assert_says(x.add_raised(&strange), "conductor");
    assert_says(
        x.mul_residues(&[2]),
        "number of residues must be 2, but it is 1",
    );
    assert_says(
        high.automorphism_into(15, &mut x),
        "multiple of 5, but it is 15",
    );
    assert_says(high.automorphism_into(3, &mut y), "number of primes");
    assert_eq!((x, y), (high, low));

    assert_says(
        Transformed::from_slots(&upper, &[0; 4]),
        "slots must be 8, but it is 4",
    );
    let too_heavy = Element::sparse_ternary(&upper, 5, &mut seeded(""));
    assert_says(too_heavy, "the weight must be from 0 to 4, but it is 5");
}
