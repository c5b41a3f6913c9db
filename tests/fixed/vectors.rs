//! The published vectors. They pin format 1: a change that fails here breaks stored keys.

use crate::reference::ring::unpack;
use crate::support::{Stream, instantiate, reference};
use realcyclo::kem::{DecapsulationKey, EncapsulationKey, ParameterSet};
use realcyclo::testing::{self, for_each_backend};
use serde_json::Value;
use shake::Shake128;
use shake::digest::{ExtendableOutput, Update, XofReader};

instantiate!(sets: the_reference_matches, the_library_matches, decoders_match, accumulated_runs_match);

fn section<P: ParameterSet>(name: &str) -> Vec<(String, Value)> {
    let all: Value = serde_json::from_str(include_str!("../vectors/kem.json")).unwrap();
    let section = all[reference::<P>().ring.m.to_string()][name]
        .as_object()
        .unwrap();
    assert!(!section.is_empty());
    section.clone().into_iter().collect()
}

fn bytes(value: &Value) -> Vec<u8> {
    hex::decode(value.as_str().unwrap()).unwrap()
}

fn with_bit_0_flipped(mut ciphertext: Vec<u8>) -> Vec<u8> {
    ciphertext[0] ^= 1;
    ciphertext
}

fn the_reference_matches<P: ParameterSet>() {
    let set = reference::<P>();
    for (name, case) in section::<P>("cases") {
        let key = set.key_gen(&bytes(&case["seed"]));
        let sent = set.encaps(&key.ek, &bytes(&case["mu"]));
        let damaged = with_bit_0_flipped(sent.ciphertext.clone());
        assert_eq!(
            Value::from(&set.uniform(&key.rho)[..8]),
            case["a_first_8"],
            "{name}"
        );
        assert_eq!(Value::from(&key.s[..8]), case["s_first_8"], "{name}");
        for (field, value) in [
            ("rho_sigma_z", [&key.rho[..], &key.sigma, &key.z].concat()),
            ("ek", key.ek.clone()),
            ("ek_hash", set.key_hash(&key.ek)),
            ("shared", set.decaps(&key, &sent.ciphertext)),
            ("shared_if_ct_bit_0_flips", set.decaps(&key, &damaged)),
            ("coins", sent.coins),
            ("ct", sent.ciphertext),
            ("shared", sent.shared),
        ] {
            assert_eq!(value, bytes(&case[field]), "{field} of {name}");
        }
    }
}

fn the_library_matches<P: ParameterSet>() {
    for (name, case) in section::<P>("cases") {
        let field = |name: &str| bytes(&case[name]);
        for_each_backend(|backend| {
            let private = DecapsulationKey::<P>::from_seed(&field("seed").try_into().unwrap());
            let parsed = EncapsulationKey::<P>::from_bytes(&field("ek")).unwrap();
            for public in [private.encapsulation_key(), &parsed] {
                assert_eq!(
                    public.as_bytes().as_ref(),
                    field("ek"),
                    "{name} on {backend}"
                );
                assert!(format!("{public:?}").contains(case["ek_hash"].as_str().unwrap()));
                let (ciphertext, shared) =
                    public.encapsulate_with_randomness(&field("mu").try_into().unwrap());
                assert_eq!(ciphertext.as_ref(), field("ct"), "{name} on {backend}");
                assert_eq!(
                    shared.as_bytes()[..],
                    field("shared"),
                    "{name} on {backend}"
                );
            }
            for (ciphertext, expected) in [
                (field("ct"), "shared"),
                (with_bit_0_flipped(field("ct")), "shared_if_ct_bit_0_flips"),
            ] {
                let shared = private.decapsulate_bytes(&ciphertext).unwrap();
                assert_eq!(
                    shared.as_bytes()[..],
                    field(expected),
                    "{name} on {backend}"
                );
            }
        });
    }
}

fn decoders_match<P: ParameterSet>() {
    for (name, case) in section::<P>("decode") {
        let (w, mu) = (unpack(&bytes(&case["w_as_le_u16"]), 16), bytes(&case["mu"]));
        assert_eq!(reference::<P>().decode(&w), mu, "{name}");
        let w = std::array::from_fn(|t| w[t] as i16);
        for_each_backend(|backend| {
            assert_eq!(testing::decode::<P>(&w)[..], mu, "{name} on {backend}")
        });
    }
}

fn accumulated_runs_match<P: ParameterSet>() {
    for (runs, expected) in section::<P>("accumulated") {
        for_each_backend(|backend| {
            let (mut inputs, mut outputs) = (Stream::new(""), Shake128::default());
            for _ in 0..runs.parse().unwrap() {
                let private = DecapsulationKey::<P>::from_seed(&inputs.array());
                let ek = private.encapsulation_key().as_bytes().as_ref();
                let public = EncapsulationKey::<P>::from_bytes(ek).unwrap();
                let (ciphertext, shared) = public.encapsulate_with_randomness(&inputs.array());
                assert_eq!(
                    private.decapsulate_bytes(ciphertext.as_ref()).unwrap(),
                    shared
                );
                let rejected = private
                    .decapsulate_bytes(&inputs.bytes(P::CIPHERTEXT_LEN))
                    .unwrap();
                for part in [
                    ek,
                    ciphertext.as_ref(),
                    shared.as_bytes(),
                    rejected.as_bytes(),
                ] {
                    outputs.update(part);
                }
            }
            let mut digest = [0; 32];
            outputs.finalize_xof().read(&mut digest);
            assert_eq!(digest[..], bytes(&expected), "{runs} runs on {backend}");
        });
    }
}
