//! A signed sum of coefficients of a product a·b, as a bilinear form aᵀBb.
//!
//! Let ℓ be the sum, and h_k = ℓ(y^k + y^-k). As V_i·V_j = V_(i+j) + V_|i−j|, the matrix is
//! B_ij = h_(i+j) + h_|i−j|, with row 0 and column 0 halved. Its 2m − 1 moments h_k stand for it
//! throughout, which makes its norm linear in m and its determinants quadratic.

use crate::conductor::Conductor;
use std::mem::swap;

/// Makes the forms of one ring.
pub(crate) struct Forms {
    degree: usize,
    /// The non-zero terms of Φ_n below the leading one.
    recurrence: Vec<(usize, f64)>,
}

impl Forms {
    pub fn new(conductor: &Conductor) -> Self {
        let degree = conductor.degree;
        let terms = conductor
            .cyclotomic_polynomial()
            .into_iter()
            .take(2 * degree)
            .enumerate();
        Self {
            degree,
            recurrence: terms.filter(|&(_, c)| c != 0.0).collect(),
        }
    }

    /// The form of Σ sign·(coefficient at place).
    pub(super) fn of(&self, terms: &[(usize, f64)]) -> Form {
        let moments = self.moments(terms, 2 * self.degree - 1);
        Form { moments }
    }

    /// The first `length` moments of that sum, at least m.
    pub fn moments(&self, terms: &[(usize, f64)], length: usize) -> Vec<f64> {
        let m = self.degree;
        let mut moments = vec![0.0; length];
        for &(place, sign) in terms {
            moments[place] += if place == 0 { 2.0 * sign } else { sign };
        }
        // ℓ vanishes on multiples of Φ_n(y), and h_-k = h_k. At k = m the unknown stands at both ends.
        for k in m..moments.len() {
            let earlier = self
                .recurrence
                .iter()
                .map(|&(i, c)| c * moments[(k + i).abs_diff(2 * m)]);
            moments[k] = -earlier.sum::<f64>() / if k == m { 2.0 } else { 1.0 };
        }
        moments
    }
}

pub(super) struct Form {
    moments: Vec<f64>,
}

impl Form {
    /// Σ B_ij²: the variance of aᵀBb when all coefficients have variance 1.
    pub fn squared_norm(&self) -> f64 {
        let h = &self.moments;
        let m = h.len().div_ceil(2);
        // Sum (h_u + h_v)² over u = i + j and v = i − j for −m < i, j < m. These are the u and v of
        // equal parity with |u| + |v| ≤ 2m − 2.
        let copies = |u: usize| if u == 0 { 1.0 } else { 2.0 };
        let mut partial: Vec<_> = (0..h.len()).map(|v| copies(v) * h[v]).collect();
        (2..h.len()).for_each(|v| partial[v] += partial[v - 2]);
        let row = |u: usize| {
            let count = h.len() - u;
            2.0 * copies(u) * h[u] * (count as f64 * h[u] + partial[count - 1])
        };
        let mirrored: f64 = (0..h.len()).map(row).sum();
        // That counts the inner entries 4 times, those of row and column 0 8 times, the corner 16.
        let edge: f64 = h[1..m].iter().map(|h| h * h).sum();
        mirrored / 4.0 - 2.0 * edge - 0.75 * h[0] * h[0]
    }

    /// −½·ln det(I − t·B²), or `None` unless t·eig(B)² < 1 throughout.
    pub fn log_mgf(&self, t: f64) -> Option<f64> {
        Some(-0.5 * (self.log_det(t.sqrt())? + self.log_det(-t.sqrt())?))
    }

