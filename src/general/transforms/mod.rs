//! The second layer: transforms and products on slices of words, which may be secret.
//!
//! `kernels` has the loops, and `transform` and `blocking` plan them. A `channel` multiplies modulo
//! one number, `auxiliary` joins several channels, and `multiplier` chooses between the two.

mod auxiliary;
mod blocking;
pub(super) mod buffer;
pub(super) mod channel;
pub(super) mod kernels;
pub(super) mod multiplier;
pub(super) mod reduction;
pub(super) mod transform;
