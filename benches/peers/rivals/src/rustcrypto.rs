use ml_kem::{Decapsulate, KeyExport};
use timing::entries::{Contestant, Entry, KEYS, Operation::*, pool, seed};

macro_rules! set {
    ($entries:ident, $size:literal, $set:ident) => {{
        use ml_kem::$set::{DecapsulationKey, EncapsulationKey};
        let keygen = |i| DecapsulationKey::from_seed(seed::<64>(i).into());
        let encaps =
            |key: &EncapsulationKey, i| key.encapsulate_deterministic(&seed::<32>(i).into());
        let keys = pool(keygen);
        let bytes = pool(|k| keys[k].encapsulation_key().to_bytes());
        let sent = pool(|k| encaps(keys[k].encapsulation_key(), k));
        assert_eq!(keys[0].decapsulate(&sent[0].0), sent[0].1);

        let mut peer = Contestant($entries, "ml-kem", $size);
        peer.add(Keygen, keygen);
        peer.add(ColdEncaps, move |i| {
            encaps(&EncapsulationKey::new(&bytes[i % KEYS]).unwrap(), i)
        });
        peer.add(PreparedEncaps, move |i| {
            encaps(keys[i % KEYS].encapsulation_key(), i)
        });
        peer.add(PreparedDecaps, move |i| {
            keys[i % KEYS].decapsulate(&sent[i % KEYS].0)
        });
        peer.add(Exchange, move |i| {
            let private = keygen(i);
            let public = EncapsulationKey::new(&private.encapsulation_key().to_bytes()).unwrap();
            private.decapsulate(&encaps(&public, i).0)
        });
    }};
}

pub fn enter(entries: &mut Vec<Entry>) {
    set!(entries, 512, ml_kem_512);
    set!(entries, 768, ml_kem_768);
    set!(entries, 1024, ml_kem_1024);
}
