//! The commands on rings. They share one program, since each program must be linked.

mod analysis;
mod arithmetic;
#[cfg(target_os = "linux")]
mod limits;
