//! The [hybrid of RealCyclo-KEM and X25519](realcyclo::hybrid) as a TLS 1.3 key exchange.
//!
//! **The scheme is new and unaudited.** Its groups have private-use code points, so only peers
//! that use this crate negotiate them.
//!
//! **To put a group first in both peers' `kx_groups` is not enough.** A rustls server ranks such
//! code points last, and silently picks another group, which may have no post-quantum part. Use
//! [`only`] or [`offered`] on the server.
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
//! Such peers agree on the hybrid, and keep their best group with everyone else.

mod group;
mod negotiation;

pub use group::{HYBRID768, HYBRID1024};
pub use negotiation::{KeyShares, offered, only};
