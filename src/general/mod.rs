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
//!
//! # Memory
//!
//! A call that returns a `Result` gives [`Error::OutOfMemory`] if its tables, scratch or result do
//! not fit, and the methods of [`Plan`] have twins that do, such as [`Plan::try_mul_into`]. What
//! still aborts, as a `Vec` does, is an allocation of a few kilobytes, `clone`, the elements of
//! [`rns`], and a big integer whose memory another thread takes first.

// Three layers, each of which imports only those before it.
mod numbers;

mod transforms;

mod api;
#[cfg(feature = "bigint")]
pub mod integer;
// Elements share their ring through an `Arc`, which some microcontrollers lack.
#[cfg(target_has_atomic = "ptr")]
pub mod rns;
// It shares the samplers of `rns`.
#[cfg(target_has_atomic = "ptr")]
pub mod sample;

pub use api::basis::{Basis, BasisChange};
pub use api::dct::Dct;
pub use api::plan::Plan;
pub use api::scratch::Scratch;
pub use numbers::limits::{MAX_DEGREE, MAX_MODULUS};
pub use numbers::{Conductor, Error};
pub use transforms::multiplier::Method;