    /// ln det(I − s·B), or `None` unless that matrix is positive definite.
    ///
    /// G = I − s·B − ½·e₀e₀ᵀ is the Gram matrix of 1, V_1, … under a linear functional. Its pivots
    /// are the norms of that functional's orthogonal polynomials p_k, which the modified Chebyshev
    /// algorithm gives. Then det(I − s·B) = det G·(1 + ½·(G⁻¹)₀₀).
    fn log_det(&self, s: f64) -> Option<f64> {
        let length = self.moments.len();
        let m = length.div_ceil(2);
        // Entry l of `products` is the functional of p_k·V_l, and of `polynomial` p_k's coefficient.
        let mut products: Vec<_> = self.moments.iter().map(|h| -s * h).collect();
        products[0] += 1.0;
        let mut polynomial = vec![0.0; m + 1];
        polynomial[0] = 1.0;
        let (mut older_products, mut older_polynomial) = (vec![0.0; length], vec![0.0; m + 1]);

        let (mut pivot, mut older_pivot, mut older_ratio) = (products[0] / 2.0, 1.0, 0.0);
        let (mut log_det, mut correction, mut negative_pivots) = (0.0, 1.0, 0);
        for k in 0..m {
            negative_pivots += usize::from(pivot < 0.0);
            if negative_pivots > 1 {
                return None;
            }
            log_det += pivot.abs().ln();
            correction += polynomial[0] * polynomial[0] / (2.0 * pivot);
            if k + 1 == m {
                break;
            }
            // p_(k+1) = (x − a)·p_k − b·p_(k−1), on the entries that later steps still need.
            let ratio = products[k + 1] / pivot;
            let (a, b) = (ratio - older_ratio, pivot / older_pivot);
            advance(
                &mut older_products[k + 1..length - k - 1],
                &products[k..],
                a,
                b,
            );
            advance(
                &mut older_polynomial[1..(k + 2).min(m - k)],
                &polynomial,
                a,
                b,
            );
            older_polynomial[0] = 2.0 * polynomial[1] - a * polynomial[0] - b * older_polynomial[0];
            swap(&mut products, &mut older_products);
            swap(&mut polynomial, &mut older_polynomial);
            (older_pivot, older_ratio, pivot) = (pivot, ratio, products[k + 1]);
        }
        // The correction has rank one, so it can mend one negative eigenvalue, and has done so
        // exactly when the determinant is positive.
        let sign = if negative_pivots == 0 { 1.0 } else { -1.0 };
        Some(log_det + (sign * correction).ln()).filter(|log_det| log_det.is_finite())
    }
}

/// One three-term step. `current` starts one entry before `older`, and ends at least one after it.
fn advance(older: &mut [f64], current: &[f64], a: f64, b: f64) {
    let current = &current[..older.len() + 2];
    for i in 0..older.len() {
        older[i] = current[i] + current[i + 2] - a * current[i + 1] - b * older[i];
    }
}

#[cfg(test)]
pub(super) mod tests {
    use super::*;
    use crate::matrices::Matrices;
    use nalgebra::DMatrix;

    /// B by another road: multiply at the roots, and come back through the inverse embedding.
    pub fn dense(conductor: &Conductor, terms: &[(usize, f64)]) -> DMatrix<f64> {
        let Matrices { matrix, inverse } = Matrices::of(conductor).unwrap();
        let rows = terms
            .iter()
            .map(|&(place, sign)| inverse.row(place).transpose() * sign);
        let weights = rows.reduce(|sum, row| sum + row).unwrap();
        matrix.transpose() * DMatrix::from_diagonal(&weights) * matrix
    }

    #[test]
    fn norms_and_determinants_match_the_dense_matrix_up_to_the_pole() {
        let mut random = fastrand::Rng::with_seed(1);
        for n in [17, 32, 49, 50, 80, 105, 112, 320] {
            let conductor = Conductor::new(n, 8..=64).unwrap();
            let m = conductor.degree;
            let mut sums = vec![vec![(0, 1.0)], vec![(m - 1, -1.0)]];
            let mut term = || (random.usize(..m), if random.bool() { 1.0 } else { -1.0 });
            sums.extend((0..10).map(|_| vec![term(), term(), term()]));
            for terms in sums {
                let (form, matrix) = (Forms::new(&conductor).of(&terms), dense(&conductor, &terms));
                assert!((form.squared_norm() / matrix.norm_squared() - 1.0).abs() < 1e-9);
                let squares = matrix.symmetric_eigenvalues().map(|e| e * e);
                for share in [0.01, 0.47, 0.9, 0.999] {
                    let t = share / squares.max();
                    let expected = -0.5 * squares.map(|e| (1.0 - t * e).ln()).sum();
                    let found = form.log_mgf(t).unwrap();
                    assert!((found - expected).abs() < 1e-6, "{n} {terms:?} {share}");
                }
                for share in [1.001, 1.1, 2.3, 50.0] {
                    assert_eq!(
                        form.log_mgf(share / squares.max()),
                        None,
                        "{n} {terms:?} {share}"
                    );
                }
            }
        }
    }
}
