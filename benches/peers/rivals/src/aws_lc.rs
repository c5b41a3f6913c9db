//! It has no seeded entry points, so its times include its own generator.

use aws_lc_rs::kem::{DecapsulationKey, EncapsulationKey, ML_KEM_512, ML_KEM_768, ML_KEM_1024};
use timing::entries::{Contestant, Entry, KEYS, Operation::*, pool};

pub fn enter(entries: &mut Vec<Entry>) {
    for (size, set) in [(512, &ML_KEM_512), (768, &ML_KEM_768), (1024, &ML_KEM_1024)] {
        let keygen = move |_| DecapsulationKey::generate(set).unwrap();
        let keys = pool(keygen);
        let public = pool(|k| keys[k].encapsulation_key().unwrap());
        let bytes = pool(|k| public[k].key_bytes().unwrap());
        let encaps = move |i: usize| public[i % KEYS].encapsulate().unwrap();
        let sent = pool(encaps);
        let decaps = move |i: usize| {
            keys[i % KEYS]
                .decapsulate(sent[i % KEYS].0.as_ref().into())
                .unwrap()
        };
        assert_eq!(decaps(0).as_ref(), sent[0].1.as_ref());

        let mut peer = Contestant(entries, "aws-lc-rs", size);
        peer.add(Keygen, keygen);
        peer.add(ColdEncaps, move |i| {
            EncapsulationKey::new(set, bytes[i % KEYS].as_ref())
                .unwrap()
                .encapsulate()
                .unwrap()
        });
        peer.add(PreparedEncaps, encaps);
        peer.add(PreparedDecaps, decaps);
    }
}
