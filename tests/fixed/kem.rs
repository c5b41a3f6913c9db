//! The KEM's entry points, on random and on extreme inputs.

use crate::reference::ring::pack;
use crate::support::{Stream, instantiate, reference, seeded_runner};
use proptest::prelude::*;
use realcyclo::kem::{
    Decapsulate, DecapsulationKey, Encapsulate, EncapsulationKey, FromSeed, Generate, KeyExport,
    ParameterSet, TryKeyInit,
};
use realcyclo::testing::for_each_backend;
use subtle::ConstantTimeEq;

instantiate!(sets:
    random_exchanges_match,
    extreme_keys_match,
    extreme_ciphertexts_match,
    the_traits_agree_with_the_plain_entry_points,
    equality_looks_at_the_contents,
    debug_shows_no_secret
);

fn random_exchanges_match<P: ParameterSet>() {
    let set = reference::<P>();
    let result = seeded_runner(8).run(&any::<[[u8; 32]; 2]>(), |[seed, mu]| {
        let key = set.key_gen(&seed);
        let expected = set.encaps(&key.ek, &mu);
        for_each_backend(|backend| {
            let private = DecapsulationKey::<P>::from_seed(&seed);
            assert_eq!(
                private.encapsulation_key().as_bytes().as_ref(),
                key.ek,
                "{backend}"
            );
            let (ciphertext, shared) = private.encapsulation_key().encapsulate_with_randomness(&mu);
            assert_eq!(ciphertext.as_ref(), expected.ciphertext, "{backend}");
            assert_eq!(shared.as_bytes()[..], expected.shared, "{backend}");
            assert_eq!(
                private.decapsulate_bytes(ciphertext.as_ref()),
                Ok(shared),
                "{backend}"
            );
        });
        Ok(())
    });
    result.unwrap();
}

fn extreme_keys_match<P: ParameterSet>() {
    let (set, ring) = (reference::<P>(), reference::<P>().ring);
    for (pattern, fill) in [
        ([0, 0], 0),
        ([ring.q - 1; 2], 0xff),
        ([0, ring.q - 1], 0x55),
        ([set.h(); 2], 0),
    ] {
        let ek = [
            pack(&pattern.repeat(ring.m / 2), ring.bits()),
            vec![fill; 32],
        ]
        .concat();
        let expected = set.encaps(&ek, &[fill; 32]);
        for_each_backend(|backend| {
            let public = EncapsulationKey::<P>::from_bytes(&ek).unwrap();
            let (ciphertext, shared) = public.encapsulate_with_randomness(&[fill; 32]);
            assert_eq!(
                ciphertext.as_ref(),
                expected.ciphertext,
                "{pattern:?} on {backend}"
            );
            assert_eq!(
                shared.as_bytes()[..],
                expected.shared,
                "{pattern:?} on {backend}"
            );
        });
    }
}

fn extreme_ciphertexts_match<P: ParameterSet>() {
    for fill in [0, 0xff, 0xaa] {
        let (set, ciphertext) = (reference::<P>(), vec![fill; P::CIPHERTEXT_LEN]);
        let expected = set.decaps(&set.key_gen(&[fill; 32]), &ciphertext);
        for_each_backend(|backend| {
            let shared =
                DecapsulationKey::<P>::from_seed(&[fill; 32]).decapsulate_bytes(&ciphertext);
            assert_eq!(
                shared.unwrap().as_bytes()[..],
                expected,
                "{fill} on {backend}"
            );
        });
    }
}

fn the_traits_agree_with_the_plain_entry_points<P: ParameterSet + FromSeed>() {
    let (mut rng, mut copy) = (Stream::new("traits"), Stream::new("traits"));
    let (private, public) = P::generate_keypair_from_rng(&mut rng);
    let (ciphertext, shared) = public.encapsulate_with_rng(&mut rng);
    assert_eq!(rng.requests, [32, 32]);

    let (seed, mu) = (copy.array(), copy.array());
    assert_eq!(private, DecapsulationKey::from_seed(&seed));
    assert_eq!(
        private,
        DecapsulationKey::generate_from_rng(&mut Stream::new("traits"))
    );
    assert_eq!((private.as_seed(), &private.to_bytes().0), (&seed, &seed));
    assert!(P::from_seed(seed[..].try_into().unwrap()) == (private.clone(), public.clone()));
    assert_eq!(&public, private.encapsulation_key());
    assert_eq!(public.to_bytes()[..], *public.as_bytes().as_ref());
    assert_eq!(
        EncapsulationKey::new(&public.to_bytes()).as_ref(),
        Ok(&public)
    );

    let (plain_ciphertext, plain_shared) = public.encapsulate_with_randomness(&mu);
    assert_eq!(
        (&ciphertext[..], &shared.0),
        (plain_ciphertext.as_ref(), plain_shared.as_bytes())
    );
    assert_eq!(private.decapsulate(&ciphertext), shared);
}

fn equality_looks_at_the_contents<P: ParameterSet>() {
    let mut other_seed = [1; 32];
    other_seed[31] = 2;
    let [a, b] = [[1; 32], other_seed].map(|seed| DecapsulationKey::<P>::from_seed(&seed));
    assert!(a != b && bool::from(a.ct_eq(&a.clone())));
    assert_ne!(a.encapsulation_key(), b.encapsulation_key());
    let [x, y] = [&a, &b].map(|key| {
        key.encapsulation_key()
            .encapsulate_with_randomness(&[0; 32])
            .1
    });
    assert!(x != y && bool::from(x.ct_eq(&x.clone())));
}

fn debug_shows_no_secret<P: ParameterSet>() {
    let private = DecapsulationKey::<P>::from_seed(&[7; 32]);
    let (_, shared) = private
        .encapsulation_key()
        .encapsulate_with_randomness(&[8; 32]);
    assert_eq!(
        format!("{private:#?}"),
        format!("DecapsulationKey<{:?}>(..)", P::default())
    );
    assert_eq!(format!("{shared:#?}"), "SharedSecret(..)");
}
