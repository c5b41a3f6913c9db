//! Why a question was refused.

use realcyclo::general;
use std::fmt;
use std::ops::RangeInclusive;

/// An input that is invalid, or past a stated limit.
///
/// ```
/// use realcyclo_analysis::{Basis, condition};
///
/// let error = condition(2, Basis::V).unwrap_err();
/// assert_eq!(error.to_string(), "the conductor is 2, and must be at least 3");
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Error {
    /// A whole number lies outside its limits.
    #[non_exhaustive]
    OutOfRange {
        /// What the number stands for, in words that may change.
        name: &'static str,
        /// The number.
        value: u64,
        /// Its limits.
        allowed: RangeInclusive<u64>,
    },
    /// A standard deviation lies outside 0.1 to 10^9.
    #[non_exhaustive]
    Sigma {
        /// The standard deviation.
        sigma: f64,
    },
    /// A modulus is given by a number of bits outside 1 to 2^16.
    #[non_exhaustive]
    ModulusBits {
        /// That number.
        bits: f64,
    },
    /// The modulus is not an odd prime.
    #[non_exhaustive]
    NotOddPrime {
        /// The modulus.
        modulus: u64,
    },
    /// The modulus divides the conductor.
    #[non_exhaustive]
    Ramified {
        /// The modulus.
        modulus: u64,
    },
    /// The conductor n is odd, so there is no Φ_(n/2).
    #[non_exhaustive]
    OddConductor {
        /// The conductor.
        conductor: u64,
    },
    /// A power-basis condition number is too large for an `f64`.
    Overflow,
    /// The element has no inverse.
    NotUnit,
    /// The system refused memory.
    #[non_exhaustive]
    OutOfMemory {
        /// How much was asked for.
        bytes: usize,
    },
    /// The library refused a ring, or a computation in it.
    Ring(general::Error),
}

/// Not a `From`: a second one would break type inference in callers' closures that use `?`.
pub(crate) fn from_ring(error: general::Error) -> Error {
    match error {
        general::Error::OutOfMemory { bytes, .. } => Error::OutOfMemory { bytes },
        _ => Error::Ring(error),
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::OutOfRange {
                name,
                value,
                allowed,
            } => {
                write!(f, "{name} is {value}, and must be ")?;
                let (least, most) = (allowed.start(), allowed.end());
                if value < least {
                    write!(f, "at least {least}")
                } else {
                    write!(f, "at most {most}")
                }
            }
            Self::Sigma { sigma } => write!(f, "sigma is {sigma:?}, and must be from 0.1 to 1e9"),
            Self::ModulusBits { bits } => {
                write!(f, "the modulus has {bits:?} bits, and must have 1 to 65536")
            }
            Self::NotOddPrime { modulus: q } => write!(f, "the modulus {q} is not an odd prime"),
            Self::Ramified { modulus: q } => write!(
                f,
                "the modulus {q} divides the conductor; the root tests need the two to be coprime"
            ),
            Self::OddConductor { conductor: n } => write!(
                f,
                "the cyclotomic counterpart of conductor n is Φ_(n/2), and {n} is odd; \
                 for Φ_{n} itself, double the conductor"
            ),
            Self::Overflow => f.write_str(
                "the power-basis condition number is above 1e308, too large for a float; \
                 it passes that near degree 600",
            ),
            Self::NotUnit => {
                f.write_str("the element has no inverse: its norm is not coprime to the modulus")
            }
            Self::OutOfMemory { bytes } => {
                write!(f, "out of memory: the system refused {bytes} bytes")
            }
            Self::Ring(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for Error {}

pub(crate) fn within(
    name: &'static str,
    value: u64,
    allowed: RangeInclusive<u64>,
) -> Result<(), Error> {
    if allowed.contains(&value) {
        Ok(())
    } else {
        Err(Error::OutOfRange {
            name,
            value,
            allowed,
        })
    }
}
