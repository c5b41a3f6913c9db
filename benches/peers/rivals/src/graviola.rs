//! Its seeded entry points also skip the wiping of registers that its public ones do.

use graviola::key_agreement::mlkem768::{DecapKey, EncapKey, Message};
use timing::entries::{Contestant, Entry, KEYS, Operation::*, pool, seed};

pub fn enter(entries: &mut Vec<Entry>) {
    let keygen = |i| DecapKey::keygen_internal(&seed(i));
    let keys = pool(keygen);
    let public = pool(|k| keys[k].encapsulation_key());
    let bytes = pool(|k| public[k].as_bytes());
    let encaps = move |i: usize| public[i % KEYS].clone().encaps_internal(Message(seed(i)));
    let sent = pool(encaps);
    assert_eq!(
        keys[0].decaps_internal(&sent[0].1).as_ref(),
        sent[0].0.as_ref()
    );

    let mut peer = Contestant(entries, "graviola", 768);
    peer.add(Keygen, keygen);
    peer.add(ColdEncaps, move |i| {
        EncapKey::from_bytes(&bytes[i % KEYS])
            .unwrap()
            .encaps_internal(Message(seed(i)))
    });
    peer.add(PreparedEncaps, encaps);
    peer.add(PreparedDecaps, move |i| {
        keys[i % KEYS].decaps_internal(&sent[i % KEYS].1)
    });
}
