//! Every set as a WebAssembly module, for `vectors.mjs`. `scripts/platforms` builds it.

use realcyclo::{hybrid, kem};
use std::collections::VecDeque;
use std::sync::Mutex;

/// The input of an exchange, and then its output.
static QUEUE: Mutex<VecDeque<u8>> = Mutex::new(VecDeque::new());

#[unsafe(no_mangle)]
extern "C" fn push(byte: u8) {
    QUEUE.lock().unwrap().push_back(byte);
}

/// The next byte, or −1 at the end.
#[unsafe(no_mangle)]
extern "C" fn pop() -> i32 {
    QUEUE.lock().unwrap().pop_front().map_or(-1, i32::from)
}

macro_rules! exchanges {
    ($($name:ident = $module:ident::$set:ident),*) => {$(
        /// Takes a seed, randomness and a ciphertext. Gives the public key, a ciphertext and secret
        /// from that randomness, and the secret of the ciphertext that it took.
        #[unsafe(no_mangle)]
        extern "C" fn $name() {
            let mut queue = QUEUE.lock().unwrap();
            let input: Vec<u8> = queue.drain(..).collect();
            let (seed, rest) = input.split_first_chunk().unwrap();
            let (randomness, received) = rest.split_first_chunk().unwrap();
            let private = $module::DecapsulationKey::<$module::$set>::from_seed(seed);
            let published = private.encapsulation_key().as_bytes();
            let public = $module::EncapsulationKey::<$module::$set>::from_bytes(published).unwrap();
            let (ciphertext, sent) = public.encapsulate_with_randomness(randomness);
            let opened = private.decapsulate_bytes(received).unwrap();
            for part in [&published[..], &ciphertext, sent.as_bytes(), opened.as_bytes()] {
                queue.extend(part);
            }
        }
    )*};
}

exchanges!(
    kem512 = kem::Kem512,
    kem768 = kem::Kem768,
    kem1024 = kem::Kem1024,
    hybrid768 = hybrid::Hybrid768,
    hybrid1024 = hybrid::Hybrid1024
);
