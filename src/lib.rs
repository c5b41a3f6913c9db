//! Arithmetic in real cyclotomic rings, and a new, unaudited lattice KEM on them.
#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "_testing")]
extern crate std;

#[allow(unsafe_code)]
mod backend;
#[cfg(feature = "alloc")]
pub mod general;
#[cfg(feature = "_testing")]
#[doc(hidden)]
pub mod testing;

pub use backend::Backend;
