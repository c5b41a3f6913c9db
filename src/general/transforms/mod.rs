//! The second layer: transforms and products on slices of words, which may be secret.
//!
//! `kernels` has the loops, and `transform` and `schedule` plan them. A `channel` multiplies modulo
//! one number, `auxiliary` joins several channels, and `multiplier` chooses between the two.

mod auxiliary;
pub(super) mod buffer;
pub(super) mod channel;
pub(super) mod kernels;
pub(super) mod multiplier;
pub(super) mod reduction;
mod schedule;
pub(super) mod transform;
