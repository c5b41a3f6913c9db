//! docs/specification.md, line by line and without a thought for speed or secrecy.
//!
//! It shares no code with the library.
#![allow(dead_code)] // Each test program uses a part.

pub mod kem;
pub mod ring;
