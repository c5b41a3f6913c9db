//! Parameter sets, and the entry points that are compiled for each.

/// Defines the `ParameterSet` of the public `$module`. Each set's scheme implements `$scheme`.
macro_rules! parameter_set_trait {
    ($module:literal, $scheme:path) => {
        /// Any parameter set of this module, for code that is generic over them.
        ///
        /// ```
        #[doc = concat!("use realcyclo::", $module, "::{DecapsulationKey, ParameterSet};")]
        ///
        /// fn public_key<P: ParameterSet>(private: &DecapsulationKey<P>) -> Vec<u8> {
        ///     private.encapsulation_key().as_ref().to_vec()
        /// }
        /// let private: DecapsulationKey = DecapsulationKey::from_seed(&[7; 32]);
        /// assert_eq!(public_key(&private), private.encapsulation_key().as_bytes());
        /// ```
        pub trait ParameterSet:
            Internals
            + ::kem::Kem<
                DecapsulationKey = DecapsulationKey<Self>,
                EncapsulationKey = EncapsulationKey<Self>,
                SharedKeySize = hybrid_array::sizes::U32,
            >
        {
            /// The bytes of an encapsulation key.
            const ENCAPSULATION_KEY_LEN: usize = size_of::<Self::EncapsulationKeyBytes>();
            /// The bytes of a ciphertext.
            const CIPHERTEXT_LEN: usize = size_of::<Self::CiphertextBytes>();
            /// `[u8; ENCAPSULATION_KEY_LEN]`.
            type EncapsulationKeyBytes: Array<u8> + fmt::Debug + Eq;
            /// `[u8; CIPHERTEXT_LEN]`.
            type CiphertextBytes: Array<u8> + fmt::Debug + Eq;
        }

        /// The private part of [`ParameterSet`].
        ///
        /// Its functions are not generic, so they are compiled once, here, whatever the caller.
        /// Each wipes the stack if it handled a secret.
        pub trait Internals: Copy + 'static {
            #[doc(hidden)]
            type KeyScheme: $scheme;
            #[doc(hidden)]
            type KeySize: hybrid_array::ArraySize;

            #[doc(hidden)]
            fn generate(seed: &[u8; 32]) -> DecapsulationKey<Self>
            where
                Self: ParameterSet;
            /// Fills in `key` from its seed.
            #[doc(hidden)]
            fn expand(key: &mut DecapsulationKey<Self>)
            where
                Self: ParameterSet;
            /// Checks the bytes of `key`, and fills in the rest from them.
            #[doc(hidden)]
            fn parse_key(key: &mut EncapsulationKey<Self>) -> Result<(), Error>
            where
                Self: ParameterSet;
            #[doc(hidden)]
            fn encapsulate(
                key: &EncapsulationKey<Self>,
                randomness: &[u8; 32],
                ciphertext: &mut [u8],
            ) -> SharedSecret
            where
                Self: ParameterSet;
            #[doc(hidden)]
            fn decapsulate(key: &DecapsulationKey<Self>, ciphertext: &[u8]) -> SharedSecret
            where
                Self: ParameterSet;
        }
    };
}
pub(crate) use parameter_set_trait;

/// Defines the set `$name`, whose keys run `$scheme`. The sizes are names in `hybrid_array::sizes`.
macro_rules! parameter_set {
    ($(#[$doc:meta])* $name:ident: $scheme:ty, key = $key:ident, ciphertext = $ciphertext:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name;

        /// `generate_keypair` needs the feature `getrandom`, and panics if the system's randomness fails.
        impl ::kem::Kem for $name {
            type DecapsulationKey = DecapsulationKey<Self>;
            type EncapsulationKey = EncapsulationKey<Self>;
            type SharedKeySize = hybrid_array::sizes::U32;
            type CiphertextSize = hybrid_array::sizes::$ciphertext;

            fn generate_keypair_from_rng<R: CryptoRng>(
                rng: &mut R,
            ) -> (DecapsulationKey<Self>, EncapsulationKey<Self>) {
                generate_keypair(rng)
            }
        }

        impl ParameterSet for $name {
            type EncapsulationKeyBytes = [u8; <$scheme as Scheme>::KEY_LEN];
            type CiphertextBytes = [u8; <$scheme as Scheme>::CIPHERTEXT_LEN];
        }

        impl Internals for $name {
            type KeyScheme = $scheme;
            type KeySize = hybrid_array::sizes::$key;

            #[inline(never)]
            fn generate(seed: &[u8; 32]) -> DecapsulationKey<Self> {
                let fill = |key: &mut DecapsulationKey<Self>| {
                    key.seed = *seed;
                    Self::expand(key);
                };
                build_secret(|| DecapsulationKey::BLANK, fill)
            }

            #[inline(never)]
            fn expand(key: &mut DecapsulationKey<Self>) {
                let EncapsulationKey { bytes, expanded } = &mut key.public;
                with_stack_wiped::<{ <$scheme>::STACK.generate }, _>(|| {
                    <$scheme as Scheme>::generate(&key.seed, bytes, expanded, &mut key.expanded)
                });
            }

            #[inline(never)]
            fn parse_key(key: &mut EncapsulationKey<Self>) -> Result<(), Error> {
                <$scheme as Scheme>::parse(&key.bytes, &mut key.expanded)
            }

            #[inline(never)]
            fn encapsulate(
                EncapsulationKey { bytes, expanded }: &EncapsulationKey<Self>,
                randomness: &[u8; 32],
                ciphertext: &mut [u8],
            ) -> SharedSecret {
                with_stack_wiped::<{ <$scheme>::STACK.encapsulate }, _>(|| {
                    <$scheme as Scheme>::encapsulate(bytes, expanded, randomness, ciphertext)
                })
            }

            #[inline(never)]
            fn decapsulate(key: &DecapsulationKey<Self>, ciphertext: &[u8]) -> SharedSecret {
                let EncapsulationKey { bytes, expanded } = &key.public;
                let (seed, secret) = (&key.seed, &key.expanded);
                with_stack_wiped::<{ <$scheme>::STACK.decapsulate }, _>(|| {
                    <$scheme as Scheme>::decapsulate(seed, bytes, expanded, secret, ciphertext)
                })
            }
        }
    };
}
pub(crate) use parameter_set;
