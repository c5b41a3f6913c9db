//! One face for the lattice sets and the hybrids, whose plain methods share no trait.

use realcyclo::Error;
use realcyclo::kem::{Decapsulate, Generate, Kem, KeyInit, SharedSecret};
use realcyclo::kem::{Kem512, Kem768, Kem1024};

pub trait Scheme: Kem<DecapsulationKey = Self::Private> {
    type Private: Decapsulate<Kem = Self> + KeyInit + Clone + Eq + Send + Generate;
    type Ciphertext: AsRef<[u8]> + AsMut<[u8]> + Copy + Send;
    const IS_HYBRID: bool;

    fn from_seed(seed: &[u8; 32]) -> Self::Private;
    fn seed(key: &Self::Private) -> &[u8; 32];
    fn public_bytes(key: &Self::Private) -> &[u8];
    fn parse(bytes: &[u8]) -> Result<Self::EncapsulationKey, Error>;
    fn encapsulate(key: &Self::Private, message: &[u8; 32]) -> (Self::Ciphertext, SharedSecret);
    fn decapsulate(key: &Self::Private, ciphertext: &[u8]) -> Result<SharedSecret, Error>;
}

macro_rules! schemes {
    ($module:ident, $is_hybrid:literal: $($set:ty),*) => {$(
        impl Scheme for $set {
            type Private = realcyclo::$module::DecapsulationKey<Self>;
            type Ciphertext = <Self as realcyclo::$module::ParameterSet>::CiphertextBytes;
            const IS_HYBRID: bool = $is_hybrid;

            fn from_seed(seed: &[u8; 32]) -> Self::Private {
                Self::Private::from_seed(seed)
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

schemes!(kem, false: Kem512, Kem768, Kem1024);
#[cfg(feature = "hybrid")]
schemes!(hybrid, true: realcyclo::hybrid::Hybrid768, realcyclo::hybrid::Hybrid1024);
