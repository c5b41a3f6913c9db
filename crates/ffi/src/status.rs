//! Return codes.

use std::ffi::{c_char, c_int};

/// Success. Every error is negative, and later versions may add more.
pub const REALCYCLO_OK: c_int = 0;
/// A pointer is null.
pub const REALCYCLO_ERROR_NULL: c_int = -1;
/// A length is not exactly the set's.
pub const REALCYCLO_ERROR_LENGTH: c_int = -2;
/// The set is unknown.
pub const REALCYCLO_ERROR_SET: c_int = -3;
/// A public key has a coefficient out of range.
pub const REALCYCLO_ERROR_COEFFICIENT: c_int = -4;
/// The X25519 point of a hybrid key or ciphertext has low order.
pub const REALCYCLO_ERROR_LOW_ORDER: c_int = -5;
/// The system gave no randomness.
pub const REALCYCLO_ERROR_RANDOM: c_int = -6;
/// There is no memory for a handle.
pub const REALCYCLO_ERROR_MEMORY: c_int = -7;
/// A bug in this library.
pub const REALCYCLO_ERROR_INTERNAL: c_int = -8;

/// The error is one of the codes above.
pub(super) type Outcome<T = ()> = Result<T, c_int>;

pub(super) fn code_of(error: realcyclo::Error) -> c_int {
    match error {
        realcyclo::Error::Length { .. } => REALCYCLO_ERROR_LENGTH,
        realcyclo::Error::Coefficient { .. } => REALCYCLO_ERROR_COEFFICIENT,
        realcyclo::Error::LowOrderPoint => REALCYCLO_ERROR_LOW_ORDER,
        _ => REALCYCLO_ERROR_INTERNAL,
    }
}

/// Describes any return code, in a string that is never null and must not be freed.
#[unsafe(no_mangle)]
pub extern "C" fn realcyclo_strerror(status: c_int) -> *const c_char {
    let text = match status {
        REALCYCLO_OK => c"success",
        REALCYCLO_ERROR_NULL => c"a pointer is null",
        REALCYCLO_ERROR_LENGTH => c"the length is wrong for this parameter set",
        REALCYCLO_ERROR_SET => c"unknown parameter set",
        REALCYCLO_ERROR_COEFFICIENT => c"the public key has a coefficient out of range",
        REALCYCLO_ERROR_LOW_ORDER => c"the X25519 part is a point of low order",
        REALCYCLO_ERROR_RANDOM => c"the system gave no randomness",
        REALCYCLO_ERROR_MEMORY => c"out of memory",
        REALCYCLO_ERROR_INTERNAL => c"a bug in realcyclo",
        _ => c"unknown return code",
    };
    text.as_ptr()
}
