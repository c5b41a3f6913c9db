//! Norms, traces, inverses and embeddings, which the analysis crate computes.

use super::arithmetic::Arithmetic;
use super::element::Element;
use super::exact::Exact;
use super::modular::Modular;
use crate::jobs::{self, Cost, LONG, Outcome, Refusal, Stop};
use crate::memory;
use pyo3::prelude::*;
use realcyclo::general::integer::BigInt;
use realcyclo_analysis as analysis;

/// A sum of 2^17 terms of this size still fits an `f64`, with room for the FFT.
const MAX_EMBEDDED_BITS: u64 = 960;
/// The limit of `analysis::Embedding`.
pub const MAX_EMBEDDED_DEGREE: usize = 1 << 17;
/// A bound on the bytes of the FFT's tables and scratch, for each coefficient.
const FFT_BYTES: usize = 1 << 10;

fn stoppable<T: Send>(
    stop: &Stop,
    work: impl FnOnce() -> Result<T, analysis::Error> + Send,
) -> Outcome<T> {
    Ok(analysis::stoppable(stop, work).ok_or_else(jobs::stopped)??)
}

impl Element<Modular> {
    /// The tower's tables, and a few dozen products.
    fn tower_cost(&self) -> Cost {
        64 * self.cost(0)
    }

    pub fn inverse(&self, py: Python<'_>) -> PyResult<Self> {
        self.compute(py, self.tower_cost(), |ring, a, stop| {
            let tower = ring.tower()?;
            stoppable(stop, || tower.inverse(a))
        })
    }

    pub fn norm(&self, py: Python<'_>) -> PyResult<u64> {
        self.run(py, self.tower_cost(), |ring, a, stop| {
            let tower = ring.tower()?;
            stoppable(stop, || tower.norm(a))
        })
    }

    pub fn trace(&self, py: Python<'_>) -> PyResult<u64> {
        self.run(py, self.tower_cost(), |ring, a, _| {
            Ok(ring.tower()?.trace(a)?)
        })
    }
}

impl Element<Exact> {
    pub fn norm(&self, py: Python<'_>) -> PyResult<BigInt> {
        self.run(py, LONG, |ring, a, stop| {
            stoppable(stop, || analysis::norm(ring.conductor(), ring.basis(), a))
        })
    }

    pub fn trace(&self, py: Python<'_>) -> PyResult<BigInt> {
        self.run(py, self.cost(0), |ring, a, stop| {
            stoppable(stop, || analysis::trace(ring.conductor(), ring.basis(), a))
        })
    }

    /// The basis must be V.
    pub fn embeddings(&self, py: Python<'_>) -> PyResult<Vec<f64>> {
        let (degree, bits) = (self.numbers().len(), self.bits());
        if bits > MAX_EMBEDDED_BITS {
            return Err(Refusal::Value(format!(
                "a coefficient in the V basis has {bits} bits, and the limit for embeddings is \
                 {MAX_EMBEDDED_BITS} bits"
            ))
            .into());
        }
        // The FFT's allocations cannot fail cleanly.
        memory::check_room(FFT_BYTES * degree)?;
        self.run(py, 16 * degree as Cost, |ring, a, _| {
            let coefficients = memory::collect(a.iter().map(approximate))?;
            Ok(ring.embedding()?.embed(&coefficients)?)
        })
    }
}

fn approximate(integer: &BigInt) -> f64 {
    let append = |sum: f64, digit: u64| sum * 2f64.powi(64) + digit as f64;
    let size = integer.iter_u64_digits().rfold(0.0, append);
    if *integer < BigInt::ZERO { -size } else { size }
}
