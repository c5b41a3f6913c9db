//! The file of `scan --primes`.

use anyhow::Context;
use std::path::Path;

/// The numbers of a file, ascending and without repeats.
pub fn read(path: &Path) -> anyhow::Result<Vec<u64>> {
    let text = std::fs::read_to_string(path).with_context(|| path.display().to_string())?;
    let lines = text.lines().filter(|line| !line.starts_with('#'));
    let mut primes = lines
        .flat_map(str::split_whitespace)
        .map(|word| word.parse().with_context(|| format!("`{word}`")))
        .collect::<anyhow::Result<Vec<u64>>>()?;
    primes.sort_unstable();
    primes.dedup();
    Ok(primes)
}
