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
//! Those traits return the shared secret as a plain array, which the caller must wipe, and
//! [`FromSeed`] leaves a copy of the private key on the stack.
//! The methods of [`EncapsulationKey`] and [`DecapsulationKey`] need no traits and no generator,
//! name the cause of an error, and return a [`SharedSecret`] that wipes itself.

mod compress;
mod encryption;
mod hamming;
mod hash;
mod keys;
#[cfg(feature = "_testing")]
pub(crate) mod probes;
mod scheme;
mod sets;
mod traits;
mod uniform;

#[cfg(feature = "hybrid")]
pub(crate) use sets::Internals;

pub use keys::{DecapsulationKey, EncapsulationKey, SharedSecret};
pub use sets::{Kem512, Kem768, Kem1024, ParameterSet};

#[doc(no_inline)]
pub use ::kem::{
    Decapsulate, Decapsulator, Encapsulate, FromSeed, Generate, Kem, KeyExport, KeyInit, TryKeyInit,
};
