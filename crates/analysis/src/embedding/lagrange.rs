//! The embedding for any conductor, by FFTs of length n.
//!
//! With x = 2·cos θ, the values are sums of cosines. The inverse is Lagrange's formula: if ψ_l are
//! the V coefficients of Ψ_n, then coefficient j of Ψ_n/(x − x_i) is Σ ψ_(j+d)·sin(d·θ_i)/sin θ_i
//! over d ≥ 1. So one FFT sums the sines over the roots, and a convolution with ψ does the rest.

use super::{Fourier, angles, plan};
use crate::conductor::Conductor;
use crate::error::Error;
use rustfft::{FftDirection, num_complex::Complex64};
use std::f64::consts::PI;

pub struct Lagrange {
    pub fourier: Fourier,
    angles: Vec<usize>,
    /// 1/(Ψ_n′(x_i)·sin θ_i) for each root.
    weights: Vec<f64>,
    /// The FFT of ψ_m, …, ψ_0, divided by n.
    spectrum: Vec<Complex64>,
}

impl Lagrange {
    /// `order` has the angle of each value, below n/2.
    pub fn new(conductor: &Conductor, order: Vec<usize>) -> Result<Self, Error> {
        let n = conductor.n as usize;
        let (fourier, ascending) = (plan(n, FftDirection::Forward)?, angles(conductor));
        let phi = conductor.cyclotomic_polynomial();
        let lower_half = phi[..=conductor.degree].iter().map(|c| c / n as f64);
        let weights = weights(conductor, &ascending);
        let weight = |k: &usize| weights[ascending.partition_point(|angle| angle < k)];
        Ok(Self {
            spectrum: spectrum(&fourier, lower_half.enumerate()),
            weights: order.iter().map(weight).collect(),
            fourier,
            angles: order,
        })
    }

    pub fn embed(&self, coefficients: &[f64]) -> Vec<f64> {
        let terms = coefficients.iter().copied().enumerate().skip(1);
        let sums = spectrum(&self.fourier, terms);
        let value = |&k: &usize| coefficients[0] + 2.0 * sums[k].re;
        self.angles.iter().map(value).collect()
    }

    pub fn invert(&self, values: &[f64]) -> Vec<f64> {
        let (n, m) = (self.spectrum.len(), self.angles.len());
        let weighted = values.iter().zip(&self.weights).map(|(v, w)| v * w);
        let sums = spectrum(&self.fourier, self.angles.iter().copied().zip(weighted));
        let mut product = spectrum(&self.fourier, (1..=m).map(|d| (d, -sums[d].im)));
        (product.iter_mut().zip(&self.spectrum)).for_each(|(a, b)| *a *= b);
        // A second FFT inverts the first, but backwards. Coefficient j is term m − j of the product.
        self.fourier.process(&mut product);
        product[n - m..].iter().map(|term| term.re).collect()
    }
}

/// The FFT of the real list that has these entries, and zeros elsewhere.
fn spectrum(fourier: &Fourier, entries: impl Iterator<Item = (usize, f64)>) -> Vec<Complex64> {
    let mut list = vec![Complex64::ZERO; fourier.len()];
    entries.for_each(|(i, entry)| list[i].re = entry);
    fourier.process(&mut list);
    list
}

/// 2·|Ψ_n′|·sin θ is |Φ_n′|, which at the angle k is n·Π |2·sin(πk/d)|^μ(d) over the squarefree
/// divisors d > 1 of n. In that form nothing cancels. The sign alternates from root to root.
fn weights(conductor: &Conductor, angles: &[usize]) -> Vec<f64> {
    let mut divisors = vec![(1, 1)];
    for &p in &conductor.primes {
        let multiples = divisors.iter().map(|&(d, mu)| (d * p as usize, -mu));
        divisors.extend(Vec::from_iter(multiples));
    }
    let weight = |(&k, sign): (&usize, &f64)| {
        let chord = |d: usize| 2.0 * (PI * (k % d).min(d - k % d) as f64 / d as f64).sin();
        let factors = divisors[1..].iter().map(|&(d, mu)| chord(d).powi(mu));
        sign / (conductor.n as f64 * factors.product::<f64>())
    };
    angles
        .iter()
        .zip([2.0, -2.0].iter().cycle())
        .map(weight)
        .collect()
}
