//! Real handshakes over loopback.

#[path = "../examples/loopback/peers.rs"]
mod peers;

use peers::{Groups, connections, talk};
use realcyclo::hybrid::{DecapsulationKey, Hybrid768, Hybrid1024, ParameterSet};
use realcyclo_rustls::{HYBRID768, HYBRID1024};
use rustls::AlertDescription::{self, HandshakeFailure, IllegalParameter};
use rustls::HandshakeKind::{Full, FullWithHelloRetryRequest};
use rustls::crypto::ring::kx_group::X25519;
use rustls::crypto::{ActiveKeyExchange, CompletedKeyExchange, SharedSecret, SupportedKxGroup};
use rustls::version::{TLS12, TLS13};
use rustls::{Connection, Error, NamedGroup, PeerMisbehaved};

#[test]
fn peers_agree_on_a_group_and_exchange_data() {
    let cases: [(Groups, Groups, _, _, _); _] = [
        (&[HYBRID768], &[HYBRID768], &TLS13, HYBRID768, Full),
        (
            &[HYBRID1024, X25519],
            &[HYBRID1024, X25519],
            &TLS13,
            HYBRID1024,
            Full,
        ),
        (
            &[HYBRID1024, HYBRID768, X25519],
            &[HYBRID768, X25519],
            &TLS13,
            HYBRID768,
            FullWithHelloRetryRequest,
        ),
        (
            &[HYBRID1024, X25519],
            &[X25519],
            &TLS13,
            X25519,
            FullWithHelloRetryRequest,
        ),
        (&[X25519], &[HYBRID1024, X25519], &TLS13, X25519, Full),
        // A rustls server follows the client's order.
        (
            &[X25519, HYBRID1024],
            &[HYBRID1024, X25519],
            &TLS13,
            X25519,
            Full,
        ),
        (
            &[HYBRID1024, X25519],
            &[HYBRID1024, X25519],
            &TLS12,
            X25519,
            Full,
        ),
    ];
    for (client, server, version, group, kind) in cases {
        let pair = connections(client, server, version).unwrap();
        let (client, reply) = talk(pair, &"data".repeat(10_000)).unwrap();
        assert_eq!(reply, "DATA".repeat(10_000));
        assert_eq!(client.protocol_version(), Some(version.version));
        assert_eq!(
            client.negotiated_key_exchange_group().unwrap().name(),
            group.name()
        );
        assert_eq!(client.handshake_kind(), Some(kind));
    }
}

#[test]
fn a_server_can_insist_on_the_hybrid() {
    let error = talk(connections(&[X25519], &[HYBRID1024], &TLS13).unwrap(), "hi").unwrap_err();
    assert_eq!(
        error.downcast::<Error>().unwrap(),
        Error::AlertReceived(HandshakeFailure)
    );
}

#[test]
fn the_shares_are_the_hybrids_key_and_ciphertext() {
    fn check<P: ParameterSet>(group: &dyn SupportedKxGroup) {
        let key = DecapsulationKey::<P>::from_seed(&[1; 32]);
        let serve = || {
            group
                .start_and_complete(key.encapsulation_key().as_bytes().as_ref())
                .unwrap()
        };
        let server = serve();
        let secret = key.decapsulate_bytes(&server.pub_key).unwrap();
        assert_eq!(secret.as_bytes(), server.secret.secret_bytes());
        assert_ne!(serve().pub_key, server.pub_key);
        assert_ne!(
            group.start().unwrap().pub_key(),
            group.start().unwrap().pub_key()
        );
    }
    check::<Hybrid768>(HYBRID768);
    check::<Hybrid1024>(HYBRID1024);
}

#[test]
fn shares_of_a_wrong_length_are_refused() {
    let invalid = Some(PeerMisbehaved::InvalidKeyShare.into());
    for group in [HYBRID768, HYBRID1024] {
        for len in [0, 1, 32, 1215, 1249, 1695, 1729, 65535] {
            assert_eq!(group.start_and_complete(&vec![1; len]).err(), invalid);
            assert_eq!(
                group.start().unwrap().complete(&vec![1; len]).err(),
                invalid
            );
        }
    }
}

/// Sends a real share of `HYBRID1024`, cut or padded to this length.
#[derive(Debug)]
struct Resized(usize);

struct Share(Vec<u8>);

