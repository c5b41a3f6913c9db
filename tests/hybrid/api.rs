//! The traits, equality and `Debug`.

use getrandom::{SysRng, rand_core::UnwrapErr};
use realcyclo::hybrid::{
    Decapsulate, DecapsulationKey, Encapsulate, EncapsulationKey, KeyExport, KeyInit, ParameterSet,
    TryKeyInit,
};

for_each_hybrid!(
    the_traits_agree_with_the_plain_entry_points,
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

fn debug_shows_no_secret<P: ParameterSet>() {
    let private = DecapsulationKey::<P>::from_seed(&[1; 32]);
    let expected = format!("DecapsulationKey<{:?}>(..)", P::default());
    assert_eq!(format!("{private:#?}"), expected);
    let public = private.encapsulation_key();
    let point = &public.as_bytes().as_ref()[P::ENCAPSULATION_KEY_LEN - 32..];
    assert!(format!("{public:?}").contains(&hex::encode(point)));
}
