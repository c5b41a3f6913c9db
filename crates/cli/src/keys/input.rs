//! Reads key and ciphertext files. Each error names its file.

use super::pem::{self, Kind};
use super::sets::{PrivateKey, Set};
use crate::{numbers::is_standard_input, text};
use anyhow::{Context, ensure};
use std::io::{self, Read};
use std::{fs::File, path::Path};

const MAX_FILE_BYTES: usize = 1 << 20;

pub fn name(path: &Path) -> String {
    match is_standard_input(path) {
        true => "standard input".to_owned(),
        false => path.display().to_string(),
    }
}

fn read_bytes(path: &Path) -> io::Result<Vec<u8>> {
    let source: Box<dyn Read> = match is_standard_input(path) {
        true => Box::new(io::stdin()),
        false => Box::new(File::open(path)?),
    };
    // Large reads go past standard input's own buffer, which is never freed and so never wiped.
    let mut reader = io::BufReader::with_capacity(1 << 16, source).take(MAX_FILE_BYTES as u64 + 1);
    let mut bytes = Vec::new();
    reader.read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// What `convert` makes of the block of this kind.
pub fn read<T>(
    path: &Path,
    kind: Kind,
    convert: impl FnOnce(Set, &[u8]) -> anyhow::Result<T>,
) -> anyhow::Result<(Set, T)> {
    let bytes = read_bytes(path).with_context(|| format!("cannot read {}", name(path)))?;
    let parse = || {
        ensure!(
            bytes.len() <= MAX_FILE_BYTES,
            "it is larger than 1 MiB, so it is no {kind}"
        );
        let (set, contents) = pem::decode(&text::decode(&bytes), kind)?;
        Ok((set, convert(set, &contents)?))
    };
    parse().with_context(|| name(path))
}

pub fn private_key(path: &Path) -> anyhow::Result<(Set, Box<dyn PrivateKey>)> {
    read(path, Kind::PrivateKey, |set, bytes| {
        let seed = bytes.try_into().ok().with_context(|| {
            let len = bytes.len();
            format!("not a valid {set} private key: wrong length: {len} bytes instead of 32")
        })?;
        Ok(set.private_key(seed))
    })
}
