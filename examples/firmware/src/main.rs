//! Exchanges a key on a Cortex-M4, with no operating system and no heap.
#![no_std]
#![no_main]

use realcyclo::hybrid::{DecapsulationKey, EncapsulationKey, Hybrid768};
use semihosting::{println, process::exit};

#[cortex_m_rt::entry]
fn main() -> ! {
    // The emulated board has no random generator. On a device, draw both from a secure one.
    let (seed, randomness) = ([1; 32], [2; 32]);

    let private = DecapsulationKey::<Hybrid768>::from_seed(&seed);
    let published = private.encapsulation_key().as_bytes();

    // The peer does this part.
    let (ciphertext, sent) = EncapsulationKey::<Hybrid768>::from_bytes(published)
        .expect("a valid key")
        .encapsulate_with_randomness(&randomness);

    let received = private.decapsulate_bytes(&ciphertext);
    assert!(received.is_ok_and(|received| received == sent));
    println!("both sides hold the same secret");
    exit(0)
}
