//! Keys and shared secrets, and their entry points on plain bytes.

use super::encryption::PublicElements;
use super::sets::Values;
use super::{Kem1024, ParameterSet};
use crate::Error;
use crate::ring::parameters::Array;
use crate::wipe::overwrite;
use core::fmt;
use subtle::{Choice, ConstantTimeEq};
use zeroize::ZeroizeOnDrop;

/// A valid public key, with all that encapsulation can reuse.
///
/// ```
/// use realcyclo::kem::{DecapsulationKey, EncapsulationKey, Kem768};
///
/// # let (seed, fresh_random_bytes) = ([1; 32], [2; 32]);
/// let private = DecapsulationKey::<Kem768>::from_seed(&seed);
/// let sent: &[u8; 1184] = private.encapsulation_key().as_bytes();
///
/// let public = EncapsulationKey::<Kem768>::from_bytes(sent)?;
/// let (ciphertext, secret) = public.encapsulate_with_randomness(&fresh_random_bytes);
/// assert_eq!(private.decapsulate_bytes(&ciphertext)?, secret);
/// # Ok::<(), realcyclo::Error>(())
/// ```
#[derive(Clone)]
pub struct EncapsulationKey<P: ParameterSet = Kem1024> {
    pub(super) elements: PublicElements<P>,
    pub(super) bytes: P::EncapsulationKeyBytes,
    pub(crate) hash: [u8; 32],
}

impl<P: ParameterSet> EncapsulationKey<P> {
    pub(crate) const BLANK: Self = Self {
        elements: PublicElements {
            a: Array::ZERO,
            b: Array::ZERO,
        },
        bytes: Array::ZERO,
        hash: [0; 32],
    };

    /// Checks and expands a key.
    ///
    /// # Errors
    /// If the length is wrong, or a coefficient is out of range.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        Error::check_length(bytes, P::ENCAPSULATION_KEY_LEN)?;
        let mut key = Self::BLANK;
        key.bytes.as_mut().copy_from_slice(bytes);
        P::parse(&mut key)?;
        Ok(key)
    }

    /// The bytes to send or store.
    pub fn as_bytes(&self) -> &P::EncapsulationKeyBytes {
        &self.bytes
    }

    /// Makes a ciphertext and its shared secret, for callers with a generator of their own.
    ///
    /// `randomness` must be secret, uniform and never used again: with this key it determines the
    /// shared secret.
    pub fn encapsulate_with_randomness(
        &self,
        randomness: &[u8; 32],
    ) -> (P::CiphertextBytes, SharedSecret) {
        let mut ciphertext = P::CiphertextBytes::ZERO;
        let secret = P::encapsulate(self, randomness, ciphertext.as_mut());
        (ciphertext, secret)
    }
}

impl<P: ParameterSet> PartialEq for EncapsulationKey<P> {
    fn eq(&self, other: &Self) -> bool {
        self.bytes.as_ref() == other.bytes.as_ref()
    }
}

impl<P: ParameterSet> Eq for EncapsulationKey<P> {}

impl<P: ParameterSet> fmt::Debug for EncapsulationKey<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "EncapsulationKey<{:?}>(hash ", P::default())?;
        self.hash
            .iter()
            .try_for_each(|byte| write!(f, "{byte:02x}"))?;
        f.write_str(")")
    }
}

/// A private key: its 32-byte seed, with all that decapsulation can reuse.
///
/// It is wiped on drop. A move leaves a copy behind that is not, so keep it in one place.
///
/// ```
/// use realcyclo::kem::{DecapsulationKey, Generate};
///
/// let key: DecapsulationKey = DecapsulationKey::generate();
/// let stored: &[u8; 32] = key.as_seed();
/// assert_eq!(DecapsulationKey::from_seed(stored), key);
/// ```
#[derive(Clone)]
pub struct DecapsulationKey<P: ParameterSet = Kem1024> {
    pub(super) public: EncapsulationKey<P>,
    pub(super) secret: Values<P>,
    pub(crate) seed: [u8; 32],
    pub(super) z: [u8; 32],
}

impl<P: ParameterSet> DecapsulationKey<P> {
    /// Room for a key: set its seed, then expand it.
    #[inline(always)]
    pub(crate) fn blank() -> Self {
        Self {
            public: EncapsulationKey::BLANK,
            secret: Array::ZERO,
            seed: [0; 32],
            z: [0; 32],
        }
    }

    /// Expands a seed, which must be secret and uniform. Every seed gives a valid key.
    pub fn from_seed(seed: &[u8; 32]) -> Self {
        P::generate(seed)
    }

    /// The seed, which is the only stored form of a private key.
    pub fn as_seed(&self) -> &[u8; 32] {
        &self.seed
    }

    /// The public key.
    pub fn encapsulation_key(&self) -> &EncapsulationKey<P> {
        &self.public
    }

    /// The shared secret of a ciphertext.
    ///
    /// A damaged ciphertext is no error. It gets a secret that its sender cannot know, so the
    /// protocol fails later and the sender learns nothing about this key.
    ///
    /// # Errors
    /// If the length is wrong.
    pub fn decapsulate_bytes(&self, ciphertext: &[u8]) -> Result<SharedSecret, Error> {
        Error::check_length(ciphertext, P::CIPHERTEXT_LEN)?;
        Ok(P::decapsulate(self, ciphertext))
    }
}

impl<P: ParameterSet> Drop for DecapsulationKey<P> {
    fn drop(&mut self) {
        overwrite(&mut self.secret, Array::ZERO);
        overwrite(&mut self.seed, [0; 32]);
        overwrite(&mut self.z, [0; 32]);
    }
}

impl<P: ParameterSet> ZeroizeOnDrop for DecapsulationKey<P> {}

impl<P: ParameterSet> ConstantTimeEq for DecapsulationKey<P> {
    fn ct_eq(&self, other: &Self) -> Choice {
        self.seed.ct_eq(&other.seed)
    }
}

impl<P: ParameterSet> PartialEq for DecapsulationKey<P> {
    fn eq(&self, other: &Self) -> bool {
        self.ct_eq(other).into()
    }
}

impl<P: ParameterSet> Eq for DecapsulationKey<P> {}

impl<P: ParameterSet> fmt::Debug for DecapsulationKey<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "DecapsulationKey<{:?}>(..)", P::default())
    }
}

/// The 32 bytes that both sides end up with. It is wiped on drop, and `==` takes constant time.
#[derive(Clone)]
pub struct SharedSecret(pub(crate) [u8; 32]);

impl SharedSecret {
    /// The bytes, for a key derivation function.
    pub fn as_bytes(&self) -> &[u8; 32] {
        &self.0
    }
}

impl Drop for SharedSecret {
    fn drop(&mut self) {
        overwrite(&mut self.0, [0; 32]);
    }
}

impl ZeroizeOnDrop for SharedSecret {}

impl ConstantTimeEq for SharedSecret {
    fn ct_eq(&self, other: &Self) -> Choice {
        self.0.ct_eq(&other.0)
    }
}

impl PartialEq for SharedSecret {
    fn eq(&self, other: &Self) -> bool {
        self.ct_eq(other).into()
    }
}

impl Eq for SharedSecret {}

impl fmt::Debug for SharedSecret {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("SharedSecret(..)")
    }
}
