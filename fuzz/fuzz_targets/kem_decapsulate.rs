//! Any bytes as a ciphertext, under any key: each back end gives the reference's secret.
#![no_main]

use realcyclo::Error;
use realcyclo::kem::{DecapsulationKey, ParameterSet};
use realcyclo::testing::for_each_backend;
use realcyclo_fuzz::reference::kem::Set;
use realcyclo_fuzz::{Input, with_a_set};

fn check<P: ParameterSet>(mut input: Input) {
    let set = Set::with_ciphertext_len(P::CIPHERTEXT_LEN);
    let (seed, message) = (input.array(), input.array());
    let private = DecapsulationKey::<P>::from_seed(&seed);
    let (valid, _) = private
        .encapsulation_key()
        .encapsulate_with_randomness(&message);
    let bytes = input.rival_of(valid.as_ref());
    let expected =
        (bytes.len() == P::CIPHERTEXT_LEN).then(|| set.decaps(&set.key_gen(&seed), &bytes));
    for_each_backend(|backend| {
        match DecapsulationKey::<P>::from_seed(&seed).decapsulate_bytes(&bytes) {
            Ok(secret) => assert_eq!(Some(secret.as_bytes().to_vec()), expected, "{backend}"),
            Err(Error::Length { actual, .. }) => {
                assert_eq!((actual, &expected), (bytes.len(), &None))
            }
            Err(other) => panic!("unexpected error on {backend}: {other}"),
        }
    });
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| with_a_set!(check, data));
