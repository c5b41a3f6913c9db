//! Real handshakes, between peers that follow the manual's recipes and peers that do not.

#[path = "../../examples/loopback/client.rs"]
mod client;
#[path = "../../examples/loopback/peers.rs"]
mod peers;
#[path = "../../examples/loopback/server.rs"]
mod server;
#[path = "../../examples/loopback/strict.rs"]
mod strict;

mod configs;
#[cfg(target_os = "linux")]
mod leftovers;
mod manual;
mod pairings;
mod preference;
mod quic;
mod shares;
#[cfg(target_os = "linux")]
mod wiping;
