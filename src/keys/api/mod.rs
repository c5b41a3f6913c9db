//! The public key types, as thin wrappers of `keys::halves`.
//!
//! `kem` and `hybrid` each load this module. The parent supplies `DefaultSet`, the trait `Family`
//! of its schemes, and `import!`, which starts an example.

mod traits;

use super::{DefaultSet, Family};
use crate::Error;
use crate::backend::in_place::{build_in_place, or_fail};
use crate::keys::{Internals, PublicHalf, SecretHalf, SharedSecret};
use crate::ring::parameters::Array;
use crate::wipe::{SMALL_FRAMES, build_secret, with_stack_wiped};
use core::fmt::Debug;
use rand_core::CryptoRng;

/// Any parameter set of this module, for code that is generic over them.
///
/// ```
#[doc = import!("DecapsulationKey, ParameterSet")]
///
/// fn public_key<P: ParameterSet>(private: &DecapsulationKey<P>) -> Vec<u8> {
///     private.encapsulation_key().as_ref().to_vec()
/// }
/// let private: DecapsulationKey = DecapsulationKey::from_seed(&[7; 32]);
/// assert_eq!(public_key(&private), private.encapsulation_key().as_bytes());
/// ```
pub trait ParameterSet:
    Internals<KeyScheme: Family, StoredKeyBytes = <Self as ParameterSet>::EncapsulationKeyBytes>
    + ::kem::Kem<
        DecapsulationKey = DecapsulationKey<Self>,
        EncapsulationKey = EncapsulationKey<Self>,
        SharedKeySize = hybrid_array::sizes::U32,
    >
{
    /// The bytes of an encapsulation key.
    const ENCAPSULATION_KEY_LEN: usize = size_of::<Self::EncapsulationKeyBytes>();
    /// The bytes of a ciphertext.
    const CIPHERTEXT_LEN: usize = size_of::<Self::CiphertextBytes>();
    /// `[u8; ENCAPSULATION_KEY_LEN]`.
    type EncapsulationKeyBytes: Array<u8> + Debug + Eq;
    /// `[u8; CIPHERTEXT_LEN]`.
    type CiphertextBytes: Array<u8> + Debug + Eq;
}

/// A valid public key, with all that encapsulation can reuse.
///
/// ```
#[doc = import!("DecapsulationKey, EncapsulationKey")]
///
/// # let (seed, fresh_random_bytes) = ([1; 32], [2; 32]);
/// let private: DecapsulationKey = DecapsulationKey::from_seed(&seed);
/// let sent: &[u8] = private.encapsulation_key().as_bytes();
///
/// let public: EncapsulationKey = EncapsulationKey::from_bytes(sent)?;
/// let (ciphertext, secret) = public.encapsulate_with_randomness(&fresh_random_bytes);
/// assert_eq!(private.decapsulate_bytes(&ciphertext)?, secret);
/// # Ok::<(), realcyclo::Error>(())
/// ```
pub struct EncapsulationKey<P: ParameterSet = DefaultSet>(PublicHalf<P>);

impl<P: ParameterSet> EncapsulationKey<P> {
    const BLANK: Self = Self(PublicHalf::BLANK);

    /// Checks and expands a key.
    ///
    /// # Errors
    /// If the length is wrong, a coefficient is out of range, or a hybrid key's X25519 point has
    /// low order.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        // refuse a wrong length
        Error::check_length(bytes, P::ENCAPSULATION_KEY_LEN)?;
        let fill = or_fail(|key: &mut Self| key.0.fill(bytes));
        build_in_place(|| const { Ok(Self::BLANK) }, fill)
    }

    /// The bytes to send or store.
    pub fn as_bytes(&self) -> &P::EncapsulationKeyBytes {
        self.0.bytes()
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
        let secret = P::encapsulate(&self.0, randomness, ciphertext.as_mut());
        (ciphertext, secret)
    }
}

