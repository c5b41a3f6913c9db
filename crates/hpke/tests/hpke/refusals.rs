//! What must fail, and with which error.

use realcyclo_hpke::hpke::HpkeError::{self, *};
use realcyclo_hpke::hpke::{self, Deserializable, Kem, OpModeR, OpModeS, PskBundle, Serializable};
use realcyclo_hpke::hpke::{aead::ChaCha20Poly1305 as Aead, kdf::HkdfSha256 as Kdf};
use realcyclo_hpke::{Hybrid768, Hybrid1024};

/// `enc` and the ciphertext.
type Sealed = (Vec<u8>, Vec<u8>);

fn seal<K: Kem>(mode: &OpModeS<K>, key: &K::PublicKey) -> Result<Sealed, HpkeError> {
    let (enc, sealed) = hpke::single_shot_seal::<Aead, Kdf, K>(mode, key, b"", b"word", b"")?;
    Ok((enc.to_bytes().to_vec(), sealed))
}

fn open<K: Kem>(mode: &OpModeR<K>, key: &K::PrivateKey, sealed: &Sealed) -> Result<(), HpkeError> {
    let enc = K::EncappedKey::from_bytes(&sealed.0)?;
    let opened = hpke::single_shot_open::<Aead, Kdf, K>(mode, key, &enc, b"", &sealed.1, b"")?;
    assert_eq!(opened, b"word");
    Ok(())
}

fn psk(key: &[u8; 32]) -> PskBundle<'_> {
    PskBundle::new(key, b"id").unwrap()
}

fn with_a_zero_point(bytes: &[u8]) -> Vec<u8> {
    [&bytes[..bytes.len() - 32], &[0; 32]].concat()
}

#[test]
fn the_auth_modes_are_errors() {
    fn check<K: Kem>() {
        let ((private, public), sender) = (K::gen_keypair(), K::gen_keypair());
        let (sealed, psk) = (seal::<K>(&OpModeS::Base, &public).unwrap(), psk(&[1; 32]));
        let claimed = || sender.1.clone();
        for mode in [OpModeR::Auth(claimed()), OpModeR::AuthPsk(claimed(), psk)] {
            assert_eq!(open::<K>(&mode, &private, &sealed), Err(DecapError));
        }
        for mode in [OpModeS::Auth(sender.clone()), OpModeS::AuthPsk(sender, psk)] {
            assert_eq!(seal::<K>(&mode, &public), Err(EncapError));
        }
    }
    check::<Hybrid768>();
    check::<Hybrid1024>();
}

#[test]
fn only_the_right_keys_open_an_intact_message() {
    fn check<K: Kem>() {
        let ((private, public), (stranger, _)) = (K::gen_keypair(), K::gen_keypair());
        let (sending, right) = (OpModeS::Psk(psk(&[1; 32])), OpModeR::Psk(psk(&[1; 32])));
        let sealed = seal::<K>(&sending, &public).unwrap();
        assert_ne!(seal::<K>(&sending, &public).unwrap().0, sealed.0);
        assert_eq!(open::<K>(&right, &private.clone(), &sealed), Ok(()));
        assert_eq!(open::<K>(&right, &stranger, &sealed), Err(OpenError));
        for wrong in [OpModeR::Base, OpModeR::Psk(psk(&[2; 32]))] {
            assert_eq!(open::<K>(&wrong, &private, &sealed), Err(OpenError));
        }
        // X25519 ignores the last bit, but the secret must not.
        for (index, bit) in [(0, 1), (sealed.0.len() - 1, 0x80)] {
            let mut damaged = sealed.clone();
            damaged.0[index] ^= bit;
            assert_eq!(open::<K>(&right, &private, &damaged), Err(OpenError));
        }
        let low_order = (with_a_zero_point(&sealed.0), sealed.1);
        assert_eq!(open::<K>(&right, &private, &low_order), Err(DecapError));
    }
    check::<Hybrid768>();
    check::<Hybrid1024>();
}

#[test]
fn the_parsers_name_the_fault() {
    fn check_length<T: Deserializable>(right: usize) {
        for given in [0, right - 1, right + 1] {
            let error = T::from_bytes(&vec![1; given]).err();
            assert_eq!(error, Some(IncorrectInputLength(right, given)));
        }
    }
    fn check<K: Kem>(key_len: usize, enc_len: usize) {
        check_length::<K::PrivateKey>(32);
        check_length::<K::PublicKey>(key_len);
        check_length::<K::EncappedKey>(enc_len);
        let low_order = with_a_zero_point(&K::gen_keypair().1.to_bytes());
        for key in [low_order, vec![0xff; key_len]] {
            assert_eq!(K::PublicKey::from_bytes(&key), Err(ValidationError));
        }
    }
    check::<Hybrid768>(1216, 1248);
    check::<Hybrid1024>(1728, 1696);
}

#[test]
fn a_private_key_does_not_print_its_seed() {
    let printed = |ikm| format!("{:?}", Hybrid1024::derive_keypair(ikm).0);
    assert_eq!(printed(&[1; 32]), printed(&[2; 32]));
}
