//! Two TLS 1.3 handshakes over loopback: with a server that has the hybrid, and one that does not.

mod peers;

use realcyclo_rustls::HYBRID1024;
use rustls::{crypto::ring::kx_group::X25519, version::TLS13};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let client_groups = [HYBRID1024, X25519];
    for server_groups in [&[HYBRID1024, X25519][..], &[X25519]] {
        let connections = peers::connections(&client_groups, server_groups, &TLS13)?;
        let (client, reply) = peers::talk(connections, "hello")?;
        let group = client
            .negotiated_key_exchange_group()
            .ok_or("no key exchange")?;
        println!("over {group:?}, the server said {reply:?}");
    }
    Ok(())
}
