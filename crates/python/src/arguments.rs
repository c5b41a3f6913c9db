//! Plain Python values as Rust values. `_arguments.py` and `_keys.py` have made them plain.

use crate::memory;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyBytes, PyInt};
use zeroize::Zeroizing;

/// An `int` that fits the unsigned type `T`.
pub fn natural<T: TryFrom<u64>>(value: &Bound<'_, PyAny>, name: &str) -> PyResult<T> {
    memory::check()?;
    let value = value.cast_exact::<PyInt>()?;
    if let Some(fitting) = value.extract::<u64>().ok().and_then(|n| n.try_into().ok()) {
        return Ok(fitting);
    }
    let bits: u64 = value.call_method0("bit_length")?.extract()?;
    Err(PyValueError::new_err(match value.lt(0)? {
        true => format!("{name} must not be negative"),
        false => format!("{name} is too large: it has {bits} bits"),
    }))
}

/// A copy of a `bytes` or a `bytearray`.
pub fn copy_bytes(value: &Bound<'_, PyAny>) -> PyResult<Zeroizing<Vec<u8>>> {
    if let Ok(bytes) = value.cast_exact::<PyBytes>() {
        memory::check_room(bytes.as_bytes().len())?;
        return Ok(bytes.as_bytes().to_vec().into());
    }
    let array = value.cast_exact::<PyByteArray>()?;
    memory::check_room(array.len())?;
    Ok(array.to_vec().into())
}
