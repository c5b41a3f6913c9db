//! Runs each step of an exchange once between two marks, for `../model.py` to find in a trace.
//!
//! Usage: `neon-model CONTESTANT`. Without one, it lists them. With the feature `peers` they are
//! the crates that implement ML-KEM, and without it realcyclo alone.

#[cfg(not(feature = "peers"))]
#[path = "../../kem/src/ours.rs"]
mod ours;

use std::hint::black_box;
use timing::entries::{Enter, Operation};

#[cfg(feature = "peers")]
const CONTESTANTS: &[(&str, Enter)] = rivals::KEMS;
#[cfg(not(feature = "peers"))]
const CONTESTANTS: &[(&str, Enter)] = &[("realcyclo", |all| all.extend(ours::entries()))];

const STEPS: [Operation; 3] = [
    Operation::Keygen,
    Operation::ColdEncaps,
    Operation::PreparedDecaps,
];

#[unsafe(no_mangle)]
#[inline(never)]
extern "C" fn trace_mark() {
    black_box("mark");
}

fn main() {
    let Some(wanted) = std::env::args().nth(1) else {
        return CONTESTANTS.iter().for_each(|(name, _)| println!("{name}"));
    };
    let found = CONTESTANTS.iter().find(|(name, _)| *name == wanted);
    let (_, enter) = found.expect("the argument names a contestant");
    let mut entries = Vec::new();
    enter(&mut entries);
    for entry in &mut entries {
        if STEPS.contains(&entry.operation) {
            println!("{}", entry.size);
            trace_mark();
            (entry.call)(0);
            trace_mark();
        }
    }
}
