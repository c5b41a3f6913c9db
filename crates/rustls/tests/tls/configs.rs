//! The providers and peers that the tests pair up.

use crate::peers::{Chooser, roots, talk};
use rustls::crypto::{CryptoProvider, SupportedKxGroup};
use rustls::{ClientConfig, CommonState, Error, HandshakeKind, NamedGroup};

pub use rustls::crypto::aws_lc_rs::default_provider as aws_lc;
pub use rustls_graviola::default_provider as graviola;

pub type Provider = fn() -> CryptoProvider;
pub type Groups<'a> = &'a [&'static dyn SupportedKxGroup];

/// Those that rustls does not deprecate. Both have X25519MLKEM768.
pub const PROVIDERS: [Provider; 2] = [aws_lc, graviola];

/// It has no post-quantum group, which rustls deprecates it for.
#[allow(deprecated)]
pub fn ring() -> CryptoProvider {
    rustls::crypto::ring::default_provider()
}

pub fn listing(groups: Groups) -> CryptoProvider {
    CryptoProvider {
        kx_groups: groups.to_vec(),
        ..aws_lc()
    }
}

pub fn with_first(
    mut provider: CryptoProvider,
    group: &'static dyn SupportedKxGroup,
) -> CryptoProvider {
    provider.kx_groups.insert(0, group);
    provider
}

/// The client of the manual.
pub fn our_client(provider: CryptoProvider) -> ClientConfig {
    crate::client::client(provider, roots()).unwrap()
}

pub fn agreed(peer: &CommonState) -> (NamedGroup, HandshakeKind) {
    let group = peer.negotiated_key_exchange_group().unwrap();
    (group.name(), peer.handshake_kind().unwrap())
}

/// What the client sees of a handshake and an exchange of data.
pub fn outcome(
    client: ClientConfig,
    server: impl Chooser,
) -> Result<(NamedGroup, HandshakeKind), Error> {
    match talk(client, server) {
        Ok(client) => Ok(agreed(&client)),
        Err(error) => Err(error.downcast().unwrap()),
    }
}
