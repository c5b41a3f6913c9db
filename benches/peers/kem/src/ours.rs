//! realcyclo, through its public API alone.

use realcyclo::kem::{DecapsulationKey, EncapsulationKey, Kem512, Kem768, Kem1024, ParameterSet};
use realcyclo::ring::{Element, Ring, Ring512, Ring1024};
use timing::entries::{Contestant, Entry, KEYS, Operation::*, pool, seed};

const NAME: &str = "realcyclo";

fn kem<P: ParameterSet>(entries: &mut Vec<Entry>, size: usize) {
    let keygen = |i| DecapsulationKey::<P>::from_seed(&seed(i));
    let cold = |key: &DecapsulationKey<P>, i| {
        let bytes = key.encapsulation_key().as_bytes().as_ref();
        EncapsulationKey::<P>::from_bytes(bytes)
            .unwrap()
            .encapsulate_with_randomness(&seed(i))
    };
    let keys = pool(keygen);
    let encaps = move |i: usize| {
        keys[i % KEYS]
            .encapsulation_key()
            .encapsulate_with_randomness(&seed(i))
    };
    let sent = pool(encaps);
    let decaps = move |i: usize| {
        keys[i % KEYS]
            .decapsulate_bytes(sent[i % KEYS].0.as_ref())
            .unwrap()
    };
    assert_eq!(decaps(0), sent[0].1);

    let mut us = Contestant(entries, NAME, size);
    us.add(Keygen, keygen);
    us.add(ColdEncaps, move |i| cold(&keys[i % KEYS], i));
    us.add(PreparedEncaps, encaps);
    us.add(PreparedDecaps, decaps);
    us.add(Exchange, move |i| {
        let private = keygen(i);
        private.decapsulate_bytes(cold(&private, i).0.as_ref())
    });
}

#[allow(clippy::op_ref)] // By value, each call would copy its operands.
fn ring<R: Ring>(entries: &mut Vec<Entry>) {
    let operands = pool(|k| Element::<R>::from_fn(|j| ((j + 1) * (k + 40_503)) as i16));
    Contestant(entries, NAME, R::DEGREE)
        .add(Product, |i| &operands[i % KEYS] * &operands[(i + 1) % KEYS]);
}

pub fn entries() -> Vec<Entry> {
    let mut entries = Vec::new();
    kem::<Kem512>(&mut entries, 512);
    kem::<Kem768>(&mut entries, 768);
    kem::<Kem1024>(&mut entries, 1024);
    ring::<Ring512>(&mut entries);
    ring::<Ring1024>(&mut entries);
    entries
}
