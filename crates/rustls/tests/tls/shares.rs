//! The bytes of the shares, sound and damaged.

use crate::configs::{Groups, aws_lc, listing, our_client, outcome};
use crate::peers::{always, plain_client, server_config};
use realcyclo::hybrid::{DecapsulationKey, Hybrid768, Hybrid1024, ParameterSet};
use realcyclo_rustls::{HYBRID768, HYBRID1024};
use rustls::AlertDescription::{self, IllegalParameter};
use rustls::crypto::aws_lc_rs::kx_group::X25519;
use rustls::crypto::{ActiveKeyExchange, CompletedKeyExchange, SharedSecret, SupportedKxGroup};
use rustls::{ClientConfig, ClientConnection, Connection, ServerConnection};
use rustls::{Error, NamedGroup, PeerMisbehaved};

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
            let server = always(server_config(listing(server)));
            outcome(plain_client(listing(client)), server).unwrap_err()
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

fn connect(config: ClientConfig) -> Connection {
    let name = "localhost".try_into().unwrap();
    ClientConnection::new(config.into(), name).unwrap().into()
}

fn share_in<'a>(hello: &'a mut [u8], group: &dyn SupportedKxGroup, len: usize) -> &'a mut [u8] {
    let header = [group.name().into(), len as u16].map(u16::to_be_bytes);
    let is_header = |window| window == header.as_flattened();
    let start = hello.windows(4).position(is_header).unwrap() + 4;
    &mut hello[start..][..len]
}

#[test]
fn the_x25519_share_is_the_point_of_the_hybrids_key() {
    let mut hello = flight(&mut connect(our_client(aws_lc())));
    let key = share_in(&mut hello, HYBRID1024, Hybrid1024::ENCAPSULATION_KEY_LEN).to_vec();
    assert!(key.ends_with(share_in(&mut hello, X25519, 32)));
}

#[test]
fn the_component_is_plain_x25519() {
    for group in [HYBRID768, HYBRID1024] {
        let client = group.start().unwrap();
        let (name, point) = client.hybrid_component().unwrap();
        assert_eq!(name, NamedGroup::X25519);
        let server = X25519.start_and_complete(point).unwrap();
        let secret = client.complete_hybrid_component(&server.pub_key).unwrap();
        assert_eq!(secret.secret_bytes(), server.secret.secret_bytes());

        let mut one = [0; 32];
        one[0] = 1;
        for bad in [&[][..], &[9; 31], &[9; 33], &[0; 32], &one] {
            let error = group.start().unwrap().complete_hybrid_component(bad).err();
            assert_eq!(error, Some(PeerMisbehaved::InvalidKeyShare.into()));
        }
    }
}

type Damage = fn(&mut [u8]);

/// Damages the client's or the server's share in transit. Returns the error of its receiver, and
/// what that sends back.
fn with_damaged_share(from_server: bool, damage: Damage) -> (Error, Vec<u8>) {
    let mut sender = connect(plain_client(listing(&[HYBRID1024])));
    let server = ServerConnection::new(server_config(listing(&[HYBRID1024])));
    let mut receiver = server.unwrap().into();
    let mut len = Hybrid1024::ENCAPSULATION_KEY_LEN;
    if from_server {
        deliver(&flight(&mut sender), &mut receiver).unwrap();
        (sender, receiver, len) = (receiver, sender, Hybrid1024::CIPHERTEXT_LEN);
    }
    let mut bytes = flight(&mut sender);
    damage(share_in(&mut bytes, HYBRID1024, len));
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
