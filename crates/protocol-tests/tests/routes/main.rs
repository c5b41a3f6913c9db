//! The manual's recipes, against other people's libraries and programs, on loopback.

#[path = "../../../rustls/examples/loopback/client.rs"]
mod client;
#[allow(dead_code, reason = "the example uses the rest")]
#[path = "../../../rustls/examples/loopback/peers.rs"]
mod peers;
#[path = "../../../rustls/examples/loopback/server.rs"]
mod server;

mod asynchronous;
mod manual;
#[cfg(target_os = "linux")]
mod nginx;
mod noise;
#[cfg(target_os = "linux")]
mod openssl;
#[cfg(target_os = "linux")]
mod site;
