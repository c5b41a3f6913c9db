//! The traits of the `kem` crate, over the entry points on plain bytes.

use super::{DecapsulationKey, EncapsulationKey, ParameterSet};
use crate::backend::in_place::build_in_place;
use crate::wipe::with_wipe;
use hybrid_array::{Array, sizes::U32};
use kem::{
    Ciphertext, Decapsulate, Decapsulator, Encapsulate, Generate, InvalidKey, Key, KeyExport,
    KeyInit, KeySizeUser, SharedKey, TryKeyInit,
};
use rand_core::{CryptoRng, TryCryptoRng};
use zeroize::Zeroizing;

impl<P: ParameterSet> KeySizeUser for EncapsulationKey<P> {
    type KeySize = P::KeySize;
}

impl<P: ParameterSet> TryKeyInit for EncapsulationKey<P> {
    fn new(key: &Key<Self>) -> Result<Self, InvalidKey> {
        Self::from_bytes(key).map_err(|_| InvalidKey)
    }
}

impl<P: ParameterSet> KeyExport for EncapsulationKey<P> {
    fn to_bytes(&self) -> Key<Self> {
        let mut key = Key::<Self>::default();
        key.copy_from_slice(self.bytes.as_ref());
        key
    }
}

impl<P: ParameterSet> Encapsulate for EncapsulationKey<P> {
    type Kem = P;

    fn encapsulate_with_rng<R: CryptoRng + ?Sized>(
        &self,
        rng: &mut R,
    ) -> (Ciphertext<P>, SharedKey<P>) {
        let mut randomness = Zeroizing::new([0; 32]);
        rng.fill_bytes(&mut *randomness);
        let mut ciphertext = Ciphertext::<P>::default();
        let secret = P::encapsulate(self, &randomness, &mut ciphertext);
        (ciphertext, Array(secret.0))
    }
}

impl<P: ParameterSet> KeySizeUser for DecapsulationKey<P> {
    type KeySize = U32;
}

impl<P: ParameterSet> KeyInit for DecapsulationKey<P> {
    fn new(seed: &Key<Self>) -> Self {
        Self::from_seed(&seed.0)
    }
}

/// The seed, in an array that the caller must wipe.
impl<P: ParameterSet> KeyExport for DecapsulationKey<P> {
    fn to_bytes(&self) -> Key<Self> {
        Array(self.seed)
    }
}

// The traits' own versions of these move the key, and so leave copies of it on the stack.
impl<P: ParameterSet> Generate for DecapsulationKey<P> {
    fn try_generate_from_rng<R: TryCryptoRng + ?Sized>(rng: &mut R) -> Result<Self, R::Error> {
        let fill = |result: &mut Result<Self, R::Error>| {
            let Ok(key) = result else { return };
            match rng.try_fill_bytes(&mut key.seed) {
                Ok(()) => P::expand(key),
                Err(error) => *result = Err(error),
            }
        };
        with_wipe(P::WIPE_MOVES, || build_in_place(|| Ok(Self::blank()), fill))
    }

    fn generate_from_rng<R: CryptoRng + ?Sized>(rng: &mut R) -> Self {
        let fill = |key: &mut Self| {
            rng.fill_bytes(&mut key.seed);
            P::expand(key);
        };
        with_wipe(P::WIPE_MOVES, || build_in_place(Self::blank, fill))
    }
}

pub(super) fn generate_keypair<P: ParameterSet>(
    rng: &mut impl CryptoRng,
) -> (DecapsulationKey<P>, EncapsulationKey<P>) {
    let blank = || (DecapsulationKey::blank(), EncapsulationKey::BLANK);
    let fill = |(key, public): &mut (DecapsulationKey<P>, EncapsulationKey<P>)| {
        rng.fill_bytes(&mut key.seed);
        P::expand(key);
        public.clone_from(&key.public);
    };
    with_wipe(P::WIPE_MOVES, || build_in_place(blank, fill))
}

impl<P: ParameterSet> Decapsulator for DecapsulationKey<P> {
    type Kem = P;

    fn encapsulation_key(&self) -> &EncapsulationKey<P> {
        &self.public
    }
}

impl<P: ParameterSet> Decapsulate for DecapsulationKey<P> {
    fn decapsulate(&self, ciphertext: &Ciphertext<P>) -> SharedKey<P> {
        Array(P::decapsulate(self, ciphertext).0)
    }
}
