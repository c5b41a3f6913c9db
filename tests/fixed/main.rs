//! The fixed rings and the KEM against the reference, on every back end that this CPU has.

#[path = "../reference/mod.rs"]
mod reference;

mod backend;
mod bad_input;
mod decoder;
mod elements;
mod kem;
mod ring;
mod rounding;
mod support;
mod vectors;
