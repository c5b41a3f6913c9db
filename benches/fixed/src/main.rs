//! The fixed rings and the KEM on each back end that the CPU has:
//! `cargo bench --manifest-path benches/fixed/Cargo.toml [FILTER]`.

use criterion::{Criterion, criterion_group, criterion_main};
use realcyclo::kem::{DecapsulationKey, EncapsulationKey, Kem512, Kem768, Kem1024, ParameterSet};
use realcyclo::ring::{Element, Ring, Ring256, Ring512, Ring768, Ring1024};
use realcyclo::{Backend, testing};
use std::hint::black_box;
use std::time::Duration;

/// Times `call` as `subject/operation/backend`. Its argument differs for each call.
fn time<T>(c: &mut Criterion, subject: &str, operation: &str, call: impl Fn(&[u8; 32]) -> T) {
    let name = format!("{subject}/{operation}/{}", Backend::active());
    let mut calls = 0u64;
    c.bench_function(&name, |bencher| {
        bencher.iter(|| {
            let mut seed = [0; 32];
            calls += 1;
            seed[..8].copy_from_slice(&calls.to_le_bytes());
            black_box(&call(&seed));
        });
    });
}

fn ring<R: Ring>(c: &mut Criterion) {
    let ring = &format!("{:?}", R::default());
    let [a, b] = [3, 5].map(|k| Element::<R>::from_fn(|j| (k * j * j) as i16));
    let values = a.transform();
    time(c, ring, "forward", |_| black_box(&a).transform());
    time(c, ring, "inverse", |_| black_box(&values).to_element());
    time(c, ring, "product", |_| black_box(&a) * black_box(&b));
}

fn kem<P: ParameterSet>(c: &mut Criterion) {
    let set = &format!("{:?}", P::default());
    let private = DecapsulationKey::<P>::from_seed(&[1; 32]);
    let public = private.encapsulation_key();
    let (ciphertext, _) = public.encapsulate_with_randomness(&[2; 32]);
    time(c, set, "keygen", DecapsulationKey::<P>::from_seed);
    time(c, set, "parse", |_| {
        EncapsulationKey::<P>::from_bytes(black_box(public.as_bytes().as_ref()))
    });
    time(c, set, "encaps", |seed| {
        public.encapsulate_with_randomness(seed)
    });
    time(c, set, "decaps", |_| {
        private.decapsulate_bytes(black_box(ciphertext.as_ref()))
    });
}

fn all(c: &mut Criterion) {
    testing::for_each_backend(|_| {
        ring::<Ring256>(c);
        ring::<Ring512>(c);
        ring::<Ring768>(c);
        ring::<Ring1024>(c);
        kem::<Kem512>(c);
        kem::<Kem768>(c);
        kem::<Kem1024>(c);
    });
}

criterion_group! {
    name = benches;
    config = Criterion::default()
        .warm_up_time(Duration::from_millis(300))
        .measurement_time(Duration::from_secs(1));
    targets = all
}
criterion_main!(benches);
