//! What the command needs of files, signals and memory, beyond the portable part of `std`.

mod allocator;
#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(windows, path = "windows.rs")]
mod native;

pub use allocator::stop_wiping;
pub use native::*;
