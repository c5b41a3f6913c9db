//! Getting rustls to choose our groups, which it takes for classical ones of the lowest rank.

use crate::group::{HYBRID768, HYBRID1024};
use rustls::NamedGroup;
use rustls::client::{KeyShareSelection, KeyShareSelector, PostQuantumAndClassical};
use rustls::crypto::{CryptoProvider, SupportedKxGroup};
use rustls::server::ClientHello;

/// `provider`, with `group` as its only key exchange. A peer that lacks the group is refused.
///
/// ```
/// use realcyclo_rustls::{HYBRID1024, only};
///
/// let provider = only(rustls::crypto::aws_lc_rs::default_provider(), HYBRID1024);
/// let builder = rustls::ServerConfig::builder_with_provider(provider.into());
/// ```
#[must_use]
pub fn only(provider: CryptoProvider, group: &'static dyn SupportedKxGroup) -> CryptoProvider {
    CryptoProvider {
        kx_groups: vec![group],
        ..provider
    }
}

/// The hybrid to answer `hello` with, on a server whose usual config has the provider `usual`.
///
/// Answer such a hello with a config made from [`only`] that group, and any other with your usual
/// config, as [the crate's example](crate#if-some-do-not) does.
///
/// It reads the client's groups in order. It skips those that `usual` lacks, and also the classical
/// ones, which rustls ranks below ML-KEM in the same way. So it gives `None` only if the client
/// lists no hybrid, or prefers one of `usual`'s post-quantum groups.
#[must_use]
pub fn preferred(
    hello: &ClientHello<'_>,
    usual: &CryptoProvider,
) -> Option<&'static dyn SupportedKxGroup> {
    let is_usual = |name| usual.kx_groups.iter().any(|group| group.name() == name);
    let is_rival = |name: NamedGroup| name.post_quantum_secure() && is_usual(name);
    let names = hello.named_groups()?.iter().copied();
    names
        .take_while(|&name| !is_rival(name))
        .find_map(hybrid_named)
}

/// The client's first group, if that is [`HYBRID768`] or [`HYBRID1024`].
///
/// Use [`preferred`] to choose a config. This call misses a hybrid that comes after a group which
/// the server lacks, and the handshake may then end on a classical group.
#[must_use]
pub fn offered(hello: &ClientHello<'_>) -> Option<&'static dyn SupportedKxGroup> {
    hybrid_named(*hello.named_groups()?.first()?)
}

/// For a client's `config.kx_selector`: offers the hybrid, and costs other servers no retry.
///
/// From the provider's `kx_groups`, it sends a share for the first hybrid of this crate, for X25519,
/// and for the two groups that rustls would pick without the hybrid: the first post-quantum one and
/// the first classical one. If the hybrid comes first, X25519's share is the point inside its key.
///
/// Like rustls's own selector, it sends one share to a server whose choice the client remembers.
#[derive(Clone, Copy, Debug, Default)]
pub struct KeyShares;

impl KeyShareSelector for KeyShares {
    fn select_key_shares(
        &self,
        hint: Option<usize>,
        supported: &[&'static dyn SupportedKxGroup],
    ) -> KeyShareSelection {
        if hint.is_some() {
            return PostQuantumAndClassical.select_key_shares(hint, supported);
        }
        let kinds: [fn(NamedGroup) -> bool; _] = [
            |name| hybrid_named(name).is_some(),
            |name| name == NamedGroup::X25519,
            |name| name.post_quantum_secure(),
            |name| !name.post_quantum_secure() && hybrid_named(name).is_none(),
        ];
        kinds
            .into_iter()
            .filter_map(|is_of_kind| supported.iter().position(|group| is_of_kind(group.name())))
            .fold(KeyShareSelection::new(), KeyShareSelection::with)
    }
}

fn hybrid_named(name: NamedGroup) -> Option<&'static dyn SupportedKxGroup> {
    [HYBRID768, HYBRID1024]
        .into_iter()
        .find(|group| group.name() == name)
}
