//! The traits, equality and `Debug`.

use getrandom::SysRng;
use realcyclo::hybrid::{
    Decapsulate, DecapsulationKey, Encapsulate, EncapsulationKey, KeyExport, KeyInit, ParameterSet,
    TryKeyInit,
};
use realcyclo::rand_core::UnwrapErr;
use std::collections::HashSet;

for_each_hybrid!(
    the_traits_agree_with_the_plain_entry_points,
    stored_keys_load_and_clones_work,
    public_keys_serve_as_bytes,
    debug_shows_no_secret
);

fn the_traits_agree_with_the_plain_entry_points<P: ParameterSet>() {
    let rng = &mut UnwrapErr(SysRng);
    let (private, public) = P::generate_keypair_from_rng(rng);
    assert_eq!(private.to_bytes().0, *private.as_seed());
    assert_eq!(public.to_bytes()[..], *public.as_bytes().as_ref());
    assert_eq!(DecapsulationKey::<P>::new(&private.to_bytes()), private);
    assert_eq!(
        EncapsulationKey::<P>::new(&public.to_bytes()).unwrap(),
        public
    );

    let (ciphertext, sent) = public.encapsulate_with_rng(rng);
    assert_eq!(private.decapsulate(&ciphertext), sent);
    assert_eq!(
        *private.decapsulate_bytes(&ciphertext).unwrap().as_bytes(),
        sent.0
    );
    assert_ne!(public.encapsulate_with_rng(rng).1, sent);

    let (other_private, other_public) = P::generate_keypair_from_rng(rng);
    assert_ne!(other_private, private);
    assert_ne!(other_public, public);
    assert_ne!(other_private.decapsulate(&ciphertext), sent);
}

fn stored_keys_load_and_clones_work<P: ParameterSet>() {
    let seed = DecapsulationKey::<P>::from_seed(&[1; 32]).to_bytes();
    let loaded = DecapsulationKey::<P>::new_from_slice(&seed).unwrap();
    for len in [0, 31, 33] {
        assert!(DecapsulationKey::<P>::new_from_slice(&[1; 33][..len]).is_err());
    }
    let public = loaded.encapsulation_key();
    let (ciphertext, sent) = public.encapsulate_with_rng(&mut UnwrapErr(SysRng));
    let mut replaced = DecapsulationKey::<P>::from_seed(&[2; 32]);
    replaced.clone_from(&loaded);
    for key in [&loaded, &loaded.clone(), &replaced] {
        assert_eq!((key.as_seed(), key.encapsulation_key()), (&[1; 32], public));
        assert_eq!(key.decapsulate_slice(&ciphertext).unwrap(), sent);
        assert!(key.decapsulate_slice(&ciphertext[1..]).is_err());
    }
}

fn public_keys_serve_as_bytes<P: ParameterSet>() {
    let public = |seed| {
        DecapsulationKey::<P>::from_seed(&[seed; 32])
            .encapsulation_key()
            .clone()
    };
    let key = public(1);
    let bytes: &[u8] = key.as_ref();
    let parsed = EncapsulationKey::<P>::try_from(bytes).unwrap();
    let short = EncapsulationKey::<P>::try_from(&bytes[1..]);
    assert!(matches!(short, Err(realcyclo::Error::Length { .. })));
    // These compile only if the bytes of any set have `Debug` and `Eq`.
    assert_eq!(parsed.as_bytes(), key.as_bytes());
    let ciphertext = |byte| key.encapsulate_with_randomness(&[byte; 32]).0;
    assert_ne!(ciphertext(1), ciphertext(2));
    assert_eq!(HashSet::from([parsed, key, public(2)]).len(), 2);
}

fn debug_shows_no_secret<P: ParameterSet>() {
    let private = DecapsulationKey::<P>::from_seed(&[1; 32]);
    let expected = format!("DecapsulationKey<{:?}>(..)", P::default());
    assert_eq!(format!("{private:#?}"), expected);
    let public = private.encapsulation_key();
    let point = &public.as_bytes().as_ref()[P::ENCAPSULATION_KEY_LEN - 32..];
    assert!(format!("{public:?}").contains(&hex::encode(point)));
}

#[test]
fn a_key_built_in_place_is_the_key_of_its_seed_and_replaces_the_last() {
    use realcyclo::hybrid::{DecapsulationKey, Hybrid768};

    let mut place = Box::new(None);
    for seed in [[1; 32], [2; 32]] {
        let expected = DecapsulationKey::<Hybrid768>::from_seed(&seed);
        let public = expected.encapsulation_key();
        let (ciphertext, sent) = public.encapsulate_with_randomness(&[3; 32]);
        let key = DecapsulationKey::from_seed_into(&seed, &mut place);
        assert_eq!((key.as_seed(), key.encapsulation_key()), (&seed, public));
        assert_eq!(key.decapsulate_bytes(&ciphertext), Ok(sent));
        assert_eq!(*place, Some(expected));
    }
}
