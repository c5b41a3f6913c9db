//! The values behind `realcyclo.Element`. Their caller checks that operands share a ring, and
//! passes only plain integers, floats, text and bytes.

mod arithmetic;
mod bytes;
mod element;
mod exact;
mod field;
mod modular;
mod samples;
mod size;

use crate::arguments::natural;
use crate::jobs::{self, Refusal};
use crate::memory;
use arithmetic::Arithmetic;
use bytes::{Bytes, Word, read_records, write_integers, write_residues, write_words};
use element::Element;
use exact::Exact;
use modular::Modular;
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;
use realcyclo::general::integer::{MAX_BITS, MAX_TOTAL_BITS};
use realcyclo::general::{Basis, Conductor};
use samples::Law;

fn conductor_of(conductor: &Bound<'_, PyAny>) -> PyResult<Conductor> {
    Ok(Conductor::new(natural(conductor, "the conductor")?).map_err(Refusal::from)?)
}

/// The zero of a new ring.
#[pyfunction]
fn zero<'py>(
    conductor: &Bound<'py, PyAny>,
    modulus: Option<&Bound<'py, PyAny>>,
    is_v: bool,
) -> PyResult<Bound<'py, PyAny>> {
    let (py, conductor) = (conductor.py(), conductor_of(conductor)?);
    let basis = if is_v { Basis::V } else { Basis::Power };
    let Some(modulus) = modulus else {
        return ExactValue(Element::zero(Exact::new(conductor, basis))?).into_bound_py_any(py);
    };
    let modulus = natural(modulus, "the modulus")?;
    let tables = move |_: &_| Element::zero(Modular::new(conductor, modulus, basis)?);
    ModularValue(jobs::run(py, 256 * conductor.degree() as u64, tables)?).into_bound_py_any(py)
}

/// At most `count` of [`Conductor::primes`].
#[pyfunction]
fn primes<'py>(
    conductor: &Bound<'py, PyAny>,
    bits: &Bound<'py, PyAny>,
    count: u32,
) -> PyResult<Bytes<'py>> {
    let (py, conductor) = (conductor.py(), conductor_of(conductor)?);
    let bits = natural(bits, "the number of bits")?;
    let found = jobs::run(py, 4096 * u64::from(count), move |stop| {
        let mut found = memory::with_capacity(count as usize)?;
        for prime in conductor.primes(bits)?.take(count as usize) {
            jobs::checkpoint(stop)?;
            found.push(prime);
        }
        Ok(found)
    })?;
    write_residues(py, &found)
}

/// `$write` turns a list of coefficients into bytes, and `$own` are methods of this class alone.
macro_rules! value_class {
    ($class:ident, $ring:ident, $write:ident, $($own:tt)*) => {
        #[pyclass(frozen, module = "realcyclo._native")]
        struct $class(Element<$ring>);

        #[pymethods]
        impl $class {
            fn with_words(
                &self,
                py: Python<'_>,
                data: &[u8],
                size: usize,
                is_signed: bool,
                is_big_endian: bool,
            ) -> PyResult<Self> {
                memory::check()?;
                let word = Word { size, is_signed, is_big_endian };
                self.0.with_numbers(py, word.read(self.0.ring(), data)?).map(Self)
            }

            fn with_value_of(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
                self.0.with_value_of(py, &other.0).map(Self)
            }

            fn uniform(&self, py: Python<'_>, message: &[u8]) -> PyResult<Self> {
                self.0.sample(py, Law::Uniform, message).map(Self)
            }

            fn ternary(&self, py: Python<'_>, message: &[u8]) -> PyResult<Self> {
                self.0.sample(py, Law::Ternary, message).map(Self)
            }

            fn binomial(&self, eta: &Bound<'_, PyAny>, message: &[u8]) -> PyResult<Self> {
                let law = Law::Binomial(natural(eta, "eta")?);
                self.0.sample(eta.py(), law, message).map(Self)
            }

            fn gaussian(&self, py: Python<'_>, sigma: f64, message: &[u8]) -> PyResult<Self> {
                self.0.sample(py, Law::Gaussian(sigma), message).map(Self)
            }

            fn add(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
                self.0.zip(py, &other.0, $ring::add).map(Self)
            }

            fn subtract(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
                self.0.zip(py, &other.0, $ring::subtract).map(Self)
            }

            fn scale(&self, py: Python<'_>, constant: &Self) -> PyResult<Self> {
                self.0.scale(py, &constant.0).map(Self)
            }

            fn product(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
                self.0.product(py, &other.0).map(Self)
            }

            fn automorphism(&self, py: Python<'_>, k: u64) -> PyResult<Self> {
                self.0.automorphism(py, k).map(Self)
            }

            fn coefficients<'py>(&self, py: Python<'py>, start: usize, stop: usize) -> PyResult<Bytes<'py>> {
                memory::check()?;
                let numbers = self.0.numbers().get(start..stop);
                $write(py, numbers.ok_or_else(|| PyIndexError::new_err(()))?)
            }

            fn minimal_polynomial<'py>(&self, py: Python<'py>) -> PyResult<Bytes<'py>> {
                let work = |ring: &$ring, _: &_, stop: &_| ring.minimal_polynomial(stop);
                $write(py, &self.0.run(py, self.0.cost(0), work)?)
            }

            fn norm<'py>(&self, py: Python<'py>) -> PyResult<Bytes<'py>> {
                $write(py, &[self.0.norm(py)?])
            }

            fn trace<'py>(&self, py: Python<'py>) -> PyResult<Bytes<'py>> {
                $write(py, &[self.0.trace(py)?])
            }

            fn is_constant(&self) -> bool {
                self.0.is_constant()
            }

            fn equals(&self, other: &Self) -> bool {
                self.0.numbers() == other.0.numbers()
            }

            fn degree(&self) -> PyResult<usize> {
                memory::check().map(|()| self.0.numbers().len())
            }

            fn bits(&self) -> PyResult<u64> {
                memory::check().map(|()| self.0.bits())
            }

            fn digest(&self) -> PyResult<u64> {
                memory::check().map(|()| self.0.digest())
            }

            $($own)*
        }
    };
}

value_class! {
    ModularValue, Modular, write_residues,

    fn inverse(&self, py: Python<'_>) -> PyResult<Self> {
        self.0.inverse(py).map(Self)
    }
}

value_class! {
    ExactValue, Exact, write_integers,

    fn with_records(&self, py: Python<'_>, data: &[u8]) -> PyResult<Self> {
        memory::check()?;
        self.0.with_numbers(py, read_records(data)?).map(Self)
    }

    fn embeddings<'py>(&self, py: Python<'py>) -> PyResult<Bytes<'py>> {
        write_words(py, self.0.embeddings(py)?.into_iter().map(f64::to_ne_bytes))
    }
}

pub fn register(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("MAX_LENGTH", size::MAX_LENGTH)?;
    module.add("MAX_BITS", MAX_BITS)?;
    module.add("MAX_TOTAL_BITS", MAX_TOTAL_BITS)?;
    module.add("MAX_EMBEDDED_DEGREE", field::MAX_EMBEDDED_DEGREE)?;
    module.add_class::<ExactValue>()?;
    module.add_class::<ModularValue>()?;
    module.add_function(wrap_pyfunction!(primes, module)?)?;
    module.add_function(wrap_pyfunction!(zero, module)?)
}
