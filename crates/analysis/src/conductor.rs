//! What follows from the conductor n alone. Any n is allowed, not only 2^r·p^s.

use crate::error::{Error, within};
use num_prime::nt_funcs::factorize64;
use std::ops::RangeInclusive;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Conductor {
    pub n: u64,
    /// The primes that divide n, ascending.
    pub primes: Vec<u64>,
    /// φ(n)/2, the degree of Ψ_n.
    pub degree: usize,
}

impl Conductor {
    /// Refuses an n whose Ψ_n has a degree outside `degrees`.
    pub fn new(n: u64, degrees: RangeInclusive<u64>) -> Result<Self, Error> {
        within("the conductor", n, 3..=u64::MAX)?;
        let primes = prime_divisors(n);
        let degree = primes.iter().fold(n, |rest, p| rest / p * (p - 1)) / 2;
        within("the degree φ(n)/2", degree, degrees)?;
        Ok(Self {
            n,
            primes,
            degree: degree as usize,
        })
    }

    pub fn is_unit(&self, j: u64) -> bool {
        self.primes.iter().all(|&p| !j.is_multiple_of(p))
    }

    /// The coefficients of Φ_n, lowest first. Its upper half is Ψ_n in the V basis.
    pub fn cyclotomic_polynomial(&self) -> Vec<f64> {
        // Φ_n = Π (1 − x^(n/d))^μ(d) over the squarefree divisors d of n, as a power series.
        let mut series = vec![0i64; 2 * self.degree + 1];
        series[0] = 1;
        for subset in 0u32..1 << self.primes.len() {
            let chosen = self
                .primes
                .iter()
                .enumerate()
                .filter(|(i, _)| subset >> i & 1 == 1);
            let shift = chosen.fold(self.n, |rest, (_, p)| rest / p) as usize;
            let places = shift..series.len();
            if subset.count_ones().is_multiple_of(2) {
                places.rev().for_each(|i| series[i] -= series[i - shift]);
            } else {
                places.for_each(|i| series[i] += series[i - shift]);
            }
        }
        series.into_iter().map(|c| c as f64).collect()
    }
}

pub(crate) fn prime_divisors(n: u64) -> Vec<u64> {
    factorize64(n).into_keys().collect()
}
