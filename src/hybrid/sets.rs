//! The two hybrids, and their keys.

use super::scheme::{Hybrid, WithX25519};
use crate::kem::parameters::{Lattice768, Lattice1024};
use crate::keys::{key_traits, key_types, parameter_set, parameter_set_trait};

parameter_set_trait!("hybrid", Hybrid);
key_types!("hybrid", Hybrid1024);
key_traits!();

parameter_set! {
    /// [`Kem768`](crate::kem::Kem768) and X25519, with keys of 1216 bytes and ciphertexts of 1248.
    Hybrid768: WithX25519<Lattice768>, key = U1216, ciphertext = U1248
}
parameter_set! {
    /// The default: [`Kem1024`](crate::kem::Kem1024) and X25519, with keys of 1728 bytes and
    /// ciphertexts of 1696.
    Hybrid1024: WithX25519<Lattice1024>, key = U1728, ciphertext = U1696
}

/// Hooks for realcyclo-rustls, which pins this crate's version. Not part of the API.
#[doc(hidden)]
impl<P: ParameterSet> DecapsulationKey<P> {
    /// Room for a key, which may be moved since it holds no secret yet.
    #[inline(always)]
    pub fn _blank() -> Self {
        Self::BLANK
    }

    /// Becomes the key of `seed`, where it stands.
    pub fn _expand(&mut self, seed: &[u8; 32]) {
        with_stack_wiped::<SMALL_FRAMES, _>(|| {
            self.seed = *seed;
            P::expand(self);
        });
    }

    /// Plain X25519 with the scalar whose point ends the public key. It refuses a low order.
    ///
    /// Only for a key that serves one exchange: its answers open the X25519 part of ciphertexts.
    pub fn _x25519(&self, peer: &[u8; 32]) -> Result<SharedSecret, Error> {
        P::KeyScheme::x25519(&self.expanded, peer)
    }
}
