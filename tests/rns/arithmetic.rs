//! The model on seeded cases, and at the limits.

use crate::model::{Case, integer};
use crate::support::{ring, seeded};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use rand_core::Rng;
use realcyclo::general::integer::BigInt;
use realcyclo::general::rns::{self, Element, Ring, Transformed};
use realcyclo::general::{Basis, Conductor, Plan};
use realcyclo::testing::for_each_backend;
use zeroize::Zeroize;

/// The other ring drops the first prime, keeps the rest backwards, and adds those of `more_bits`.
fn case(n: u64, bits: &[u32], more_bits: &[u32], seed: u64) -> Case {
    let conductor = Conductor::new(n).unwrap();
    let all = rns::primes(conductor, &[bits, more_bits].concat()).unwrap();
    let (primes, mut rng) = (all[..bits.len()].to_vec(), seeded(&seed.to_string()));
    let [a, b] = [(); 2].map(|()| {
        let mut bytes = vec![0; 8 * primes.len() + 1];
        Vec::from_iter((0..conductor.degree()).map(|_| {
            rng.fill_bytes(&mut bytes);
            integer(&primes, &bytes)
        }))
    });
    let unit = (rng.next_u64() >> 1..).find(|k| (2..=19).all(|p| k % p != 0));
    Case {
        conductor,
        other_primes: all[1..].iter().rev().copied().collect(),
        primes,
        a,
        b,
        scalar: [i64::MIN, i64::MAX, 0, rng.next_u64() as i64][(seed % 8).min(3) as usize],
        k: unit.unwrap(),
    }
}

#[test]
fn every_small_conductor_matches_the_integers() {
    let is_suitable = |&n: &u64| Conductor::new(n).is_ok_and(|c| rns::primes(c, &[20]).is_ok());
    let conductors = Vec::from_iter((3..=100).filter(is_suitable));
    assert_eq!(conductors.len(), 45);
    for n in conductors {
        case(n, &[62, 13, 50], &[30, 62], n).check();
    }
}

#[test]
fn any_primes_and_operands_match_the_integers() {
    let mut config = Config::with_cases(if cfg!(realcyclo_emulated) { 6 } else { 48 });
    (config.rng_seed, config.failure_persistence) = (RngSeed::Fixed(12288), None);
    let odd_parts = prop::sample::select(vec![1u64, 3, 5, 7, 9, 11, 13, 17, 19, 25, 27]);
    let bits = || prop::collection::vec(20..=62u32, 1..6);
    let cases = (odd_parts, 2..=7, bits(), bits(), any::<[u64; 2]>());
    let outcome = TestRunner::new(config).run(&cases, |(odd, twos, bits, more, [seed, k])| {
        let mut case = case(odd << twos, &bits, &more, seed);
        case.b
            .iter_mut()
            .skip(24)
            .step_by(2)
            .for_each(|b| *b = BigInt::ZERO);
        if seed % 4 == 0 {
            case.k = k;
        }
        case.check();
        Ok(())
    });
    outcome.unwrap();
}

#[test]
fn the_smallest_primes_work() {
    for (n, primes) in [(4, [3, 5, 7]), (3, [5, 7, 11]), (8, [17, 7, 23])] {
        let mut case = case(n, &[20], &[20], n);
        (case.primes, case.other_primes) = (primes[..2].to_vec(), primes.to_vec());
        case.check();
    }
}

#[test]
fn sixty_four_primes_work() {
    let mut case = case(80, &[62; 63], &[61], 1);
    case.primes.push(case.other_primes[0]);
    case.other_primes = rns::primes(case.conductor, &[60; 64]).unwrap();
    case.check();
}

/// `b` is sparse, so that the schoolbook takes linear time.
#[test]
#[cfg_attr(realcyclo_emulated, ignore = "too slow under emulation")]
fn degree_12288_matches_the_integers() {
    let mut case = case(9 << 13, &[50, 50], &[60], 3);
    for (j, b) in case.b.iter_mut().enumerate() {
        *b *= u8::from([0, 4097, 12287].contains(&j));
    }
    case.check();
}

