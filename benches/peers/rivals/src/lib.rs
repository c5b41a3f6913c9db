//! Each peer at its best: seeded, with cached keys where it has them, and with its SIMD code.

#[cfg(feature = "simd")]
mod aws_lc;
#[cfg(feature = "simd")]
mod graviola;
#[cfg(feature = "simd")]
mod libcrux;
#[cfg(feature = "simd")]
mod pqcrypto;
mod rustcrypto;
#[cfg(feature = "ntt")]
mod tfhe;

use timing::entries::{Enter, Entry};

/// The crates that implement ML-KEM.
pub const KEMS: &[(&str, Enter)] = &[
    ("ml-kem", rustcrypto::enter),
    #[cfg(feature = "simd")]
    ("pqcrypto-mlkem", pqcrypto::enter),
    #[cfg(feature = "simd")]
    ("aws-lc-rs", aws_lc::enter),
    #[cfg(feature = "simd")]
    ("graviola", graviola::enter),
    #[cfg(feature = "simd")]
    ("libcrux-ml-kem", libcrux::enter),
];

#[unsafe(no_mangle)]
pub extern "C" fn enter_rivals(entries: &mut Vec<Entry>) {
    KEMS.iter().for_each(|(_, enter)| enter(entries));
    #[cfg(feature = "ntt")]
    tfhe::enter(entries);
}
