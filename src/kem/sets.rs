//! The three parameter sets, and the entry points that are compiled for each.

use super::compress::Rounding;
use super::hamming::PLACES;
use super::{DecapsulationKey, EncapsulationKey, SharedSecret, scheme};
use crate::Error;
use crate::backend::chunk::Chunk;
use crate::backend::dispatch;
use crate::backend::in_place::build_in_place;
use crate::backend::keccak::{BATCH, State};
use crate::ring::parameters::{Array, Tables};
use crate::ring::{Ring, Ring512, Ring768, Ring1024};
use crate::wipe::{room_for, with_stack_wiped};
use hybrid_array::{ArraySize, sizes};
use zeroize::zeroize_stack;

/// One of [`Kem512`], [`Kem768`] and [`Kem1024`], for code that is generic over them.
///
/// ```
/// use realcyclo::kem::{DecapsulationKey, Kem512, ParameterSet};
///
/// fn public_key<P: ParameterSet>(seed: &[u8; 32]) -> Vec<u8> {
///     DecapsulationKey::<P>::from_seed(seed).encapsulation_key().as_bytes().as_ref().to_vec()
/// }
/// assert_eq!(public_key::<Kem512>(&[7; 32]).len(), Kem512::ENCAPSULATION_KEY_LEN);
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

/// A transformed element of a set's ring.
pub(super) type Values<P> = <<P as Internals>::Ring as Tables>::Storage;

/// The private part of [`ParameterSet`].
///
/// Its functions are not generic, so they are compiled once, here, whatever the caller. Each wipes
/// the stack if it handled a secret.
pub trait Internals: Copy + 'static {
    #[doc(hidden)]
    type Ring: Ring;
    #[doc(hidden)]
    const ETA: usize;
    #[doc(hidden)]
    const U: Rounding;
    #[doc(hidden)]
    const V: Rounding;
    /// The bytes of r ‖ e1 ‖ e2.
    #[doc(hidden)]
    type Noise: Array<u8>;
    /// An element, and a spare chunk into which whole vectors may reach.
    #[doc(hidden)]
    type Scratch: Array<Chunk>;
    #[doc(hidden)]
    type KeySize: ArraySize;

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
    fn parse(key: &mut EncapsulationKey<Self>) -> Result<(), Error>
    where
        Self: ParameterSet;
    #[doc(hidden)]
    fn encapsulate(
        key: &EncapsulationKey<Self>,
        message: &[u8; 32],
        ciphertext: &mut [u8],
    ) -> SharedSecret
    where
        Self: ParameterSet;
    #[doc(hidden)]
    fn decapsulate(key: &DecapsulationKey<Self>, ciphertext: &[u8]) -> SharedSecret
    where
        Self: ParameterSet;
}

/// The stack that an operation takes besides its buffers, on any back end: spilled registers and
/// the frames of Keccak.
const FRAMES: usize = if cfg!(unoptimized) {
    150 << 10
} else if cfg!(large_frames) {
    12 << 10
} else {
    5 << 10
};

/// How much stack to wipe after an operation that holds `extra` bytes besides the usual buffers.
const fn stack<P: Internals>(extra: usize) -> usize {
    FRAMES + size_of::<([State; BATCH], P::Noise, P::Scratch)>() + extra
}

macro_rules! parameter_set {
    (
        $(#[$doc:meta])*
        $name:ident: $ring:ident, eta = $eta:literal, d_u = $du:literal, d_v = $dv:literal,
        key = $key:ident, ciphertext = $ciphertext:ident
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
            type EncapsulationKeyBytes = [u8; $ring::DEGREE * $ring::BITS / 8 + 32];
            type CiphertextBytes = [u8; ($ring::DEGREE * $du + PLACES * $dv) / 8];
        }

        impl Internals for $name {
            type Ring = $ring;
            const ETA: usize = $eta;
            const U: Rounding = Rounding::new($du, $ring::Q.q);
            const V: Rounding = Rounding::new($dv, $ring::Q.q);
            type Noise = [u8; (2 * $ring::DEGREE + PLACES) * 2 * $eta / 8];
            type Scratch = [Chunk; $ring::DEGREE / Chunk::LEN + 1];
            type KeySize = sizes::$key;
            const WIPE_MOVES: fn() = zeroize_stack::<{ room_for::<DecapsulationKey<Self>>(1) }>;

            #[inline(never)]
            fn generate(seed: &[u8; 32]) -> DecapsulationKey<Self> {
                with_stack_wiped::<{ room_for::<DecapsulationKey<Self>>(0) }, _>(|| {
                    build_in_place(DecapsulationKey::blank, |key| {
                        key.seed = *seed;
                        Self::expand(key);
                    })
                })
            }

            #[inline(never)]
            fn expand(key: &mut DecapsulationKey<Self>) {
                const STACK: usize = stack::<$name>(0);
                with_stack_wiped::<STACK, _>(|| dispatch!(s => scheme::generate(s, key)));
            }

            #[inline(never)]
            fn parse(key: &mut EncapsulationKey<Self>) -> Result<(), Error> {
                dispatch!(s => scheme::parse(s, key))
            }

            #[inline(never)]
            fn encapsulate(
                key: &EncapsulationKey<Self>,
                message: &[u8; 32],
                ciphertext: &mut [u8],
            ) -> SharedSecret {
                const STACK: usize = stack::<$name>(size_of::<Values<$name>>());
                with_stack_wiped::<STACK, _>(|| {
                    dispatch!(s => scheme::encapsulate(s, key, message, ciphertext))
                })
            }

            #[inline(never)]
            fn decapsulate(
                key: &DecapsulationKey<Self>,
                ciphertext: &[u8],
            ) -> SharedSecret {
                const STACK: usize =
                    stack::<$name>(size_of::<Values<$name>>() + $name::CIPHERTEXT_LEN);
                with_stack_wiped::<STACK, _>(|| {
                    dispatch!(s => scheme::decapsulate(s, key, ciphertext))
                })
            }
        }
    };
}

parameter_set! {
    /// The smallest set: degree 512, with keys of 864 bytes and ciphertexts of 960.
    Kem512: Ring512, eta = 4, d_u = 11, d_v = 4, key = U864, ciphertext = U960
}
parameter_set! {
    /// Degree 768, with keys of 1184 bytes and ciphertexts of 1216.
    Kem768: Ring768, eta = 2, d_u = 10, d_v = 4, key = U1184, ciphertext = U1216
}
parameter_set! {
    /// The default set: degree 1024, with keys of 1696 bytes and ciphertexts of 1664.
    Kem1024: Ring1024, eta = 3, d_u = 11, d_v = 4, key = U1696, ciphertext = U1664
}
