//! Parameter sets, and the entry points that are compiled for each.

use super::{PublicHalf, Scheme, SecretHalf, SharedSecret};
use crate::Error;
use crate::ring::parameters::Array;

/// The private part of a `ParameterSet`.
///
/// Its functions are not generic, so they are compiled in this crate, with the settings from which
/// `Scheme::STACK` was computed, whatever the caller's are.
pub trait Internals: Copy + 'static {
    #[doc(hidden)]
    type KeyScheme: Scheme;
    #[doc(hidden)]
    type KeySize: hybrid_array::ArraySize;
    #[doc(hidden)]
    type StoredKeyBytes: Array<u8>;

    /// The body of `from_seed`, which calls `expand`. Compiled with an unoptimised caller, it would
    /// take the stack of several keys.
    #[doc(hidden)]
    fn key_from_seed(seed: &[u8; 32]) -> ::kem::DecapsulationKey<Self>
    where
        Self: ::kem::Kem;
    /// Runs `Scheme::generate`, to fill in both halves from the seed in `secret`.
    #[doc(hidden)]
    fn expand(public: &mut PublicHalf<Self>, secret: &mut SecretHalf<Self>);
    /// Checks the bytes in `public`, and fills in the rest from them.
    #[doc(hidden)]
    fn parse_key(public: &mut PublicHalf<Self>) -> Result<(), Error>;
    #[doc(hidden)]
    fn encapsulate(public: &PublicHalf<Self>, randomness: &[u8; 32], ct: &mut [u8])
    -> SharedSecret;
    #[doc(hidden)]
    fn decapsulate(public: &PublicHalf<Self>, secret: &SecretHalf<Self>, ct: &[u8])
    -> SharedSecret;
}

/// Defines the set `$name` of the module `$api`, whose keys run `$scheme`. The sizes are names in
/// `hybrid_array::sizes`.
macro_rules! parameter_set {
    ($(#[$doc:meta])* $name:ident in $api:ident: $scheme:ty, key = $key:ident, ciphertext = $ct:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name;

        const _: () = {
            use hybrid_array::{sizes, typenum::Unsigned};
            use $api::{DecapsulationKey, EncapsulationKey, ParameterSet};
            use $crate::keys::{Internals, PublicHalf, Scheme, SecretHalf, SharedSecret};

            assert!(sizes::$key::USIZE == <$scheme>::KEY_LEN);
            assert!(sizes::$ct::USIZE == <$scheme>::CIPHERTEXT_LEN);

            /// `generate_keypair` needs the feature `getrandom`, and panics if the system's randomness fails.
            impl ::kem::Kem for $name {
                type DecapsulationKey = DecapsulationKey<Self>;
                type EncapsulationKey = EncapsulationKey<Self>;
                type SharedKeySize = sizes::U32;
                type CiphertextSize = sizes::$ct;

                fn generate_keypair_from_rng<R: rand_core::CryptoRng>(
                    rng: &mut R,
                ) -> (DecapsulationKey<Self>, EncapsulationKey<Self>) {
                    $api::generate_keypair(rng)
                }
            }

            impl ParameterSet for $name {
                type EncapsulationKeyBytes = [u8; <$scheme>::KEY_LEN];
                type CiphertextBytes = [u8; <$scheme>::CIPHERTEXT_LEN];
            }

            impl Internals for $name {
                type KeyScheme = $scheme;
                type KeySize = sizes::$key;
                type StoredKeyBytes = [u8; <$scheme>::KEY_LEN];

                #[inline(never)]
                fn key_from_seed(seed: &[u8; 32]) -> DecapsulationKey<Self> {
                    $api::key_from_seed(seed)
                }

                #[inline(never)]
                fn expand(public: &mut PublicHalf<Self>, secret: &mut SecretHalf<Self>) {
                    public.run_generate::<{ <$scheme>::STACK.generate }>(secret);
                }

                #[inline(never)]
                fn parse_key(public: &mut PublicHalf<Self>) -> Result<(), $crate::Error> {
                    public.run_parse()
                }

                #[inline(never)]
                fn encapsulate(public: &PublicHalf<Self>, randomness: &[u8; 32], ct: &mut [u8]) -> SharedSecret {
                    public.run_encapsulate::<{ <$scheme>::STACK.encapsulate }>(randomness, ct)
                }

                #[inline(never)]
                fn decapsulate(public: &PublicHalf<Self>, secret: &SecretHalf<Self>, ct: &[u8]) -> SharedSecret {
                    public.run_decapsulate::<{ <$scheme>::STACK.decapsulate }>(secret, ct)
                }
            }
        };
    };
}
pub(crate) use parameter_set;
