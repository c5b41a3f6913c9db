//! What each step leaves on the stack.

use crate::leftovers::leftovers;
use realcyclo::hybrid::{DecapsulationKey, EncapsulationKey, Hybrid1024};
use realcyclo_rustls::HYBRID1024;
use rustls::crypto::aws_lc_rs::kx_group::X25519;
use std::{collections::HashSet, hint::black_box};

fn holds_seed(left: &HashSet<[u8; 32]>, share: &[u8]) -> bool {
    let key = DecapsulationKey::<Hybrid1024>::from_seed;
    left.iter()
        .any(|run| key(run).encapsulation_key().as_bytes() == share)
}

#[test]
fn no_step_leaves_its_randomness_or_its_secret() {
    // The first call resolves symbols, and the dynamic linker saves the registers on the stack.
    let warm = HYBRID1024.start().unwrap();
    HYBRID1024.start_and_complete(warm.pub_key()).unwrap();

    let (client, left) = leftovers(|| HYBRID1024.start().unwrap());
    assert!(!holds_seed(&left, client.pub_key()));

    let (server, left) = leftovers(|| HYBRID1024.start_and_complete(client.pub_key()).unwrap());
    assert!(!left.contains(server.secret.secret_bytes()));
    let key = EncapsulationKey::<Hybrid1024>::from_bytes(client.pub_key()).unwrap();
    let is_randomness = |run| key.encapsulate_with_randomness(run).0 == *server.pub_key;
    // The parsed key lies there too, and would take seconds to try.
    let (_, public) = leftovers(|| HYBRID1024.start_and_complete(client.pub_key()).is_ok());
    assert!(!left.difference(&public).any(is_randomness));

    let (secret, left) = leftovers(|| client.complete(&server.pub_key).unwrap());
    assert!(!left.contains(secret.secret_bytes()));

    let server = X25519.start().unwrap();
    let (secret, left) = leftovers(|| warm.complete_hybrid_component(server.pub_key()).unwrap());
    assert!(!left.contains(secret.secret_bytes()));
}

#[test]
fn the_search_finds_a_seed_that_is_left() {
    let seed = std::array::from_fn(|i| 101 + i as u8);
    let ((), left) = leftovers(|| _ = black_box(&black_box(seed)));
    let key = DecapsulationKey::<Hybrid1024>::from_seed(&seed);
    assert!(holds_seed(&left, key.encapsulation_key().as_bytes()));
}
