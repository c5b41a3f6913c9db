//! Any bytes as an encapsulation key: refused for the right reason, or used as the reference does.

use realcyclo::kem::{DecapsulationKey, EncapsulationKey, ParameterSet};
use realcyclo::testing::for_each_backend;
use realcyclo_fuzz::reference::kem::Set;
use realcyclo_fuzz::{Input, assert_names_the_fault, with_a_set};

fn check<P: ParameterSet>(mut input: Input) {
    let set = Set::with_ciphertext_len(P::CIPHERTEXT_LEN);
    let (seed, message) = ([input.byte(); 32], [input.byte(); 32]);
    let private = DecapsulationKey::<P>::from_seed(&seed);
    let bytes = input.rival_of(private.encapsulation_key().as_bytes().as_ref());
    let expected = set.parse(&bytes).map(|_| set.encaps(&bytes, &message));
    for_each_backend(|backend| {
        let parsed = EncapsulationKey::<P>::from_bytes(&bytes);
        let error = parsed.as_ref().err().copied();
        assert_names_the_fault(error, &bytes, P::ENCAPSULATION_KEY_LEN, set.ring);
        assert_eq!(parsed.is_ok(), expected.is_some(), "{backend}");
        if let (Ok(key), Some(expected)) = (parsed, &expected) {
            let (ciphertext, secret) = key.encapsulate_with_randomness(&message);
            assert_eq!(key.as_bytes().as_ref(), bytes, "{backend}");
            assert_eq!(ciphertext.as_ref(), expected.ciphertext, "{backend}");
            assert_eq!(secret.as_bytes()[..], expected.shared, "{backend}");
        }
    });
}

pub fn run(data: &[u8]) {
    with_a_set!(check, data)
}
