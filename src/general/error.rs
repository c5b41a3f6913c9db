//! What can be wrong with a request.

use super::numbers::factorize;
use core::fmt;

/// Why a plan cannot be made, or cannot take an input.
///
/// ```
/// let error = realcyclo::general::Conductor::new(60).unwrap_err();
/// assert!(error.to_string().contains("60 = 2^2*3*5"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The conductor is below 3, or has two odd prime factors.
    #[non_exhaustive]
    Conductor {
        /// The conductor that was asked for.
        conductor: u64,
    },
    /// The ring's degree is above [`MAX_DEGREE`](super::MAX_DEGREE).
    #[non_exhaustive]
    Degree {
        /// The conductor that was asked for.
        conductor: u64,
        /// The degree of its ring.
        degree: u64,
    },
    /// The modulus is below 2 or above [`MAX_MODULUS`](super::MAX_MODULUS).
    #[non_exhaustive]
    Modulus {
        /// The modulus that was asked for.
        modulus: u64,
    },
    /// The size of a [`Dct`](super::Dct) is not a power of two up to 2^21.
    #[non_exhaustive]
    DctSize {
        /// The size that was asked for.
        size: usize,
    },
    /// The cosines of a [`Dct`](super::Dct) do not exist for this modulus.
    #[non_exhaustive]
    NoCosines {
        /// The size that was asked for.
        size: usize,
        /// The modulus that was asked for.
        modulus: u64,
    },
    /// There are too many coefficients.
    #[non_exhaustive]
    TooLong {
        /// How many there are.
        length: usize,
        /// How many there may be.
        limit: usize,
    },
    /// An exact result could be too large.
    #[non_exhaustive]
    TooLarge {
        /// The number of coefficients.
        length: usize,
        /// A bound on the bits of each.
        bits: u64,
        /// The most bits that each may have, at this length.
        limit: u64,
    },
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Conductor { conductor } if conductor < 3 => {
                write!(f, "the conductor must be at least 3, but it is {conductor}")
            }
            Self::Conductor { conductor } => {
                write!(f, "the conductor {conductor} = ")?;
                for (i, (prime, exponent)) in factorize(conductor).into_iter().enumerate() {
                    write!(f, "{}{prime}", if i == 0 { "" } else { "*" })?;
                    if exponent > 1 {
                        write!(f, "^{exponent}")?;
                    }
                }
                f.write_str(" has more than one odd prime factor: it must be 2^r*p^s or 2^r")
            }
            Self::Degree { conductor, degree } => write!(
                f,
                "the conductor {conductor} has degree {degree}, and the limit is 2^20 = 1048576"
            ),
            Self::Modulus { modulus } => {
                write!(f, "the modulus must be from 2 to 2^62, but it is {modulus}")
            }
            Self::DctSize { size } => write!(
                f,
                "the size of a DCT must be a power of two up to 2^21, but it is {size}"
            ),
            Self::NoCosines { size, modulus } => write!(
                f,
                "a DCT of size {size} needs each prime factor of the modulus {modulus} \
                 to be 1 or -1 mod {}",
                4 * size
            ),
            Self::TooLong { length, limit } => {
                write!(
                    f,
                    "{length} coefficients are too many: the limit is {limit}"
                )
            }
            Self::TooLarge {
                length,
                bits,
                limit,
            } => write!(
                f,
                "the exact result could need {bits} bits a coefficient, \
                 and the limit at length {length} is {limit} bits"
            ),
        }
    }
}

impl core::error::Error for Error {}
