//! What a peer can send. The first byte picks the hybrid, its traits, the C interface or PEM files.
#![no_main]

mod c;
mod files;
mod hybrid;
mod traits;

#[allow(dead_code)]
#[path = "../../../crates/ffi/src/lib.rs"]
mod ffi;
#[path = "../../../crates/cli/src/keys/pem.rs"]
mod pem;
#[path = "../../../crates/cli/src/keys/sets.rs"]
mod sets;
#[allow(dead_code)]
#[path = "../../../tests/rns/support.rs"]
mod support;
#[path = "../../../crates/cli/src/text.rs"]
mod text;

use realcyclo::hybrid::{Hybrid768, Hybrid1024};
use realcyclo::kem::{Kem768, Kem1024};
use realcyclo_fuzz::Input;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut input = Input(data);
    let checks = [
        hybrid::key::<Hybrid768, Kem768>,
        hybrid::key::<Hybrid1024, Kem1024>,
        hybrid::ciphertext::<Hybrid768>,
        hybrid::ciphertext::<Hybrid1024>,
        c::key,
        c::ciphertext,
        files::any_text,
        files::edited,
        traits::any_bytes::<Hybrid768>,
        c::key_pair,
    ];
    checks[usize::from(input.byte()) % checks.len()](input)
});
