//! The KEMs as a user of `hpke` meets them.

#[cfg(target_os = "linux")]
#[path = "../../../rustls/tests/tls/leftovers.rs"]
mod leftovers;
mod plain;
mod refusals;
mod vectors;
#[cfg(target_os = "linux")]
mod wiping;
