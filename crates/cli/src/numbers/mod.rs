//! Files that hold a list of whole numbers.

mod syntax;

pub use syntax::Number;

use crate::text;
use anyhow::{Context, anyhow, ensure};
use std::io::{self, Read};
use std::{fs::File, path::Path};

const MAX_FILE_BYTES: u64 = 256 << 20;

/// Whether `path` is `-`.
pub fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

/// Reads a file, or standard input for `-`. An error of `convert` gets the file and the line.
pub fn read<T>(
    path: &Path,
    convert: impl FnMut(Number<'_>) -> Result<T, String>,
) -> anyhow::Result<Vec<T>> {
    let name = match is_standard_input(path) {
        true => "standard input".to_owned(),
        false => path.display().to_string(),
    };
    let text = read_text(path).with_context(|| format!("cannot read {name}"))?;
    syntax::parse(&text, convert).map_err(|e| anyhow!("{name}, line {}: {}", e.line, e.message))
}

fn read_text(path: &Path) -> anyhow::Result<String> {
    let source: Box<dyn Read> = match is_standard_input(path) {
        true => Box::new(io::stdin()),
        false => Box::new(File::open(path)?),
    };
    let mut bytes = Vec::new();
    source.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes)?;
    ensure!(
        bytes.len() as u64 <= MAX_FILE_BYTES,
        "it is larger than the limit of {} MiB",
        MAX_FILE_BYTES >> 20
    );
    Ok(text::decode(&bytes))
}
