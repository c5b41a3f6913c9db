//! Inputs that are named on the command line.

use crate::system;
use std::io::{self, Read};
use std::{fs::File, path::Path};

/// Whether `path` is `-`, which stands for standard input or output.
pub fn is_standard(path: &Path) -> bool {
    path.as_os_str() == "-"
}

pub fn name(path: &Path) -> String {
    match is_standard(path) {
        true => "standard input".to_owned(),
        false => path.display().to_string(),
    }
}

pub fn open(path: &Path) -> io::Result<File> {
    match is_standard(path) {
        true => system::unbuffered(io::stdin()),
        false => File::open(path),
    }
}

/// Stops one byte past `limit`, so that the caller can tell a file that is too large.
pub fn read(file: &File, limit: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    file.take(limit as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}
