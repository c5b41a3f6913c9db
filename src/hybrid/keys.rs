//! Hybrid keys, and their entry points on plain bytes.

use super::{Hybrid1024, ParameterSet, point};
use crate::Error;
use crate::kem::{self, SharedSecret};
use crate::ring::parameters::Array;
use crate::wipe::overwrite;
use core::fmt;
use subtle::{Choice, ConstantTimeEq};
use x25519_dalek::{PublicKey, StaticSecret};
use zeroize::ZeroizeOnDrop;

/// A valid public key of both parts, with all that encapsulation can reuse.
///
/// ```
/// use realcyclo::hybrid::{DecapsulationKey, EncapsulationKey, Hybrid768};
///
/// # let (seed, fresh_random_bytes) = ([1; 32], [2; 32]);
/// let private = DecapsulationKey::<Hybrid768>::from_seed(&seed);
/// let sent: &[u8; 1216] = private.encapsulation_key().as_bytes();
///
/// let public = EncapsulationKey::<Hybrid768>::from_bytes(sent)?;
/// let (ciphertext, secret) = public.encapsulate_with_randomness(&fresh_random_bytes);
/// assert_eq!(private.decapsulate_bytes(&ciphertext)?, secret);
/// # Ok::<(), realcyclo::Error>(())
/// ```
#[derive(Clone)]
pub struct EncapsulationKey<P: ParameterSet = Hybrid1024> {
    pub(super) lattice: kem::EncapsulationKey<P::Lattice>,
    pub(super) bytes: P::EncapsulationKeyBytes,
}

impl<P: ParameterSet> EncapsulationKey<P> {
    pub(super) const BLANK: Self = Self {
        lattice: kem::EncapsulationKey::BLANK,
        bytes: Array::ZERO,
    };

    pub(super) fn point(&self) -> PublicKey {
        point::split(self.bytes.as_ref()).1
    }

    /// Checks and expands a key.
    ///
    /// # Errors
    /// If the length is wrong, the X25519 point has low order, or a coefficient is out of range.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        Error::check_length(bytes, P::ENCAPSULATION_KEY_LEN)?;
        let (lattice, point) = point::split(bytes);
        point::check_order(&point)?;
        let mut own_bytes = P::EncapsulationKeyBytes::ZERO;
        own_bytes.as_mut().copy_from_slice(bytes);
        Ok(Self {
            lattice: kem::EncapsulationKey::from_bytes(lattice)?,
            bytes: own_bytes,
        })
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
        let (set, lattice) = (P::default(), &self.lattice);
        write!(f, "EncapsulationKey<{set:?}>({lattice:?}, X25519 ")?;
        for byte in self.point().as_bytes() {
            write!(f, "{byte:02x}")?;
        }
        f.write_str(")")
    }
}

/// A private key of both parts: its 32-byte seed, with all that decapsulation can reuse.
///
/// It is wiped on drop. A move leaves a copy behind that is not, so keep it in one place.
///
/// ```
/// use realcyclo::hybrid::{DecapsulationKey, Generate};
///
/// let key: DecapsulationKey = DecapsulationKey::generate();
/// let stored: &[u8; 32] = key.as_seed();
/// assert_eq!(DecapsulationKey::from_seed(stored), key);
/// ```
#[derive(Clone)]
pub struct DecapsulationKey<P: ParameterSet = Hybrid1024> {
    pub(super) public: EncapsulationKey<P>,
    pub(super) lattice: kem::DecapsulationKey<P::Lattice>,
    pub(super) scalar: StaticSecret,
    pub(super) seed: [u8; 32],
}

impl<P: ParameterSet> DecapsulationKey<P> {
    /// Room for a key: set its seed, then expand it.
    #[inline(always)]
    pub(super) fn blank() -> Self {
        Self {
            public: EncapsulationKey::BLANK,
            lattice: kem::DecapsulationKey::blank(),
            scalar: StaticSecret::from([0; 32]),
            seed: [0; 32],
        }
    }

    /// Expands a seed, which must be secret and uniform. Every seed gives a valid key.
    pub fn from_seed(seed: &[u8; 32]) -> Self {
        P::generate(seed)
    }

    /// The seed of both parts, which is the only stored form of a private key.
    pub fn as_seed(&self) -> &[u8; 32] {
        &self.seed
    }

    /// The public key.
    pub fn encapsulation_key(&self) -> &EncapsulationKey<P> {
        &self.public
    }

    /// The shared secret of a ciphertext.
    ///
    /// Damage to either part gives a secret that differs from the sender's, and no error.
    ///
    /// # Errors
    /// If the length is wrong, or the X25519 point has low order. Neither depends on this key.
    /// [`Decapsulate`](super::Decapsulate) cannot fail, so it answers such a point with a secret
    /// that the sender cannot know.
    pub fn decapsulate_bytes(&self, ciphertext: &[u8]) -> Result<SharedSecret, Error> {
        Error::check_length(ciphertext, P::CIPHERTEXT_LEN)?;
        point::check_order(&point::split(ciphertext).1)?;
        Ok(P::decapsulate(self, ciphertext))
    }
}

impl<P: ParameterSet> Drop for DecapsulationKey<P> {
    fn drop(&mut self) {
        // The two parts wipe themselves.
        overwrite(&mut self.seed, [0; 32]);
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
