//! RealCyclo-KEM combined with X25519. **Prefer this to the [lattice KEM](crate::kem) alone.**
//! Needs the feature `hybrid`, or `fast-x25519`, which is faster.
//!
//! It is designed to keep the shared secret safe while either part holds: X25519 if the new
//! lattice scheme falls, and the lattice scheme if a quantum computer breaks X25519. The
//! combination is as unaudited as the rest of this crate.
//!
//! The API is that of [`kem`](crate::kem):
//!
//! ```
//! use realcyclo::hybrid::{Decapsulate, Encapsulate, Hybrid1024, Kem};
//!
//! let (private, public) = Hybrid1024::generate_keypair();
//! let (ciphertext, sent) = public.encapsulate();
//! let received = private.decapsulate(&ciphertext);
//! assert_eq!(sent, received);
//! ```
//!
//! `generate_keypair` and `encapsulate` need the feature `getrandom`, and panic if the system's
//! randomness fails. [Other calls](crate#randomness) return an error, or take an older `rand`.
//!
//! The traits return the shared secret as a plain array, which the caller must wipe, and
//! [`FromSeed`] leaves a copy of the private key on the stack.
//! The methods of [`EncapsulationKey`] and [`DecapsulationKey`] need no traits and no generator,
//! name the cause of an error, and return a [`SharedSecret`] that wipes itself.

/// The first line of an example in `api`.
macro_rules! import {
    ($names:literal) => {
        concat!("use realcyclo::hybrid::{", $names, "};")
    };
}

#[allow(clippy::duplicate_mod)] // `keys` says why.
#[path = "../keys/api/mod.rs"]
mod api;
mod point;
mod scheme;
mod sets;
mod sha3;
mod x25519;

pub use api::{DecapsulationKey, EncapsulationKey, ParameterSet};
pub use sets::{Hybrid768, Hybrid1024};

use scheme::Hybrid as Family;
type DefaultSet = Hybrid1024;

#[cfg(any(feature = "_testing", realcyclo_taint))]
#[doc(hidden)]
pub use x25519::_x25519_source;

#[doc(no_inline)]
pub use crate::kem::SharedSecret;
#[doc(no_inline)]
pub use ::kem::{
    Ciphertext, Decapsulate, Decapsulator, Encapsulate, FromSeed, Generate, InvalidKey, Kem,
    KeyExport, KeyInit, KeySizeUser, SharedKey, TryKeyInit,
};
