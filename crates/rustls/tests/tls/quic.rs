//! QUIC's handshake. It has no `Acceptor`, and graviola has no cipher suite for it.

use crate::configs::{agreed, aws_lc, our_client};
use crate::peers::{plain_client, server_config};
use realcyclo_rustls::{HYBRID768, HYBRID1024, only};
use rustls::HandshakeKind::{Full, Resumed};
use rustls::crypto::aws_lc_rs::kx_group::{X25519, X25519MLKEM768};
use rustls::quic::{ClientConnection, Connection, ServerConnection, Space, Version};
use std::sync::Arc;

/// An end of a connection, with the space that it writes in.
struct Peer(Connection, usize);

impl Peer {
    fn send(&mut self, to: &mut Peer) {
        loop {
            let mut bytes = Vec::new();
            let new_keys = self.0.write_hs(&mut bytes).is_some();
            if !bytes.is_empty() {
                let space = [Space::Initial, Space::Handshake, Space::ApplicationData][self.1];
                to.0.read_hs_in_space(&bytes, space).unwrap();
            } else if !new_keys {
                return;
            }
            self.1 += usize::from(new_keys);
        }
    }

    fn exported(&self) -> [u8; 32] {
        let secret = self.0.export_keying_material([0; 32], b"test", None);
        secret.unwrap()
    }
}

#[test]
fn quic_agrees_and_resumes_in_one_round_trip() {
    let strict = |group| only(aws_lc(), group);
    let cases = [
        (
            plain_client(strict(HYBRID768)),
            strict(HYBRID768),
            HYBRID768,
        ),
        (our_client(aws_lc()), strict(HYBRID1024), HYBRID1024),
        (our_client(aws_lc()), aws_lc(), X25519MLKEM768),
        (our_client(aws_lc()), strict(X25519), X25519),
    ];
    for (client, server, group) in cases {
        let (client, server) = (Arc::new(client), server_config(server));
        for kind in [Full, Resumed] {
            let name = "localhost".try_into().unwrap();
            let client = ClientConnection::new(client.clone(), Version::V1, name, vec![1]);
            let server = ServerConnection::new(server.clone(), Version::V1, vec![2]);
            let mut client = Peer(client.unwrap().into(), 0);
            let mut server = Peer(server.unwrap().into(), 0);
            client.send(&mut server);
            server.send(&mut client);
            assert!(!client.0.is_handshaking());
            // The client's last message, and the server's tickets.
            client.send(&mut server);
            server.send(&mut client);
            assert_eq!(agreed(&client.0), (group.name(), kind));
            assert_eq!(agreed(&server.0), (group.name(), kind));
            assert_eq!(client.exported(), server.exported());
        }
    }
}
