//! How much a product can grow in the V basis.
//!
//! Let h_t be coefficient k of y^t + y^-t. Then coefficient k of V_i·V_j is h_(i+j) + h_|i−j|, and
//! γ is the largest sum of its sizes over j, for any i and k.

use crate::conductor::Conductor;
use crate::params::Forms;
use crate::progress::checkpoint;

/// The least γ with ‖a·b‖∞ ≤ γ·‖a‖₁·‖b‖∞, in O(m²) time. All floats here are small integers.
pub(crate) fn gamma(conductor: &Conductor) -> u64 {
    let m = conductor.degree;
    let psi = conductor.cyclotomic_polynomial().split_off(m);
    // Each step from k to k − 1 loses the last moment, and 2m − 1 must remain.
    let top = Forms::new(conductor).moments(&[(m - 1, 1.0)], 3 * m);
    let (mut moments, mut above) = (top.clone(), vec![0.0; top.len()]);
    let mut largest = largest_row(&moments, m - 1, m);
    for k in (1..m).rev() {
        checkpoint();
        // Coefficient k of x·f is f_(k−1) + f_(k+1) − ψ_k·f_(m−1).
        let below = |t: usize| moments[t + 1] + moments[t.abs_diff(1)] - above[t] + psi[k] * top[t];
        let below = (0..moments.len() - 1).map(below).collect();
        above = std::mem::replace(&mut moments, below);
        largest = largest.max(largest_row(&moments, k - 1, m));
    }
    largest as u64
}

/// The largest sum over j for coefficient k, whose moments below m are zero except at k.
fn largest_row(h: &[f64], k: usize, m: usize) -> f64 {
    // V_0 = 1 multiplies nothing up.
    let mut largest = 1f64;
    // Σ |h_(i+j)| over j < m: the whole sum, if h_|i−j| were zero for every j > 0.
    let mut window: f64 = h[..m].iter().map(|h| h.abs()).sum();
    for i in 1..m {
        window += h[i + m - 1].abs() - h[i - 1].abs();
        let meetings = [Some(i + k), i.checked_sub(k).filter(|_| k > 0)];
        let meetings = meetings
            .into_iter()
            .flatten()
            .filter(|j| (1..m).contains(j));
        let corrections = meetings.map(|j| (h[i + j] + h[k]).abs() - h[i + j].abs());
        largest = largest.max(window + corrections.sum::<f64>());
    }
    largest
}
