//! The constants and functions that name a parameter set.

use super::boundary::{call, frames_with, input_32, random_32};
use super::keys::{Private, Public, boxed_private, boxed_public};
use super::nist;
use super::status::{Outcome, REALCYCLO_ERROR_SET};
use realcyclo::hybrid::{self, ParameterSet as _};
use realcyclo::kem::{self, ParameterSet as _};
use std::ffi::c_int;

/// The length of a shared secret, `ss`.
pub const REALCYCLO_BYTES: usize = 32;
/// The length of a private key, `sk`, and of a `seed`: they are the same bytes.
pub const REALCYCLO_SECRETKEYBYTES: usize = 32;
/// The length of `coins`.
pub const REALCYCLO_COINBYTES: usize = 32;

macro_rules! sets {
    ($(
        $(#[$doc:meta])*
        $module:ident::$set:ident: $id:ident = $number:literal,
        $pk:ident = $pk_len:literal, $ct:ident = $ct_len:literal,
        $keypair:ident, $keypair_derand:ident, $enc:ident, $enc_derand:ident, $dec:ident;
    )*) => {
        $(
            $(#[$doc])*
            pub const $id: c_int = $number;
            /// The length of its `pk`.
            pub const $pk: usize = $pk_len;
            /// The length of its `ct`.
            pub const $ct: usize = $ct_len;
            // cbindgen needs the lengths as literals, and the buffers' safety rests on them.
            const _: () = assert!(
                $pk == $module::$set::ENCAPSULATION_KEY_LEN && $ct == $module::$set::CIPHERTEXT_LEN
            );

            /// Makes a key pair from the system's randomness.
            #[must_use]
            #[unsafe(no_mangle)]
            pub unsafe extern "C" fn $keypair(pk: *mut u8, sk: *mut u8) -> c_int {
                type Key = $module::DecapsulationKey<$module::$set>;
                // SAFETY: the header's contract.
                call::<{ frames_with::<Key>() }>(|| unsafe {
                    nist::keypair::<Key>(pk, sk, &random_32()?)
                })
            }

            /// Makes the key pair of `seed`, which must be secret and uniform.
            #[must_use]
            #[unsafe(no_mangle)]
            pub unsafe extern "C" fn $keypair_derand(
                pk: *mut u8,
                sk: *mut u8,
                seed: *const u8,
            ) -> c_int {
                type Key = $module::DecapsulationKey<$module::$set>;
                // SAFETY: the header's contract.
                call::<{ frames_with::<Key>() }>(|| unsafe {
                    nist::keypair::<Key>(pk, sk, &input_32(seed)?)
                })
            }

            /// Checks `pk`, and makes a ciphertext and its secret from the system's randomness.
            #[must_use]
            #[unsafe(no_mangle)]
            pub unsafe extern "C" fn $enc(ct: *mut u8, ss: *mut u8, pk: *const u8) -> c_int {
                type Key = $module::EncapsulationKey<$module::$set>;
                // SAFETY: the header's contract.
                call::<{ frames_with::<Key>() }>(|| unsafe {
                    nist::enc::<Key>(ct, ss, pk, &random_32()?)
                })
            }

            /// The same from `coins`, which must be secret, uniform and never used again.
            #[must_use]
            #[unsafe(no_mangle)]
            pub unsafe extern "C" fn $enc_derand(
                ct: *mut u8,
                ss: *mut u8,
                pk: *const u8,
                coins: *const u8,
            ) -> c_int {
                type Key = $module::EncapsulationKey<$module::$set>;
                // SAFETY: the header's contract.
                call::<{ frames_with::<Key>() }>(|| unsafe {
                    nist::enc::<Key>(ct, ss, pk, &input_32(coins)?)
                })
            }

            /// Recovers the secret of `ct`. If `ct` was changed, it differs from the sender's.
            #[must_use]
            #[unsafe(no_mangle)]
            pub unsafe extern "C" fn $dec(ss: *mut u8, ct: *const u8, sk: *const u8) -> c_int {
                type Key = $module::DecapsulationKey<$module::$set>;
                // SAFETY: the header's contract.
                call::<{ frames_with::<Key>() }>(|| unsafe {
                    nist::dec::<Key>(ss, ct, &input_32(sk)?)
                })
            }
        )*

        /// # Safety
        /// `pk` is null, or valid for reading `len` bytes.
        pub(super) unsafe fn public_key(set: c_int, pk: *const u8, len: usize) -> Outcome<Box<dyn Public>> {
            match set {
                // SAFETY: the caller's promise.
                $($id => unsafe { boxed_public::<$module::EncapsulationKey<$module::$set>>(pk, len) },)*
                _ => Err(REALCYCLO_ERROR_SET),
            }
        }

        pub(super) fn private_key(set: c_int, seed: &[u8; 32]) -> Outcome<Box<dyn Private>> {
            match set {
                $($id => boxed_private::<$module::DecapsulationKey<$module::$set>>(seed),)*
                _ => Err(REALCYCLO_ERROR_SET),
            }
        }
    };
}

sets! {
    /// The lattice KEM alone, at degree 512.
    kem::Kem512: REALCYCLO_KEM512 = 1,
    REALCYCLO_KEM512_PUBLICKEYBYTES = 864, REALCYCLO_KEM512_CIPHERTEXTBYTES = 960,
    realcyclo_kem512_keypair, realcyclo_kem512_keypair_derand,
    realcyclo_kem512_enc, realcyclo_kem512_enc_derand, realcyclo_kem512_dec;

    /// The lattice KEM alone, at degree 768.
    kem::Kem768: REALCYCLO_KEM768 = 2,
    REALCYCLO_KEM768_PUBLICKEYBYTES = 1184, REALCYCLO_KEM768_CIPHERTEXTBYTES = 1216,
    realcyclo_kem768_keypair, realcyclo_kem768_keypair_derand,
    realcyclo_kem768_enc, realcyclo_kem768_enc_derand, realcyclo_kem768_dec;

    /// The lattice KEM alone, at degree 1024.
    kem::Kem1024: REALCYCLO_KEM1024 = 3,
    REALCYCLO_KEM1024_PUBLICKEYBYTES = 1696, REALCYCLO_KEM1024_CIPHERTEXTBYTES = 1664,
    realcyclo_kem1024_keypair, realcyclo_kem1024_keypair_derand,
    realcyclo_kem1024_enc, realcyclo_kem1024_enc_derand, realcyclo_kem1024_dec;

    /// The lattice KEM of degree 768, with X25519.
    hybrid::Hybrid768: REALCYCLO_HYBRID768 = 4,
    REALCYCLO_HYBRID768_PUBLICKEYBYTES = 1216, REALCYCLO_HYBRID768_CIPHERTEXTBYTES = 1248,
    realcyclo_hybrid768_keypair, realcyclo_hybrid768_keypair_derand,
    realcyclo_hybrid768_enc, realcyclo_hybrid768_enc_derand, realcyclo_hybrid768_dec;

    /// The lattice KEM of degree 1024, with X25519.
    hybrid::Hybrid1024: REALCYCLO_HYBRID1024 = 5,
    REALCYCLO_HYBRID1024_PUBLICKEYBYTES = 1728, REALCYCLO_HYBRID1024_CIPHERTEXTBYTES = 1696,
    realcyclo_hybrid1024_keypair, realcyclo_hybrid1024_keypair_derand,
    realcyclo_hybrid1024_enc, realcyclo_hybrid1024_enc_derand, realcyclo_hybrid1024_dec;
}
