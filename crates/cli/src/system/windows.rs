//! The functions of `unix.rs` on Windows, which has no modes, FIFOs or signal masks.

use std::fs::{File, Metadata, OpenOptions};
use std::path::{Path, PathBuf};
use std::{io, os::windows::io::AsHandle};

pub fn unbuffered(stream: impl AsHandle) -> io::Result<File> {
    Ok(stream.as_handle().try_clone_to_owned()?.into())
}

#[derive(PartialEq)]
pub struct Identity(PathBuf);

/// `None` for a standard stream, which has no path.
pub fn identity(path: &Path, _: &Metadata) -> Option<Identity> {
    path.canonicalize().ok().map(Identity)
}

pub fn is_stream(_: &Metadata) -> bool {
    false
}

pub fn is_null_device(_: &Metadata) -> bool {
    false
}

pub fn is_foreign(_: &Metadata) -> bool {
    false
}

pub fn exposing_mode(_: &Metadata) -> Option<u32> {
    None
}

pub fn keep_private(_: &mut OpenOptions) {}

pub fn appends(_: &File) -> bool {
    false
}

pub fn wait_for_room(_: &File) {}

pub fn survive_file_size_limit() {}

pub fn uninterrupted<T>(work: impl FnOnce() -> T) -> T {
    work()
}
