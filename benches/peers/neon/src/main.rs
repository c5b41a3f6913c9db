//! Runs each operation once between two marks, for `../model.py` to find in a trace.

use realcyclo::kem::{DecapsulationKey, Kem1024};
use realcyclo::ring::{Element, Ring1024};
use std::hint::black_box;

#[unsafe(no_mangle)]
#[inline(never)]
extern "C" fn trace_mark() {
    black_box("mark");
}

fn traced<T>(name: &str, operation: impl FnOnce() -> T) -> T {
    println!("{name}");
    trace_mark();
    let result = operation();
    black_box(&result);
    trace_mark();
    result
}

fn main() {
    let a = black_box(Element::<Ring1024>::from_fn(|j| j as i16));
    let values = traced("forward", || a.transform());
    traced("inverse", || values.to_element());
    traced("product", || black_box(&a) * black_box(&a));
    let key = traced("keygen", || {
        DecapsulationKey::<Kem1024>::from_seed(&[1; 32])
    });
    let (ciphertext, sent) = traced("encaps, prepared", || {
        key.encapsulation_key()
            .encapsulate_with_randomness(&[2; 32])
    });
    let received = traced("decaps, prepared", || key.decapsulate_bytes(&ciphertext));
    assert_eq!(received, Ok(sent));
}
