//! The parameter sets, chosen at run time.

use realcyclo::kem::SharedSecret;
use realcyclo::{Error, hybrid, kem};
use std::fmt;

pub trait PublicKey {
    fn bytes(&self) -> &[u8];
    fn encapsulate(&self, randomness: &[u8; 32]) -> (Vec<u8>, SharedSecret);
}

pub trait PrivateKey {
    fn public(&self) -> &dyn PublicKey;
    fn decapsulate(&self, ciphertext: &[u8]) -> Result<SharedSecret, Error>;
}

macro_rules! sets {
    ($($module:ident::$set:ident),*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Set {
            $($set,)*
        }

        impl Set {
            pub const ALL: &[Self] = &[$(Self::$set),*];

            pub fn private_key(self, seed: &[u8; 32]) -> Box<dyn PrivateKey> {
                match self {
                    $(Self::$set => Box::new($module::DecapsulationKey::<$module::$set>::from_seed(seed)),)*
                }
            }

            pub fn public_key(self, bytes: &[u8]) -> Result<Box<dyn PublicKey>, Error> {
                Ok(match self {
                    $(Self::$set => Box::new($module::EncapsulationKey::<$module::$set>::from_bytes(bytes)?),)*
                })
            }
        }

        $(
            impl PublicKey for $module::EncapsulationKey<$module::$set> {
                fn bytes(&self) -> &[u8] {
                    self.as_bytes()
                }

                fn encapsulate(&self, randomness: &[u8; 32]) -> (Vec<u8>, SharedSecret) {
                    let (ciphertext, secret) = self.encapsulate_with_randomness(randomness);
                    (ciphertext.to_vec(), secret)
                }
            }

            impl PrivateKey for $module::DecapsulationKey<$module::$set> {
                fn public(&self) -> &dyn PublicKey {
                    self.encapsulation_key()
                }

                fn decapsulate(&self, ciphertext: &[u8]) -> Result<SharedSecret, Error> {
                    self.decapsulate_bytes(ciphertext)
                }
            }
        )*
    };
}

sets! { kem::Kem512, kem::Kem768, kem::Kem1024, hybrid::Hybrid768, hybrid::Hybrid1024 }

impl Set {
    /// As `--set` takes it and, in capitals, as files' labels have it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Kem512 => "kem512",
            Self::Kem768 => "kem768",
            Self::Kem1024 => "kem1024",
            Self::Hybrid768 => "hybrid768",
            Self::Hybrid1024 => "hybrid1024",
        }
    }
}

impl fmt::Display for Set {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
