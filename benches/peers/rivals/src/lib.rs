//! Each peer at its best: seeded, with cached keys where it has them, and with its SIMD code.

#[cfg(feature = "simd")]
mod aws_lc;
#[cfg(feature = "simd")]
mod graviola;
#[cfg(feature = "simd")]
mod libcrux;
#[cfg(all(feature = "simd", target_arch = "x86_64"))]
mod pqcrypto;
mod rustcrypto;
#[cfg(feature = "simd")]
mod tfhe;

use timing::entries::Entry;

#[unsafe(no_mangle)]
pub extern "C" fn enter_rivals(entries: &mut Vec<Entry>) {
    rustcrypto::enter(entries);
    #[cfg(all(feature = "simd", target_arch = "x86_64"))]
    pqcrypto::enter(entries);
    #[cfg(feature = "simd")]
    for enter in [aws_lc::enter, graviola::enter, libcrux::enter, tfhe::enter] {
        enter(entries);
    }
}
