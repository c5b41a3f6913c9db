//! Condition numbers of the canonical embedding.
//!
//! Each is a norm of the matrix times the same norm of its explicit inverse. Only the largest
//! singular values enter, and rounding hardly moves those, however ill-conditioned the matrix is.

use crate::conductor::Conductor;
use crate::error::Error;
use crate::growth::gamma;
use crate::matrices::{MAX_DEGREE, Matrices};
use crate::memory;
use crate::progress::{checkpoint, in_batches};
use nalgebra::{DMatrix, DVector};

/// Power-basis values grow as (1 + √5)^m, and are past 10^320 from this degree on.
const OVERFLOW_DEGREE: usize = 650;
/// Three more matrices of that degree fit into this many columns.
const WORKING_COLUMNS: usize = 2048;

/// The basis that an element's coefficients refer to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Basis {
    /// Modified Chebyshev polynomials: 1, V_1, V_2, …
    V,
    /// Powers: 1, x, x², …
    Power,
}

/// What [`condition`] found.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Condition {
    /// φ(n)/2, the size of the matrix.
    pub degree: usize,
    /// The condition number in the Frobenius norm.
    pub frobenius: f64,
    /// The condition number in the spectral norm.
    pub spectral: f64,
    /// The bound √(6N)·(N + 1) on `frobenius` that the paper's proofs give, where N + 1 is the
    /// size of its cosine matrix. It covers only the V basis, and n = 2^r·p^s with p an odd prime.
    pub paper_bound: Option<f64>,
    /// The least γ with ‖a·b‖∞ ≤ γ·‖a‖₁·‖b‖∞ for all a and b. It is 1 modulo x^m + 1 but not here,
    /// so a bound that is copied from such a ring is too small. `None` in the power basis.
    pub gamma: Option<u64>,
}

/// The condition numbers of the canonical embedding of Z\[x\]/Ψ_n, right to six digits.
///
/// Takes any conductor from 3, up to degree 4096. In the power basis the values leave the range of
/// `f64` near degree 600, which gives [`Error::Overflow`].
///
/// ```
/// use realcyclo_analysis::{Basis, condition};
///
/// assert!((condition(320, Basis::V)?.spectral - 5f64.sqrt()).abs() < 1e-9);
/// assert!(condition(320, Basis::Power)?.spectral > 1e31);
/// # Ok::<(), realcyclo_analysis::Error>(())
/// ```
pub fn condition(conductor: u64, basis: Basis) -> Result<Condition, Error> {
    let conductor = Conductor::new(conductor, 1..=MAX_DEGREE)?;
    let degree = conductor.degree;
    if basis == Basis::Power && degree >= OVERFLOW_DEGREE {
        return Err(Error::Overflow);
    }
    let Matrices {
        mut matrix,
        mut inverse,
    } = Matrices::of(&conductor)?;
    // For the iteration's vectors, and the change of basis.
    memory::check(WORKING_COLUMNS * degree * size_of::<f64>())?;
    if basis == Basis::Power {
        matrix = DMatrix::from_fn(degree, degree, |i, j| match j {
            0 => 1.0,
            _ => matrix[(i, 1)].powi(j as i32),
        });
        inverse = rows_to_power(inverse.transpose()); // A transpose has the same norms.
    }
    let scaled = [matrix, inverse].map(Scaled::new);
    let norms = in_batches(2, |one| scaled[one.start].norms());
    let (forward, backward) = (norms[0], norms[1]);
    let (frobenius, spectral) = (forward.0 * backward.0, forward.1 * backward.1);
    if !frobenius.is_finite() {
        return Err(Error::Overflow);
    }
    let paper_bound = paper_bound(&conductor).filter(|_| basis == Basis::V);
    Ok(Condition {
        degree,
        frobenius,
        spectral,
        paper_bound,
        gamma: (basis == Basis::V).then(|| gamma(&conductor)),
    })
}

