//! Z_q\[x\]/Ψ_n, on residues in `0..q`.

use super::arithmetic::{Arithmetic, List, lazy, reuse};
use crate::jobs::{Cost, Outcome, Stop, checkpoint};
use crate::memory;
use realcyclo::general::{Basis, BasisChange, Conductor, Plan, Scratch};
use realcyclo_analysis::Tower;
use std::sync::{Mutex, OnceLock};

/// How many coefficients of a long list are divided by Ψ_n between two checkpoints.
const DIVISION_STEP: usize = 1 << 10;

pub struct Modular {
    plan: Plan,
    scratch: Mutex<Scratch>,
    basis_change: OnceLock<BasisChange>,
    tower: OnceLock<Tower>,
}

impl Modular {
    pub fn new(conductor: Conductor, modulus: u64, basis: Basis) -> Outcome<Self> {
        Ok(Self {
            plan: Plan::new(conductor, modulus, basis)?,
            scratch: Mutex::default(),
            basis_change: OnceLock::new(),
            tower: OnceLock::new(),
        })
    }

    pub fn tower(&self) -> Outcome<&Tower> {
        let make = || {
            Ok(Tower::new(
                self.conductor(),
                self.plan.modulus(),
                self.basis(),
            )?)
        };
        lazy(&self.tower, make)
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

    fn modulus(&self) -> Option<u64> {
        Some(self.plan.modulus())
    }

    fn small_number(&self, is_negative: bool, magnitude: u64) -> u64 {
        let residue = magnitude % self.plan.modulus();
        match is_negative {
            true => self.subtract(&0, &residue),
            false => residue,
        }
    }

    fn collect(_: u64, numbers: impl ExactSizeIterator<Item = u64>, _: &Stop) -> List<Self> {
        Ok(memory::collect(numbers)?)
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
            self.plan.try_mul_into(a, b, &mut product, scratch)
        })?;
        Ok(product)
    }

    fn reduce(&self, mut a: Vec<u64>, stop: &Stop) -> List<Self> {
        // Powers shift, so their top part can be reduced by itself.
        let part = DIVISION_STEP.max(2 * self.conductor().degree());
        while self.basis() == Basis::Power && a.len() > part {
            checkpoint(stop)?;
            let start = a.len() - part;
            let top = self.plan.try_reduce(&a[start..])?;
            a.truncate(start);
            a.extend(top);
        }
        Ok(self.plan.try_reduce(&a)?)
    }

    fn change_basis(&self, a: &[u64], stop: &Stop) -> List<Self> {
        let make = || Ok(BasisChange::new(a.len(), self.plan.modulus())?);
        let change = lazy(&self.basis_change, make)?;
        checkpoint(stop)?;
        Ok(match self.basis() {
            Basis::V => change.to_v(a)?,
            _ => change.to_power(a)?,
        })
    }

    fn minimal_polynomial(&self, _: &Stop) -> List<Self> {
        Ok(self.plan.try_minimal_polynomial()?)
    }
}
