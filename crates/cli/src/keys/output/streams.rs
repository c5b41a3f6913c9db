//! Standard output, pipes and devices, which are written in place.

use crate::{source, system};
use std::io::{self, Write};
use std::{fs::File, path::Path};

/// Waits until the stream has a reader, and room.
pub fn open(path: &Path) -> io::Result<File> {
    let stream = match source::is_standard(path) {
        true => system::unbuffered(io::stdout())?,
        false => File::options().write(true).open(path)?,
    };
    system::wait_for_room(&stream);
    Ok(stream)
}

pub fn send(mut stream: &File, text: &str) -> io::Result<()> {
    stream.write_all(text.as_bytes())
}

pub fn warn_if_readable(stream: &File, secret: &str) {
    if let Some(mode) = (stream.metadata().ok()).and_then(|file| system::exposing_mode(&file)) {
        let _ = writeln!(
            io::stderr(),
            "warning: the {secret} is in a file of mode {mode:04o}, which others can read: \
             run chmod 600 on it, or name the file in place of -"
        );
    }
}

/// Rust puts the null device in the place of a closed standard output, so the two look alike.
pub fn warn_if_discarded(stream: &File, secret: &str) {
    if (stream.metadata()).is_ok_and(|file| system::is_null_device(&file)) {
        let _ = writeln!(
            io::stderr(),
            "warning: the {secret} was discarded: its output is closed, or is /dev/null"
        );
    }
}
