//! The paper's tests of one factor. They assume errors drawn in the power basis.

use super::factors::Factor;
use super::field::PrimeField;
use std::f64::consts::PI;

/// Which tests call a factor x^k − a vulnerable.
///
/// Here ℓ = ⌊m/k⌋, ρ is the order of a, and σ̄² = σ²·Σ_(i<ℓ) \[a^i\]², with centred residues.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict {
    /// The error takes few values: ℓ ≥ ρ and (4σℓ/ρ)^ρ < q.
    pub small_set: bool,
    /// The error is small: 8σ̄ ≤ q.
    pub small_error_strict: bool,
    /// The test behind the paper's table: 8σ̄ ≤ q, or N(0, σ̄²) mod q has more mass on
    /// \[−q/4, q/4\] than a uniform residue has. It flags **every** factor when q ≡ 3 mod 4,
    /// because it compares a continuous mass with a count. Only the [`Bias`](crate::Bias) says
    /// whether such a factor is weak.
    pub small_error_paper: bool,
}

/// The verdict on a factor of a polynomial of this degree, as a function of σ.
pub(super) fn judge(field: &PrimeField, degree: usize, factor: Factor) -> impl Fn(f64) -> Verdict {
    let terms = degree / factor.degree;
    let weights = field.powers(factor.constant).take(terms);
    let squares: f64 = weights.map(|w| (field.magnitude(w) as f64).powi(2)).sum();
    let (q, terms, order) = (field.q as f64, terms as f64, factor.order as f64);
    let uniform_excess = if field.q % 4 == 1 { 0.5 / q } else { -0.5 / q };
    move |sigma| {
        let spread = sigma * squares.sqrt() / q;
        let strict = spread <= 0.125;
        Verdict {
            small_set: terms >= order && (4.0 * sigma * terms / order).powf(order) < q,
            small_error_strict: strict,
            small_error_paper: strict || central_excess(spread) > uniform_excess,
        }
    }
}

/// The mass of N(0, spread²) mod 1 on [−¼, ¼], less ½, by its Fourier series. For spread ≥ ⅛ the
/// terms left out are below 10^-40.
fn central_excess(spread: f64) -> f64 {
    let term = |i: i32| {
        let frequency = f64::from(2 * i + 1);
        (-1f64).powi(i) / frequency * (-2.0 * (PI * spread * frequency).powi(2)).exp()
    };
    2.0 / PI * (0..9).map(term).sum::<f64>()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_series_is_the_integral() {
        for spread in [0.125, 0.2, 0.5] {
            let density = |x: f64| (-0.5 * (x / spread).powi(2)).exp() / spread / (2.0 * PI).sqrt();
            let wrapped = |x: f64| (-5..=5).map(|k| density(x + f64::from(k))).sum::<f64>();
            let midpoints = (0..5000).map(|i| -0.25 + (f64::from(i) + 0.5) / 1e4);
            let mass = midpoints.map(wrapped).sum::<f64>() / 1e4;
            assert!((mass - 0.5 - central_excess(spread)).abs() < 1e-8);
        }
    }
}
