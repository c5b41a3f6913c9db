//! The values behind `realcyclo.Element`. Their caller checks that operands share a ring.

mod arithmetic;
mod element;
mod exact;
mod modular;
mod size;

use crate::arguments::{choice, natural};
use crate::jobs::{self, Refusal};
use arithmetic::Arithmetic;
use element::Element;
use exact::Exact;
use modular::Modular;
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyList;
use realcyclo::general::integer::{MAX_BITS, MAX_TOTAL_BITS};
use realcyclo::general::{Basis, Conductor};

/// The zero of a new ring, and the ring's degree.
#[pyfunction]
fn zero<'py>(
    conductor: &Bound<'py, PyAny>,
    modulus: Option<&Bound<'py, PyAny>>,
    basis: &str,
) -> PyResult<(Bound<'py, PyAny>, usize)> {
    let py = conductor.py();
    let conductor = Conductor::new(natural(conductor, "the conductor")?).map_err(Refusal::from)?;
    let basis = choice(
        basis,
        "the basis",
        [("v", Basis::V), ("power", Basis::Power)],
    )?;
    let degree = conductor.degree();
    let zero = match modulus {
        None => ExactValue(Element::zero(Exact::new(conductor, basis))).into_bound_py_any(py),
        Some(modulus) => {
            let modulus = natural(modulus, "the modulus")?;
            let tables = move |_: &_| Modular::new(conductor, modulus, basis);
            let ring = jobs::run(py, 256 * degree as u64, tables)?;
            ModularValue(Element::zero(ring)).into_bound_py_any(py)
        }
    };
    Ok((zero?, degree))
}

/// The sign and magnitude of an integer of one to eight bytes.
fn word(bytes: &[u8], is_signed: bool, is_big_endian: bool) -> (bool, u64) {
    let append = |word: u64, &byte: &u8| word << 8 | u64::from(byte);
    let unsigned = match is_big_endian {
        true => bytes.iter().fold(0, append),
        false => bytes.iter().rfold(0, append),
    };
    let unused = 64 - 8 * bytes.len();
    let signed = ((unsigned << unused) as i64) >> unused;
    match is_signed {
        true => (signed < 0, signed.unsigned_abs()),
        false => (false, unsigned),
    }
}

macro_rules! value_class {
    ($class:ident, $ring:ident) => {
        #[pyclass(frozen, module = "realcyclo._native")]
        struct $class(Element<$ring>);

        #[pymethods]
        impl $class {
            fn with_integers(&self, values: &Bound<'_, PyAny>) -> PyResult<Self> {
                self.0.with_integers(values).map(Self)
            }

            fn with_words(
                &self,
                py: Python<'_>,
                data: &[u8],
                size: usize,
                is_signed: bool,
                is_big_endian: bool,
            ) -> PyResult<Self> {
                if !(1..=8).contains(&size) {
                    return Err(PyValueError::new_err("a word has one to eight bytes"));
                }
                let words = data.chunks_exact(size);
                let words = words.map(|bytes| word(bytes, is_signed, is_big_endian));
                self.0.with_words(py, words).map(Self)
            }

            fn with_value_of(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
                self.0.with_value_of(py, &other.0).map(Self)
            }

            fn add(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
                self.0.zip(py, &other.0, $ring::add).map(Self)
            }

            fn subtract(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
                self.0.zip(py, &other.0, $ring::subtract).map(Self)
            }

            fn scale(&self, factor: &Bound<'_, PyAny>) -> PyResult<Self> {
                self.0.scale(factor).map(Self)
            }

            fn product(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
                self.0.product(py, &other.0).map(Self)
            }

            fn automorphism(&self, py: Python<'_>, k: u64) -> PyResult<Self> {
                self.0.automorphism(py, k).map(Self)
            }

            fn coefficients<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
                self.0.coefficients(py)
            }

            fn constant<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
                self.0.constant(py)
            }

            fn bits(&self) -> u64 {
                self.0.bits()
            }

            fn equals(&self, other: &Self) -> bool {
                self.0.equals(&other.0)
            }

            fn digest(&self) -> u64 {
                self.0.digest()
            }

            fn minimal_polynomial<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
                self.0.minimal_polynomial(py)
            }
        }
    };
}

value_class!(ModularValue, Modular);
value_class!(ExactValue, Exact);

pub fn register(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("MAX_LENGTH", size::MAX_LENGTH)?;
    module.add("MAX_BITS", MAX_BITS)?;
    module.add("MAX_TOTAL_BITS", MAX_TOTAL_BITS)?;
    module.add_class::<ExactValue>()?;
    module.add_class::<ModularValue>()?;
    module.add_function(wrap_pyfunction!(zero, module)?)
}