#[test]
#[cfg_attr(realcyclo_emulated, ignore = "too slow under emulation")]
fn the_largest_degree_matches_a_plan_and_its_automorphisms_agree() {
    for_each_backend(|_| {
        let (ring, mut rng) = (ring(5 << 17, &[50]), seeded("largest"));
        assert_eq!(ring.conductor().degree(), 1 << 17);
        let q = ring.primes()[0];
        let residues = |a: &Element| {
            let centred = a.centred_coefficients().unwrap().into_iter();
            Vec::from_iter(centred.map(|x| x.rem_euclid(q as i64) as u64))
        };
        let [a, b] = [(); 2].map(|()| Element::uniform(&ring, &mut rng));
        let plan = Plan::new(ring.conductor(), q, Basis::V).unwrap();
        let product = (a.transform() * b.transform()).unwrap().to_element();
        assert!(residues(&product) == plan.mul(&residues(&a), &residues(&b)));
        let k = u64::MAX - 2;
        assert_eq!(
            a.transform().automorphism(k),
            Some(a.automorphism(k).unwrap().into())
        );
    });
}

#[test]
fn an_automorphism_exists_exactly_for_units() {
    for (n, units) in [(3, 2), (4, 2), (9, 6), (14, 6), (32, 16), (56, 24)] {
        let mut case = case(n, &[30], &[31], n);
        let zero = Element::zero(&ring(n, &[30]));
        assert_eq!((0..n).filter_map(|k| zero.automorphism(k)).count(), units);
        for k in 0..=n + 1 {
            case.k = k;
            case.check();
        }
    }
}

#[test]
fn one_coefficient_past_a_word_is_noticed() {
    let ring = ring(20, &[40, 40]);
    let (least, most) = (BigInt::from(i64::MIN), BigInt::from(i64::MAX));
    for x in [least - 1, most + 1, BigInt::from(1) << 64] {
        let a = Element::from_integers(&ring, &[0.into(), 0.into(), 0.into(), x]).unwrap();
        assert_eq!(a.centred_coefficients().into_option(), None);
    }
}

#[test]
fn equality_sees_every_residue() {
    let ring = ring(448, &[30, 31]);
    let zero = Element::zero(&ring);
    for &q in ring.primes() {
        for j in 0..ring.conductor().degree() {
            assert_ne!(
                Element::from_fn(&ring, |i| i64::from(i == j) * q as i64),
                zero
            );
        }
    }
    assert_ne!(zero, Element::zero(&crate::support::ring(448, &[30, 32])));
}

#[test]
fn a_ring_is_its_conductor_and_primes_however_it_was_made() {
    let upper = ring(448, &[40, 40, 40]);
    let mut a = Element::from_fn(&upper, |_| upper.primes()[2] as i64).transform();
    a.rescale().unwrap();
    let fresh = Ring::new(upper.conductor(), &upper.primes()[..2]).unwrap();
    assert_eq!(a.ring(), &fresh);
    let difference = (a - Element::from_fn(&fresh, |_| 1).transform()).unwrap();
    assert_eq!(difference, Transformed::zero(&fresh));
}

#[test]
fn copies_wipes_and_prints_keep_the_ring() {
    let a = Element::from_fn(&ring(20, &[7, 6]), |_| 77);
    let mut b = Element::zero(&ring(448, &[30]));
    b.clone_from(&a);
    assert_eq!(b, a);
    let printed = "Element { ring: Ring { conductor: 20, primes: [101, 61] }, .. }";
    assert_eq!(format!("{b:?}"), printed);
    b.zeroize();
    assert_eq!(b, Element::zero(a.ring()));
}

#[test]
fn threads_share_a_ring() {
    let a = Element::from_fn(&ring(448, &[50, 50]), |j| j as i64);
    let copy = a.transform();
    let square = std::thread::spawn(move || (&copy * &copy).unwrap().to_element());
    assert_eq!(Ok(square.join().unwrap()), &a * &a);
}
