//! Chernoff bounds on decryption failure, and on a search for ciphertexts that fail.
//!
//! The noise is top(e·r − s·(e1 + c_u)) + e2 + c_v, where c_u and c_v are rounding errors. A group
//! of the Hamming code decodes wrongly only if a signed sum of four noise coefficients reaches
//! q − 4. There are 64 groups, 14 supports and 16 sign patterns, and Chernoff's bound is summed
//! over all these events. The probability is over both keys and ciphertexts.
//!
//! The products' part of each sum is a bilinear form aᵀBb. For independent sub-Gaussian a and b
//! with proxies α and β, E exp(λ·aᵀBb) ≤ det(I − λ²αβ·B²)^(−½).
//!
//! Let f be the chance, over keys, that one ciphertext fails. The same determinant bounds each
//! event's share of ‖f‖_p = (E f^p)^(1/p), and ‖f‖_1 is the failure probability. By Hölder's
//! inequality, the best Q of W ciphertexts expect at most W^(1/p)·Q^(1 − 1/p)·‖f‖_p failures.
//! That holds for any p ≥ 1.

use super::Parameters;
use super::code::events;
use super::form::{Form, Forms};
use super::minimise::{Point, minimise};
use super::rounding::Rounding;
use crate::progress::Progress;
use std::f64::consts::LN_2;

const LOG_QUERIES: f64 = 64.0 * LN_2;
/// The p to choose from. Each gives a valid bound.
const MOMENTS: [f64; 14] = [
    1.0, 1.2, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0, 11.0, 16.0, 23.0, 32.0,
];

/// What [`Parameters::failure`] found.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Failure {
    /// log₂ of an upper bound on the chance that a random ciphertext fails under a random key.
    /// It is 0 when the method bounds nothing.
    pub log2_probability: f64,
    /// log₂ of a lower bound on the ciphertexts that an attacker must make, if the best 2^64 of
    /// them are to give one expected failure.
    ///
    /// In this model the attacker is classical, knows each ciphertext's randomness and nothing of
    /// the secret key, and has an unlimited supply of independent ciphertexts. One key has only
    /// 2^256, so a figure above 256 means that they would not be enough.
    pub log2_boosting_work: f64,
    /// log₂ √(2^64·W) for that bound W, or log₂ W if that is less: the steps in which Grover's
    /// search finds those 2^64 ciphertexts. It counts no overhead of a quantum computer.
    pub log2_grover_work: f64,
    /// The variance of the rounding error of u.
    pub rounding_variance: f64,
    /// The sub-Gaussian variance proxy of that error about its mean, which the bounds use.
    pub rounding_proxy: f64,
}

/// What the bounds need of a symmetric bilinear form B, or of one with the same singular values.
pub(super) trait Spectrum {
    /// Σ B_ij².
    fn squared_norm(&self) -> f64;
    /// −½·ln det(I − t·B²), or `None` unless t·eig(B)² < 1 throughout.
    fn log_mgf(&self, t: f64) -> Option<f64>;
}

impl Spectrum for Form {
    fn squared_norm(&self) -> f64 {
        Form::squared_norm(self)
    }

    fn log_mgf(&self, t: f64) -> Option<f64> {
        Form::log_mgf(self, t)
    }
}

/// An encryption scheme that fails only if a signed sum of noise coefficients reaches a threshold.
pub(super) struct Scheme {
    pub dimension: usize,
    pub modulus: u64,
    /// The η of s, e and r.
    pub eta: u32,
    /// The η of e1 and e2.
    pub added_eta: u32,
    pub du: u32,
    pub dv: u32,
    /// The coefficients in each sum.
    pub summands: u32,
    pub threshold: u64,
}

struct Model<'a> {
    scheme: &'a Scheme,
    /// η/2: the variance of the binomial noise, and its proxy too.
    alpha: f64,
    /// The proxy of e1 + c_u.
    beta: f64,
    /// The logarithm of the factor that pays for the mean of c_u.
    mean_penalty: f64,
    rounding_v: Rounding,
}

impl<'a> Model<'a> {
    fn new(scheme: &'a Scheme, mean_u: f64, proxy_u: f64) -> Self {
        let centred = f64::from(scheme.added_eta) / 2.0 + proxy_u;
        // Halves round up, so c_u has a small mean μ. For any ε > 0 and vector w,
        // μ·Σ w_i ≤ ε·|w|²/2 + m·μ²/2ε. This ε about balances the two costs.
        let balance = (scheme.dimension as f64 / centred).sqrt();
        let epsilon = mean_u.abs() * balance * centred / 16.0;
        Self {
            scheme,
            alpha: f64::from(scheme.eta) / 2.0,
            beta: centred + epsilon,
            mean_penalty: 8.0 * mean_u.abs() * balance,
            rounding_v: Rounding::new(scheme.modulus, scheme.dv),
        }
    }

