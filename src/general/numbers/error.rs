//! What can be wrong with a request.

use super::modulo::{factorize, is_prime};
use core::fmt;

/// Why a plan or a ring cannot be made, or cannot take an input.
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
    /// The ring's degree is above [`MAX_DEGREE`](crate::general::MAX_DEGREE).
    #[non_exhaustive]
    Degree {
        /// The conductor that was asked for.
        conductor: u64,
        /// The degree of its ring.
        degree: u64,
    },
    /// The modulus is below 2 or above [`MAX_MODULUS`](crate::general::MAX_MODULUS).
    #[non_exhaustive]
    Modulus {
        /// The modulus that was asked for.
        modulus: u64,
    },
    /// The size of a [`Dct`](crate::general::Dct) is not a power of two up to 2^21.
    #[non_exhaustive]
    DctSize {
        /// The size that was asked for.
        size: usize,
    },
    /// The cosines of a [`Dct`](crate::general::Dct) do not exist for this modulus.
    #[non_exhaustive]
    NoCosines {
        /// The size that was asked for.
        size: usize,
        /// The modulus that was asked for.
        modulus: u64,
    },
    /// The caller stopped an exact computation.
    #[doc(hidden)]
    Stopped,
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
    /// An [`rns::Ring`](crate::general::rns::Ring) would have a degree above 2^17, or its conductor has a
    /// prime factor above 19.
    #[non_exhaustive]
    RnsConductor {
        /// The conductor that was asked for.
        conductor: u64,
        /// The degree of its ring.
        degree: usize,
    },
    /// A ring would have no primes, or more than 64.
    #[non_exhaustive]
    PrimeCount {
        /// How many it would have.
        count: usize,
    },
    /// A number is not an odd prime below 2^62 that is ±1 mod n.
    #[non_exhaustive]
    Prime {
        /// The conductor n.
        conductor: u64,
        /// The number that was given as a prime.
        prime: u64,
    },
    /// A ring would have the same prime twice.
    #[non_exhaustive]
    RepeatedPrime {
        /// That prime.
        prime: u64,
    },
    /// Fewer primes of some size suit a conductor than were asked for.
    #[non_exhaustive]
    TooFewPrimes {
        /// The conductor.
        conductor: u64,
        /// The size.
        bits: u32,
    },
    /// An element, or its bytes, is of another ring or level.
    #[non_exhaustive]
    Mismatch {
        /// The first difference: "conductor", "number of primes" or "prime".
        what: &'static str,
        /// Its value in the ring of the result.
        expected: u64,
        /// Its value in the other ring.
        found: u64,
    },
    /// A ring lacks a prime that an operation needs.
    #[non_exhaustive]
    MissingPrime {
        /// That prime.
        prime: u64,
    },
    /// A number, or the length of a list, lies outside its limits.
    #[non_exhaustive]
    OutOfRange {
        /// What the number stands for, in words that may change.
        what: &'static str,
        /// The number.
        value: u64,
        /// The least that it may be.
        least: u64,
        /// The most that it may be.
        most: u64,
    },
    /// The k of an automorphism is not coprime to n, or a plaintext modulus to its divisor.
    #[non_exhaustive]
    SharedFactor {
        /// What the number stands for, in words that may change.
        what: &'static str,
        /// The number.
        value: u64,
        /// The prime that must not divide it.
        prime: u64,
    },
    /// The σ of a Gaussian is not from 1 to 2^48.
    #[non_exhaustive]
    Sigma,
    /// An element's bytes have the wrong length.
    #[non_exhaustive]
    ByteLength {
        /// The length for this ring.
        expected: usize,
        /// The length that was given.
        actual: usize,
    },
    /// An element's bytes hold a residue that is not below its prime.
    #[non_exhaustive]
    Residue {
        /// The index of the coefficient.
        index: usize,
        /// The prime.
        prime: u64,
    },
    /// The allocator refused the memory for tables, scratch or a result. A plan stays usable.
    #[non_exhaustive]
    OutOfMemory {
        /// The size of the request that failed. The whole call may need more.
        bytes: usize,
    },
    /// The η of binomial noise is not from 1 to 64.
    #[non_exhaustive]
    Eta {
        /// The η that was asked for.
        eta: u32,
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
            Self::Stopped => f.write_str("the computation was stopped"),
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
            Self::RnsConductor { conductor, degree } if degree > 1 << 17 => write!(
                f,
                "the conductor {conductor} has degree {degree}, \
                 and the limit for RNS is 2^17 = 131072"
            ),
            Self::RnsConductor { conductor, .. } => write!(
                f,
                "the conductor {conductor} has a prime factor above 19, the limit for RNS"
            ),
            Self::PrimeCount { count } => write!(
                f,
                "a ring must have 1 to 64 primes, but this one would have {count}"
            ),
            Self::Prime { prime, .. } if prime == 2 || !is_prime(prime) => {
                write!(f, "{prime} is not an odd prime")
            }
            Self::Prime { prime, .. } if prime > 1 << 62 => {
                write!(f, "the prime {prime} is above 2^62")
            }
            Self::Prime { conductor, prime } => {
                write!(f, "the prime {prime} is neither 1 nor -1 mod {conductor}")
            }
            Self::RepeatedPrime { prime } => write!(f, "the prime {prime} is listed twice"),
            Self::TooFewPrimes { bits, .. } if !(2..=62).contains(&bits) => {
                write!(f, "a prime must have 2 to 62 bits, not {bits}")
            }
            Self::TooFewPrimes { conductor, bits } => write!(
                f,
                "too few odd primes of {bits} bits are 1 or -1 mod {conductor}"
            ),
            Self::Mismatch {
                what,
                expected,
                found,
            } => write!(
                f,
                "the element is of another ring: its {what} is {found}, not {expected}"
            ),
            Self::MissingPrime { prime } => write!(
                f,
                "the prime {prime} is needed, but the operand's ring lacks it"
            ),
            Self::OutOfRange {
                what,
                value,
                least,
                most,
            } => match least == most {
                true => write!(f, "{what} must be {least}, but it is {value}"),
                false => write!(
                    f,
                    "{what} must be from {least} to {most}, but it is {value}"
                ),
            },
            Self::SharedFactor { what, value, prime } => write!(
                f,
                "{what} must not be a multiple of {prime}, but it is {value}"
            ),
            Self::Sigma => f.write_str("the sigma of a Gaussian must be from 1 to 2^48"),
            Self::ByteLength { expected, actual } => write!(
                f,
                "an element of this ring has {expected} bytes, but there are {actual}"
            ),
            Self::Residue { index, prime } => {
                write!(f, "coefficient {index} is not below its prime {prime}")
            }
            Self::OutOfMemory { bytes } => {
                write!(f, "out of memory: cannot allocate {bytes} more bytes")
            }
            Self::Eta { eta } => write!(f, "eta must be from 1 to 64, but it is {eta}"),
        }
    }
}

impl core::error::Error for Error {}
