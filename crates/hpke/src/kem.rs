//! The two KEMs. As draft-ietf-hpke-pq has it for its hybrids, the KEM's own secret is HPKE's.

use crate::keys::{EncappedKey, PrivateKey, PublicKey};
use hpke::hybrid_array::sizes::U32;
use hpke::kem::SharedSecret;
use hpke::rand_core::CryptoRng;
use hpke::{HpkeError, Kem};
use realcyclo::hybrid::{self, Encapsulate};
use realcyclo::with_stack_wiped;
use shake::Shake256;
use shake::digest::{ExtendableOutput, Update};

/// More stack than this crate's frames take. They hold a seed, SHAKE's state or a secret, but no
/// private key. The library wipes what lies below them.
const FRAMES: usize = 16 << 10;

/// `SHAKE256.LabeledDerive(ikm, "DeriveKeyPair", "", 32)`, with the suite id `"KEM" ‖ kem_id`.
fn derive_seed(kem_id: u16, ikm: &[u8]) -> [u8; 32] {
    const LABEL: &[u8] = b"DeriveKeyPair";
    let mut seed = [0; 32];
    Shake256::default()
        .chain(ikm)
        .chain(b"HPKE-v1")
        .chain(b"KEM")
        .chain(kem_id.to_be_bytes())
        .chain((LABEL.len() as u16).to_be_bytes())
        .chain(LABEL)
        .chain((seed.len() as u16).to_be_bytes())
        .finalize_xof_into(&mut seed);
    seed
}

macro_rules! kem {
    ($(#[$doc:meta])* $name:ident = $id:literal) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug)]
        pub struct $name;

        impl Kem for $name {
            const KEM_ID: u16 = $id;
            type PublicKey = PublicKey<hybrid::$name>;
            type PrivateKey = PrivateKey<hybrid::$name>;
            type EncappedKey = EncappedKey<hybrid::$name>;
            type NSecret = U32;

            fn sk_to_pk(private: &Self::PrivateKey) -> Self::PublicKey {
                PublicKey(Box::new(private.key().encapsulation_key().clone()))
            }

            fn derive_keypair(ikm: &[u8]) -> (Self::PrivateKey, Self::PublicKey) {
                let derive = || PrivateKey::from_seed(&derive_seed($id, ikm));
                let private = with_stack_wiped::<FRAMES, _>(derive);
                let public = Self::sk_to_pk(&private);
                (private, public)
            }

            fn encap_with_rng(
                public: &Self::PublicKey,
                sender: Option<(&Self::PrivateKey, &Self::PublicKey)>,
                rng: &mut impl CryptoRng,
            ) -> Result<(SharedSecret<Self>, Self::EncappedKey), HpkeError> {
                if sender.is_some() {
                    return Err(HpkeError::EncapError);
                }
                with_stack_wiped::<FRAMES, _>(|| {
                    let (enc, secret) = public.0.encapsulate_with_rng(rng);
                    Ok((SharedSecret(secret), EncappedKey(enc)))
                })
            }

            fn decap(
                private: &Self::PrivateKey,
                sender: Option<&Self::PublicKey>,
                enc: &Self::EncappedKey,
            ) -> Result<SharedSecret<Self>, HpkeError> {
                if sender.is_some() {
                    return Err(HpkeError::DecapError);
                }
                with_stack_wiped::<FRAMES, _>(|| match private.key().decapsulate_bytes(&enc.0) {
                    Ok(secret) => Ok(SharedSecret((*secret.as_bytes()).into())),
                    Err(_) => Err(HpkeError::DecapError),
                })
            }
        }
    };
}

kem! {
    /// [`hybrid::Hybrid768`], as KEM 0xFEC3. A public key has 1216 bytes, and `enc` has 1248.
    Hybrid768 = 0xfec3
}
kem! {
    /// [`hybrid::Hybrid1024`], as KEM 0xFEC4. A public key has 1728 bytes, and `enc` has 1696.
    Hybrid1024 = 0xfec4
}
