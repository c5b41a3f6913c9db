//! The parsers of the lattice keys and of the ring elements. The first byte picks one.
#![no_main]

mod element;
mod key;

libfuzzer_sys::fuzz_target!(|data: &[u8]| match data.split_first() {
    Some((selector, rest)) if selector & 1 == 0 => key::run(rest),
    Some((_, rest)) => element::run(rest),
    None => {}
});
