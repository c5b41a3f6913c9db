//! Runs whole handshakes, each in a thread with a small stack. One that needs more aborts.
//!
//! Usage: `tls-stack [KIB]`

#[path = "../../../../../crates/rustls/examples/loopback/client.rs"]
mod client;

use realcyclo_rustls::{HYBRID768, HYBRID1024, only};
use rustls::crypto::{CryptoProvider, SupportedKxGroup};
use rustls::pki_types::{CertificateDer, PrivateKeyDer, pem::PemObject};
use rustls::{ClientConnection, Connection, RootCertStore, ServerConfig, ServerConnection};
use std::{error::Error, thread};

type Outcome<T = ()> = Result<T, Box<dyn Error + Send + Sync>>;

const IDENTITY: &[u8] = include_bytes!("../../localhost.pem");
const BUDGET_KIB: usize = 64;

fn send(from: &mut Connection, to: &mut Connection) -> Outcome {
    let mut flight = Vec::new();
    while from.wants_write() {
        from.write_tls(&mut flight)?;
    }
    let mut unread = &flight[..];
    while !unread.is_empty() {
        to.read_tls(&mut unread)?;
        to.process_new_packets()?;
    }
    Ok(())
}

fn handshake(mut provider: CryptoProvider, group: &'static dyn SupportedKxGroup) -> Outcome {
    let certificate = CertificateDer::from_pem_slice(IDENTITY)?;
    let mut roots = RootCertStore::empty();
    roots.add(certificate.clone())?;
    let server = ServerConfig::builder_with_provider(only(provider.clone(), group).into())
        .with_safe_default_protocol_versions()?
        .with_no_client_auth()
        .with_single_cert(vec![certificate], PrivateKeyDer::from_pem_slice(IDENTITY)?)?;
    provider.kx_groups.push(HYBRID768);
    let client = client::client(provider, roots)?;

    let mut client = ClientConnection::new(client.into(), "localhost".try_into()?)?.into();
    let mut server = ServerConnection::new(server.into())?.into();
    // `HYBRID768` takes a retry.
    for _ in 0..3 {
        send(&mut client, &mut server)?;
        send(&mut server, &mut client)?;
    }
    assert!(!client.is_handshaking() && !server.is_handshaking());
    let agreed = client.negotiated_key_exchange_group();
    assert_eq!(agreed.map(|group| group.name()), Some(group.name()));
    Ok(())
}

fn main() -> Outcome {
    let argument = std::env::args().nth(1);
    let kib = argument.map_or(Ok(BUDGET_KIB), |kib| kib.parse())?;
    // Its own ML-KEM needs more than the budget.
    let mut graviola = rustls_graviola::default_provider();
    graviola
        .kx_groups
        .retain(|group| !group.name().post_quantum_secure());
    let providers = [
        ("rustls-graviola without ML-KEM", graviola),
        #[cfg(feature = "aws-lc")]
        ("aws-lc-rs", rustls::crypto::aws_lc_rs::default_provider()),
    ];
    for (name, provider) in providers {
        let x25519: &dyn SupportedKxGroup = &rustls_graviola::kx::X25519;
        for group in [HYBRID1024, HYBRID768, x25519] {
            let (case, provider) = (format!("{name}, {:?}", group.name()), provider.clone());
            let thread = thread::Builder::new()
                .name(case.clone())
                .stack_size(kib << 10);
            let thread = thread.spawn(move || handshake(provider, group))?;
            thread.join().map_err(|_| "the handshake panicked")??;
            println!("{case}: a handshake fits {kib} KiB of stack");
        }
    }
    Ok(())
}
