use realcyclo_rustls::{HYBRID768, HYBRID1024, only, preferred};
use rustls::{ServerConfig, crypto::CryptoProvider, server::ClientHello};
use std::sync::Arc;

// `build` makes your config from a provider. Each is made once, since it holds the sessions to resume.
pub fn chooser(
    provider: CryptoProvider,
    build: impl Fn(CryptoProvider) -> Arc<ServerConfig>,
) -> impl Fn(&ClientHello) -> Arc<ServerConfig> {
    let hybrid768 = build(only(provider.clone(), HYBRID768));
    let hybrid1024 = build(only(provider.clone(), HYBRID1024));
    let usual = build(provider.clone());
    move |hello| match preferred(hello, &provider) {
        Some(group) if group.name() == HYBRID768.name() => hybrid768.clone(),
        Some(group) if group.name() == HYBRID1024.name() => hybrid1024.clone(),
        _ => usual.clone(),
    }
}
