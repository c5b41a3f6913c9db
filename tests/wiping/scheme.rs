//! One face for the lattice sets and the hybrids, whose plain methods share no trait.

use core::fmt::Debug;
use realcyclo::Error;
use realcyclo::kem::{Decapsulate, Generate, Kem, KeyExport, KeyInit, SharedSecret};
use realcyclo::kem::{Kem512, Kem768, Kem1024};
use subtle::ConstantTimeEq;

pub trait Scheme: Kem<DecapsulationKey = Self::Private> {
    type Private: Decapsulate<Kem = Self>
        + KeyInit
        + KeyExport
        + Generate
        + Clone
        + Debug
        + Eq
        + ConstantTimeEq
        + Send;
    type Ciphertext: AsRef<[u8]> + AsMut<[u8]> + Copy + Send;
    const IS_HYBRID: bool;
    /// Makes a key from a seed, and agrees on a secret, as realcyclo-rustls does.
    const TLS_HOOKS: Option<fn(&[u8; 32])>;

    fn from_seed(seed: &[u8; 32]) -> Self::Private;
    fn from_seed_into(seed: &[u8; 32], place: &mut Option<Self::Private>);
    fn seed(key: &Self::Private) -> &[u8; 32];
    fn public_bytes(key: &Self::Private) -> &[u8];
    fn parse(bytes: &[u8]) -> Result<Self::EncapsulationKey, Error>;
    fn encapsulate(key: &Self::Private, message: &[u8; 32]) -> (Self::Ciphertext, SharedSecret);
    fn decapsulate(key: &Self::Private, ciphertext: &[u8]) -> Result<SharedSecret, Error>;
}

macro_rules! schemes {
    ($module:ident, $is_hybrid:literal, $hooks:expr; $($set:ty),*) => {$(
        impl Scheme for $set {
            type Private = realcyclo::$module::DecapsulationKey<Self>;
            type Ciphertext = <Self as realcyclo::$module::ParameterSet>::CiphertextBytes;
            const IS_HYBRID: bool = $is_hybrid;
            const TLS_HOOKS: Option<fn(&[u8; 32])> = $hooks;

            fn from_seed(seed: &[u8; 32]) -> Self::Private {
                Self::Private::from_seed(seed)
            }
            fn from_seed_into(seed: &[u8; 32], place: &mut Option<Self::Private>) {
                Self::Private::from_seed_into(seed, place);
            }
            fn seed(key: &Self::Private) -> &[u8; 32] {
                key.as_seed()
            }
            fn public_bytes(key: &Self::Private) -> &[u8] {
                key.encapsulation_key().as_bytes()
            }
            fn parse(bytes: &[u8]) -> Result<Self::EncapsulationKey, Error> {
                Self::EncapsulationKey::from_bytes(bytes)
            }
            fn encapsulate(key: &Self::Private, mu: &[u8; 32]) -> (Self::Ciphertext, SharedSecret) {
                key.encapsulation_key().encapsulate_with_randomness(mu)
            }
            fn decapsulate(key: &Self::Private, ciphertext: &[u8]) -> Result<SharedSecret, Error> {
                key.decapsulate_bytes(ciphertext)
            }
        }
    )*};
}

schemes!(kem, false, None; Kem512, Kem768, Kem1024);
#[cfg(feature = "hybrid")]
schemes!(
    hybrid, true, Some(tls_hooks::<Self>);
    realcyclo::hybrid::Hybrid768, realcyclo::hybrid::Hybrid1024
);

#[cfg(feature = "hybrid")]
fn tls_hooks<P: realcyclo::hybrid::ParameterSet>(seed: &[u8; 32]) {
    let place = &mut None;
    let key = realcyclo::hybrid::DecapsulationKey::<P>::from_seed_into(seed, place);
    core::hint::black_box(&key._x25519(&[9; 32]));
}
