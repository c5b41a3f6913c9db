//! The limits that keep an element from exhausting memory.

use crate::jobs::{Outcome, Refusal};
use realcyclo::general::MAX_DEGREE;
use realcyclo::general::integer::{MAX_BITS, MAX_TOTAL_BITS};

/// The most coefficients of a list that is still to be reduced.
pub const MAX_LENGTH: usize = 4 * MAX_DEGREE;

/// Holds the sizes of a list's coefficients to the library's limits on exact results.
pub fn check_bits(sizes: impl IntoIterator<Item = u64>) -> Outcome<()> {
    let (largest, total) = sizes.into_iter().fold((0, 0), |(largest, total), bits| {
        (bits.max(largest), total + bits)
    });
    if largest > MAX_BITS {
        return Err(Refusal::Value(format!(
            "an exact coefficient needs {largest} bits, and the limit is {MAX_BITS} bits"
        )));
    }
    if total > MAX_TOTAL_BITS {
        return Err(Refusal::Value(format!(
            "the exact coefficients together pass the limit of {MAX_TOTAL_BITS} bits"
        )));
    }
    Ok(())
}
