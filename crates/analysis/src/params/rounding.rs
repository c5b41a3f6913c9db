//! The error that compression to d bits adds to a uniform residue.

use crate::progress::checkpoint;
use std::collections::BTreeMap;

pub(super) struct Rounding {
    /// Each value of the error, with its probability.
    masses: Vec<(f64, f64)>,
    pub mean: f64,
    pub variance: f64,
}

impl Rounding {
    /// For q ≤ 2^16 and bits ≤ 16.
    pub fn new(q: u64, bits: u32) -> Self {
        let q = q as i64;
        let mut counts = BTreeMap::new();
        for x in 0..q {
            // Not reduced mod 2^bits, so that the difference needs no centring.
            let compressed = ((x << (bits + 1)) + q) / (2 * q);
            let restored = (q * compressed + (1 << (bits - 1))) >> bits;
            *counts.entry(restored - x).or_insert(0.0) += 1.0;
        }
        let masses = counts
            .into_iter()
            .map(|(error, count)| (error as f64, count / q as f64));
        let masses: Vec<_> = masses.collect();
        let mean: f64 = masses.iter().map(|(error, mass)| mass * error).sum();
        let variance = masses
            .iter()
            .map(|(error, mass)| mass * (error - mean).powi(2))
            .sum();
        Self {
            masses,
            mean,
            variance,
        }
    }

    /// ln E exp(λ·error).
    pub fn log_mgf(&self, lambda: f64) -> f64 {
        checkpoint();
        let exponents = self.masses.iter().map(|(error, _)| lambda * error);
        let top = exponents.fold(f64::NEG_INFINITY, f64::max);
        let terms = self
            .masses
            .iter()
            .map(|(error, mass)| mass * (lambda * error - top).exp());
        top + terms.sum::<f64>().ln()
    }

    /// The least β with E exp(λ·(error − mean)) ≤ exp(βλ²/2) for all λ, found on a grid of λ.
    pub fn proxy(&self) -> f64 {
        if self.masses.len() == 1 {
            return 0.0;
        }
        // The ratio tends to the variance as λ → 0, and is below it once λ > 2·reach/variance.
        let reach = self
            .masses
            .iter()
            .map(|(e, _)| (e - self.mean).abs())
            .fold(0.0, f64::max);
        let last = 2.0 * reach / self.variance;
        let grid = std::iter::successors(Some(1e-3 / reach), |lambda| Some(lambda * 1.005));
        grid.take_while(|&lambda| lambda < last)
            .flat_map(|lambda| [lambda, -lambda])
            .map(|lambda| 2.0 * (self.log_mgf(lambda) - lambda * self.mean) / (lambda * lambda))
            .fold(self.variance, f64::max)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rare_error_has_a_proxy_far_above_its_variance() {
        // Only one residue of 257 is rounded, and Kearns and Saul give such a coin's proxy.
        let rounding = Rounding::new(257, 8);
        let p: f64 = 1.0 / 257.0;
        let exact = (1.0 - 2.0 * p) / (2.0 * ((1.0 - p) / p).ln());
        assert!((rounding.variance - p * (1.0 - p)).abs() < 1e-15);
        assert!((rounding.proxy() / exact - 1.0).abs() < 1e-5);
        assert!(rounding.proxy() > 20.0 * rounding.variance);
    }

    #[test]
    fn enough_bits_lose_nothing() {
        let rounding = Rounding::new(3583, 12);
        assert_eq!((rounding.variance, rounding.proxy()), (0.0, 0.0));
    }
}
