//! Files that hold whole numbers.

mod syntax;

pub use syntax::{Meaning, Number, Wanted};

use crate::{source, text};
use anyhow::{Context, anyhow, ensure};
use std::path::Path;

const MAX_FILE_BYTES: usize = 256 << 20;

/// Reads a file, or standard input for `-`. An error of `convert` gets the file and the line.
pub fn read<T: Default>(
    path: &Path,
    wanted: Wanted,
    convert: impl FnMut(Number<'_>) -> Result<T, String>,
) -> anyhow::Result<Vec<T>> {
    let name = source::name(path);
    let text = read_text(path).with_context(|| format!("cannot read {name}"))?;
    syntax::parse(&text, wanted, convert)
        .map_err(|e| anyhow!("{name}, line {}: {}", e.line, e.message))
}

fn read_text(path: &Path) -> anyhow::Result<String> {
    let bytes = source::read(&source::open(path)?, MAX_FILE_BYTES)?;
    ensure!(
        bytes.len() <= MAX_FILE_BYTES,
        "it is larger than the limit of {} MiB",
        MAX_FILE_BYTES >> 20
    );
    Ok(text::decode(&bytes))
}
