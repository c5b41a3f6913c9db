//! Any bytes through the traits of the `kem` crate, which must answer as the plain calls do.

use crate::support::Source;
use realcyclo::hybrid::{
    Decapsulate, DecapsulationKey, Encapsulate, EncapsulationKey, Generate, KeyExport, KeyInit,
    ParameterSet, TryKeyInit,
};
use realcyclo_fuzz::Input;
use realcyclo_fuzz::points::rival;

pub fn any_bytes<P: ParameterSet>(mut input: Input) {
    let (seed, choice) = (input.array::<32>(), input.byte());
    let rng = &mut Source(|bytes: &mut [u8]| bytes.copy_from_slice(&seed));
    let (private, public) = P::generate_keypair_from_rng(rng);
    let (ciphertext, sent) = public.encapsulate_with_rng(rng);
    assert_eq!(private.clone().decapsulate(&ciphertext), sent);
    match choice % 3 {
        0 => {
            let bytes = input.rival_of(&private.to_bytes());
            let loaded = DecapsulationKey::<P>::new_from_slice(&bytes);
            assert_eq!(loaded.is_ok(), bytes.len() == 32);
            let generated = DecapsulationKey::generate_from_rng(rng);
            assert_eq!(loaded.ok() == Some(generated), bytes == seed);
        }
        1 => {
            let bytes = rival(input, &public.to_bytes());
            let loaded = EncapsulationKey::<P>::new_from_slice(&bytes).ok();
            assert_eq!(loaded, EncapsulationKey::try_from(&bytes[..]).ok());
            assert_eq!(loaded == Some(public.clone()), bytes == public.as_ref());
        }
        _ => {
            // The traits cannot refuse a point of low order, so it must get another secret.
            let bytes = rival(input, &ciphertext);
            let received = private.decapsulate_slice(&bytes).ok();
            assert_eq!(received.is_some(), bytes.len() == ciphertext.len());
            assert_eq!(received == Some(sent), bytes == ciphertext[..]);
        }
    }
}