impl SupportedKxGroup for Resized {
    fn start(&self) -> Result<Box<dyn ActiveKeyExchange>, Error> {
        let mut share = HYBRID1024.start()?.pub_key().to_vec();
        share.resize(self.0, 1);
        Ok(Box::new(Share(share)))
    }

    fn start_and_complete(&self, share: &[u8]) -> Result<CompletedKeyExchange, Error> {
        let mut answer = HYBRID1024.start_and_complete(share)?;
        answer.pub_key.resize(self.0, 1);
        Ok(answer)
    }

    fn name(&self) -> NamedGroup {
        HYBRID1024.name()
    }
}

impl ActiveKeyExchange for Share {
    fn complete(self: Box<Self>, _: &[u8]) -> Result<SharedSecret, Error> {
        panic!("the server answered a share of {} bytes", self.0.len())
    }

    fn pub_key(&self) -> &[u8] {
        &self.0
    }

    fn group(&self) -> NamedGroup {
        HYBRID1024.name()
    }
}

#[test]
fn a_share_of_a_wrong_length_ends_in_an_alert() {
    for faulty in [&Resized(1), &Resized(1695), &Resized(1729)] {
        let error_of = |client: Groups, server: Groups| {
            let error = talk(connections(client, server, &TLS13).unwrap(), "hi").unwrap_err();
            error.downcast::<Error>().unwrap()
        };
        let alert = Error::AlertReceived(IllegalParameter);
        assert_eq!(error_of(&[faulty], &[HYBRID1024]), alert);
        let invalid = PeerMisbehaved::InvalidKeyShare.into();
        assert_eq!(error_of(&[HYBRID1024], &[faulty]), invalid);
    }
}

fn flight(from: &mut Connection) -> Vec<u8> {
    let mut bytes = Vec::new();
    while from.wants_write() {
        from.write_tls(&mut bytes).unwrap();
    }
    bytes
}

fn deliver(mut bytes: &[u8], to: &mut Connection) -> Result<(), Error> {
    while !bytes.is_empty() {
        to.read_tls(&mut bytes).unwrap();
        to.process_new_packets()?;
    }
    Ok(())
}

type Damage = fn(&mut [u8]);

/// Damages the client's or the server's share in transit. Returns the error of its receiver, and
/// what that sends back.
fn with_damaged_share(from_server: bool, damage: Damage) -> (Error, Vec<u8>) {
    let (client, server) = connections(&[HYBRID1024], &[HYBRID1024], &TLS13).unwrap();
    let (mut sender, mut receiver) = (client.into(), server.into());
    let mut len = Hybrid1024::ENCAPSULATION_KEY_LEN;
    if from_server {
        deliver(&flight(&mut sender), &mut receiver).unwrap();
        (sender, receiver, len) = (receiver, sender, Hybrid1024::CIPHERTEXT_LEN);
    }
    let mut bytes = flight(&mut sender);
    let header = [[0xfe, 0xc4], (len as u16).to_be_bytes()].concat();
    let start = bytes
        .windows(4)
        .position(|window| window == header)
        .unwrap()
        + 4;
    damage(&mut bytes[start..][..len]);
    (
        deliver(&bytes, &mut receiver).unwrap_err(),
        flight(&mut receiver),
    )
}

fn fatal_alert(description: AlertDescription) -> [u8; 7] {
    [21, 3, 3, 0, 2, 2, description.into()]
}

#[test]
fn a_malformed_share_ends_in_an_alert() {
    let bad_coefficient: Damage = |share| share[..2].fill(0xff);
    let low_order: Damage = |share| *share.last_chunk_mut().unwrap() = [0; 32];
    for (from_server, damage) in [
        (false, bad_coefficient),
        (false, low_order),
        (true, low_order),
    ] {
        let (error, answer) = with_damaged_share(from_server, damage);
        assert_eq!(error, PeerMisbehaved::InvalidKeyShare.into());
        assert!(
            answer.ends_with(&fatal_alert(IllegalParameter)),
            "{answer:?}"
        );
    }
}

#[test]
fn a_changed_ciphertext_fails_at_the_first_encrypted_record() {
    let (error, answer) = with_damaged_share(true, |share| share[0] ^= 1);
    assert_eq!(error, Error::DecryptError);
    assert!(!answer.is_empty());
}
