//! TLS 1.3 over loopback, by the manual's recipes: `client.rs`, `server.rs` and `strict.rs`.

mod client;
mod peers;
mod server;
mod strict;

use peers::{always, plain_client, roots, server_config, talk};
use rustls::ClientConnection;
use rustls::crypto::aws_lc_rs::default_provider;

fn report(case: &str, client: &ClientConnection) {
    let group = client.negotiated_key_exchange_group().map(|g| g.name());
    if let Some((group, kind)) = group.zip(client.handshake_kind()) {
        println!("{case}: {group:?}, {kind:?}");
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let client = || client::client(default_provider(), roots());
    let chooser = server::chooser(default_provider(), server_config);
    report("a server with this crate", &talk(client()?, chooser)?);
    let usual = always(server_config(default_provider()));
    report("a server without it", &talk(client()?, usual)?);

    let client = plain_client(strict::provider());
    let server = always(server_config(strict::provider()));
    report("the hybrid alone", &talk(client, server)?);
    Ok(())
}
