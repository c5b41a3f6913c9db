//! The limits of a request, and their checks.

use super::Error;

/// The largest degree of a ring, and the largest length of a change of basis: 2^20.
pub const MAX_DEGREE: usize = 1 << 20;

/// The largest modulus: 2^62.
pub const MAX_MODULUS: u64 = 1 << 62;

pub(in crate::general) fn check_modulus(modulus: u64) -> Result<(), Error> {
    match modulus {
        2..=MAX_MODULUS => Ok(()),
        _ => Err(Error::Modulus { modulus }),
    }
}

pub(in crate::general) fn check_length(length: usize, limit: usize) -> Result<(), Error> {
    if length > limit {
        Err(Error::TooLong { length, limit })
    } else {
        Ok(())
    }
}
