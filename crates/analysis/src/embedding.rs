//! The canonical embedding of the V basis, and its inverse.

use crate::conductor::Conductor;
use crate::error::{Error, within};
use nalgebra::{DMatrix, DVector};
use std::f64::consts::PI;
use std::fmt;

/// Two matrices of this degree take 256 MiB.
pub(crate) const MAX_DEGREE: u64 = 4096;

/// The canonical embedding of Z\[x\]/Ψ_n: from V-basis coefficients to the values at the roots
/// 2·cos(2πk/n), for the k below n/2 that are coprime to n, ascending.
///
/// It turns the ring's product into a pointwise one. So it carries a PLWE sample (a, a·s + e) to
/// an RLWE sample, and [`invert`](Self::invert) carries that back.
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
    pub(crate) matrix: DMatrix<f64>,
    pub(crate) inverse: DMatrix<f64>,
}

impl Embedding {
    /// The embedding for any conductor from 3, up to degree 4096.
    pub fn new(conductor: u64) -> Result<Self, Error> {
        Ok(Self::of(&Conductor::new(conductor, 1..=MAX_DEGREE)?))
    }

    pub(crate) fn of(conductor: &Conductor) -> Self {
        let (n, m) = (conductor.n as usize, conductor.degree);
        let angles: Vec<_> = (1..=n / 2)
            .filter(|&k| conductor.is_unit(k as u64))
            .collect();
        let half_turn = |k: usize| PI * k as f64 / n as f64;
        let cosines: Vec<_> = (0..n).map(|k| 2.0 * half_turn(2 * k).cos()).collect();
        let entry = |i: usize, j| {
            if j == 0 {
                1.0
            } else {
                cosines[angles[i] * j % n]
            }
        };
        let matrix = DMatrix::from_fn(m, m, entry);

        // Column i of the inverse is the Lagrange polynomial Ψ_n(x) / ((x − x_i)·Ψ_n'(x_i)).
        // Ψ_n'(x_i) = Π (x_i − x_j) is taken as a product of sines, where nothing cancels.
        let log_sines: Vec<_> = (0..n).map(|k| (2.0 * half_turn(k).sin()).ln()).collect();
        let psi = conductor.cyclotomic_polynomial().split_off(m);
        let mut inverse = DMatrix::zeros(m, m);
        for (i, column) in inverse.as_mut_slice().chunks_mut(m).enumerate() {
            let a = angles[i];
            let others = angles.iter().filter(|&&b| b != a);
            let log_slope: f64 = others
                .map(|&b| log_sines[a + b] + log_sines[a.abs_diff(b)])
                .sum();
            let scale = (-1f64).powi(i as i32) * (-log_slope).exp();
            let (mut quotient, mut above) = (0.0, 0.0);
            for j in (0..m).rev() {
                (quotient, above) = (psi[j + 1] + cosines[a] * quotient - above, quotient);
                column[j] = scale * quotient;
            }
        }
        Self { matrix, inverse }
    }

    /// φ(n)/2: the length of every input and output.
    pub fn degree(&self) -> usize {
        self.matrix.nrows()
    }

    /// The values at the roots. Refuses an input whose length is not the degree.
    pub fn embed(&self, coefficients: &[f64]) -> Result<Vec<f64>, Error> {
        apply(&self.matrix, coefficients)
    }

    /// The V-basis coefficients, not rounded. Refuses an input whose length is not the degree.
    pub fn invert(&self, values: &[f64]) -> Result<Vec<f64>, Error> {
        apply(&self.inverse, values)
    }
}

fn apply(matrix: &DMatrix<f64>, vector: &[f64]) -> Result<Vec<f64>, Error> {
    let degree = matrix.ncols() as u64;
    within("the vector's length", vector.len() as u64, degree..=degree)?;
    Ok((matrix * DVector::from_column_slice(vector)).data.into())
}

impl fmt::Debug for Embedding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Embedding")
            .field("degree", &self.degree())
            .finish_non_exhaustive()
    }
}
