//! Arithmetic in real cyclotomic rings, and a new, unaudited lattice KEM on them.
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
pub mod ring;
#[cfg(feature = "_testing")]
#[doc(hidden)]
pub mod testing;
mod wipe;

pub use backend::Backend;
pub use error::Error;
