//! Arithmetic in real cyclotomic rings, and a new, unaudited lattice KEM on them.
//!
//! The rings are Z\[x\]/Ψ_n(x), where Ψ_n is the minimal polynomial of 2·cos(2π/n).
//! **The KEM is not ML-KEM, and has had no independent cryptanalysis:** use it in the hybrid.
//!
//! | module | feature | offers |
//! |---|---|---|
//! | [`kem`] | | the KEM, in three sizes |
//! | `hybrid` | `hybrid` | the KEM combined with X25519 |
//! | [`ring`] | | constant-time arithmetic in four fixed rings |
//! | `general` | `alloc` | products for any conductor 2^r·p^s and any modulus up to 2^62 |
//! | `general::rns` | `alloc` | elements modulo a product of up to 64 primes |
//! | `general::integer` | `bigint` | exact products over Z |
//!
//! The crate is `no_std`, and only `general` uses the heap. The default feature `getrandom` adds
//! the calls that draw on the system's randomness. [`Backend`] tells which instructions run.
#![no_std]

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
pub use error::Error;
/// The version of `rand_core` whose generators this crate takes.
pub use rand_core;

/// The manual's examples, as tests.
#[cfg(all(doctest, feature = "bigint", feature = "hybrid", feature = "getrandom"))]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/general.md")]
#[doc = include_str!("../docs/hybrid.md")]
struct Manual;
