//! The published vectors, against the plain key schedule and against `hpke`.

use crate::plain::{self, CHACHA, EXPORT_ONLY, HKDF_SHA256, HKDF_SHA512, Suite};
use realcyclo::hybrid::{self, ParameterSet};
use realcyclo_hpke::hpke::aead::{Aead, ChaCha20Poly1305, ExportOnlyAead};
use realcyclo_hpke::hpke::kdf::{HkdfSha256, HkdfSha512, Kdf};
use realcyclo_hpke::hpke::rand_core::{Infallible, TryCryptoRng, TryRng};
use realcyclo_hpke::hpke::{self, Deserializable, Kem, OpModeR, OpModeS, PskBundle, Serializable};
use realcyclo_hpke::{Hybrid768, Hybrid1024};
use serde_json::Value;

fn published() -> Vec<Value> {
    serde_json::from_str(include_str!("../vectors.json")).unwrap()
}

fn bytes(value: &Value) -> Vec<u8> {
    hex::decode(value.as_str().unwrap()).unwrap()
}

/// A generator that hands out these bytes, all at once.
pub struct Fixed<'a>(pub &'a [u8]);

impl TryRng for Fixed<'_> {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        unreachable!()
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        unreachable!()
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        bytes.copy_from_slice(std::mem::take(&mut self.0));
        Ok(())
    }
}

impl TryCryptoRng for Fixed<'_> {}

fn plain_vectors<P: ParameterSet>(kem: u16) -> [Value; 3] {
    let vector =
        |kdf, aead, mode, first| plain::vector::<P>(&Suite { kem, kdf, aead }, mode, first);
    [
        vector(HKDF_SHA256, CHACHA, 0, 0),
        vector(HKDF_SHA256, CHACHA, 1, 50),
        vector(HKDF_SHA512, EXPORT_ONLY, 0, 100),
    ]
}

#[test]
fn the_plain_key_schedule_gives_the_vectors() {
    let plain = [
        plain_vectors::<hybrid::Hybrid768>(0xfec3),
        plain_vectors::<hybrid::Hybrid1024>(0xfec4),
    ];
    assert_eq!(plain.concat(), published());
}

fn check<A: Aead, F: Kdf, K: Kem>(vector: &Value) {
    let field = |name| bytes(&vector[name]);
    let (private, public) = K::derive_keypair(&field("ikmR"));
    assert_eq!(private.to_bytes()[..], field("skRm"));
    assert_eq!(public.to_bytes()[..], field("pkRm"));

    let (psk, psk_id, info) = (field("psk"), field("psk_id"), field("info"));
    let bundle = PskBundle::new(&psk, &psk_id).unwrap();
    let (sending, receiving) = match vector["mode"] == 0 {
        true => (OpModeS::Base, OpModeR::Base),
        false => (OpModeS::Psk(bundle), OpModeR::Psk(bundle)),
    };
    let public = K::PublicKey::from_bytes(&field("pkRm")).unwrap();
    let setup = hpke::setup_sender_with_rng::<A, F, K>;
    let (enc, mut sender) = setup(&sending, &public, &info, &mut Fixed(&field("ikmE"))).unwrap();
    assert_eq!(enc.to_bytes()[..], field("enc"));

    let private = K::PrivateKey::from_bytes(&field("skRm")).unwrap();
    let enc = K::EncappedKey::from_bytes(&field("enc")).unwrap();
    let mut receiver = hpke::setup_receiver::<A, F, K>(&receiving, &private, &enc, &info).unwrap();

    for message in vector["encryptions"].as_array().unwrap() {
        let [aad, pt, ct] = ["aad", "pt", "ct"].map(|name| bytes(&message[name]));
        assert_eq!(sender.seal(&pt, &aad).unwrap(), ct);
        assert_eq!(receiver.open(&ct, &aad).unwrap(), pt);
    }
    for export in vector["exports"].as_array().unwrap() {
        let [purpose, value] = ["exporter_context", "exported_value"].map(|n| bytes(&export[n]));
        let (mut sent, mut received) = (vec![0; value.len()], vec![0; value.len()]);
        sender.export(&purpose, &mut sent).unwrap();
        receiver.export(&purpose, &mut received).unwrap();
        assert_eq!([&sent, &received], [&value; 2]);
    }
}

fn check_all<K: Kem>() {
    let mut vectors = published();
    vectors.retain(|vector| vector["kem_id"] == K::KEM_ID);
    assert_eq!(vectors.len(), 3);
    for vector in &vectors {
        match vector["aead_id"] == CHACHA {
            true => check::<ChaCha20Poly1305, HkdfSha256, K>(vector),
            false => check::<ExportOnlyAead, HkdfSha512, K>(vector),
        }
    }
}

#[test]
fn hpke_gives_the_vectors() {
    check_all::<Hybrid768>();
    check_all::<Hybrid1024>();
}
