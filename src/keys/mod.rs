//! Keys, their traits and their wiping, for any [`Scheme`].
//!
//! `kem` and `hybrid` each expand these macros once. One generic key behind two aliases would not
//! do: a program may implement its own trait for the keys of each, so the types must be distinct.

mod scheme;
mod sets;
mod shared_secret;
mod traits;
mod types;

pub(crate) use scheme::{Blank, Scheme, Stack};
pub(crate) use sets::{parameter_set, parameter_set_trait};
pub use shared_secret::SharedSecret;
pub(crate) use traits::key_traits;
pub(crate) use types::key_types;
