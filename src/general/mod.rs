//! Products in Z\[x\]/Ψ_n(x) for any conductor n = 2^r·p^s and any modulus up to 2^62.
//! Needs the feature `alloc`.
//!
//! Make a [`Plan`] once, and use it for many products. Coefficients go lowest first. For larger
//! moduli, and elements that stay transformed, see [`rns`].
//!
//! ```
//! use realcyclo::general::{Basis, Conductor, Plan};
//!
//! // Ψ_20 = V_4 − V_2 + 1, so V_2·V_2 = V_4 + 2 = V_2 + 1.
//! let plan = Plan::new(Conductor::new(20)?, 3329, Basis::V)?;
//! assert_eq!(plan.mul(&[0, 0, 1], &[0, 0, 1]), [1, 0, 1, 0]);
//! # Ok::<(), realcyclo::general::Error>(())
//! ```
//!
//! # Secrets
//!
//! [`Plan::mul`], [`Plan::mul_into`], [`Plan::reduce`] and the transforms of [`Dct`] and
//! [`BasisChange`] do not branch on a coefficient, index by one or divide one. Their heap scratch
//! is wiped, but not the stack, the registers or the result. Conductors, moduli and lengths are
//! public: every constructor takes variable time. Nothing in the `integer` module is constant-time
//! or wiped.

mod auxiliary;
mod basis;
mod buffer;
mod channel;
mod conductor;
mod cosines;
mod dct;
mod error;
#[cfg(feature = "bigint")]
pub mod integer;
mod kernels;
mod multiplier;
mod numbers;
mod plan;
mod power;
mod reduction;
// Elements share their ring through an `Arc`, which some microcontrollers lack.
#[cfg(target_has_atomic = "ptr")]
pub mod rns;
mod schedule;
mod scratch;
mod transform;

pub use basis::{Basis, BasisChange};
pub use conductor::Conductor;
pub use dct::Dct;
pub use error::Error;
pub use multiplier::Method;
pub use plan::Plan;
pub use scratch::Scratch;

/// The largest degree of a ring, and the largest length of a [`BasisChange`]: 2^20.
pub const MAX_DEGREE: usize = 1 << 20;

/// The largest modulus: 2^62.
pub const MAX_MODULUS: u64 = 1 << 62;

fn check_modulus(modulus: u64) -> Result<(), Error> {
    match modulus {
        2..=MAX_MODULUS => Ok(()),
        _ => Err(Error::Modulus { modulus }),
    }
}

fn check_length(length: usize, limit: usize) -> Result<(), Error> {
    if length > limit {
        Err(Error::TooLong { length, limit })
    } else {
        Ok(())
    }
}
