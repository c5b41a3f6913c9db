//! How the server's recipe reads a client's list of groups.

use crate::configs::*;
use crate::peers::{plain_client, roots, server_config};
use crate::server::chooser;
use realcyclo_rustls::{HYBRID768, HYBRID1024, offered};
use rustls::crypto::CryptoProvider;
use rustls::crypto::aws_lc_rs::kx_group::{SECP384R1, X25519, X25519MLKEM768};
use rustls::server::ClientHello;
use rustls::{ClientConfig, NamedGroup, version::TLS12};

fn agreed_group(client: Groups, server: CryptoProvider) -> NamedGroup {
    let client = plain_client(listing(client));
    outcome(client, chooser(server, server_config)).unwrap().0
}

#[test]
fn a_group_that_the_server_lacks_is_skipped() {
    for hybrid in [HYBRID768, HYBRID1024] {
        for client in [&[X25519MLKEM768, hybrid, X25519][..], &[SECP384R1, hybrid]] {
            assert_eq!(agreed_group(client, listing(&[X25519])), hybrid.name());
        }
    }
}

#[test]
fn a_classical_group_never_beats_a_hybrid() {
    let client = [X25519, SECP384R1, HYBRID1024, HYBRID768, X25519MLKEM768];
    assert_eq!(agreed_group(&client, aws_lc()), HYBRID1024.name());
}

#[test]
fn a_shared_post_quantum_group_keeps_its_place() {
    let client = [X25519, X25519MLKEM768, HYBRID1024];
    assert_eq!(agreed_group(&client, aws_lc()), X25519MLKEM768.name());
}

#[test]
fn a_client_of_tls_1_2_keeps_the_usual_config() {
    let client = ClientConfig::builder_with_provider(listing(&[HYBRID1024, X25519]).into())
        .with_protocol_versions(&[&TLS12])
        .unwrap()
        .with_root_certificates(roots())
        .with_no_client_auth();
    let agreed = outcome(client, chooser(aws_lc(), server_config));
    assert_eq!(agreed.unwrap().0, X25519.name());
}

#[test]
fn offered_reads_the_first_group_alone() {
    for (client, expected) in [
        ([HYBRID768, X25519], Some(HYBRID768.name())),
        ([X25519, HYBRID768], None),
    ] {
        let server = |hello: &ClientHello| {
            assert_eq!(offered(hello).map(|group| group.name()), expected);
            server_config(aws_lc())
        };
        outcome(plain_client(listing(&client)), server).unwrap();
    }
}

/// What the manual warns of. That FIPS mode is lost follows from `fips()`.
#[test]
fn rustls_takes_the_hybrids_for_neither_post_quantum_nor_fips() {
    for group in [HYBRID768, HYBRID1024] {
        assert!(!group.name().post_quantum_secure() && !group.fips());
    }
}
