//! `realcyclo._native`, the compiled part of the Python package.
//!
//! Only its key classes are public. The folder `python` wraps the rest.

#![cfg(feature = "extension")]

mod analysis;
mod arguments;
mod jobs;
mod keys;
mod memory;
mod rings;

use pyo3::prelude::*;

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    keys::register(module)?;
    rings::register(module)?;
    analysis::register(module)
}
