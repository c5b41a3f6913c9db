//! The canonical embedding and its inverse as matrices, whose norms give condition numbers.

use crate::conductor::Conductor;
use crate::embedding::angles;
use crate::error::Error;
use crate::memory;
use nalgebra::DMatrix;
use std::f64::consts::PI;

/// Two matrices of this degree take 256 MiB.
pub(crate) const MAX_DEGREE: u64 = 4096;

pub(crate) struct Matrices {
    pub matrix: DMatrix<f64>,
    pub inverse: DMatrix<f64>,
}

/// The square matrix that has `entry(i, j)` in row i and column j.
pub(crate) fn square(
    size: usize,
    entry: impl Fn(usize, usize) -> f64,
) -> Result<DMatrix<f64>, Error> {
    let mut entries = memory::reserved(size * size)?;
    for j in 0..size {
        entries.extend((0..size).map(|i| entry(i, j)));
    }
    Ok(DMatrix::from_vec(size, size, entries))
}

impl Matrices {
    pub fn of(conductor: &Conductor) -> Result<Self, Error> {
        let (n, m) = (conductor.n as usize, conductor.degree);
        let angles = angles(conductor);
        let half_turn = |k: usize| PI * k as f64 / n as f64;
        let cosines: Vec<_> = (0..n).map(|k| 2.0 * half_turn(2 * k).cos()).collect();
        let entry = |i: usize, j| {
            if j == 0 {
                1.0
            } else {
                cosines[angles[i] * j % n]
            }
        };

        // Column i of the inverse is the Lagrange polynomial Ψ_n(x) / ((x − x_i)·Ψ_n'(x_i)).
        // Ψ_n'(x_i) = Π (x_i − x_j) is taken as a product of sines, where nothing cancels.
        let log_sines: Vec<_> = (0..n).map(|k| (2.0 * half_turn(k).sin()).ln()).collect();
        let psi = conductor.cyclotomic_polynomial().split_off(m);
        let (matrix, mut inverse) = (square(m, entry)?, square(m, |_, _| 0.0)?);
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
        Ok(Self { matrix, inverse })
    }
}
