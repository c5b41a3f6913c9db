//! The canonical embedding of the V basis, and its inverse, by FFTs of length n.
//!
//! With x = 2·cos θ, the values are sums of cosines. The inverse is Lagrange's formula: if ψ_l are
//! the V coefficients of Ψ_n, then coefficient j of Ψ_n/(x − x_i) is Σ ψ_(j+d)·sin(d·θ_i)/sin θ_i
//! over d ≥ 1. So one FFT sums the sines over the roots, and a convolution with ψ does the rest.

use crate::conductor::Conductor;
use crate::error::{Error, within};
use rustfft::{Fft, FftPlanner, num_complex::Complex64};
use std::f64::consts::PI;
use std::fmt;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

const MAX_DEGREE: u64 = 1 << 17;

/// The canonical embedding of Z\[x\]/Ψ_n: from V-basis coefficients to the values at the roots
/// 2·cos(2πk/n), for the k below n/2 that are coprime to n, ascending.
///
/// It turns the ring's product into a pointwise one. So it carries a PLWE sample (a, a·s + e) to
/// an RLWE sample, and [`invert`](Self::invert) carries that back. Both take O(m log m)
/// operations, so it also encodes vectors for schemes that compute on encrypted real numbers.
///
/// ```
/// let embedding = realcyclo_analysis::Embedding::new(20)?;
/// let x = embedding.embed(&[0.0, 1.0, 0.0, 0.0])?;
/// let squares: Vec<f64> = x.iter().map(|value| value * value).collect();
/// let back = embedding.invert(&squares)?;
/// let rounded: Vec<i64> = back.iter().map(|c| c.round() as i64).collect();
/// assert_eq!(rounded, [2, 0, 1, 0]); // V_1² = 2 + V_2
/// # Ok::<(), realcyclo_analysis::Error>(())
/// ```
#[derive(Clone)]
pub struct Embedding {
    fourier: Arc<Fourier>,
    angles: Vec<usize>,
    /// 1/(Ψ_n′(x_i)·sin θ_i) for each root.
    weights: Vec<f64>,
    /// The FFT of ψ_m, …, ψ_0, divided by n.
    spectrum: Vec<Complex64>,
}

/// A plan never changes, so a panic cannot leave it half changed.
struct Fourier(AssertUnwindSafe<Arc<dyn Fft<f64>>>);

impl Fourier {
    /// The FFT of the real list that has these entries, and zeros elsewhere.
    fn of(&self, entries: impl Iterator<Item = (usize, f64)>) -> Vec<Complex64> {
        let mut list = vec![Complex64::ZERO; self.0.len()];
        entries.for_each(|(i, entry)| list[i].re = entry);
        self.0.process(&mut list);
        list
    }
}

impl Embedding {
    /// The embedding for any conductor from 3, up to degree 2^17.
    pub fn new(conductor: u64) -> Result<Self, Error> {
        let conductor = Conductor::new(conductor, 1..=MAX_DEGREE)?;
        let (n, angles) = (conductor.n as usize, angles(&conductor));
        let fourier = Fourier(AssertUnwindSafe(FftPlanner::new().plan_fft_forward(n)));
        let phi = conductor.cyclotomic_polynomial();
        let lower_half = phi[..=conductor.degree].iter().map(|c| c / n as f64);
        Ok(Self {
            spectrum: fourier.of(lower_half.enumerate()),
            weights: weights(&conductor, &angles),
            fourier: Arc::new(fourier),
            angles,
        })
    }

    /// φ(n)/2: the length of every input and output.
    pub fn degree(&self) -> usize {
        self.angles.len()
    }

    /// The values at the roots. Refuses an input whose length is not the degree.
    pub fn embed(&self, coefficients: &[f64]) -> Result<Vec<f64>, Error> {
        self.check_length(coefficients)?;
        let sums = self
            .fourier
            .of(coefficients.iter().copied().enumerate().skip(1));
        let value = |&k: &usize| coefficients[0] + 2.0 * sums[k].re;
        Ok(self.angles.iter().map(value).collect())
    }

    /// The V-basis coefficients, not rounded. Refuses an input whose length is not the degree.
    pub fn invert(&self, values: &[f64]) -> Result<Vec<f64>, Error> {
        self.check_length(values)?;
        let (n, m) = (self.spectrum.len(), self.degree());
        let weighted = values
            .iter()
            .zip(&self.weights)
            .map(|(v, weight)| v * weight);
        let sums = self.fourier.of(self.angles.iter().copied().zip(weighted));
        let mut product = self.fourier.of((1..=m).map(|d| (d, -sums[d].im)));
        (product.iter_mut().zip(&self.spectrum)).for_each(|(a, b)| *a *= b);
        // A second FFT inverts the first, but backwards. Coefficient j is term m − j of the product.
        self.fourier.0.process(&mut product);
        Ok(product[n - m..].iter().map(|term| term.re).collect())
    }

    fn check_length(&self, vector: &[f64]) -> Result<(), Error> {
        let degree = self.degree() as u64;
        within("the vector's length", vector.len() as u64, degree..=degree)
    }
}

/// The k of the roots 2·cos(2πk/n), in the order of the values.
pub(crate) fn angles(conductor: &Conductor) -> Vec<usize> {
    let units = (1..=conductor.n / 2).filter(|&k| conductor.is_unit(k));
    units.map(|k| k as usize).collect()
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

impl fmt::Debug for Embedding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Embedding")
            .field("degree", &self.degree())
            .finish_non_exhaustive()
    }
}
