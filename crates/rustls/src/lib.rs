//! The [hybrid of RealCyclo-KEM and X25519](realcyclo::hybrid) as a TLS 1.3 key exchange.
//!
//! **The scheme is new and unaudited.** Its groups have private-use code points, so only peers
//! that use this crate negotiate them.
//!
//! **To put a group first in both peers' `kx_groups` is not enough.** A rustls server ranks such
//! code points last, and silently picks another group, which may have no post-quantum part. Use
//! [`only`] or [`preferred`] on the server.
//!
//! # If all peers have this crate
//!
//! Pass this provider to `builder_with_provider`, on the client and the server:
//!
//! ```
#![doc = include_str!("../examples/loopback/strict.rs")]
//! ```
//!
//! # If some do not
//!
//! The client lists the hybrid first, and sends [`KeyShares`]:
//!
//! ```
#![doc = include_str!("../examples/loopback/client.rs")]
//! ```
//!
//! The server reads each hello with a `rustls::server::Acceptor`, and picks a config for it:
//!
//! ```
#![doc = include_str!("../examples/loopback/server.rs")]
//! ```
//!
//! Such peers agree on the hybrid, and keep their best group with everyone else. With tokio,
//! read the hello with `LazyConfigAcceptor`, and pass the chosen config to `into_stream`.
//!
//! # Warnings
//!
//! - `NamedGroup::post_quantum_secure()` is false for these groups, so a policy that asks it
//!   refuses them.
//! - A provider with one of them is not in FIPS mode. `require_ems` defaults to that mode, so set it
//!   yourself if you relied on it.
//! - Neither reqwest nor quinn shows the negotiated group. There, only [`only`] gives certainty.

mod group;
mod negotiation;

pub use group::{HYBRID768, HYBRID1024};
pub use negotiation::{KeyShares, offered, only, preferred};
