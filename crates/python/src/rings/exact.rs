//! Z\[x\]/Ψ_n, on big integers.

use super::arithmetic::{Arithmetic, List, reuse};
use super::size::check_coefficient;
use crate::arguments::bit_length;
use crate::jobs::{Cost, Stop};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyBytes, PyInt};
use realcyclo::general::integer::{BigInt, Plan, Stoppable};
use realcyclo::general::{Basis, Conductor};
use std::sync::Mutex;

pub struct Exact {
    conductor: Conductor,
    basis: Basis,
    plan: Mutex<Plan>,
}

impl Exact {
    pub fn new(conductor: Conductor, basis: Basis) -> Self {
        Self {
            conductor,
            basis,
            plan: Mutex::new(Plan::new(conductor, basis)),
        }
    }

    fn with_plan<T>(&self, work: impl FnOnce(&mut Plan) -> T) -> T {
        reuse(&self.plan, || Plan::new(self.conductor, self.basis), work)
    }
}

impl Arithmetic for Exact {
    type Number = BigInt;

    fn conductor(&self) -> Conductor {
        self.conductor
    }

    fn basis(&self) -> Basis {
        self.basis
    }

    fn number(&self, value: &Bound<'_, PyInt>) -> PyResult<BigInt> {
        if let Ok(small) = value.extract::<i64>() {
            return Ok(small.into());
        }
        let bits = bit_length(value)?;
        check_coefficient(bits)?;
        let signed = [("signed", true)].into_py_dict(value.py())?;
        let bytes = value.call_method("to_bytes", (bits / 8 + 1, "little"), Some(&signed))?;
        Ok(BigInt::from_signed_bytes_le(bytes.extract()?))
    }

    fn small_number(&self, is_negative: bool, magnitude: u64) -> BigInt {
        let magnitude = BigInt::from(magnitude);
        if is_negative { -magnitude } else { magnitude }
    }

    fn to_python<'py>(py: Python<'py>, number: &BigInt) -> PyResult<Bound<'py, PyAny>> {
        if let Ok(small) = i64::try_from(number) {
            return small.into_bound_py_any(py);
        }
        let bytes = PyBytes::new(py, &number.to_signed_bytes_le());
        let signed = [("signed", true)].into_py_dict(py)?;
        let int = py.get_type::<PyInt>();
        int.call_method("from_bytes", (bytes, "little"), Some(&signed))
    }

    fn bits(number: &BigInt) -> u64 {
        number.bits()
    }

    fn cost(&self, length: usize, bits: u64) -> Cost {
        let length = length as u64;
        // A reduction in the power basis adds about two bits for each coefficient.
        let growth = if self.basis == Basis::V {
            0
        } else {
            2 * length
        };
        let words = 1 + (bits + growth) / 64;
        length.saturating_mul(words * (32 + words))
    }

    fn add(&self, a: &BigInt, b: &BigInt) -> BigInt {
        a + b
    }

    fn subtract(&self, a: &BigInt, b: &BigInt) -> BigInt {
        a - b
    }

    fn scale(&self, a: &BigInt, b: &BigInt) -> BigInt {
        a * b
    }

    fn product(&self, a: &[BigInt], b: &[BigInt], stop: &Stop) -> List<Self> {
        Ok(self.with_plan(|plan| Stoppable::new(stop).mul(plan, a, b))?)
    }

    fn reduce(&self, a: Vec<BigInt>, stop: &Stop) -> List<Self> {
        Ok(self.with_plan(|plan| Stoppable::new(stop).reduce(plan, &a))?)
    }

    fn change_basis(&self, a: &[BigInt], stop: &Stop) -> List<Self> {
        Ok(match self.basis {
            Basis::V => Stoppable::new(stop).to_v(a)?,
            _ => Stoppable::new(stop).to_power(a)?,
        })
    }

    fn minimal_polynomial(&self, stop: &Stop) -> List<Self> {
        Ok(Stoppable::new(stop).minimal_polynomial(self.conductor, self.basis)?)
    }
}
