//! Each generates a key, parses it and encapsulates, then decapsulates from the stored seed.

#[cfg(feature = "hybrid")]
use realcyclo::hybrid::{DecapsulationKey, EncapsulationKey, Hybrid768 as Set};
#[cfg(feature = "kem")]
use realcyclo::kem::{DecapsulationKey, EncapsulationKey, Kem768 as Set};

/// Runs `step` in a frame of its own, as a program that keeps only bytes between steps would.
#[inline(never)]
fn apart<R>(step: impl FnOnce() -> R) -> R {
    core::hint::black_box(step())
}

/// Whether both sides got the same secret.
#[inline(never)]
pub fn exchange(seed: &[[u8; 32]; 2], message: &[u8; 32]) -> bool {
    cfg_select! {
        any(feature = "kem", feature = "hybrid") => {
            let private = || DecapsulationKey::<Set>::from_seed(&seed[0]);
            let public = apart(|| *private().encapsulation_key().as_bytes());
            let (ciphertext, sent) = apart(|| match &EncapsulationKey::<Set>::from_bytes(&public) {
                Ok(key) => key.encapsulate_with_randomness(message),
                Err(_) => panic!(),
            });
            apart(|| private().decapsulate_bytes(&ciphertext)).is_ok_and(|secret| secret == sent)
        }
        feature = "ml-kem" => {
            use ml_kem::ml_kem_768::{DecapsulationKey, EncapsulationKey};
            use ml_kem::{Decapsulate, KeyExport};
            let private = || DecapsulationKey::from_seed(seed.as_flattened().try_into().unwrap());
            let public = apart(|| private().encapsulation_key().to_bytes());
            let (ciphertext, sent) = apart(|| match &EncapsulationKey::new(&public) {
                Ok(key) => key.encapsulate_deterministic(message.into()),
                Err(_) => panic!(),
            });
            apart(|| private().decapsulate(&ciphertext)) == sent
        }
        feature = "libcrux" => {
            use libcrux_ml_kem::mlkem768::portable as kem;
            let pair = || kem::generate_key_pair(seed.as_flattened().try_into().unwrap());
            let public = apart(|| pair().public_key().clone());
            let (ciphertext, sent) = apart(|| {
                assert!(kem::validate_public_key(&public));
                kem::encapsulate(&public, *message)
            });
            apart(|| kem::decapsulate(pair().private_key(), &ciphertext)) == sent
        }
        _ => apart(|| seed[0] != *message),
    }
}
