//! The [hybrid of RealCyclo-KEM and X25519](realcyclo::hybrid) as a TLS 1.3 key exchange.
//!
//! **The scheme is new and unaudited.** Its groups have private-use code points, so only peers
//! that use this crate negotiate them. Put one first in any provider's list, on both sides:
//!
//! ```
//! use rustls::{ClientConfig, Error, RootCertStore, crypto::CryptoProvider};
//!
//! fn client(mut provider: CryptoProvider, roots: RootCertStore) -> Result<ClientConfig, Error> {
//!     provider.kx_groups.insert(0, realcyclo_rustls::HYBRID1024);
//!     Ok(ClientConfig::builder_with_provider(provider.into())
//!         .with_safe_default_protocol_versions()?
//!         .with_root_certificates(roots)
//!         .with_no_client_auth())
//! }
//! # #[allow(deprecated)]
//! # client(rustls::crypto::ring::default_provider(), RootCertStore::empty())?;
//! # Ok::<(), rustls::Error>(())
//! ```
//!
//! Any other peer falls back to the rest of the list. To refuse such peers, list nothing else.

use realcyclo::hybrid::{DecapsulationKey, EncapsulationKey, Hybrid768, Hybrid1024, ParameterSet};
use rustls::crypto::{ActiveKeyExchange, CompletedKeyExchange, SharedSecret, SupportedKxGroup};
use rustls::{Error, NamedGroup, PeerMisbehaved, ProtocolVersion};

/// [`Hybrid768`], under the code point 0xFEC3.
///
/// ```
/// assert_eq!(u16::from(realcyclo_rustls::HYBRID768.name()), 0xfec3);
/// ```
pub static HYBRID768: &dyn SupportedKxGroup = &Group(Hybrid768, NamedGroup::Unknown(0xfec3));

/// [`Hybrid1024`], under the code point 0xFEC4.
///
/// ```
/// fn used_the_hybrid(connection: &rustls::ClientConnection) -> bool {
///     let group = connection.negotiated_key_exchange_group();
///     group.is_some_and(|group| group.name() == realcyclo_rustls::HYBRID1024.name())
/// }
/// ```
pub static HYBRID1024: &dyn SupportedKxGroup = &Group(Hybrid1024, NamedGroup::Unknown(0xfec4));

#[derive(Debug)]
struct Group<P>(P, NamedGroup);

impl<P: ParameterSet> SupportedKxGroup for Group<P> {
    fn start(&self) -> Result<Box<dyn ActiveKeyExchange>, Error> {
        with_stack_wiped(|| {
            let key = DecapsulationKey::<P>::from_seed(&random_bytes()?);
            Ok(Box::new(Client { key, name: self.1 }) as _)
        })
    }

    fn start_and_complete(&self, client_share: &[u8]) -> Result<CompletedKeyExchange, Error> {
        let key = EncapsulationKey::<P>::from_bytes(client_share).map_err(invalid_share)?;
        with_stack_wiped(|| {
            let (ciphertext, secret) = key.encapsulate_with_randomness(&random_bytes()?);
            Ok(CompletedKeyExchange {
                group: self.1,
                pub_key: ciphertext.as_ref().to_vec(),
                secret: secret.as_bytes()[..].into(),
            })
        })
    }

    fn name(&self) -> NamedGroup {
        self.1
    }

    fn usable_for_version(&self, version: ProtocolVersion) -> bool {
        version == ProtocolVersion::TLSv1_3
    }
}

/// A client that waits for the server's ciphertext.
struct Client<P: ParameterSet> {
    key: DecapsulationKey<P>,
    name: NamedGroup,
}

impl<P: ParameterSet> ActiveKeyExchange for Client<P> {
    fn complete(self: Box<Self>, server_share: &[u8]) -> Result<SharedSecret, Error> {
        // Borrowed: to move the key out of its box would leave a copy there.
        let key = &self.key;
        with_stack_wiped(|| {
            let secret = key.decapsulate_bytes(server_share).map_err(invalid_share)?;
            Ok(secret.as_bytes()[..].into())
        })
    }

    fn pub_key(&self) -> &[u8] {
        self.key.encapsulation_key().as_bytes().as_ref()
    }

    fn group(&self) -> NamedGroup {
        self.name
    }
}

/// rustls answers this with the alert `illegal_parameter`.
fn invalid_share(_: realcyclo::Error) -> Error {
    PeerMisbehaved::InvalidKeyShare.into()
}

fn random_bytes() -> Result<[u8; 32], Error> {
    let mut bytes = [0; 32];
    getrandom::fill(&mut bytes).map_err(|_| Error::FailedToGetRandomBytes)?;
    Ok(bytes)
}

/// Wipes the random bytes, and the copies that moving a key or a secret to the heap leaves.
fn with_stack_wiped<R>(operation: impl FnOnce() -> R) -> R {
    #[inline(never)]
    fn in_own_frame<R>(operation: impl FnOnce() -> R) -> R {
        operation()
    }
    let result = in_own_frame(operation);
    zeroize::zeroize_stack::<{ 4 * size_of::<DecapsulationKey>() }>();
    result
}
