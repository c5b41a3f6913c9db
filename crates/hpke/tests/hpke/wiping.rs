//! What the making of a key, and an encapsulation, leave on the stack.

use crate::leftovers::leftovers;
use crate::vectors::Fixed;
use realcyclo_hpke::Hybrid1024;
use realcyclo_hpke::hpke::{Deserializable, Kem, Serializable};
use std::hint::black_box;

type PrivateKey = <Hybrid1024 as Kem>::PrivateKey;

static INPUT: [u8; 32] = *b"thirty-two bytes that are secret";

#[test]
fn no_call_leaves_a_seed_or_its_randomness() {
    // The first call resolves symbols, and the dynamic linker saves the registers on the stack.
    let (private, public) = Hybrid1024::derive_keypair(&INPUT);
    let seed = Box::new(private.to_bytes().0);

    let (_, left) = leftovers(|| Hybrid1024::derive_keypair(&INPUT));
    assert!(!left.contains(&*seed) && !left.contains(&INPUT));
    assert!(
        !leftovers(|| PrivateKey::from_bytes(&*seed))
            .1
            .contains(&*seed)
    );
    assert!(!leftovers(|| private.clone()).1.contains(&*seed));

    let encapsulate = || Hybrid1024::encap_with_rng(&public, None, &mut Fixed(&INPUT));
    assert!(!leftovers(encapsulate).1.contains(&INPUT));
}

#[test]
fn neither_side_leaves_the_shared_secret() {
    let (private, public) = Hybrid1024::derive_keypair(&INPUT);
    let encapsulate = || Hybrid1024::encap_with_rng(&public, None, &mut Fixed(&INPUT));
    let (secret, enc) = encapsulate().unwrap();
    let decapsulate = || Hybrid1024::decap(&private, None, &enc);

    // Each result is dropped where it stands, which wipes it.
    let sender = leftovers(|| _ = black_box(&encapsulate())).1;
    let receiver = leftovers(|| _ = black_box(&decapsulate())).1;
    assert!(!sender.contains(&secret.0.0) && !receiver.contains(&secret.0.0));
}
