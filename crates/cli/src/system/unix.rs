//! Files and signals on Unix.

use nix::fcntl::{FcntlArg, OFlag, fcntl};
use nix::poll::{PollFd, PollFlags, PollTimeout, poll};
use nix::sys::signal::{SigSet, SigmaskHow, Signal};
use std::fs::{self, File, Metadata, OpenOptions};
use std::os::unix::fs::{FileTypeExt, MetadataExt, OpenOptionsExt};
use std::{io, os::fd::AsFd, path::Path};

/// A standard stream without the buffer of `std`, which is never wiped, and without its habit of
/// passing over a descriptor that cannot be written.
pub fn unbuffered(stream: impl AsFd) -> io::Result<File> {
    Ok(stream.as_fd().try_clone_to_owned()?.into())
}

/// Equal for all names of one file or pipe.
#[derive(PartialEq)]
pub struct Identity(u64, u64);

/// `None` for a terminal, socket or device, which may well be both input and output.
pub fn identity(_: &Path, file: &Metadata) -> Option<Identity> {
    (file.is_file() || file.file_type().is_fifo()).then(|| Identity(file.dev(), file.ino()))
}

/// Whether it is a pipe, or a device such as a terminal.
pub fn is_stream(file: &Metadata) -> bool {
    file.file_type().is_fifo() || file.file_type().is_char_device()
}

pub fn is_null_device(file: &Metadata) -> bool {
    let is_same = |null: Metadata| null.rdev() == file.rdev();
    file.file_type().is_char_device() && fs::metadata("/dev/null").is_ok_and(is_same)
}

/// Whether it belongs to neither this user nor root.
pub fn is_foreign(file: &Metadata) -> bool {
    ![0, nix::unistd::geteuid().as_raw()].contains(&file.uid())
}

/// The mode of a plain file that others than its owner may read.
pub fn exposing_mode(file: &Metadata) -> Option<u32> {
    (file.is_file() && file.mode() & 0o044 != 0).then(|| file.mode() & 0o777)
}

pub fn keep_private(options: &mut OpenOptions) {
    options.mode(0o600);
}

/// Whether it was opened as `>>` does.
pub fn appends(file: &File) -> bool {
    fcntl(file, FcntlArg::F_GETFL).is_ok_and(|flags| flags & OFlag::O_APPEND.bits() != 0)
}

/// Returns once a short write would not wait. The write itself reports any error.
pub fn wait_for_room(file: &File) {
    let mut request = [PollFd::new(file.as_fd(), PollFlags::POLLOUT)];
    let _ = poll(&mut request, PollTimeout::NONE);
}

/// Makes a write past `ulimit -f` an error, where it would end the process. Call it before any
/// thread starts.
pub fn survive_file_size_limit() {
    let _ = SigSet::from(Signal::SIGXFSZ).thread_block();
}

/// Holds back Ctrl-C and other signals until `work` is done. The process must have one thread.
pub fn uninterrupted<T>(work: impl FnOnce() -> T) -> T {
    let before = SigSet::all().thread_swap_mask(SigmaskHow::SIG_BLOCK);
    let result = work();
    let _ = before.and_then(|mask| mask.thread_set_mask());
    result
}
