//! Keys and ciphertexts that no honest party sends.

use crate::reference::ring::{pack, unpack};
use crate::support::{instantiate, reference};
use realcyclo::Error;
use realcyclo::kem::{Decapsulate, DecapsulationKey, EncapsulationKey, ParameterSet, TryKeyInit};
use realcyclo::testing::for_each_backend;

instantiate!(sets:
    a_wrong_length_is_named,
    a_bad_coefficient_is_named_at_each_position,
    damage_to_each_byte_gets_the_rejection_key
);

fn a_wrong_length_is_named<P: ParameterSet>() {
    let private = DecapsulationKey::<P>::from_seed(&[1; 32]);
    let refuses = |len: usize, read: &dyn Fn(&[u8]) -> Option<Error>| {
        for wrong in [0, 1, 32, len - 1, len + 1, 2 * len] {
            let error = read(&vec![0; wrong]).unwrap();
            assert!(
                matches!(error, Error::Length { expected, actual, .. } if (expected, actual) == (len, wrong))
            );
            assert_eq!(
                error.to_string(),
                format!("wrong length: {wrong} bytes instead of {len}")
            );
        }
    };
    refuses(P::ENCAPSULATION_KEY_LEN, &|bytes| {
        EncapsulationKey::<P>::from_bytes(bytes).err()
    });
    refuses(P::CIPHERTEXT_LEN, &|bytes| {
        private.decapsulate_bytes(bytes).err()
    });
    assert!(EncapsulationKey::<P>::new_from_slice(&[0; 32]).is_err());
    assert!(private.decapsulate_slice(&[0; 32]).is_err());
}

fn a_bad_coefficient_is_named_at_each_position<P: ParameterSet>() {
    let (set, ring) = (reference::<P>(), reference::<P>().ring);
    let (valid, bits) = (set.key_gen(&[2; 32]).ek, ring.bits());
    for position in 0..ring.m {
        for value in [ring.q, (1 << bits) - 1] {
            let mut ek = valid.clone();
            let eight = &mut ek[position / 8 * bits..][..bits];
            let mut fields = unpack(eight, bits);
            fields[position % 8] = value;
            eight.copy_from_slice(&pack(&fields, bits));
            let message = format!(
                "coefficient {position} is out of range: it must be below {}",
                ring.q
            );
            for_each_backend(|backend| {
                let error = EncapsulationKey::<P>::from_bytes(&ek).unwrap_err();
                assert!(
                    matches!(error, Error::Coefficient { index, .. } if index == position),
                    "{backend}"
                );
                assert_eq!(error.to_string(), message);
                assert!(EncapsulationKey::<P>::new_from_slice(&ek).is_err());
            });
        }
    }
}

fn damage_to_each_byte_gets_the_rejection_key<P: ParameterSet>() {
    let set = reference::<P>();
    let key = set.key_gen(&[3; 32]);
    let valid = set.encaps(&key.ek, &[4; 32]).ciphertext;
    for_each_backend(|backend| {
        let private = DecapsulationKey::<P>::from_seed(&[3; 32]);
        for position in 0..valid.len() {
            let mut damaged = valid.clone();
            damaged[position] ^= 1 << (position % 8);
            let shared = private.decapsulate_bytes(&damaged).unwrap();
            assert_eq!(
                shared.as_bytes()[..],
                set.rejection(&key.z, &damaged),
                "{position} on {backend}"
            );
        }
    });
}
