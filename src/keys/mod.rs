//! Keys, for any [`Scheme`]. From the bottom up:
//!
//! - `scheme` is what an algorithm supplies.
//! - `halves` holds a key's memory, and guards each call of the scheme on a secret.
//! - `sets` compiles those calls once for each parameter set.
//! - `api` wraps `halves` in the public types. It is a module of both `kem` and `hybrid`, and not
//!   of this one: a program may implement its own trait for the keys of each, so they must differ.

mod halves;
mod scheme;
mod sets;
mod shared_secret;

pub(crate) use halves::{PublicHalf, SecretHalf};
pub(crate) use scheme::{Blank, Scheme, Stack};
pub(crate) use sets::{Internals, parameter_set};
pub use shared_secret::SharedSecret;

/// Runs an `operation` on secrets under Arm's DIT mode, then wipes the `STACK` bytes that it used.
#[inline(always)]
pub(crate) fn guarded<const STACK: usize, R>(operation: impl FnOnce() -> R) -> R {
    crate::with_stack_wiped::<STACK, _>(
        #[inline(always)]
        || crate::with_dit(operation),
    )
}
