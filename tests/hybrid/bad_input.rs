//! Keys and ciphertexts that no honest peer sends.

use crate::specification::{encode, prime, x25519};
use crate::specified;
use num_bigint::BigUint;
use realcyclo::Error;
use realcyclo::hybrid::{Decapsulate, DecapsulationKey, EncapsulationKey, ParameterSet};
use realcyclo::testing::for_each_backend;
use std::collections::HashSet;

for_each_hybrid!(
    wrong_lengths_and_coefficients_are_named,
    the_library_refuses_just_the_points_that_give_zero,
    every_ciphertext_byte_changes_the_secret,
    both_parts_of_the_key_are_bound
);

fn exchange<P: ParameterSet>() -> (DecapsulationKey<P>, Vec<u8>, Vec<u8>) {
    let private = DecapsulationKey::<P>::from_seed(&[1; 32]);
    let public = private.encapsulation_key();
    let (ciphertext, _) = public.encapsulate_with_randomness(&[2; 32]);
    let key = public.as_bytes().as_ref().to_vec();
    (private, key, ciphertext.as_ref().to_vec())
}

fn wrong_lengths_and_coefficients_are_named<P: ParameterSet>() {
    let (private, mut key, ciphertext) = exchange::<P>();
    for len in [
        0,
        31,
        32,
        key.len() - 1,
        key.len() + 1,
        ciphertext.len() - 1,
        4000,
    ] {
        let message = |expected| format!("wrong length: {len} bytes instead of {expected}");
        let error = EncapsulationKey::<P>::from_bytes(&vec![9; len]).unwrap_err();
        assert_eq!(error.to_string(), message(key.len()));
        let error = private.decapsulate_bytes(&vec![9; len]).unwrap_err();
        assert_eq!(error.to_string(), message(ciphertext.len()));
    }
    key[..2].fill(0xff);
    let error = EncapsulationKey::<P>::from_bytes(&key).unwrap_err();
    assert!(matches!(error, Error::Coefficient { index: 0, .. }));
}

/// The u of all points of order 2, 4 and 8, from the curve's equation rather than from a list.
fn low_order_coordinates() -> Vec<BigUint> {
    let p = &prime();
    let minus = |x: &BigUint| (p - x % p) % p;
    // p ≡ 5 mod 8.
    let roots = |square: BigUint| -> Vec<BigUint> {
        let i = BigUint::from(2u8).modpow(&(p >> 2), p);
        let r = square.modpow(&((p + 3u8) >> 3), p);
        let candidates = [minus(&r), minus(&(&r * &i)), &r * &i % p, r];
        candidates
            .into_iter()
            .filter(|r| r * r % p == &square % p)
            .collect()
    };
    let mut found = vec![0u8.into(), 1u8.into(), p - 1u8];
    // Twice the point has u = 1 if and only if (u + 1/u)/2 = t, with t = 1 ± sqrt(A + 2).
    for t in roots(486664u32.into()).into_iter().map(|root| root + 1u8) {
        found.extend(
            roots(&t * &t + p - 1u8)
                .into_iter()
                .map(|root| (root + &t) % p),
        );
    }
    assert_eq!(found.len(), 5);
    found
}

fn the_library_refuses_just_the_points_that_give_zero<P: ParameterSet>() {
    let (private, mut key, mut ciphertext) = exchange::<P>();
    let hybrid = specified::<P>();
    let specified_key = hybrid.key_gen(private.as_seed());
    let (p, top_bit) = (prime(), BigUint::from(1u8) << 255);
    let mut points: Vec<_> = low_order_coordinates()
        .iter()
        .flat_map(|u| [u.clone(), u + &p, u + 2u8])
        .filter(|u| *u < top_bit)
        .collect();
    points.extend(points.clone().iter().map(|u| u + &top_bit));

    let mut refused = 0;
    for point in points.iter().map(encode) {
        for bytes in [&mut key, &mut ciphertext] {
            bytes.splice(bytes.len() - 32.., point.clone());
        }
        let gives_zero = x25519(&[7; 32], &point) == [0; 32];
        let error = gives_zero.then_some(Error::LowOrderPoint);
        let (Ok(secret) | Err(secret)) = hybrid.decaps(&specified_key, &ciphertext);
        for_each_backend(|_| {
            let private = DecapsulationKey::<P>::from_seed(private.as_seed());
            assert_eq!(EncapsulationKey::<P>::from_bytes(&key).err(), error);
            assert_eq!(private.decapsulate_bytes(&ciphertext).err(), error);
            assert_eq!(private.decapsulate_slice(&ciphertext).unwrap()[..], secret);
        });
        refused += usize::from(gives_zero);
    }
    assert_eq!((refused, points.len()), (16, 24));
}

fn every_ciphertext_byte_changes_the_secret<P: ParameterSet>() {
    let (private, _, ciphertext) = exchange::<P>();
    let secret = |bytes: &[u8]| *private.decapsulate_bytes(bytes).unwrap().as_bytes();
    let mut seen = HashSet::from([secret(&ciphertext)]);
    for i in 0..ciphertext.len() {
        let mut damaged = ciphertext.clone();
        damaged[i] ^= 1 << (i % 8);
        assert!(seen.insert(secret(&damaged)), "byte {i}");
    }
}

fn both_parts_of_the_key_are_bound<P: ParameterSet>() {
    let (_, key, _) = exchange::<P>();
    let mut seen = HashSet::new();
    // X25519 ignores the last bit, so only the combiner can notice it.
    for (i, mask) in [(0, 0), (key.len() - 33, 1), (key.len() - 1, 0x80)] {
        let mut changed = key.clone();
        changed[i] ^= mask;
        let public = EncapsulationKey::<P>::from_bytes(&changed).unwrap();
        let (_, secret) = public.encapsulate_with_randomness(&[2; 32]);
        assert_eq!(
            secret.as_bytes()[..],
            specified::<P>().encaps(&changed, &[2; 32]).shared
        );
        assert!(seen.insert(*secret.as_bytes()));
    }
}
