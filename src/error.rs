//! Why bytes were refused.

use core::fmt;

/// Why bytes are not a key, a ciphertext or a ring element.
///
/// ```
/// use realcyclo::Error;
/// use realcyclo::kem::{EncapsulationKey, Kem768};
///
/// let error = EncapsulationKey::<Kem768>::from_bytes(&[0; 800]).unwrap_err();
/// assert!(matches!(error, Error::Length { expected: 1184, .. }));
/// assert_eq!(error.to_string(), "wrong length: 800 bytes instead of 1184");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// There are too many or too few bytes.
    #[non_exhaustive]
    Length {
        /// The only valid length.
        expected: usize,
        /// The length given.
        actual: usize,
    },
    /// A coefficient is not below the modulus.
    #[non_exhaustive]
    Coefficient {
        /// The first such coefficient, counted from 0.
        index: usize,
        /// The modulus.
        modulus: u16,
    },
    /// The X25519 part of a hybrid key or ciphertext has low order, so it would add no secrecy.
    LowOrderPoint,
}

impl Error {
    pub(crate) fn check_length(bytes: &[u8], expected: usize) -> Result<(), Self> {
        let actual = bytes.len();
        if actual == expected {
            Ok(())
        } else {
            Err(Self::Length { expected, actual })
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Length { expected, actual } => {
                write!(f, "wrong length: {actual} bytes instead of {expected}")
            }
            Self::Coefficient { index, modulus } => {
                write!(
                    f,
                    "coefficient {index} is out of range: it must be below {modulus}"
                )
            }
            Self::LowOrderPoint => f.write_str("the X25519 part is a point of low order"),
        }
    }
}

impl core::error::Error for Error {}
