use realcyclo_rustls::{HYBRID1024, KeyShares};
use rustls::{ClientConfig, Error, RootCertStore, crypto::CryptoProvider};

pub fn client(mut provider: CryptoProvider, roots: RootCertStore) -> Result<ClientConfig, Error> {
    provider.kx_groups.insert(0, HYBRID1024);
    let mut config = ClientConfig::builder_with_provider(provider.into())
        .with_safe_default_protocol_versions()?
        .with_root_certificates(roots)
        .with_no_client_auth();
    config.kx_selector = &KeyShares;
    Ok(config)
}
