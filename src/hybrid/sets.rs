//! The two hybrids.

use super::api::{self, DecapsulationKey, ParameterSet};
use super::scheme::{Hybrid, WithX25519};
use crate::Error;
use crate::kem::parameters::{Lattice768, Lattice1024};
use crate::keys::{SharedSecret, parameter_set};

parameter_set! {
    /// [`Kem768`](crate::kem::Kem768) and X25519, with keys of 1216 bytes and ciphertexts of 1248.
    Hybrid768 in api: WithX25519<Lattice768>, key = U1216, ciphertext = U1248
}
parameter_set! {
    /// The default: [`Kem1024`](crate::kem::Kem1024) and X25519, with keys of 1728 bytes and
    /// ciphertexts of 1696.
    Hybrid1024 in api: WithX25519<Lattice1024>, key = U1728, ciphertext = U1696
}

/// A hook for realcyclo-rustls, which pins this crate's version. Not part of the API.
#[doc(hidden)]
impl<P: ParameterSet> DecapsulationKey<P> {
    /// Plain X25519 with the scalar whose point ends the public key. It refuses a low order.
    ///
    /// Only for a key that serves one exchange: its answers open the X25519 part of ciphertexts.
    pub fn _x25519(&self, peer: &[u8; 32]) -> Result<SharedSecret, Error> {
        P::KeyScheme::x25519(self.secret.expanded(), peer)
    }
}

/// `from_seed_into` replaces these. Only the released tests that `scripts/compat` checks call them.
#[cfg(feature = "_testing")]
#[doc(hidden)]
impl<P: ParameterSet> DecapsulationKey<P> {
    #[inline(always)]
    pub fn _blank() -> Self {
        Self::BLANK
    }

    pub fn _expand(&mut self, seed: &[u8; 32]) {
        crate::with_stack_wiped::<{ crate::wipe::SMALL_FRAMES }, _>(|| self.fill(seed));
    }
}
