//! RFC 9180's key schedule, written from its sections 4 and 5 on `ring`. It uses nothing of `hpke`.

use realcyclo::hybrid::{DecapsulationKey, ParameterSet};
use ring::aead::{Aad, CHACHA20_POLY1305, LessSafeKey, Nonce, UnboundKey};
use ring::hmac;
use serde_json::{Value, json};
use shake::{Shake256, digest::ExtendableOutput};

pub const HKDF_SHA256: u16 = 1;
pub const HKDF_SHA512: u16 = 3;
pub const CHACHA: u16 = 3;
pub const EXPORT_ONLY: u16 = 0xffff;

pub struct Suite {
    pub kem: u16,
    pub kdf: u16,
    pub aead: u16,
}

impl Suite {
    fn hmac(&self, key: &[u8], parts: &[&[u8]]) -> Vec<u8> {
        let algorithm = match self.kdf {
            HKDF_SHA256 => hmac::HMAC_SHA256,
            HKDF_SHA512 => hmac::HMAC_SHA512,
            other => panic!("no KDF {other}"),
        };
        let tag = hmac::sign(&hmac::Key::new(algorithm, key), &parts.concat());
        tag.as_ref().to_vec()
    }

    fn labeled(&self, label: &str) -> Vec<u8> {
        let ids = [self.kem, self.kdf, self.aead].map(u16::to_be_bytes);
        [b"HPKE-v1", &b"HPKE"[..], &ids.concat(), label.as_bytes()].concat()
    }

    fn extract(&self, salt: &[u8], label: &str, ikm: &[u8]) -> Vec<u8> {
        self.hmac(salt, &[&self.labeled(label), ikm])
    }

    fn expand(&self, key: &[u8], label: &str, info: &[u8], length: usize) -> Vec<u8> {
        let info = [&(length as u16).to_be_bytes(), &*self.labeled(label), info].concat();
        let (mut output, mut block, mut counter) = (vec![], vec![], 0);
        while output.len() < length {
            counter += 1;
            block = self.hmac(key, &[&block, &info, &[counter]]);
            output.extend(&block);
        }
        output[..length].to_vec()
    }

    fn seed(&self, ikm: &[u8]) -> [u8; 32] {
        let id = self.kem.to_be_bytes();
        let input = [ikm, b"HPKE-v1KEM", &id, b"\x00\x0dDeriveKeyPair\x00\x20"].concat();
        let mut seed = [0; 32];
        Shake256::digest_xof(input, &mut seed);
        seed
    }
}

fn encryption(key: &[u8], base_nonce: &[u8], sequence: u8) -> Value {
    let mut nonce: [u8; 12] = base_nonce.try_into().unwrap();
    nonce[11] ^= sequence;
    let aad = format!("message {sequence}");
    let plaintext = b"real cyclotomic".repeat(sequence.into());
    let mut sealed = plaintext.clone();
    let once = Nonce::assume_unique_for_key(nonce);
    LessSafeKey::new(UnboundKey::new(&CHACHA20_POLY1305, key).unwrap())
        .seal_in_place_append_tag(once, Aad::from(&aad), &mut sealed)
        .unwrap();
    json!({
        "aad": hex::encode(aad),
        "ct": hex::encode(sealed),
        "nonce": hex::encode(nonce),
        "pt": hex::encode(plaintext),
    })
}

/// A whole vector. Its inputs count up from `first`.
pub fn vector<P: ParameterSet>(suite: &Suite, mode: u8, first: u8) -> Value {
    let input = |index: u8| std::array::from_fn::<_, 32, _>(|i| first + 32 * index + i as u8);
    let (ikm_r, ikm_e, info) = (input(0), input(1), b"realcyclo vectors");
    let (psk, psk_id): (&[u8], &[u8]) = match mode {
        0 => (b"", b""),
        _ => (&input(2), b"a shared key"),
    };

    let private = DecapsulationKey::<P>::from_seed(&suite.seed(&ikm_r));
    let public = private.encapsulation_key();
    let (enc, shared) = public.encapsulate_with_randomness(&ikm_e);

    let psk_id_hash = suite.extract(b"", "psk_id_hash", psk_id);
    let info_hash = suite.extract(b"", "info_hash", info);
    let context = [vec![mode], psk_id_hash, info_hash].concat();
    let secret = suite.extract(shared.as_bytes(), "secret", psk);
    let (key_len, nonce_len, messages) = match suite.aead {
        CHACHA => (32, 12, 3),
        _ => (0, 0, 0),
    };
    let key = suite.expand(&secret, "key", &context, key_len);
    let base_nonce = suite.expand(&secret, "base_nonce", &context, nonce_len);
    let exporter_secret = suite.expand(&secret, "exp", &context, secret.len());

    let encryptions = (0..messages).map(|sequence| encryption(&key, &base_nonce, sequence));
    let exports = [("", 32), ("a purpose", 100)].map(|(purpose, length)| {
        let value = suite.expand(&exporter_secret, "sec", purpose.as_bytes(), length);
        json!({
            "exporter_context": hex::encode(purpose),
            "L": length,
            "exported_value": hex::encode(value),
        })
    });
    json!({
        "mode": mode,
        "kem_id": suite.kem,
        "kdf_id": suite.kdf,
        "aead_id": suite.aead,
        "info": hex::encode(info),
        "ikmR": hex::encode(ikm_r),
        "ikmE": hex::encode(ikm_e),
        "psk": hex::encode(psk),
        "psk_id": hex::encode(psk_id),
        "skRm": hex::encode(private.as_seed()),
        "pkRm": hex::encode(public),
        "enc": hex::encode(enc),
        "shared_secret": hex::encode(shared.as_bytes()),
        "key_schedule_context": hex::encode(context),
        "secret": hex::encode(secret),
        "key": hex::encode(&key),
        "base_nonce": hex::encode(&base_nonce),
        "exporter_secret": hex::encode(&exporter_secret),
        "encryptions": encryptions.collect::<Vec<_>>(),
        "exports": exports,
    })
}