/// A private key: its 32-byte seed, with all that decapsulation can reuse.
///
/// It is wiped on drop. A move leaves a copy behind that is not, so keep it in one place:
/// [`from_seed_into`](Self::from_seed_into) builds it there.
///
/// ```
#[doc = import!("DecapsulationKey, Generate")]
///
/// let key: DecapsulationKey = DecapsulationKey::generate();
/// let stored: &[u8; 32] = key.as_seed();
/// assert_eq!(DecapsulationKey::from_seed(stored), key);
/// ```
pub struct DecapsulationKey<P: ParameterSet = DefaultSet> {
    public: EncapsulationKey<P>,
    pub(super) secret: SecretHalf<P>,
}

impl<P: ParameterSet> DecapsulationKey<P> {
    pub(super) const BLANK: Self = Self {
        public: EncapsulationKey::BLANK,
        secret: SecretHalf::BLANK,
    };

    /// Expands a seed, which must be secret and uniform. Every seed gives a valid key.
    pub fn from_seed(seed: &[u8; 32]) -> Self {
        P::key_from_seed(seed)
    }

    /// As [`from_seed`](Self::from_seed), but builds the key in `place`, so it is never moved.
    ///
    /// Use it for a key on the heap or in a `static`: `Box::new` would leave a copy on the stack.
    /// A key that was in `place` is wiped first.
    ///
    /// ```
    #[doc = import!("DecapsulationKey")]
    ///
    /// # let seed = [1; 32];
    /// let mut place = Box::new(None);
    /// let key: &DecapsulationKey = DecapsulationKey::from_seed_into(&seed, &mut place);
    /// assert_eq!(key.as_seed(), &seed);
    /// ```
    pub fn from_seed_into<'a>(seed: &[u8; 32], place: &'a mut Option<Self>) -> &'a mut Self {
        let key = Self::blank_into(place);
        with_stack_wiped::<SMALL_FRAMES, _>(|| key.fill(seed));
        key
    }

    #[inline(never)] // Or the caller's frame might keep room for a key.
    fn blank_into(place: &mut Option<Self>) -> &mut Self {
        *place = None;
        place.get_or_insert_with(|| Self::BLANK)
    }

    pub(super) fn fill(&mut self, seed: &[u8]) {
        self.secret.fill(&mut self.public.0, seed);
    }

    /// The seed, which is the only stored form of a private key.
    pub fn as_seed(&self) -> &[u8; 32] {
        self.secret.seed()
    }

    /// The public key.
    pub fn encapsulation_key(&self) -> &EncapsulationKey<P> {
        &self.public
    }

    /// The shared secret of a ciphertext.
    ///
    /// A damaged ciphertext is no error. It gets a secret that differs from the sender's, so the
    /// protocol fails later and the sender learns nothing about this key.
    ///
    /// # Errors
    /// If the length is wrong, or a hybrid ciphertext's X25519 point has low order. Neither depends
    /// on this key. [`Decapsulate`](::kem::Decapsulate) cannot fail, so it answers such a point
    /// with a secret that the sender cannot know.
    pub fn decapsulate_bytes(&self, ciphertext: &[u8]) -> Result<SharedSecret, Error> {
        self.secret
            .check_and_decapsulate(&self.public.0, ciphertext)
    }
}

#[inline(always)]
pub(super) fn key_from_seed<P: ParameterSet>(seed: &[u8; 32]) -> DecapsulationKey<P> {
    build_secret(|| DecapsulationKey::BLANK, |key| key.fill(seed))
}

pub(super) fn generate_keypair<P: ParameterSet>(
    rng: &mut impl CryptoRng,
) -> (DecapsulationKey<P>, EncapsulationKey<P>) {
    let blank = || const { (DecapsulationKey::BLANK, EncapsulationKey::BLANK) };
    build_secret(blank, |(key, public)| {
        let Ok(()) = key.secret.draw(&mut key.public.0, rng);
        public.clone_from(&key.public);
    })
}
