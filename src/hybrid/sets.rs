//! The two hybrids, and the entry points that are compiled for each.

use super::{DecapsulationKey, EncapsulationKey, point, scheme};
use crate::backend::in_place::build_in_place;
use crate::kem::{self, Kem768, Kem1024, ParameterSet as _, SharedSecret};
use crate::ring::parameters::Array;
use crate::wipe::{room_for, with_stack_wiped};
use hybrid_array::{ArraySize, sizes};
use zeroize::zeroize_stack;

/// [`Hybrid768`] or [`Hybrid1024`], for code that is generic over them.
///
/// ```
/// use realcyclo::hybrid::{Hybrid768, ParameterSet};
///
/// fn bytes_exchanged<P: ParameterSet>() -> usize {
///     P::ENCAPSULATION_KEY_LEN + P::CIPHERTEXT_LEN
/// }
/// assert_eq!(bytes_exchanged::<Hybrid768>(), 1216 + 1248);
/// ```
pub trait ParameterSet:
    Internals
    + kem::Kem<
        DecapsulationKey = DecapsulationKey<Self>,
        EncapsulationKey = EncapsulationKey<Self>,
        SharedKeySize = sizes::U32,
    >
{
    /// The bytes of an encapsulation key.
    const ENCAPSULATION_KEY_LEN: usize = size_of::<Self::EncapsulationKeyBytes>();
    /// The bytes of a ciphertext.
    const CIPHERTEXT_LEN: usize = size_of::<Self::CiphertextBytes>();
    /// `[u8; ENCAPSULATION_KEY_LEN]`.
    type EncapsulationKeyBytes: Array<u8>;
    /// `[u8; CIPHERTEXT_LEN]`.
    type CiphertextBytes: Array<u8>;
}

/// The private part of [`ParameterSet`]. Its functions are not generic, and each wipes the stack.
pub trait Internals: Copy + 'static {
    #[doc(hidden)]
    type Lattice: kem::ParameterSet;
    #[doc(hidden)]
    type KeySize: ArraySize;
    /// The lattice's degree over 256.
    #[doc(hidden)]
    const SET: u8;

    #[doc(hidden)]
    fn generate(seed: &[u8; 32]) -> DecapsulationKey<Self>
    where
        Self: ParameterSet;
    /// Fills in `key` from its seed.
    #[doc(hidden)]
    fn expand(key: &mut DecapsulationKey<Self>)
    where
        Self: ParameterSet;
    /// Wipes the frames of a generic function that has made a key, in case it was moved.
    #[doc(hidden)]
    const WIPE_MOVES: fn();
    #[doc(hidden)]
    fn encapsulate(
        key: &EncapsulationKey<Self>,
        randomness: &[u8; 32],
        out: &mut [u8],
    ) -> SharedSecret
    where
        Self: ParameterSet;
    #[doc(hidden)]
    fn decapsulate(key: &DecapsulationKey<Self>, ciphertext: &[u8]) -> SharedSecret
    where
        Self: ParameterSet;
}

/// More than the frames of this module, X25519 and SHA-3 take. The lattice part wipes its own.
const STACK: usize = if cfg!(unoptimized) { 96 << 10 } else { 8 << 10 };

macro_rules! hybrid {
    (
        $(#[$doc:meta])*
        $name:ident: $lattice:ident, set = $set:literal, key = $key:ident, ciphertext = $ciphertext:ident
    ) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name;

        impl kem::Kem for $name {
            type DecapsulationKey = DecapsulationKey<Self>;
            type EncapsulationKey = EncapsulationKey<Self>;
            type SharedKeySize = sizes::U32;
            type CiphertextSize = sizes::$ciphertext;

            fn generate_keypair_from_rng<R: rand_core::CryptoRng>(
                rng: &mut R,
            ) -> (DecapsulationKey<Self>, EncapsulationKey<Self>) {
                super::traits::generate_keypair(rng)
            }
        }

        impl ParameterSet for $name {
            type EncapsulationKeyBytes = [u8; $lattice::ENCAPSULATION_KEY_LEN + point::LEN];
            type CiphertextBytes = [u8; $lattice::CIPHERTEXT_LEN + point::LEN];
        }

        impl Internals for $name {
            type Lattice = $lattice;
            type KeySize = sizes::$key;
            const SET: u8 = $set;
            const WIPE_MOVES: fn() = zeroize_stack::<{ room_for::<DecapsulationKey<Self>>(1) }>;

            #[inline(never)]
            fn generate(seed: &[u8; 32]) -> DecapsulationKey<Self> {
                with_stack_wiped::<{ room_for::<DecapsulationKey<Self>>(1) }, _>(|| {
                    build_in_place(DecapsulationKey::blank, |key| {
                        key.seed = *seed;
                        Self::expand(key);
                    })
                })
            }

            #[inline(never)]
            fn expand(key: &mut DecapsulationKey<Self>) {
                const BYTES: usize = STACK + size_of::<EncapsulationKey<$name>>();
                with_stack_wiped::<BYTES, _>(|| scheme::generate(key));
            }

            #[inline(never)]
            fn encapsulate(
                key: &EncapsulationKey<Self>,
                randomness: &[u8; 32],
                out: &mut [u8],
            ) -> SharedSecret {
                with_stack_wiped::<STACK, _>(|| scheme::encapsulate(key, randomness, out))
            }

            #[inline(never)]
            fn decapsulate(key: &DecapsulationKey<Self>, ciphertext: &[u8]) -> SharedSecret {
                with_stack_wiped::<STACK, _>(|| scheme::decapsulate(key, ciphertext))
            }
        }
    };
}

hybrid! {
    /// [`Kem768`] and X25519, with keys of 1216 bytes and ciphertexts of 1248.
    Hybrid768: Kem768, set = 3, key = U1216, ciphertext = U1248
}
hybrid! {
    /// The default: [`Kem1024`] and X25519, with keys of 1728 bytes and ciphertexts of 1696.
    Hybrid1024: Kem1024, set = 4, key = U1728, ciphertext = U1696
}
