//! Runs one exchange of each set on the secrets that it reads, so that qemu can list its branches.
//!
//! It reads a seed, 32 bytes of randomness, a byte to XOR into each ciphertext, and a [`Mode`].
//! It writes each secret that decapsulation gives.
#![no_std]
#![no_main]

mod system;

use core::hint::black_box;
use core::sync::atomic::{AtomicBool, Ordering::Relaxed};
use realcyclo::hybrid::{self, Hybrid768};
use realcyclo::kem::{self, Kem512, Kem768, Kem1024};

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    /// As a user runs it, for the published vectors.
    Plain,
    /// ρ is public and steers the sampling of a, so all seeds get the same one.
    OneRho,
    /// As `OneRho`, with a branch on a secret.
    Planted,
}

static HAS_ONE_RHO: AtomicBool = AtomicBool::new(false);

/// The library calls this with ρ.
///
/// # Safety
/// `bytes` must be writable for `len` bytes.
#[unsafe(no_mangle)]
unsafe extern "C" fn realcyclo_declassify(bytes: *mut u8, len: usize) {
    if HAS_ONE_RHO.load(Relaxed) {
        // SAFETY: the caller's promise.
        unsafe { bytes.write_bytes(0x5a, len) };
    }
}

#[inline(never)]
fn planted_branch(secret: u8) {
    if secret & 1 == 1 {
        system::write(black_box(&[]));
    }
}

#[unsafe(no_mangle)]
extern "C" fn _start() -> ! {
    let (mut seed, mut randomness, mut options) = ([0; 32], [0; 32], [0; 2]);
    system::read(&mut seed);
    system::read(&mut randomness);
    system::read(&mut options);
    let [damage, mode] = options;
    let mode = [Mode::Plain, Mode::OneRho, Mode::Planted][usize::from(mode)];
    HAS_ONE_RHO.store(mode != Mode::Plain, Relaxed);

    macro_rules! exchange {
        ($family:ident, $set:ty) => {
            let private = $family::DecapsulationKey::<$set>::from_seed(&seed);
            let public = private.encapsulation_key();
            let (mut ciphertext, _) = public.encapsulate_with_randomness(&randomness);
            ciphertext[0] ^= damage;
            let Ok(secret) = private.decapsulate_bytes(&ciphertext) else {
                panic!()
            };
            system::write(secret.as_bytes());
        };
    }
    exchange!(kem, Kem512);
    exchange!(kem, Kem768);
    exchange!(kem, Kem1024);
    exchange!(hybrid, Hybrid768);
    if mode == Mode::Planted {
        planted_branch(seed[0]);
    }
    system::exit(0)
}
