//! The keys and the ciphertext, in the traits of `hpke`. As with its own KEMs, users name them
//! through `Kem`.

use hpke::hybrid_array::sizes::U32;
use hpke::{Deserializable, HpkeError, Serializable};
use realcyclo::hybrid::{Ciphertext, DecapsulationKey, EncapsulationKey, ParameterSet};
use subtle::{Choice, ConstantTimeEq};

/// A checked public key. It is boxed since it takes many kilobytes, and `hpke` moves it about.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PublicKey<P: ParameterSet>(pub(crate) Box<EncapsulationKey<P>>);

/// A private key. It is built in its box and stays there, since a move would leave a copy.
#[derive(Debug, PartialEq, Eq)]
pub struct PrivateKey<P: ParameterSet>(Box<Option<DecapsulationKey<P>>>);

/// The KEM's ciphertext, which HPKE calls `enc`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EncappedKey<P: ParameterSet>(pub(crate) Ciphertext<P>);

fn wrong_length<T: Serializable>(bytes: &[u8]) -> HpkeError {
    HpkeError::IncorrectInputLength(T::size(), bytes.len())
}

impl<P: ParameterSet> Serializable for PublicKey<P> {
    type OutputSize = P::KeySize;

    fn write_exact(&self, buffer: &mut [u8]) {
        buffer.copy_from_slice(self.0.as_bytes().as_ref());
    }
}

impl<P: ParameterSet> Deserializable for PublicKey<P> {
    fn from_bytes(bytes: &[u8]) -> Result<Self, HpkeError> {
        match EncapsulationKey::from_bytes(bytes) {
            Ok(key) => Ok(Self(Box::new(key))),
            Err(realcyclo::Error::Length { .. }) => Err(wrong_length::<Self>(bytes)),
            Err(_) => Err(HpkeError::ValidationError),
        }
    }
}

impl<P: ParameterSet> PrivateKey<P> {
    pub(crate) fn from_seed(seed: &[u8; 32]) -> Self {
        let mut private = Self::blank();
        DecapsulationKey::from_seed_into(seed, &mut private.0);
        private
    }

    #[inline(never)] // Or the caller's frame would keep room for a key.
    fn blank() -> Self {
        Self(Box::new(None))
    }

    pub(crate) fn key(&self) -> &DecapsulationKey<P> {
        Option::as_ref(&self.0).expect("`from_seed` made the key")
    }
}

impl<P: ParameterSet> Clone for PrivateKey<P> {
    fn clone(&self) -> Self {
        Self::from_seed(self.key().as_seed())
    }
}

impl<P: ParameterSet> ConstantTimeEq for PrivateKey<P> {
    fn ct_eq(&self, other: &Self) -> Choice {
        self.key().ct_eq(other.key())
    }
}

impl<P: ParameterSet> Serializable for PrivateKey<P> {
    type OutputSize = U32;

    fn write_exact(&self, buffer: &mut [u8]) {
        buffer.copy_from_slice(self.key().as_seed());
    }
}

impl<P: ParameterSet> Deserializable for PrivateKey<P> {
    fn from_bytes(bytes: &[u8]) -> Result<Self, HpkeError> {
        let seed = bytes.try_into().map_err(|_| wrong_length::<Self>(bytes))?;
        Ok(Self::from_seed(seed))
    }
}

impl<P: ParameterSet> Serializable for EncappedKey<P> {
    type OutputSize = P::CiphertextSize;

    fn write_exact(&self, buffer: &mut [u8]) {
        buffer.copy_from_slice(&self.0);
    }
}

impl<P: ParameterSet> Deserializable for EncappedKey<P> {
    fn from_bytes(bytes: &[u8]) -> Result<Self, HpkeError> {
        let ciphertext = bytes.try_into().map_err(|_| wrong_length::<Self>(bytes))?;
        Ok(Self(ciphertext))
    }
}