    /// ln of the bound on E f^p for one event, at Chernoff's parameter λ/√p.
    fn exponent(&self, form: &impl Spectrum, p: f64, lambda: f64) -> Option<f64> {
        let t = lambda * lambda * self.alpha;
        let products = form.log_mgf(t * self.beta)? + form.log_mgf(t * self.alpha)?;
        let tilt = p.sqrt() * lambda;
        let log_cosh = tilt / 2.0 + (-tilt).exp().ln_1p() - LN_2;
        let rounding = self
            .rounding_v
            .log_mgf(tilt)
            .max(self.rounding_v.log_mgf(-tilt));
        let each = 2.0 * f64::from(self.scheme.added_eta) * log_cosh + rounding;
        let added = f64::from(self.scheme.summands) * each;
        Some(products + self.mean_penalty + added - tilt * self.scheme.threshold as f64)
    }

    /// The best λ for one event, and its ln ‖f‖_p. Any λ gives a bound: a search that stops early
    /// only loosens it.
    fn bound(&self, form: &impl Spectrum, p: f64, start: Option<f64>) -> Point {
        let variance = form.squared_norm() * self.alpha * (self.alpha + self.beta);
        let threshold = self.scheme.threshold as f64;
        let start = start.unwrap_or(threshold.min(variance.sqrt() * 8.0) / variance);
        // The figure for boosting is a rough one, and its minimum lies next to the pole.
        let tolerance = if p == 1.0 { 0.01 } else { 0.5 } / p;
        let function = |lambda| {
            self.exponent(form, p, lambda)
                .map_or(f64::INFINITY, |e| e / p)
        };
        minimise(function, start, tolerance)
    }
}

/// ln Σ multiplicity·exp(bound).
fn union_bound(multiplicities: &[usize], bounds: &[Point]) -> f64 {
    let top = bounds
        .iter()
        .map(|bound| bound.value)
        .fold(f64::NEG_INFINITY, f64::max);
    let share = |(&count, bound): (&usize, &Point)| count as f64 * (bound.value - top).exp();
    top + multiplicities
        .iter()
        .zip(bounds)
        .map(share)
        .sum::<f64>()
        .ln()
}

pub(super) fn failure(
    parameters: &Parameters,
    rotations: &[usize; 8],
    progress: &(dyn Fn(usize, usize) + Sync),
) -> Failure {
    let scheme = Scheme {
        dimension: parameters.degree(),
        modulus: parameters.modulus,
        eta: parameters.eta,
        added_eta: parameters.eta,
        du: parameters.du,
        dv: parameters.dv,
        summands: 4,
        threshold: parameters.modulus - 4,
    };
    let events = events(&parameters.conductor, rotations);
    let multiplicities: Vec<_> = events.iter().map(|event| event.multiplicity).collect();
    let forms = Forms::new(&parameters.conductor);
    bound_events(
        &scheme,
        &multiplicities,
        |i| forms.of(&events[i].terms),
        progress,
    )
}

/// There are `multiplicities[i]` ways to fail whose form has the spectrum of `form(i)`.
pub(super) fn bound_events<S: Spectrum>(
    scheme: &Scheme,
    multiplicities: &[usize],
    form: impl Fn(usize) -> S + Sync,
    progress: &(dyn Fn(usize, usize) + Sync),
) -> Failure {
    let rounding_u = Rounding::new(scheme.modulus, scheme.du);
    let rounding_proxy = rounding_u.proxy();
    let model = Model::new(scheme, rounding_u.mean, rounding_proxy);
    let events: Vec<_> = (0..multiplicities.len()).collect();
    let progress = Progress::new(progress, 2 * events.len());
    let all_bounds = |p: f64| {
        let start = model.bound(&form(events.len() / 2), p, None).at;
        progress.map(&events, |&i| model.bound(&form(i), p, Some(start)))
    };

    let bounds = all_bounds(1.0);
    let log_probability = union_bound(multiplicities, &bounds);

    // The worst event picks p, on the guess that the others add as much as they do at p = 1.
    let log_work = |p: f64, log_norm: f64| -p * log_norm - (p - 1.0) * LOG_QUERIES;
    let worst = (0..events.len()).max_by(|&i, &j| bounds[i].value.total_cmp(&bounds[j].value));
    let worst = worst.unwrap_or(0);
    let others = log_probability - bounds[worst].value;
    let guess = |p| {
        (
            p,
            log_work(p, model.bound(&form(worst), p, None).value + others),
        )
    };
    let best_guess = MOMENTS
        .map(guess)
        .into_iter()
        .max_by(|a, b| a.1.total_cmp(&b.1));
    let p = best_guess.map_or(1.0, |(p, _)| p);
    let log_boosted = log_work(p, union_bound(multiplicities, &all_bounds(p)));
    let log_boosted = log_boosted.max(-log_probability).max(0.0);

    Failure {
        log2_probability: log_probability.min(0.0) / LN_2,
        log2_boosting_work: log_boosted / LN_2,
        log2_grover_work: log_boosted.min((LOG_QUERIES + log_boosted) / 2.0) / LN_2,
        rounding_variance: rounding_u.variance,
        rounding_proxy,
    }
}

