//! The sets that the npm package leaves out, with its calls, and leaks for `branches.mjs` to catch.

#![cfg_attr(target_arch = "wasm32", no_std)]

#[path = "../../crates/js/src/exports.rs"]
mod exports;

use core::hint::black_box;

exports::set!("kem512": kem::Kem512);
exports::set!("kem768": kem::Kem768);
exports::set!("kem1024": kem::Kem1024);

macro_rules! planted {
    ($($name:literal: |$secret:ident| $leak:expr;)*) => {$(
        // SAFETY: no other export starts so.
        #[expect(unsafe_code)]
        const _: () = {
            #[unsafe(export_name = concat!("planted_", $name))]
            extern "C" fn leak($secret: u8) -> u8 {
                $leak
            }
        };
    )*};
}

planted! {
    "branch": |secret| if secret & 1 == 1 { black_box(1) } else { 0 };
    "select": |secret| core::hint::select_unpredictable(secret & 1 == 1, black_box(3), black_box(5));
    "load": |secret| black_box(&[0u8; 256])[usize::from(secret)];
    "store": |secret| {
        black_box(&mut [0u8; 256])[usize::from(secret)] = 1;
        0
    };
    "length": |secret| {
        black_box(&mut [0u8; 256])[..usize::from(secret | 1)].fill(1);
        0
    };
    "division": |secret| secret / black_box(3);
}
