//! The key exchange: the client's share is an encapsulation key, and the server's a ciphertext.

use realcyclo::hybrid::{DecapsulationKey, EncapsulationKey, Hybrid768, Hybrid1024, ParameterSet};
use realcyclo::with_stack_wiped;
use rustls::crypto::{ActiveKeyExchange, CompletedKeyExchange, SharedSecret, SupportedKxGroup};
use rustls::ffdhe_groups::FfdheGroup;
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

/// More stack than this crate's frames take. They hold the random bytes, a secret and copies of a
/// ciphertext, but no private key. The library wipes what lies below them.
const FRAMES: usize = 16 << 10;

#[derive(Debug)]
struct Group<P>(P, NamedGroup);

impl<P: ParameterSet> SupportedKxGroup for Group<P> {
    fn start(&self) -> Result<Box<dyn ActiveKeyExchange>, Error> {
        let mut client = Client::<P>::blank(self.1);
        with_stack_wiped::<FRAMES, _>(|| {
            DecapsulationKey::from_seed_into(&random_bytes()?, &mut client.key);
            Ok::<_, Error>(())
        })?;
        Ok(client)
    }

    fn start_and_complete(&self, client_share: &[u8]) -> Result<CompletedKeyExchange, Error> {
        // Borrowed: `?` would copy the key.
        let parsed = EncapsulationKey::<P>::from_bytes(client_share);
        let key = parsed.as_ref().map_err(invalid_share)?;
        with_stack_wiped::<FRAMES, _>(|| {
            let (ciphertext, secret) = key.encapsulate_with_randomness(&random_bytes()?);
            Ok(CompletedKeyExchange {
                group: self.1,
                pub_key: ciphertext.as_ref().to_vec(),
                secret: secret.as_bytes()[..].into(),
            })
        })
    }

    fn ffdhe_group(&self) -> Option<FfdheGroup<'static>> {
        None
    }

    fn name(&self) -> NamedGroup {
        self.1
    }

    fn usable_for_version(&self, version: ProtocolVersion) -> bool {
        version == ProtocolVersion::TLSv1_3
    }
}

/// A client that waits for the server's share. Its key never leaves the box: a move leaves a copy.
struct Client<P: ParameterSet> {
    key: Option<DecapsulationKey<P>>,
    name: NamedGroup,
}

impl<P: ParameterSet> Client<P> {
    #[inline(never)] // Or the caller's frame would keep room for a key.
    fn blank(name: NamedGroup) -> Box<Self> {
        Box::new(Self { key: None, name })
    }

    fn key(&self) -> &DecapsulationKey<P> {
        self.key.as_ref().expect("`start` made the key")
    }
}

impl<P: ParameterSet> ActiveKeyExchange for Client<P> {
    fn complete(self: Box<Self>, server_share: &[u8]) -> Result<SharedSecret, Error> {
        secret_of(|| self.key().decapsulate_bytes(server_share))
    }

    // Either completion consumes the key, so its X25519 half yields one secret at most.
    fn hybrid_component(&self) -> Option<(NamedGroup, &[u8])> {
        Some((NamedGroup::X25519, self.pub_key().last_chunk::<32>()?))
    }

    fn complete_hybrid_component(self: Box<Self>, point: &[u8]) -> Result<SharedSecret, Error> {
        let point = point.try_into().map_err(invalid_share)?;
        secret_of(|| self.key()._x25519(point))
    }

    fn pub_key(&self) -> &[u8] {
        self.key().encapsulation_key().as_bytes().as_ref()
    }

    fn ffdhe_group(&self) -> Option<FfdheGroup<'static>> {
        None
    }

    fn group(&self) -> NamedGroup {
        self.name
    }
}

fn secret_of(
    exchange: impl FnOnce() -> Result<realcyclo::hybrid::SharedSecret, realcyclo::Error>,
) -> Result<SharedSecret, Error> {
    with_stack_wiped::<FRAMES, _>(|| Ok(exchange().map_err(invalid_share)?.as_bytes()[..].into()))
}

/// rustls answers this with the alert `illegal_parameter`.
fn invalid_share<Cause>(_: Cause) -> Error {
    PeerMisbehaved::InvalidKeyShare.into()
}

fn random_bytes() -> Result<[u8; 32], Error> {
    let mut bytes = [0; 32];
    getrandom::fill(&mut bytes).map_err(|_| Error::FailedToGetRandomBytes)?;
    Ok(bytes)
}
