//! HPKE's keys, and age's recipients, identities and stanzas. The first byte picks one. What a
//! parser accepts must encode to the same bytes, and only an intact stanza may open.
#![no_main]

#[path = "../../crates/age-plugin/src/format.rs"]
mod format;

use base64ct::{Base64Unpadded, Encoding};
use format::{FileKey, Identity, LongBech32, Recipient, Wrapped};
use realcyclo::hybrid::{self, DecapsulationKey, EncapsulationKey, ParameterSet};
use realcyclo_fuzz::Input;
use realcyclo_hpke::hpke::{Deserializable, Kem};
use realcyclo_hpke::{Hybrid768, Hybrid1024};
use std::sync::LazyLock;

const FILE_KEY: FileKey = [7; 16];
static IDENTITY: LazyLock<Identity> = LazyLock::new(|| Identity::from_seed(&[1; 32]));
static WRAPPED: LazyLock<Wrapped> = LazyLock::new(|| IDENTITY.recipient().wrap(&FILE_KEY).unwrap());

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut input = Input(data);
    let checks = [
        hpke_keys::<Hybrid768, hybrid::Hybrid768>,
        hpke_keys::<Hybrid1024, hybrid::Hybrid1024>,
        recipient,
        identity,
        identity_file,
        stanza,
    ];
    checks[usize::from(input.byte()) % checks.len()](input);
});

fn accepts<T: Deserializable>(bytes: &[u8]) -> bool {
    let parsed = T::from_bytes(bytes).map(|parsed| assert_eq!(parsed.to_bytes()[..], *bytes));
    parsed.is_ok()
}

fn hpke_keys<K: Kem, P: ParameterSet>(mut input: Input) {
    let seed = [input.byte(); 32];
    let key = DecapsulationKey::<P>::from_seed(&seed);
    let public = key.encapsulation_key();
    if input.byte() & 1 == 0 {
        let bytes = input.rival_of(public.as_ref());
        let is_valid = EncapsulationKey::<P>::from_bytes(&bytes).is_ok();
        assert_eq!(accepts::<K::PublicKey>(&bytes), is_valid);
        assert_eq!(accepts::<K::PrivateKey>(&bytes), bytes.len() == 32);
        return;
    }
    let bytes = input.rival_of(public.encapsulate_with_randomness(&seed).0.as_ref());
    let is_valid = bytes.len() == P::CIPHERTEXT_LEN;
    assert_eq!(accepts::<K::EncappedKey>(&bytes), is_valid);
    let private = K::PrivateKey::from_bytes(&seed).unwrap();
    let secret = K::EncappedKey::from_bytes(&bytes).and_then(|enc| K::decap(&private, None, &enc));
    let expected = key.decapsulate_bytes(&bytes).ok();
    let expected = expected.map(|secret| secret.as_bytes().to_vec());
    assert_eq!(secret.ok().map(|secret| secret.0.to_vec()), expected);
}

/// A rival of the Bech32 text `valid`. Half of them have a right checksum, or none would get far.
fn rival_text(mut input: Input, valid: &str) -> String {
    if input.byte() & 1 == 0 {
        return String::from_utf8_lossy(&input.rival_of(valid.as_bytes())).into_owned();
    }
    let checked = bech32::primitives::decode::CheckedHrpstring::new::<LongBech32>(valid).unwrap();
    let payload = input.rival_of(&Vec::from_iter(checked.byte_iter()));
    let encode = match valid.starts_with("AGE") {
        true => bech32::encode_upper::<LongBech32>,
        false => bech32::encode_lower::<LongBech32>,
    };
    encode(checked.hrp(), &payload).unwrap()
}

fn recipient(input: Input) {
    let valid = IDENTITY.recipient().encode();
    let text = rival_text(input, &valid);
    match Recipient::parse(&text) {
        Ok(recipient) => assert_eq!(recipient.encode(), text),
        Err(_) => assert_ne!(text, valid),
    }
}

fn identity(input: Input) {
    let valid = IDENTITY.encode();
    let text = rival_text(input, &valid);
    match Identity::parse(&text) {
        Ok(identity) => assert_eq!(identity.encode(), text),
        Err(_) => assert_ne!(text, valid),
    }
}

fn identity_file(input: Input) {
    let valid = format!("# a comment\r\n\n{0}\r\n{0}\n", IDENTITY.encode());
    let bytes = input.rival_of(valid.as_bytes());
    let text = String::from_utf8_lossy(&bytes);
    for identity in Identity::parse_file(&text).flatten() {
        assert!(text.contains(&identity.encode()));
    }
}

fn stanza(mut input: Input) {
    let (argument, body) = WRAPPED.encode();
    let (mut text, mut rival_body) = (argument.clone(), body.to_vec());
    match input.byte() % 3 {
        0 => text = String::from_utf8_lossy(&input.rival_of(argument.as_bytes())).into_owned(),
        1 => rival_body = input.rival_of(body),
        _ => {
            let enc = Base64Unpadded::decode_vec(&argument).unwrap();
            text = Base64Unpadded::encode_string(&input.rival_of(&enc));
        }
    }
    let arguments: Vec<_> = text.split(' ').map(String::from).collect();
    let opened = Wrapped::parse(&arguments, &rival_body).and_then(|wrapped| {
        assert_eq!(wrapped.encode(), (text.clone(), &rival_body[..]));
        IDENTITY.unwrap(&wrapped)
    });
    let is_intact = text == argument && rival_body == body;
    assert_eq!(opened.ok().flatten(), is_intact.then(|| FILE_KEY.into()));
}
