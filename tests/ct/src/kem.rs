//! The KEM and the hybrid, through their plain methods and their traits.

use crate::scheme::Scheme;
use crate::taint::{classify, declassify, is_secret};
use crate::{Checker, SecretRng};
use realcyclo::kem::{Decapsulate, Decapsulator, Encapsulate};

/// The one place where a public key is declassified.
fn publish_key<P: Scheme>(key: &P::Private) {
    declassify(key.encapsulation_key());
}

/// The one place where a ciphertext is declassified. Decapsulation's own copy of it never is.
fn publish_ciphertext(ciphertext: &[u8]) {
    declassify(ciphertext);
}

pub(crate) fn check<P: Scheme>(c: &mut Checker) {
    c.subject = core::any::type_name::<P>();
    let (mut seed, mut message, rng) = ([1; 32], [2; 32], &mut SecretRng(1));
    classify(&mut seed);
    classify(&mut message);

    let derived = |key: &P::Private| is_secret(&P::public_bytes(key)[..32]);
    let key = c.check_with("from_seed", || P::from_seed(&seed), derived);
    publish_key::<P>(&key);
    let (other, _) = c.check_with(
        "generate_keypair_from_rng",
        || P::generate_keypair_from_rng(rng),
        |pair| is_secret(P::seed(&pair.0)),
    );
    c.check("== on keys", || key == other);

    // graviola tests each agreed secret for zero, which only the refused points of low order give.
    // With LTO, our look at its `Result` tests that same flag again.
    let tests = 1 + usize::from(option_env!("CARGO_PROFILE_RELEASE_LTO") == Some("fat"));
    c.known_branches = tests * usize::from(P::IS_HYBRID && crate::x25519_source() == "graviola");
    c.check_with(
        "encapsulate_with_rng",
        || key.encapsulation_key().encapsulate_with_rng(rng),
        |(ciphertext, sent)| is_secret(&ciphertext[..]) && is_secret(&sent[..]),
    );
    let (mut ciphertext, sent) = c.check_with(
        "encapsulate",
        || P::encapsulate(&key, &message),
        |(ciphertext, sent)| is_secret(ciphertext.as_ref()) && is_secret(sent),
    );
    let ciphertext = ciphertext.as_mut();
    publish_ciphertext(ciphertext);

    let received = c.check("decapsulate_bytes", || {
        P::decapsulate(&key, ciphertext).unwrap()
    });
    for (name, at) in [
        ("decapsulate, first byte damaged", 0),
        ("decapsulate, last byte damaged", ciphertext.len() - 1),
    ] {
        ciphertext[at] ^= 0x40;
        let decapsulate = || key.decapsulate(ciphertext[..].try_into().unwrap());
        c.check_with(name, decapsulate, |shared| is_secret(&shared[..]));
        ciphertext[at] ^= 0x40;
    }
    c.known_branches = 0;

    c.check("== on shared secrets", || sent == received);
    c.check("drop", || {
        drop((key, received));
        sent
    });
}
