//! Z\[x\]/Ψ_n, on big integers.

use super::arithmetic::{Arithmetic, List, lazy, reuse};
use crate::jobs::{Cost, Outcome, Stop};
use realcyclo::general::integer::{BigInt, Plan, Stoppable};
use realcyclo::general::{Basis, Conductor};
use realcyclo_analysis::Embedding;
use std::sync::{Mutex, OnceLock};

pub struct Exact {
    conductor: Conductor,
    basis: Basis,
    plan: Mutex<Plan>,
    embedding: OnceLock<Embedding>,
}

impl Exact {
    pub fn new(conductor: Conductor, basis: Basis) -> Self {
        Self {
            conductor,
            basis,
            plan: Mutex::new(Plan::new(conductor, basis)),
            embedding: OnceLock::new(),
        }
    }

    pub fn embedding(&self) -> Outcome<&Embedding> {
        lazy(&self.embedding, || {
            Ok(Embedding::new(self.conductor.get())?)
        })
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

    fn modulus(&self) -> Option<u64> {
        None
    }

    fn small_number(&self, is_negative: bool, magnitude: u64) -> BigInt {
        let magnitude = BigInt::from(magnitude);
        if is_negative { -magnitude } else { magnitude }
    }

    fn collect(
        bits: u64,
        numbers: impl ExactSizeIterator<Item = BigInt>,
        stop: &Stop,
    ) -> List<Self> {
        Ok(Stoppable::new(stop).collect(bits, numbers)?)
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
