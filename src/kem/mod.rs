//! RealCyclo-KEM: a key encapsulation mechanism on the [fixed rings](crate::ring).
//!
//! **It is new and unaudited, and it is not ML-KEM.** Use it in a hybrid with an established
//! scheme.
//!
//! The sets implement the traits of the `kem` crate, which are re-exported here:
//!
//! ```
//! use realcyclo::kem::{Decapsulate, Encapsulate, Kem, Kem1024};
//!
//! let (private, public) = Kem1024::generate_keypair();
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
        concat!("use realcyclo::kem::{", $names, "};")
    };
}

mod algorithms;
#[path = "../keys/api/mod.rs"] // `hybrid` loads it too, and `keys` says why.
mod api;
pub(crate) mod expanded;
mod hamming;
mod hash;
mod lengths;
mod noise;
pub(crate) mod parameters;
#[cfg(feature = "_testing")]
pub(crate) mod probes;
mod scheme;
mod sets;
mod uniform;

pub use crate::keys::SharedSecret;
pub use api::{DecapsulationKey, EncapsulationKey, ParameterSet};
pub use sets::{Kem512, Kem768, Kem1024};

// What `api` takes from its parent.
use parameters::Parameters as Family;
type DefaultSet = Kem1024;

#[doc(no_inline)]
pub use ::kem::{
    Ciphertext, Decapsulate, Decapsulator, Encapsulate, FromSeed, Generate, InvalidKey, Kem,
    KeyExport, KeyInit, KeySizeUser, SharedKey, TryKeyInit,
};
