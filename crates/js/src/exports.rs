//! The calls of a set, on buffers that JavaScript lays out and wipes, as it wipes the stack.
//!
//! The module has no heap, and keeps nothing between calls.

use realcyclo::Error;

/// What a call returns: 0 for success, n for a bad coefficient n − 1, and −1 for a bad point.
pub(crate) fn status(result: Result<(), Error>) -> i32 {
    match result {
        Ok(()) => 0,
        Err(Error::Coefficient { index, .. }) => index as i32 + 1,
        Err(Error::LowOrderPoint) => -1,
        Err(_) => unreachable!("the buffers have the right lengths"),
    }
}

/// Exports the calls of `$set`, under names that start with `$name`.
macro_rules! set {
    ($name:literal: $module:ident::$set:ident) => {
        // SAFETY: these names are all that the module exports, and they differ.
        #[expect(unsafe_code)]
        const _: () = {
            use realcyclo::$module::{DecapsulationKey, EncapsulationKey, ParameterSet, $set};
            use $crate::exports::status;

            type Key = <$set as ParameterSet>::EncapsulationKeyBytes;
            type Ciphertext = <$set as ParameterSet>::CiphertextBytes;

            #[unsafe(export_name = concat!($name, "_key_length"))]
            extern "C" fn key_length() -> usize {
                $set::ENCAPSULATION_KEY_LEN
            }

            #[unsafe(export_name = concat!($name, "_ciphertext_length"))]
            extern "C" fn ciphertext_length() -> usize {
                $set::CIPHERTEXT_LEN
            }

            #[unsafe(export_name = concat!($name, "_keygen"))]
            extern "C" fn keygen(seed: &[u8; 32], key: &mut Key) {
                let private = DecapsulationKey::<$set>::from_seed(seed);
                *key = *private.encapsulation_key().as_bytes();
            }

            #[unsafe(export_name = concat!($name, "_encapsulate"))]
            extern "C" fn encapsulate(
                randomness: &[u8; 32],
                key: &Key,
                ciphertext: &mut Ciphertext,
                shared: &mut [u8; 32],
            ) -> i32 {
                status(EncapsulationKey::<$set>::from_bytes(key).map(|key| {
                    let (sent, secret) = key.encapsulate_with_randomness(randomness);
                    (*ciphertext, *shared) = (sent, *secret.as_bytes());
                }))
            }

            #[unsafe(export_name = concat!($name, "_decapsulate"))]
            extern "C" fn decapsulate(
                seed: &[u8; 32],
                ciphertext: &Ciphertext,
                shared: &mut [u8; 32],
            ) -> i32 {
                let secret =
                    DecapsulationKey::<$set>::from_seed(seed).decapsulate_bytes(ciphertext);
                status(secret.map(|secret| *shared = *secret.as_bytes()))
            }
        };
    };
}
pub(crate) use set;

/// Without a message, no formatting code is linked.
#[cfg(target_arch = "wasm32")]
#[panic_handler]
fn trap(_: &core::panic::PanicInfo) -> ! {
    core::arch::wasm32::unreachable()
}
