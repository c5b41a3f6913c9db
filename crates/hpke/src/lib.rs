//! The [hybrids of RealCyclo-KEM and X25519](realcyclo::hybrid) as KEMs of the [`hpke`] crate, which
//! encrypts messages to a public key (RFC 9180).
//!
//! **The scheme is new and unaudited.** Nobody has registered its KEM identifiers, so both sides
//! need this crate.
//!
//! ```
#![doc = include_str!("../examples/seal.rs")]
//! ```
//!
//! Send `enc` with the sealed message. [`hpke::setup_sender`] and [`hpke::setup_receiver`] give
//! contexts that seal many messages and export secrets.
//!
//! # Modes
//!
//! The Base and PSK modes work. These KEMs cannot authenticate a sender, so Auth and AuthPSK give
//! `HpkeError::EncapError` to the sender and `HpkeError::DecapError` to the receiver.
//!
//! # Keys
//!
//! Keys and `enc` have the same bytes as in [`realcyclo::hybrid`]. A private key is its seed.
//!
//! ```
//! use realcyclo_hpke::Hybrid1024;
//! use realcyclo_hpke::hpke::{Deserializable, HpkeError, Kem, Serializable};
//!
//! type PublicKey = <Hybrid1024 as Kem>::PublicKey;
//!
//! let (_, public) = Hybrid1024::gen_keypair();
//! assert_eq!(PublicKey::from_bytes(&public.to_bytes())?, public);
//! # Ok::<(), HpkeError>(())
//! ```
//!
//! | input | error |
//! |---|---|
//! | a key or `enc` of the wrong length | `IncorrectInputLength` |
//! | a public key with a coefficient out of range, or an X25519 point of low order | `ValidationError` |
//! | an `enc` with a point of low order | `DecapError` |
//! | any other change to `enc` | `OpenError`, at the first message |
//!
//! A private key stays in one place on the heap, and is wiped on drop. This crate wipes its own
//! stack frames. `hpke` itself can leave copies of a context's secrets on the stack.

mod kem;
mod keys;

pub use hpke;
pub use kem::{Hybrid768, Hybrid1024};
