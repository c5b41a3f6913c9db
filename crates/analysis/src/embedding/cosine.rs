//! The embedding for n = 2^r·p^s with r ≥ 3, by one complex FFT of length n/8.
//!
//! The roots of Ψ_n are among those of V_N, for N = n/4. So `embed` is a DCT-III of size N, of which
//! it keeps m values. `invert` takes the other values to be zero, and reduces a DCT-II mod Ψ_n.
//!
//! Let ζ = exp(2πi/n) and A_j = a_j − i·a_(N−j). The value at the angle 4l + 1 is
//! y_l = Σ A_j·ζ^j·ζ^(4jl) over j < N. It is real, so an FFT of half that length gives y_2l + i·y_(2l+1).

use super::{Fourier, plan};
use crate::conductor::Conductor;
use crate::error::Error;
use rustfft::{FftDirection, num_complex::Complex64};
use std::f64::consts::{FRAC_1_SQRT_2, TAU};

/// ζ^(N/2).
const EIGHTH_TURN: Complex64 = Complex64::new(FRAC_1_SQRT_2, FRAC_1_SQRT_2);

pub struct Cosine {
    /// Its exponents are positive.
    pub fourier: Fourier,
    /// ζ^j·(1 ± i·ζ^4j), for j up to and including N/2.
    twiddles: Vec<[Complex64; 2]>,
    /// The l of each value.
    places: Vec<u32>,
    /// L, where Ψ_n = V_m − V_(m−L) + V_(m−2L) − …. It is m for a power of two.
    spacing: usize,
}

impl Cosine {
    /// `order` has the angle of each value. There is none for other conductors.
    pub fn new(conductor: &Conductor, order: &[usize]) -> Result<Option<Self>, Error> {
        let n = conductor.n as usize;
        let spacing = match conductor.primes[..] {
            [2] if n >= 8 => conductor.degree,
            [2, p] if n.is_multiple_of(8) => n / (2 * p as usize),
            _ => return Ok(None),
        };
        let power = |j: usize| Complex64::cis(TAU * j as f64 / n as f64);
        let twiddle = |j| {
            let (first, second) = (power(j), Complex64::I * power(5 * j));
            [first + second, first - second]
        };
        let place = |&k: &usize| (if k % 4 == 1 { k } else { n - k } / 4) as u32;
        Ok(Some(Self {
            fourier: plan(n / 8, FftDirection::Inverse)?,
            twiddles: (0..=n / 8).map(twiddle).collect(),
            places: order.iter().map(place).collect(),
            spacing,
        }))
    }

    pub fn embed(&self, coefficients: &[f64]) -> Vec<f64> {
        let half = self.fourier.len();
        let a = |j| coefficients.get(j).copied().unwrap_or(0.0);
        let folded = |j| Complex64::new(a(j), -a(2 * half - j));
        let packed = |(j, [plus, minus]): (usize, &[Complex64; 2])| {
            plus * folded(j) + minus * (EIGHTH_TURN * folded(j + half))
        };
        let mut pairs = Vec::from_iter(self.twiddles[..half].iter().enumerate().map(packed));
        self.fourier.process(&mut pairs);
        let value = |&l: &u32| *part(&mut pairs, l);
        self.places.iter().map(value).collect()
    }

    pub fn invert(&self, values: &[f64]) -> Vec<f64> {
        let half = self.fourier.len();
        let (mut pairs, scale) = (vec![Complex64::ZERO; half + 1], 0.25 / half as f64);
        for (&l, value) in self.places.iter().zip(values) {
            *part(&mut pairs, l) = value * scale;
        }
        // The same FFT inverts itself, but backwards.
        self.fourier.process(&mut pairs[..half]);
        pairs[half] = pairs[0];
        let mut a = vec![0.0; 2 * half + 1];
        for (j, [plus, minus]) in self.twiddles.iter().enumerate() {
            let folded = plus.conj() * pairs[half - j] + (minus * pairs[j]).conj();
            (a[2 * half - j], a[j]) = (-folded.im, folded.re);
        }
        let (low, quotient) = a[..2 * half].split_at_mut(values.len());
        self.subtract_multiple(low, quotient);
        a.truncate(values.len());
        a
    }

    /// Subtracts `quotient`·Ψ_n below degree m. The quotient's degree is below L/2, so its products
    /// V_(jL+i) + V_(jL−i) with the terms of Ψ_n do not overlap.
    fn subtract_multiple(&self, low: &mut [f64], quotient: &[f64]) {
        let signs = [1.0, -1.0].into_iter().cycle();
        for (row, sign) in low.rchunks_mut(self.spacing).zip(signs) {
            (row.iter_mut().zip(quotient)).for_each(|(a, q)| *a += sign * q);
            let mirrored = row.iter_mut().rev().zip(quotient.iter().skip(1));
            mirrored.for_each(|(a, q)| *a -= sign * q);
        }
    }
}

/// Where y_l is.
fn part(pairs: &mut [Complex64], l: u32) -> &mut f64 {
    let Complex64 { re, im } = &mut pairs[l as usize / 2];
    std::hint::select_unpredictable(l.is_multiple_of(2), re, im)
}
