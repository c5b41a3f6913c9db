//! The lemmas of the paper's section 2, and the column elimination of its section 4.

use nalgebra::DMatrix;
use realcyclo_analysis::Embedding;
use std::f64::consts::{SQRT_2, TAU};

/// (p, s, r), for both of the paper's cases.
const CASES: [(u64, u32, u32); 10] = [
    (3, 3, 0),
    (5, 2, 0),
    (7, 2, 0),
    (13, 1, 0),
    (3, 2, 2),
    (5, 1, 2),
    (5, 1, 5),
    (5, 2, 3),
    (7, 1, 4),
    (11, 1, 3),
];

fn is_unit(k: u64, n: u64) -> bool {
    (2..=k).all(|d| !k.is_multiple_of(d) || !n.is_multiple_of(d))
}

/// Row i holds V_0, V_1, … at 2·cos(2π·angles[i]/n).
fn evaluations(n: u64, angles: &[u64], columns: usize) -> DMatrix<f64> {
    DMatrix::from_fn(angles.len(), columns, |i, j| match j {
        0 => 1.0,
        _ => 2.0 * (TAU * (angles[i] * j as u64 % n) as f64 / n as f64).cos(),
    })
}

pub fn embedding_matrix(n: u64) -> DMatrix<f64> {
    let angles: Vec<_> = (1..=n / 2).filter(|&k| is_unit(k, n)).collect();
    evaluations(n, &angles, angles.len())
}

/// The paper's C_(N+1), with the rows of the embedding moved to the top.
fn cosine_matrix(n: u64) -> DMatrix<f64> {
    let step = if n % 2 == 1 { 1 } else { 2 };
    let mut angles: Vec<_> = (1..=n / 2).step_by(step).collect();
    angles.sort_by_key(|&k| !is_unit(k, n));
    let rows = angles.len();
    if n % 2 == 1 {
        evaluations(n, &angles, rows + 1).insert_row(rows, 1.0)
    } else {
        evaluations(n, &angles, rows)
    }
}

#[test]
fn the_cosine_matrices_have_the_papers_sums_gram_matrices_and_condition() {
    for (p, s, r) in CASES {
        let c = cosine_matrix(p.pow(s) << r);
        let (size, last) = (c.nrows(), c.nrows() - 1);
        let (sums, gram) = match r {
            0 => (c.rows(0, last).column_sum().amax(), &c * c.transpose()),
            _ => (c.columns(1, last).row_sum().amax(), c.transpose() * &c),
        };
        let expected = DMatrix::from_fn(size, size, |i, j| match (r, i == j) {
            (0, true) if i == last => size as f64,
            (0, true) => 2.0 * last as f64,
            (0, false) if i.max(j) < last => -1.0,
            (_, true) if i == 0 => size as f64,
            (_, true) => 2.0 * size as f64,
            (_, false) => 0.0,
        });
        assert!(
            sums < 1e-10 && (gram - expected).amax() < 1e-10,
            "{p} {s} {r}"
        );

        let values = c.singular_values();
        let spectral = if r == 0 {
            (2.0 - 1.0 / size as f64).sqrt()
        } else {
            SQRT_2
        };
        assert!((values.max() / values.min() - spectral).abs() < 1e-10);
        assert!(values.norm() * values.map(f64::recip).norm() < SQRT_2 * size as f64);
    }
}

#[test]
fn column_elimination_leaves_the_embedding_and_its_inverse_in_the_corner() {
    for (p, s, r) in CASES {
        let n = p.pow(s) << r;
        let (c, embedding) = (cosine_matrix(n), Embedding::new(n).unwrap());
        let (size, m, k) = (c.nrows(), embedding.degree(), p as usize / 2);
        let stride = m / k;
        let sign = |quotient: usize| {
            if r == 0 {
                1.0
            } else {
                (-1f64).powi((k - quotient) as i32)
            }
        };
        let f = DMatrix::from_fn(m, size - m, |i, l| match i % stride {
            rest if rest == l => sign((i - l) / stride),
            rest if rest == stride - l => sign((i + l) / stride),
            _ => 0.0,
        });
        assert_eq!(f.norm_squared(), (k * (2 * (size - m) - 1)) as f64);
        let mut elimination = DMatrix::identity(size, size);
        elimination.view_mut((0, m), f.shape()).copy_from(&f);
        let reduced = c * elimination;
        assert!(
            reduced.view((0, m), f.shape()).amax() < 1e-10,
            "{p} {s} {r}"
        );

        let inverse = reduced.clone().try_inverse().unwrap();
        for (j, unit) in DMatrix::identity(m, m).as_slice().chunks(m).enumerate() {
            let (column, inverse_column) = (
                embedding.embed(unit).unwrap(),
                embedding.invert(unit).unwrap(),
            );
            assert!((0..m).all(|i| (reduced[(i, j)] - column[i]).abs() < 1e-10));
            assert!((0..m).all(|i| (inverse[(i, j)] - inverse_column[i]).abs() < 1e-10));
        }
    }
}
