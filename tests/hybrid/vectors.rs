//! The published vectors. They pin the format: a change that fails here breaks stored keys.

use crate::specified;
use realcyclo::hybrid::{Decapsulate, DecapsulationKey, EncapsulationKey, ParameterSet};
use realcyclo::testing::for_each_backend;
use std::collections::BTreeMap;

for_each_hybrid!(the_specification_matches, the_library_matches);

type Case = BTreeMap<String, Vec<u8>>;

fn cases<P: ParameterSet>() -> Vec<Case> {
    type File = BTreeMap<String, Vec<BTreeMap<String, String>>>;
    let mut file: File = serde_json::from_str(include_str!("../vectors/hybrid.json")).unwrap();
    let cases = file.remove(&specified::<P>().0.ring.m.to_string()).unwrap();
    assert!(!cases.is_empty());
    let decode = |(name, text)| (name, hex::decode::<String>(text).unwrap());
    cases
        .into_iter()
        .map(|case| case.into_iter().map(decode).collect())
        .collect()
}

/// The ciphertext and its damaged forms, each under the name of its secret.
fn ciphertexts(ciphertext: &[u8]) -> [(&'static str, Vec<u8>); 4] {
    let point = ciphertext.len() - 32;
    let [plain, mut first, mut last, mut zero] = [(); 4].map(|()| ciphertext.to_vec());
    first[0] ^= 1;
    last[point + 31] ^= 0x80;
    zero[point..].fill(0);
    [
        ("shared", plain),
        ("shared_if_ct_bit_0_flips", first),
        ("shared_if_last_ct_bit_flips", last),
        ("implicit_if_ct_point_is_0", zero),
    ]
}

fn specified_case<P: ParameterSet>(seed: &[u8], randomness: &[u8]) -> Case {
    let hybrid = specified::<P>();
    let key = hybrid.key_gen(seed);
    let sent = hybrid.encaps(&key.ek, randomness);
    let received = ciphertexts(&sent.ciphertext).map(|(name, ciphertext)| {
        let result = hybrid.decaps(&key, &ciphertext);
        assert_eq!(result.is_ok(), name.starts_with("shared"));
        (name, result.unwrap_or_else(|implicit| implicit))
    });
    assert_eq!(received[0].1, sent.shared);
    let fields = [
        ("lattice_ek_hash", hybrid.0.key_hash(&key.lattice.ek)),
        ("seed", key.seed),
        ("lattice_seed", key.lattice_seed),
        ("x25519_scalar", key.scalar),
        ("ek", key.ek),
        ("randomness", randomness.to_vec()),
        ("mu", sent.mu),
        ("x25519_ephemeral", sent.scalar),
        ("lattice_shared", sent.lattice_shared),
        ("x25519_shared", sent.x25519_shared),
        ("ct", sent.ciphertext),
    ];
    let fields = fields.into_iter().chain(received);
    fields
        .map(|(name, value)| (name.to_owned(), value))
        .collect()
}

fn the_specification_matches<P: ParameterSet>() {
    for case in cases::<P>() {
        assert_eq!(
            specified_case::<P>(&case["seed"], &case["randomness"]),
            case
        );
    }
}

fn the_library_matches<P: ParameterSet>() {
    for case in cases::<P>() {
        let array = |name: &str| case[name][..].try_into().unwrap();
        for_each_backend(|backend| {
            let private = DecapsulationKey::<P>::from_seed(array("seed"));
            let parsed = EncapsulationKey::<P>::from_bytes(&case["ek"]).unwrap();
            for public in [private.encapsulation_key(), &parsed] {
                let (ciphertext, shared) = public.encapsulate_with_randomness(array("randomness"));
                assert_eq!(public.as_bytes().as_ref(), case["ek"], "{backend}");
                assert_eq!(ciphertext.as_ref(), case["ct"], "{backend}");
                assert_eq!(shared.as_bytes(), array("shared"), "{backend}");
            }
            for (name, ciphertext) in ciphertexts(&case["ct"]) {
                let shared = private.decapsulate_slice(&ciphertext).unwrap();
                assert_eq!(&shared.0, array(name), "{name} on {backend}");
                let reported = private.decapsulate_bytes(&ciphertext).ok();
                let expected = name.starts_with("shared").then_some(shared.0);
                assert_eq!(reported.map(|secret| *secret.as_bytes()), expected);
            }
        });
    }
}
