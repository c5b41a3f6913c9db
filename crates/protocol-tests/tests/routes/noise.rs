//! Noise handshakes of `clatter`, on the manual's KEM.

#[path = "../../recipes/noise.rs"]
mod recipe;

use clatter::error::{HandshakeError, HandshakeResult, KemError};
use clatter::handshakepattern::{noise_pqnn, noise_pqxx};
use clatter::traits::{Handshaker, Kem};
use recipe::{Handshake, Hybrid};

/// Passes each message through `network`, until the handshake is over.
fn shake_hands(peers: &mut [Handshake; 2], network: fn(&mut [u8])) -> HandshakeResult<()> {
    let [mut writer, mut reader] = peers.each_mut();
    let (mut wire, mut payload) = ([0; 8192], [0; 8192]);
    while !writer.is_finished() {
        let len = writer.write_message(b"", &mut wire)?;
        network(&mut wire[..len]);
        reader.read_message(&wire[..len], &mut payload)?;
        (writer, reader) = (reader, writer);
    }
    Ok(())
}

#[test]
fn peers_learn_each_others_keys_and_talk() {
    let keys = [(); 2].map(|()| Hybrid::genkey().unwrap());
    assert_ne!(keys[0].public, keys[1].public);
    let mut peers = [0, 1].map(|i| {
        let key = Some(keys[i].clone());
        Handshake::new(noise_pqxx(), b"", i == 0, key, None, None, None).unwrap()
    });
    let name = "Noise_pqXX_RealCycloHybrid1024_ChaChaPoly_SHA256";
    assert_eq!(&peers[0].get_name(), name);
    shake_hands(&mut peers, |_| {}).unwrap();
    assert_eq!(peers[0].get_remote_static(), Some(keys[1].public));
    assert_eq!(peers[1].get_remote_static(), Some(keys[0].public));

    let [mut sender, mut receiver] = peers.map(|peer| peer.finalize().unwrap());
    let (mut wire, mut received) = ([0; 64], [0; 64]);
    let len = sender.send(b"hello", &mut wire).unwrap();
    let len = receiver.receive(&wire[..len], &mut received).unwrap();
    assert_eq!(&received[..len], b"hello");
}

#[test]
fn a_damaged_message_ends_the_handshake() {
    let through = |network| {
        let peer = |first| Handshake::new(noise_pqnn(), b"", first, None, None, None, None);
        shake_hands(&mut [true, false].map(|role| peer(role).unwrap()), network)
    };
    use HandshakeError::{Cipher, Kem};
    assert!(through(|_| {}).is_ok());
    assert!(matches!(through(|m| m.fill(0)), Err(Kem(KemError::Input))));
    assert!(matches!(through(|m| m[1680] ^= 1), Err(Cipher(_))));
}
