//! The two halves of a key of any set. Each is filled where it stands: a move would leave a copy.

use super::{Blank, Internals, Scheme, SharedSecret, guarded};
use crate::Error;
use crate::ring::parameters::Array;
use crate::wipe::{copy, overwrite};
use core::fmt;
use rand_core::{CryptoRng, TryCryptoRng};

pub struct PublicHalf<P: Internals> {
    bytes: P::StoredKeyBytes,
    expanded: <P::KeyScheme as Scheme>::Public,
}

/// It is wiped on drop.
pub struct SecretHalf<P: Internals> {
    expanded: <P::KeyScheme as Scheme>::Secret,
    seed: [u8; 32],
}

impl<P: Internals> PublicHalf<P> {
    /// Room for a key. It is no key until it is filled.
    pub(crate) const BLANK: Self = Self {
        bytes: Array::ZERO,
        expanded: Blank::BLANK,
    };

    pub(crate) fn bytes(&self) -> &P::StoredKeyBytes {
        &self.bytes
    }

    /// `bytes` must have a key's length.
    pub(crate) fn fill(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.bytes.as_mut().copy_from_slice(bytes);
        P::parse_key(self)
    }

    pub(crate) fn copy_from(&mut self, source: &Self) {
        copy(&mut self.bytes, &source.bytes);
        copy(&mut self.expanded, &source.expanded);
    }

    pub(crate) fn encapsulate_with_rng(
        &self,
        rng: &mut (impl CryptoRng + ?Sized),
        ciphertext: &mut [u8],
    ) -> SharedSecret {
        let mut randomness = zeroize::Zeroizing::new([0; 32]);
        rng.fill_bytes(&mut *randomness);
        P::encapsulate(self, &randomness, ciphertext)
    }

    pub(crate) fn describe(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        P::KeyScheme::describe(self.bytes.as_ref(), &self.expanded, f)
    }
}

impl<P: Internals> Clone for PublicHalf<P> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<P: Internals> SecretHalf<P> {
    /// Room for a key. It is no key until it is filled.
    pub(crate) const BLANK: Self = Self {
        expanded: Blank::BLANK,
        seed: [0; 32],
    };

    pub(crate) fn seed(&self) -> &[u8; 32] {
        &self.seed
    }

    /// Fills both halves from a `seed` of 32 bytes.
    pub(crate) fn fill(&mut self, public: &mut PublicHalf<P>, seed: &[u8]) {
        self.seed.copy_from_slice(seed);
        P::expand(public, self);
    }

    /// Fills both halves from a new seed.
    pub(crate) fn draw<R: TryCryptoRng + ?Sized>(
        &mut self,
        public: &mut PublicHalf<P>,
        rng: &mut R,
    ) -> Result<(), R::Error> {
        rng.try_fill_bytes(&mut self.seed)?;
        P::expand(public, self);
        Ok(())
    }

    pub(crate) fn copy_from(&mut self, source: &Self) {
        copy(&mut self.expanded, &source.expanded);
        copy(&mut self.seed, &source.seed);
    }

    /// As `P::decapsulate`, but it refuses what anyone can see to be no ciphertext.
    pub(crate) fn check_and_decapsulate(
        &self,
        public: &PublicHalf<P>,
        ciphertext: &[u8],
    ) -> Result<SharedSecret, Error> {
        // refuse a wrong length
        Error::check_length(ciphertext, P::KeyScheme::CIPHERTEXT_LEN)?;
        P::KeyScheme::check_ciphertext(ciphertext)?;
        Ok(P::decapsulate(public, self, ciphertext))
    }

    #[cfg(feature = "hybrid")]
    pub(crate) fn expanded(&self) -> &<P::KeyScheme as Scheme>::Secret {
        &self.expanded
    }
}

impl<P: Internals> Drop for SecretHalf<P> {
    fn drop(&mut self) {
        overwrite(&mut self.expanded, Blank::BLANK);
        overwrite(&mut self.seed, [0; 32]);
    }
}

/// The bodies of the entry points in [`Internals`]. `STACK` is the scheme's figure for each.
impl<P: Internals> PublicHalf<P> {
    #[inline(always)]
    pub(crate) fn run_generate<const STACK: usize>(&mut self, secret: &mut SecretHalf<P>) {
        let (bytes, public) = (self.bytes.as_mut(), &mut self.expanded);
        guarded::<STACK, _>(|| {
            P::KeyScheme::generate(&secret.seed, bytes, public, &mut secret.expanded);
        });
    }

    /// It handles no secret, so it needs no guard.
    #[inline(always)]
    pub(crate) fn run_parse(&mut self) -> Result<(), Error> {
        P::KeyScheme::parse(self.bytes.as_ref(), &mut self.expanded)
    }

    #[inline(always)]
    pub(crate) fn run_encapsulate<const STACK: usize>(
        &self,
        randomness: &[u8; 32],
        ciphertext: &mut [u8],
    ) -> SharedSecret {
        guarded::<STACK, _>(|| {
            P::KeyScheme::encapsulate(self.bytes.as_ref(), &self.expanded, randomness, ciphertext)
        })
    }

    #[inline(always)]
    pub(crate) fn run_decapsulate<const STACK: usize>(
        &self,
        SecretHalf { expanded, seed }: &SecretHalf<P>,
        ciphertext: &[u8],
    ) -> SharedSecret {
        guarded::<STACK, _>(|| {
            let bytes = self.bytes.as_ref();
            P::KeyScheme::decapsulate(seed, bytes, &self.expanded, expanded, ciphertext)
        })
    }
}
