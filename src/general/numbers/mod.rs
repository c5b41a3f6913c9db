//! The first layer: conductors, moduli and cosines, which are public, and what can be wrong with them.

mod conductor;
pub(super) mod cosines;
mod error;
pub(super) mod limits;
pub(super) mod memory;
pub(super) mod modulo;

pub use conductor::Conductor;
pub use error::Error;
