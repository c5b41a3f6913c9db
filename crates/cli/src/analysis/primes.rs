//! The file of `scan --primes`.

use crate::numbers::{self, Meaning, Number, Wanted};
use realcyclo_analysis::Scan;
use std::path::Path;

/// The odd primes of a file, ascending and without repeats.
pub fn read(path: &Path) -> anyhow::Result<Vec<u64>> {
    let (meaning, modulus) = (Meaning::Primes, None);
    let mut primes = numbers::read(path, Wanted { meaning, modulus }, odd_prime)?;
    anyhow::ensure!(!primes.is_empty(), "the list of --primes is empty");
    primes.sort_unstable();
    primes.dedup();
    Ok(primes)
}

fn odd_prime(number: Number<'_>) -> Result<u64, String> {
    let magnitude = number.digits.parse::<u64>();
    let q = magnitude.map_err(|_| "a modulus must be below 2^64")?;
    if !number.is_negative && Scan::odd_primes(q..=q).is_ok_and(|primes| primes == [q]) {
        Ok(q)
    } else {
        Err(format!("{number} is not an odd prime"))
    }
}
