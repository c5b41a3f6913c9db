//! What a TLS peer sends. A share is refused with the right alert, or agreed on only if unchanged.
//!
//! The groups draw their own randomness, so an input repeats its verdict but not its secrets.
#![no_main]

use realcyclo::hybrid::{EncapsulationKey, Hybrid768, Hybrid1024, ParameterSet};
use realcyclo_fuzz::Input;
use realcyclo_fuzz::points::{gives_zero, rival};
use realcyclo_rustls::{HYBRID768, HYBRID1024, offered};
use rustls::crypto::SupportedKxGroup;
use rustls::server::Acceptor;
use rustls::{Error, PeerMisbehaved};
use x25519_dalek::{X25519_BASEPOINT_BYTES, x25519};

fn accepted<T>(result: Result<T, Error>, is_fit: bool) -> Option<T> {
    let refusal = (!is_fit).then(|| PeerMisbehaved::InvalidKeyShare.into());
    assert_eq!(result.as_ref().err(), refusal.as_ref());
    result.ok()
}

fn client_share<P: ParameterSet>(group: &dyn SupportedKxGroup, input: Input) {
    let client = group.start().unwrap();
    let share = rival(input, client.pub_key());
    let is_fit = EncapsulationKey::<P>::from_bytes(&share).is_ok();
    if let Some(server) = accepted(group.start_and_complete(&share), is_fit) {
        let is_unchanged = share == client.pub_key();
        let secret = client.complete(&server.pub_key).unwrap();
        let agree = secret.secret_bytes() == server.secret.secret_bytes();
        assert_eq!((agree, server.group), (is_unchanged, group.name()));
    }
}

fn server_share(group: &dyn SupportedKxGroup, input: Input) {
    let client = group.start().unwrap();
    let server = group.start_and_complete(client.pub_key()).unwrap();
    let share = rival(input, &server.pub_key);
    let is_fit = share.len() == server.pub_key.len() && !gives_zero(&share);
    if let Some(secret) = accepted(client.complete(&share), is_fit) {
        let agree = secret.secret_bytes() == server.secret.secret_bytes();
        assert_eq!(agree, share == server.pub_key);
    }
}

/// A server that takes X25519 alone, with the point inside the hybrid's share.
fn classical_share(group: &dyn SupportedKxGroup, mut input: Input) {
    let (client, scalar) = (group.start().unwrap(), [input.byte(); 32]);
    let ours = client.hybrid_component().unwrap().1.try_into().unwrap();
    let valid = x25519(scalar, X25519_BASEPOINT_BYTES);
    let share = rival(input, &valid);
    let is_fit = share.len() == 32 && !gives_zero(&share);
    let secret = accepted(client.complete_hybrid_component(&share), is_fit);
    if share == valid {
        assert_eq!(secret.unwrap().secret_bytes(), x25519(scalar, ours));
    }
}

/// `items` after their length in two bytes.
fn list(items: &[u8]) -> Vec<u8> {
    [&(items.len() as u16).to_be_bytes(), items].concat()
}

/// A hello with any list of groups: only its first can be offered.
fn hello(group: &dyn SupportedKxGroup, input: Input) {
    let ours = u16::from(group.name()).to_be_bytes();
    let groups = input.rival_of(&[ours, [0, 29]].concat());
    let signatures = [0, 13, 0, 4, 0, 2, 8, 7];
    let extensions = [&signatures[..], &[0, 10], &list(&list(&groups))].concat();
    // The version, the random bytes, no session, one cipher suite and no compression.
    let fixed = [&[3, 3][..], &[0; 33], &[0, 2, 0x13, 1], &[1, 0]].concat();
    let message = [&[1, 0], &list(&[fixed, list(&extensions)].concat())[..]].concat();
    let mut record = &[&[22, 3, 1], &list(&message)[..]].concat()[..];

    let mut acceptor = Acceptor::default();
    while !record.is_empty() && acceptor.read_tls(&mut record).is_ok() {}
    let Ok(Some(accepted)) = acceptor.accept() else {
        return assert!(groups.len() % 2 == 1 || !(2..16000).contains(&groups.len()));
    };
    let found = offered(&accepted.client_hello()).map(|group| u16::from(group.name()));
    let first = groups.first_chunk().map(|&name| u16::from_be_bytes(name));
    assert_eq!(found, first.filter(|name| [0xfec3, 0xfec4].contains(name)));
}

fn check<P: ParameterSet>(group: &dyn SupportedKxGroup, mut input: Input) {
    let checks = [client_share::<P>, server_share, classical_share, hello];
    checks[usize::from(input.byte()) % checks.len()](group, input)
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut input = Input(data);
    match input.byte() % 2 {
        0 => check::<Hybrid768>(HYBRID768, input),
        _ => check::<Hybrid1024>(HYBRID1024, input),
    }
});
