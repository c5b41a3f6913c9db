//! The limits that keep an element from exhausting memory.

use crate::jobs::{Outcome, Refusal};
use realcyclo::general::MAX_DEGREE;
use realcyclo::general::integer::{MAX_BITS, MAX_TOTAL_BITS};

/// The most coefficients of a list that is still to be reduced.
pub const MAX_LENGTH: usize = 4 * MAX_DEGREE;

pub fn check_coefficient(bits: u64) -> Outcome<()> {
    if bits <= MAX_BITS {
        return Ok(());
    }
    Err(Refusal::Value(format!(
        "an exact coefficient needs {bits} bits, and the limit is {MAX_BITS} bits"
    )))
}

/// Holds a list to the library's limits on exact results, one coefficient at a time.
#[derive(Default)]
pub struct Budget {
    spent: u64,
}

impl Budget {
    pub fn spend(&mut self, bits: u64) -> Outcome<()> {
        check_coefficient(bits)?;
        self.spent += bits;
        if self.spent <= MAX_TOTAL_BITS {
            return Ok(());
        }
        Err(Refusal::Value(format!(
            "the exact coefficients together pass the limit of {MAX_TOTAL_BITS} bits"
        )))
    }

    pub fn check(bits: impl IntoIterator<Item = u64>) -> Outcome<()> {
        let mut budget = Self::default();
        bits.into_iter().try_for_each(|bits| budget.spend(bits))
    }
}
