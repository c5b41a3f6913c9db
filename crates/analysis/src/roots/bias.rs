//! The exact bias of the error modulo a factor.
//!
//! A coordinate of the reduced error is Σ w_j·e_j, and its Fourier coefficient at t is the product
//! of the noise's coefficients at t·w_j. In discrete logarithms that product, for all t at once,
//! is one cyclic correlation.

use super::factors::Factor;
use super::field::PrimeField;
use super::noise::Noise;
use num_modular::ModularCoreOps;
use rustfft::num_complex::Complex64;
use rustfft::{Fft, FftPlanner};
use std::sync::Arc;

const MAX_MODULUS: u64 = 1 << 20;
/// The limit on q times the number of factors: some seconds of work.
const MAX_WORK: u64 = 1 << 26;

/// The largest non-trivial Fourier coefficient of the error modulo a factor.
///
/// It takes about bias^-2 samples to tell that error from uniform.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Bias {
    /// Its base-2 logarithm.
    Log2(f64),
    /// Not computed: q is above 2^20, or q times the number of factors is above 2^26, or this is
    /// the V basis with k ≥ 3, where the search is over q² frequencies or more.
    TooCostly,
    /// The cyclotomic family has no V basis.
    NotApplicable,
}

pub(super) struct BiasSearch<'a> {
    field: &'a PrimeField,
    degree: usize,
    /// The discrete logarithm, in F_q* modulo ±1, of each magnitude from 1.
    logarithms: Vec<u32>,
    /// log₂ of the noise's Fourier coefficient, by discrete logarithm.
    scores: Vec<f64>,
    score_spectrum: Vec<Complex64>,
    fft: Arc<dyn Fft<f64>>,
}

impl<'a> BiasSearch<'a> {
    /// More than two searches and one thread's transforms take. Other threads bring their own room.
    pub fn bytes(q: u64) -> usize {
        if q > MAX_MODULUS { 0 } else { 256 * q as usize }
    }

    /// `None` if there is nothing to search, or too much.
    pub fn new(field: &'a PrimeField, degree: usize, noise: Noise, factors: usize) -> Option<Self> {
        let q = field.q;
        if q > MAX_MODULUS || !(1..=MAX_WORK).contains(&(q * factors as u64)) {
            return None;
        }
        let size = q as usize / 2;
        let generator = (2..q).find(|&g| field.order(g) == q - 1)?;
        let (mut logarithms, mut scores) = (vec![0; size + 1], Vec::with_capacity(size));
        for (logarithm, power) in (0..size as u32).zip(field.powers(generator)) {
            let magnitude = field.magnitude(power);
            logarithms[magnitude as usize] = logarithm;
            scores.push(noise.log2_fourier(magnitude as f64 / q as f64));
        }
        let fft = FftPlanner::new().plan_fft_forward(size);
        let mut score_spectrum: Vec<_> = scores.iter().map(Complex64::from).collect();
        fft.process(&mut score_spectrum);
        Some(Self {
            field,
            degree,
            logarithms,
            scores,
            score_spectrum,
            fft,
        })
    }

    /// The k coordinates are independent, so the one with the fewest terms is the most biased.
    pub fn power_basis(&self, factor: Factor) -> Bias {
        let weights = self.field.powers(factor.constant);
        Bias::Log2(self.largest(weights.take(self.degree / factor.degree)))
    }

    /// V_j has the parity of j, so for k ≤ 2 it falls on coordinate j mod k alone.
    pub fn v_basis(&self, factor: Factor) -> Bias {
        let (k, a, q) = (factor.degree, factor.constant, &self.field.q);
        if k > 2 {
            return Bias::TooCostly;
        }
        let times_x = |j: usize, w: u64| if j.is_multiple_of(k) { w.mulm(a, q) } else { w };
        let mut weights = vec![2, times_x(1, 1)];
        for j in 2..self.degree {
            weights.push(times_x(j, weights[j - 1]).subm(weights[j - 2], q));
        }
        weights[0] = 1;
        let coordinates = (0..k).map(|i| self.largest(weights[i..].iter().copied().step_by(k)));
        Bias::Log2(coordinates.fold(f64::NEG_INFINITY, f64::max))
    }

    /// log₂ of the bias of Σ w_j·e_j.
    fn largest(&self, weights: impl Iterator<Item = u64>) -> f64 {
        let size = self.scores.len();
        let logarithm = |w| self.logarithms[self.field.magnitude(w) as usize] as usize;
        let shifts: Vec<_> = weights.filter(|&w| w != 0).map(logarithm).collect();
        let mut sums = vec![Complex64::ZERO; size];
        shifts.iter().for_each(|&shift| sums[shift].re += 1.0);
        self.fft.process(&mut sums);
        // With the conjugate on this side, a second forward transform serves as the inverse.
        for (sum, score) in sums.iter_mut().zip(&self.score_spectrum) {
            *sum *= score.conj();
        }
        self.fft.process(&mut sums);
        let best = (0..size)
            .max_by(|&s, &t| sums[s].re.total_cmp(&sums[t].re))
            .unwrap_or(0);
        // Summed again, free of the transform's rounding.
        shifts
            .iter()
            .map(|shift| self.scores[(best + shift) % size])
            .sum()
    }
}
