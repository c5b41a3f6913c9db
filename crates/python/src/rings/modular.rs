//! Z_q\[x\]/Ψ_n, on residues in `0..q`.

use super::arithmetic::{Arithmetic, List, reuse};
use crate::jobs::{Cost, Outcome, Stop, checkpoint};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyInt;
use realcyclo::general::{Basis, BasisChange, Conductor, Plan, Scratch};
use std::sync::{Mutex, OnceLock};

/// How many coefficients of a long list are divided by Ψ_n between two checkpoints.
const DIVISION_STEP: usize = 1 << 10;

pub struct Modular {
    plan: Plan,
    scratch: Mutex<Scratch>,
    basis_change: OnceLock<BasisChange>,
}

impl Modular {
    pub fn new(conductor: Conductor, modulus: u64, basis: Basis) -> Outcome<Self> {
        Ok(Self {
            plan: Plan::new(conductor, modulus, basis)?,
            scratch: Mutex::default(),
            basis_change: OnceLock::new(),
        })
    }

    /// Takes a value below 2q.
    fn canonical(&self, value: u64) -> u64 {
        value.min(value.wrapping_sub(self.plan.modulus()))
    }
}

impl Arithmetic for Modular {
    type Number = u64;

    fn conductor(&self) -> Conductor {
        self.plan.conductor()
    }

    fn basis(&self) -> Basis {
        self.plan.basis()
    }

    fn number(&self, value: &Bound<'_, PyInt>) -> PyResult<u64> {
        match value.extract::<i64>() {
            Ok(small) => Ok(self.small_number(small < 0, small.unsigned_abs())),
            Err(_) => value.rem(self.plan.modulus())?.extract(),
        }
    }

    fn small_number(&self, is_negative: bool, magnitude: u64) -> u64 {
        let residue = magnitude % self.plan.modulus();
        match is_negative {
            true => self.subtract(&0, &residue),
            false => residue,
        }
    }

    fn to_python<'py>(py: Python<'py>, number: &u64) -> PyResult<Bound<'py, PyAny>> {
        number.into_bound_py_any(py)
    }

    fn bits(_: &u64) -> u64 {
        0
    }

    fn cost(&self, length: usize, _: u64) -> Cost {
        length as Cost * if self.basis() == Basis::V { 1 } else { 4 }
    }

    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.canonical(a + b)
    }

    fn subtract(&self, a: &u64, b: &u64) -> u64 {
        self.canonical(a + self.plan.modulus() - b)
    }

    fn scale(&self, &a: &u64, &b: &u64) -> u64 {
        (u128::from(a) * u128::from(b) % u128::from(self.plan.modulus())) as u64
    }

    fn product(&self, a: &[u64], b: &[u64], _: &Stop) -> List<Self> {
        let mut product = Vec::new();
        reuse(&self.scratch, Scratch::new, |scratch| {
            self.plan.mul_into(a, b, &mut product, scratch);
        });
        Ok(product)
    }

    fn reduce(&self, mut a: Vec<u64>, stop: &Stop) -> List<Self> {
        // Powers shift, so their top part can be reduced by itself.
        let part = DIVISION_STEP.max(2 * self.conductor().degree());
        while self.basis() == Basis::Power && a.len() > part {
            checkpoint(stop)?;
            let top = a.split_off(a.len() - part);
            a.extend(self.plan.reduce(&top));
        }
        Ok(self.plan.reduce(&a))
    }

    fn change_basis(&self, a: &[u64], stop: &Stop) -> List<Self> {
        let change = match self.basis_change.get() {
            Some(change) => change,
            None => {
                let change = BasisChange::new(a.len(), self.plan.modulus())?;
                self.basis_change.get_or_init(|| change)
            }
        };
        checkpoint(stop)?;
        Ok(match self.basis() {
            Basis::V => change.to_v(a)?,
            _ => change.to_power(a)?,
        })
    }

    fn minimal_polynomial(&self, _: &Stop) -> List<Self> {
        Ok(self.plan.minimal_polynomial())
    }
}
