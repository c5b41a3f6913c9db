//! The keys' traits. The provided methods that would move a secret, and so leave a copy of it on
//! the stack, are replaced.

use super::{DecapsulationKey, EncapsulationKey, ParameterSet};
use crate::Error;
use crate::backend::in_place::or_fail;
use crate::wipe::{SMALL_FRAMES, build_secret, with_stack_wiped};
use ::kem::common::InvalidLength;
use ::kem::{Ciphertext, InvalidKey, Key, SharedKey};
use core::{fmt, hash};
use rand_core::{CryptoRng, TryCryptoRng};
use subtle::{Choice, ConstantTimeEq};

impl<P: ParameterSet> Clone for EncapsulationKey<P> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }

    fn clone_from(&mut self, source: &Self) {
        self.0.copy_from(&source.0);
    }
}

impl<P: ParameterSet> PartialEq for EncapsulationKey<P> {
    fn eq(&self, other: &Self) -> bool {
        self.as_bytes() == other.as_bytes()
    }
}

impl<P: ParameterSet> Eq for EncapsulationKey<P> {}

impl<P: ParameterSet> hash::Hash for EncapsulationKey<P> {
    fn hash<H: hash::Hasher>(&self, state: &mut H) {
        self.as_ref().hash(state);
    }
}

impl<P: ParameterSet> AsRef<[u8]> for EncapsulationKey<P> {
    fn as_ref(&self) -> &[u8] {
        self.as_bytes().as_ref()
    }
}

/// The same as [`EncapsulationKey::from_bytes`].
impl<P: ParameterSet> TryFrom<&[u8]> for EncapsulationKey<P> {
    type Error = Error;

    fn try_from(bytes: &[u8]) -> Result<Self, Error> {
        Self::from_bytes(bytes)
    }
}

impl<P: ParameterSet> fmt::Debug for EncapsulationKey<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "EncapsulationKey<{:?}>(", P::default())?;
        self.0.describe(f)?;
        f.write_str(")")
    }
}

impl<P: ParameterSet> ::kem::KeySizeUser for EncapsulationKey<P> {
    type KeySize = P::KeySize;
}

impl<P: ParameterSet> ::kem::TryKeyInit for EncapsulationKey<P> {
    fn new(key: &Key<Self>) -> Result<Self, InvalidKey> {
        Self::from_bytes(key).map_err(|_| InvalidKey)
    }
}

impl<P: ParameterSet> ::kem::KeyExport for EncapsulationKey<P> {
    fn to_bytes(&self) -> Key<Self> {
        let mut key = Key::<Self>::default();
        key.copy_from_slice(self.as_ref());
        key
    }
}

/// `encapsulate` needs the feature `getrandom`, and panics if the system's randomness fails.
impl<P: ParameterSet> ::kem::Encapsulate for EncapsulationKey<P> {
    type Kem = P;

    fn encapsulate_with_rng<R: CryptoRng + ?Sized>(
        &self,
        rng: &mut R,
    ) -> (Ciphertext<P>, SharedKey<P>) {
        let mut ciphertext = Ciphertext::<P>::default();
        let secret = self.0.encapsulate_with_rng(rng, &mut ciphertext);
        (ciphertext, hybrid_array::Array(secret.0))
    }
}

impl<P: ParameterSet> Clone for DecapsulationKey<P> {
    fn clone(&self) -> Self {
        build_secret(|| Self::BLANK, |key| key.clone_from(self))
    }

    fn clone_from(&mut self, source: &Self) {
        with_stack_wiped::<SMALL_FRAMES, _>(|| {
            self.public.clone_from(&source.public);
            self.secret.copy_from(&source.secret);
        });
    }
}

/// The secret half of the key wipes itself.
impl<P: ParameterSet> Drop for DecapsulationKey<P> {
    // Empty, but a released program may rely on the bound `Drop`.
    fn drop(&mut self) {}
}

impl<P: ParameterSet> zeroize::ZeroizeOnDrop for DecapsulationKey<P> {}

impl<P: ParameterSet> ConstantTimeEq for DecapsulationKey<P> {
    fn ct_eq(&self, other: &Self) -> Choice {
        self.as_seed().ct_eq(other.as_seed())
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

impl<P: ParameterSet> ::kem::KeySizeUser for DecapsulationKey<P> {
    type KeySize = hybrid_array::sizes::U32;
}

impl<P: ParameterSet> ::kem::KeyInit for DecapsulationKey<P> {
    fn new(seed: &Key<Self>) -> Self {
        Self::from_seed(&seed.0)
    }

    fn new_from_slice(seed: &[u8]) -> Result<Self, InvalidLength> {
        if seed.len() != 32 {
            return Err(InvalidLength);
        }
        let fill = or_fail(|key: &mut Self| {
            key.fill(seed);
            Ok(())
        });
        build_secret(|| const { Ok(Self::BLANK) }, fill)
    }

    fn generate_key<R: CryptoRng>(rng: &mut R) -> Key<Self> {
        build_secret(Key::<Self>::default, |seed| rng.fill_bytes(seed))
    }
}

/// The seed, in an array that the caller must wipe.
impl<P: ParameterSet> ::kem::KeyExport for DecapsulationKey<P> {
    fn to_bytes(&self) -> Key<Self> {
        build_secret(Key::<Self>::default, |seed| seed.0 = *self.as_seed())
    }
}

/// `generate` and `try_generate` need the feature `getrandom`. If the system's randomness
/// fails, the first panics and the second returns the error.
impl<P: ParameterSet> ::kem::Generate for DecapsulationKey<P> {
    fn try_generate_from_rng<R: TryCryptoRng + ?Sized>(rng: &mut R) -> Result<Self, R::Error> {
        let fill = or_fail(|key: &mut Self| key.secret.draw(&mut key.public.0, rng));
        build_secret(|| const { Ok(Self::BLANK) }, fill)
    }

    fn generate_from_rng<R: CryptoRng + ?Sized>(rng: &mut R) -> Self {
        build_secret(
            || Self::BLANK,
            |key| {
                let Ok(()) = key.secret.draw(&mut key.public.0, rng);
            },
        )
    }
}

impl<P: ParameterSet> ::kem::Decapsulator for DecapsulationKey<P> {
    type Kem = P;

    fn encapsulation_key(&self) -> &EncapsulationKey<P> {
        &self.public
    }
}

impl<P: ParameterSet> ::kem::Decapsulate for DecapsulationKey<P> {
    fn decapsulate(&self, ciphertext: &Ciphertext<P>) -> SharedKey<P> {
        hybrid_array::Array(P::decapsulate(&self.public.0, &self.secret, ciphertext).0)
    }

    fn decapsulate_slice(
        &self,
        ciphertext: &[u8],
    ) -> Result<SharedKey<P>, core::array::TryFromSliceError> {
        let ciphertext: &Ciphertext<P> = ciphertext.try_into()?;
        Ok(hybrid_array::Array(
            P::decapsulate(&self.public.0, &self.secret, ciphertext).0,
        ))
    }
}
