//! Python's arguments as Rust values, with errors that name the argument.

use pyo3::exceptions::{PyOverflowError, PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyByteArray, PyBytes, PyInt, PyMemoryView, PySlice};
use std::fmt::Display;
use zeroize::Zeroizing;

/// Rewords a `TypeError` about `value`, and keeps any other error.
fn wrong_type(error: PyErr, value: &Bound<'_, PyAny>, name: impl Display, kind: &str) -> PyErr {
    if !error.is_instance_of::<PyTypeError>(value.py()) {
        return error;
    }
    match value.get_type().fully_qualified_name() {
        Ok(found) => PyTypeError::new_err(format!("{name} must be {kind}, not {found}")),
        Err(error) => error,
    }
}

/// The `int` of anything with `__index__`.
pub fn integer<'py>(value: &Bound<'py, PyAny>, name: impl Display) -> PyResult<Bound<'py, PyInt>> {
    static INDEX: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    if let Ok(exact) = value.cast_exact::<PyInt>() {
        return Ok(exact.clone());
    }
    let index = INDEX.import(value.py(), "operator", "index")?;
    let index = index.call1((value,));
    let index = index.map_err(|error| wrong_type(error, value, name, "an integer"))?;
    Ok(index.cast_into()?)
}

pub fn bit_length(value: &Bound<'_, PyInt>) -> PyResult<u64> {
    value.call_method0("bit_length")?.extract()
}

/// An integer that fits the unsigned type `T`.
pub fn natural<T: TryFrom<u64>>(value: &Bound<'_, PyAny>, name: &str) -> PyResult<T> {
    let value = integer(value, name)?;
    if let Some(fitting) = value.extract::<u64>().ok().and_then(|n| n.try_into().ok()) {
        return Ok(fitting);
    }
    Err(PyValueError::new_err(match value.lt(0)? {
        true => format!("{name} must not be negative"),
        false => format!("{name} is too large: it has {} bits", bit_length(&value)?),
    }))
}

pub fn real(value: &Bound<'_, PyAny>, name: &str) -> PyResult<f64> {
    value.extract().map_err(|error: PyErr| {
        match error.is_instance_of::<PyOverflowError>(value.py()) {
            true => PyValueError::new_err(format!("{name} is too large")),
            false => wrong_type(error, value, name, "a real number"),
        }
    })
}

/// The value of the option that `word` names.
pub fn choice<T: Copy>(word: &str, name: &str, options: [(&str, T); 2]) -> PyResult<T> {
    let chosen = options.iter().find(|option| option.0 == word);
    chosen.map(|option| option.1).ok_or_else(|| {
        let [(first, _), (second, _)] = options;
        PyValueError::new_err(format!(
            "{name} must be '{first}' or '{second}', not '{word}'"
        ))
    })
}

/// Converts each item of an iterable, which may be endless. `name` is a plural.
pub fn items<'py, T>(
    values: &Bound<'py, PyAny>,
    name: &str,
    limit: usize,
    mut convert: impl FnMut(usize, &Bound<'py, PyAny>) -> PyResult<T>,
) -> PyResult<Vec<T>> {
    let py = values.py();
    let too_many = || PyValueError::new_err(format!("too many {name}: the limit is {limit}"));
    let iterator = values.try_iter();
    let iterator = iterator
        .map_err(|error| wrong_type(error, values, format_args!("the {name}"), "an iterable"))?;
    let length = match values.len() {
        Ok(length) if length <= limit => length,
        Ok(_) => return Err(too_many()),
        Err(error) if error.is_instance_of::<PyOverflowError>(py) => return Err(too_many()),
        Err(error) if error.is_instance_of::<PyTypeError>(py) => 0,
        Err(error) => return Err(error),
    };
    let mut converted = Vec::with_capacity(length);
    for (place, item) in iterator.enumerate() {
        if place == limit {
            return Err(too_many());
        }
        py.check_signals()?;
        converted.push(convert(place, &item?)?);
    }
    Ok(converted)
}

/// Far more than any key or ciphertext. A view can claim more bytes than there is memory.
const MAX_BYTES: usize = 1 << 20;

/// A copy of any bytes-like object. The copy on Python's heap, which it passes through, is wiped.
pub fn bytes_like(value: &Bound<'_, PyAny>, name: &str) -> PyResult<Zeroizing<Vec<u8>>> {
    if let Ok(bytes) = value.cast::<PyBytes>()
        && bytes.as_bytes().len() <= MAX_BYTES
    {
        return Ok(bytes.as_bytes().to_vec().into());
    }
    let view = PyMemoryView::from(value);
    let view = view.map_err(|error| wrong_type(error, value, name, "a bytes-like object"))?;
    // NumPy keeps integers above 64 bits as objects, and their view holds addresses.
    if view.getattr("format")?.extract::<String>()?.contains('O') {
        let message = format!("{name} must be a bytes-like object, not an array of objects");
        return Err(PyTypeError::new_err(message));
    }
    let length: usize = view.getattr("nbytes")?.extract()?;
    if length > MAX_BYTES {
        let message = format!("wrong length: {length} bytes are far too many");
        return Err(PyValueError::new_err(message));
    }
    let copy = PyByteArray::from(&view)?;
    let bytes = Zeroizing::new(copy.to_vec());
    let zeros = PyBytes::new(value.py(), &vec![0; bytes.len()]);
    copy.set_item(PySlice::full(value.py()), zeros)?;
    Ok(bytes)
}
