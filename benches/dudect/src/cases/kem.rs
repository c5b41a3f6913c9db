//! The operations of a lattice set or a hybrid.

use super::scheme::Scheme;
use super::{Case, Role};
use crate::statistics::Finding;
use crate::trial::{Source, Trial};
use rand::RngExt;
use realcyclo::testing::with_rho;
use std::hint::black_box;

pub fn cases<P: Scheme>(set: &str) -> Vec<Case> {
    let case = |name, classes, run: fn(Trial) -> Finding| {
        Case::new(Role::Library, format!("{set}/{name}"), classes, run)
    };
    vec![
        case("keygen", "fixed or random seed, with one ρ", seeds::<P>),
        case("encapsulate", "fixed or random message", |trial| {
            messages::<P>(trial, |_| ())
        }),
        case("decapsulate", "fixed or random key", keys::<P>),
        case("reject", "valid or damaged ciphertext", ciphertexts::<P>),
    ]
}

/// An encapsulation after a branch on each byte of its message.
pub fn planted<P: Scheme>() -> Case {
    let classes = "fixed or random message";
    Case::new(Role::Planted, "planted/branches", classes, |trial| {
        messages::<P>(trial, |message| {
            for byte in message {
                if byte & 1 == 1 {
                    black_box(byte);
                }
            }
        })
    })
}

/// The time of key generation may depend on the public ρ, which would change with the seed.
fn seeds<P: Scheme>(mut trial: Trial) -> Finding {
    let (rho, seed) = (trial.fixed(), trial.fixed());
    with_rho(rho, || {
        let key = P::from_seed(&seed);
        assert!(P::public_bytes(&key).array_windows().any(|&w| w == rho));
        trial.compare(|source| source.or_random(&seed), P::from_seed)
    })
}

fn messages<P: Scheme>(mut trial: Trial, first: fn(&[u8; 32])) -> Finding {
    let (key, fixed) = (P::from_seed(&trial.fixed()), trial.fixed());
    trial.compare(
        |source| source.or_random(&fixed),
        |message| {
            first(message);
            P::encapsulate(&key, message)
        },
    )
}

fn keys<P: Scheme>(mut trial: Trial) -> Finding {
    let (rho, seed) = (trial.fixed(), trial.fixed());
    // With one ρ, making a key leaves the branch predictors alike for both classes.
    with_rho(rho, || {
        let (ciphertext, _) = P::encapsulate(&P::from_seed(&seed), &trial.fixed());
        trial.compare(
            |source| P::from_seed(&source.or_random(&seed)),
            |key| P::decapsulate(key, ciphertext.as_ref()),
        )
    })
}

fn ciphertexts<P: Scheme>(mut trial: Trial) -> Finding {
    let key = P::from_seed(&trial.fixed());
    let input = |Source { rng, mask }: &mut Source| {
        let (mut ciphertext, _) = P::encapsulate(&key, &rng.random());
        let bytes = ciphertext.as_mut();
        bytes[rng.random_range(0..bytes.len())] ^= rng.random_range(1..=255) & *mask;
        ciphertext
    };
    trial.compare(input, |ciphertext| {
        P::decapsulate(&key, ciphertext.as_ref())
    })
}
