//! What an algorithm supplies, to be given keys.

use super::shared_secret::SharedSecret;
use crate::Error;
use core::fmt;

/// Key material that owns nothing, so that one store wipes it.
pub trait Blank: Copy + Send + Sync {
    const BLANK: Self;
}

/// The most stack that each operation on secrets takes, in bytes.
pub struct Stack {
    pub(crate) generate: usize,
    pub(crate) encapsulate: usize,
    pub(crate) decapsulate: usize,
}

/// A KEM with one choice of parameters.
///
/// Its callers check every length, and wipe the stack. `bytes` is always ek, the encoded public key.
pub trait Scheme {
    /// All that encapsulation can reuse.
    type Public: Blank;
    /// All that decapsulation can reuse besides.
    type Secret: Blank;
    const KEY_LEN: usize;
    const CIPHERTEXT_LEN: usize;
    const STACK: Stack;

    /// `KeyGen`. It writes `bytes` and both expanded keys.
    fn generate(
        seed: &[u8; 32],
        bytes: &mut [u8],
        public: &mut Self::Public,
        secret: &mut Self::Secret,
    );

    /// `Parse`, less its check of the length.
    fn parse(bytes: &[u8], public: &mut Self::Public) -> Result<(), Error>;

    /// `Encaps`. In the lattice KEM, `randomness` is μ.
    fn encapsulate(
        bytes: &[u8],
        public: &Self::Public,
        randomness: &[u8; 32],
        ciphertext: &mut [u8],
    ) -> SharedSecret;

    /// Refuses what anyone can see to be no ciphertext. `decapsulate` must still answer it.
    fn check_ciphertext(_ciphertext: &[u8]) -> Result<(), Error> {
        Ok(())
    }

    /// `Decaps`, less its check of the length. Only a hybrid reads `seed` and `bytes`.
    fn decapsulate(
        seed: &[u8; 32],
        bytes: &[u8],
        public: &Self::Public,
        secret: &Self::Secret,
        ciphertext: &[u8],
    ) -> SharedSecret;

    /// Enough of a public key to tell it from others.
    fn describe(bytes: &[u8], public: &Self::Public, f: &mut fmt::Formatter<'_>) -> fmt::Result;
}