/// The paper claims r = 1 but proves only r = 0 and r ≥ 2. The bound for 2·p^s is that for p^s: the
/// two embeddings differ only in signs and in the order of their rows.
fn paper_bound(conductor: &Conductor) -> Option<f64> {
    let n = conductor.n;
    let size = match conductor.primes[..] {
        [2, _] if n.is_multiple_of(4) => n / 4,
        [2, _] => (n / 2).div_ceil(2),
        [p] if p != 2 => n.div_ceil(2),
        _ => return None,
    } as f64;
    Some((6.0 * (size - 1.0)).sqrt() * size)
}

/// Takes each row from V coefficients to powers. V_j has only the terms x^j, x^(j−2), …, so this
/// is a quarter of a full product.
fn rows_to_power(mut rows: DMatrix<f64>) -> DMatrix<f64> {
    let degree = rows.ncols();
    let change = v_to_power(degree);
    for i in 0..degree {
        for j in (i + 2..degree).step_by(2) {
            let (mut sum, term) = rows.columns_range_pair_mut(i, j);
            sum.axpy(change[(i, j)], &term, 1.0);
        }
    }
    rows
}

/// Column j holds V_j in the power basis. The terms of each sum have one sign, so none cancel.
fn v_to_power(degree: usize) -> DMatrix<f64> {
    let mut columns = DMatrix::identity(degree, degree);
    for j in 2..degree {
        let older_weight = if j == 2 { 2.0 } else { 1.0 };
        for i in 0..j {
            let shifted = if i == 0 { 0.0 } else { columns[(i - 1, j - 1)] };
            columns[(i, j)] = shifted - older_weight * columns[(i, j - 2)];
        }
    }
    columns
}

/// A matrix over its largest entry. Unscaled, the squares of power-basis entries would overflow.
struct Scaled {
    scale: f64,
    matrix: DMatrix<f64>,
}

impl Scaled {
    fn new(mut matrix: DMatrix<f64>) -> Self {
        let scale = matrix.amax();
        matrix /= scale;
        Self { scale, matrix }
    }

    /// The Frobenius norm and the spectral norm.
    fn norms(&self) -> (f64, f64) {
        let spectral = largest_singular_value(&self.matrix);
        (self.scale * self.matrix.norm(), self.scale * spectral)
    }
}

/// Lanczos's iteration on AᵀA, until the residual of the largest eigenvalue is below 10^-8 of it.
fn largest_singular_value(matrix: &DMatrix<f64>) -> f64 {
    const TOLERANCE: f64 = 1e-8;
    let size = matrix.ncols();
    let mut random = fastrand::Rng::with_seed(0);
    let mut basis = vec![DVector::from_fn(size, |_, _| random.f64() - 0.5).normalize()];
    let (mut diagonal, mut below) = (Vec::new(), Vec::new());
    loop {
        checkpoint();
        let steps = basis.len();
        let mut next = matrix.tr_mul(&(matrix * &basis[steps - 1]));
        diagonal.push(next.dot(&basis[steps - 1]));
        // One pass of Gram-Schmidt loses orthogonality when most of the vector cancels.
        for earlier in basis.iter().chain(&basis) {
            next.axpy(-next.dot(earlier), earlier, 1.0);
        }
        let length = next.norm();
        let exhausted = steps == size || length <= TOLERANCE * diagonal[0];
        if exhausted || steps.is_multiple_of(8) {
            let tridiagonal = DMatrix::from_fn(steps, steps, |i, j| match i.abs_diff(j) {
                0 => diagonal[i],
                1 => below[i.min(j)],
                _ => 0.0,
            });
            let eigen = tridiagonal.symmetric_eigen();
            let (top, value) = eigen.eigenvalues.argmax();
            let residual = length * eigen.eigenvectors[(steps - 1, top)].abs();
            if exhausted || residual <= TOLERANCE * value {
                return value.sqrt();
            }
        }
        below.push(length);
        basis.push(next / length);
    }
}