#[cfg(test)]
mod tests {
    use super::super::code::{ROTATIONS, groups};
    use super::super::form::tests::dense;
    use super::*;

    /// ln ‖f‖_p with no short cuts: every sign pattern, dense eigenvalues and a fine grid of λ.
    fn reference(set: &Parameters, p: f64) -> f64 {
        let groups = groups(set.degree());
        let (rounding_u, rounding_v) = (
            Rounding::new(set.modulus, set.du),
            Rounding::new(set.modulus, set.dv),
        );
        let alpha = f64::from(set.eta) / 2.0;
        let beta = alpha + rounding_u.proxy();
        let mut sum = 0.0;
        // The supports of weight 4 are the affine planes of F_2³.
        let planes = (0..256u32).filter(|rows| rows.count_ones() == 4);
        let planes = planes.map(|rows| {
            (0..8)
                .filter(|j| rows >> j & 1 == 1)
                .collect::<Vec<usize>>()
        });
        for rows in planes.filter(|rows| rows.iter().fold(0, |xor, j| xor ^ j) == 0) {
            for (group, signs) in (0..groups).flat_map(|g| (0..16).map(move |signs| (g, signs))) {
                let place =
                    |j: usize| set.degree() - (8 - j) * groups + (group + ROTATIONS[j]) % groups;
                let terms: Vec<_> = (0..4)
                    .map(|i| (place(rows[i]), [1.0, -1.0][signs >> i & 1]))
                    .collect();
                let squares = dense(&set.conductor, &terms)
                    .symmetric_eigenvalues()
                    .map(|e| e * e);
                let pole = (p * alpha * beta * squares.max()).sqrt().recip();
                let exponent = |lambda: f64| {
                    let t = p * lambda * lambda * alpha;
                    let logs = squares
                        .iter()
                        .map(|e| ((1.0 - t * alpha * e) * (1.0 - t * beta * e)).ln());
                    let tilt = p * lambda;
                    let binomial = 2.0 * f64::from(set.eta) * (tilt / 2.0).cosh().ln();
                    4.0 * (binomial + rounding_v.log_mgf(tilt))
                        - logs.sum::<f64>() / 2.0
                        - tilt * (set.modulus - 4) as f64
                };
                let grid = (1..130).map(|i| exponent(pole * (1.0 - 0.95f64.powi(i))));
                sum += (grid.fold(f64::INFINITY, f64::min) / p).exp();
            }
        }
        sum.ln()
    }

    #[test]
    fn the_bound_matches_a_plain_computation() {
        for (n, q) in [(80, 479), (49, 587)] {
            let set = Parameters::new(n, q, 2, 8, 4).unwrap();
            let (found, expected) = (set.failure(|_, _| {}), reference(&set, 1.0) / LN_2);
            // The reference ignores the mean of the rounding error, so it is a little lower.
            assert!(
                (0.0..0.3).contains(&(found.log2_probability - expected)),
                "{found:?} {expected}"
            );
        }
    }

    #[test]
    #[ignore = "slow: takes 126 determinants of the shipped degrees"]
    fn the_shipped_spectra_are_far_from_flat() {
        for n in [2560, 3584, 5120] {
            let conductor = Parameters::new(n, 5119, 2, 11, 4).unwrap().conductor;
            let forms = Forms::new(&conductor);
            for event in events(&conductor, &ROTATIONS).iter().step_by(199) {
                let form = forms.of(&event.terms);
                let mean = form.squared_norm() / conductor.degree as f64;
                // The determinant has its pole at the largest squared eigenvalue.
                let is_above_peak = |ratio: f64| form.log_mgf(1.0 / (ratio * mean)).is_some();
                assert!(!is_above_peak(6.0) && is_above_peak(12.0));
            }
        }
    }

    #[test]
    fn the_boosting_work_matches_a_plain_computation() {
        let set = Parameters::new(80, 1531, 2, 11, 4).unwrap();
        let work = |p: f64| -p * reference(&set, p) / LN_2 - (p - 1.0) * 64.0;
        let expected = MOMENTS.iter().map(|&p| work(p)).fold(0.0, f64::max);
        let found = set.failure(|_, _| {});
        // Some p above 1 must win, or this would only test the failure bound again.
        assert!(
            expected > 5.0 - found.log2_probability,
            "{found:?} {expected}"
        );
        assert!(
            (found.log2_boosting_work - expected).abs() < 1.0,
            "{found:?} {expected}"
        );
    }
}
