//! The C interface. The documentation of its public items becomes `include/realcyclo.h`.
//!
//! Each exported function has one safety contract, which the header states once: a pointer is null,
//! or valid for the stated length or handle.
#![allow(unsafe_code, clippy::missing_safety_doc)]

mod boundary;
mod cancellation;
pub mod handles;
mod keys;
mod nist;
pub mod sets;
pub mod status;
