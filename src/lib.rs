//! Arithmetic in real cyclotomic rings, and a new, unaudited lattice KEM on them.
//!
//! The rings are Z\[x\]/Ψ_n(x), where Ψ_n is the minimal polynomial of 2·cos(2π/n).
//! **The KEM is not ML-KEM, and has had no independent cryptanalysis:** use it in the hybrid.
//!
//! | module | feature | offers |
//! |---|---|---|
//! | [`kem`] | | the KEM, in three sizes |
//! | `hybrid` | `hybrid` | the KEM combined with X25519 |
//! | [`ring`] | | constant-time arithmetic in fixed rings: four of ours, or any that you declare |
//! | `general` | `alloc` | products for any conductor 2^r·p^s and any modulus up to 2^62 |
//! | `general::rns` | `alloc` | elements modulo a product of up to 64 primes |
//! | `general::integer` | `bigint` | exact products over Z |
//!
//! [`Backend`] tells which instructions run. [`with_dit`] and [`with_stack_wiped`] give your own
//! code on secrets the two guards that the KEM's operations have.
//!
//! # Features and targets
//!
//! The crate is `no_std`, and only `general` uses the heap. Three more features add no module:
//!
//! - `getrandom`, a default, adds the calls that draw on the system's randomness. For firmware
//!   and `wasm32-unknown-unknown`, which have none, set `default-features = false`.
//! - `x25519-table`, a default, gives `hybrid` a table of 30 kB, with which it generates keys and
//!   encapsulates faster. It changes no result, and does nothing without `hybrid`. Leave it out
//!   to save flash.
//! - `fast-x25519` is `hybrid` and `x25519-table` with an X25519 in assembly, on x86-64 and AArch64
//!   under Linux, macOS and Windows. There it links `std`. In a build with debug assertions, that
//!   X25519 also reads environment variables, which allocates. A release build does not.
//!
//! # Randomness
//!
//! | source | calls | if the source fails |
//! |---|---|---|
//! | the system, with the feature `getrandom` | `generate`, `generate_keypair`, `encapsulate` | panic |
//! | the same | `try_generate` | an error |
//! | a [`rand_core::CryptoRng`] | `generate_from_rng`, `generate_keypair_from_rng`, `encapsulate_with_rng` | as the generator does |
//! | a [`rand_core::TryCryptoRng`] | `try_generate_from_rng` | its error |
//! | 32 bytes that you drew | `from_seed`, `encapsulate_with_randomness` | you decide |
//!
//! The generators are those of [`rand_core`] 0.10, and so of `rand` 0.10. One from `rand` 0.8 or
//! 0.9 implements other traits, so draw the bytes yourself. That is also the way to encapsulate
//! without a panic:
//!
//! ```
//! use rand::{RngCore, rngs::OsRng}; // 0.8
//! use realcyclo::kem::DecapsulationKey;
//! use zeroize::Zeroizing;
//!
//! let mut bytes = Zeroizing::new([0; 32]);
//! OsRng.fill_bytes(&mut *bytes);
//! let private: DecapsulationKey = DecapsulationKey::from_seed(&bytes);
//!
//! OsRng.fill_bytes(&mut *bytes);
//! let (ciphertext, sent) = private.encapsulation_key().encapsulate_with_randomness(&bytes);
//! assert_eq!(private.decapsulate_bytes(&ciphertext)?, sent);
//! # Ok::<(), realcyclo::Error>(())
//! ```
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "_testing")]
extern crate std;

#[allow(unsafe_code)]
mod backend;
mod error;
#[cfg(feature = "alloc")]
pub mod general;
#[cfg(feature = "hybrid")]
pub mod hybrid;
pub mod kem;
mod keys;
pub mod ring;
#[cfg(feature = "_testing")]
#[doc(hidden)]
pub mod testing;
mod wipe;

pub use backend::Backend;
pub use backend::dit::with_dit;
pub use error::Error;
/// The version of `rand_core` whose generators this crate takes.
pub use rand_core;
pub use wipe::with_stack_wiped;

/// The manual's examples, as tests.
#[cfg(all(doctest, feature = "bigint", feature = "hybrid", feature = "getrandom"))]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/general.md")]
#[doc = include_str!("../docs/hybrid.md")]
struct Manual;
