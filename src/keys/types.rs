//! The two keys, and their entry points on plain bytes.

/// Defines the keys of the public `$module`, for the `ParameterSet` that is in scope.
macro_rules! key_types {
    ($module:literal, $default:ident) => {
        use $crate::Error;
        use $crate::backend::in_place::build_in_place;
        use $crate::keys::{Blank, Scheme, SharedSecret};
        use $crate::ring::parameters::Array;
        use $crate::wipe::{SMALL_FRAMES, build_secret, copy, overwrite, with_stack_wiped};

        /// A valid public key, with all that encapsulation can reuse.
        ///
        /// ```
        #[doc = concat!("use realcyclo::", $module, "::{DecapsulationKey, EncapsulationKey};")]
        ///
        /// # let (seed, fresh_random_bytes) = ([1; 32], [2; 32]);
        /// let private: DecapsulationKey = DecapsulationKey::from_seed(&seed);
        /// let sent: &[u8] = private.encapsulation_key().as_bytes();
        ///
        /// let public: EncapsulationKey = EncapsulationKey::from_bytes(sent)?;
        /// let (ciphertext, secret) = public.encapsulate_with_randomness(&fresh_random_bytes);
        /// assert_eq!(private.decapsulate_bytes(&ciphertext)?, secret);
        /// # Ok::<(), realcyclo::Error>(())
        /// ```
        pub struct EncapsulationKey<P: ParameterSet = $default> {
            bytes: P::EncapsulationKeyBytes,
            expanded: <P::KeyScheme as Scheme>::Public,
        }

        impl<P: ParameterSet> EncapsulationKey<P> {
            const BLANK: Self = Self {
                bytes: Array::ZERO,
                expanded: Blank::BLANK,
            };

            /// Checks and expands a key.
            ///
            /// # Errors
            /// If the length is wrong, a coefficient is out of range, or a hybrid key's X25519
            /// point has low order.
            pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
                Error::check_length(bytes, P::ENCAPSULATION_KEY_LEN)?;
                let fill = |result: &mut Result<Self, Error>| {
                    let Ok(key) = result else { return };
                    key.bytes.as_mut().copy_from_slice(bytes);
                    if let Err(error) = P::parse_key(key) {
                        *result = Err(error);
                    }
                };
                build_in_place(|| const { Ok(Self::BLANK) }, fill)
            }

            /// The bytes to send or store.
            pub fn as_bytes(&self) -> &P::EncapsulationKeyBytes {
                &self.bytes
            }

            /// Makes a ciphertext and its shared secret, for callers with a generator of their own.
            ///
            /// `randomness` must be secret, uniform and never used again: with this key it
            /// determines the shared secret.
            pub fn encapsulate_with_randomness(
                &self,
                randomness: &[u8; 32],
            ) -> (P::CiphertextBytes, SharedSecret) {
                let mut ciphertext = P::CiphertextBytes::ZERO;
                let secret = P::encapsulate(self, randomness, ciphertext.as_mut());
                (ciphertext, secret)
            }
        }

        /// A private key: its 32-byte seed, with all that decapsulation can reuse.
        ///
        /// It is wiped on drop. A move leaves a copy behind that is not, so keep it in one place.
        ///
        /// ```
        #[doc = concat!("use realcyclo::", $module, "::{DecapsulationKey, Generate};")]
        ///
        /// let key: DecapsulationKey = DecapsulationKey::generate();
        /// let stored: &[u8; 32] = key.as_seed();
        /// assert_eq!(DecapsulationKey::from_seed(stored), key);
        /// ```
        pub struct DecapsulationKey<P: ParameterSet = $default> {
            public: EncapsulationKey<P>,
            expanded: <P::KeyScheme as Scheme>::Secret,
            seed: [u8; 32],
        }

        impl<P: ParameterSet> DecapsulationKey<P> {
            /// Room for a key: set its seed, then expand it.
            const BLANK: Self = Self {
                public: EncapsulationKey::BLANK,
                expanded: Blank::BLANK,
                seed: [0; 32],
            };

            /// Expands a seed, which must be secret and uniform. Every seed gives a valid key.
            pub fn from_seed(seed: &[u8; 32]) -> Self {
                P::generate(seed)
            }

            /// The seed, which is the only stored form of a private key.
            pub fn as_seed(&self) -> &[u8; 32] {
                &self.seed
            }

            /// The public key.
            pub fn encapsulation_key(&self) -> &EncapsulationKey<P> {
                &self.public
            }

            /// The shared secret of a ciphertext.
            ///
            /// A damaged ciphertext is no error. It gets a secret that differs from the sender's,
            /// so the protocol fails later and the sender learns nothing about this key.
            ///
            /// # Errors
            /// If the length is wrong, or a hybrid ciphertext's X25519 point has low order. Neither
            /// depends on this key. [`Decapsulate`](::kem::Decapsulate) cannot fail, so it answers
            /// such a point with a secret that the sender cannot know.
            pub fn decapsulate_bytes(&self, ciphertext: &[u8]) -> Result<SharedSecret, Error> {
                Error::check_length(ciphertext, P::CIPHERTEXT_LEN)?;
                P::KeyScheme::check_ciphertext(ciphertext)?;
                Ok(P::decapsulate(self, ciphertext))
            }
        }

        impl<P: ParameterSet> Drop for DecapsulationKey<P> {
            fn drop(&mut self) {
                overwrite(&mut self.expanded, Blank::BLANK);
                overwrite(&mut self.seed, [0; 32]);
            }
        }
    };
}
pub(crate) use key_types;
