//! The factors V_h − c, which are to the V basis what x^k − a is to the powers.
//!
//! If each prime of h divides n/h, then Ψ_n = Ψ_(n/h)(V_h), so each root c of Ψ_(n/h) gives such
//! a factor. Modulo it V_(ih) is the constant V_i(c), and no other V_j has a constant term. The
//! constant coefficient of an error is therefore the value at c of an error of degree m/h.

use super::bias::{Bias, BiasSearch};
use super::factors::{Factor, Family, Polynomial};
use super::field::PrimeField;
use super::noise::Noise;
use crate::conductor::prime_divisors;
use crate::progress::Progress;

/// The factors V_h − c of one degree h, whose product is Ψ_n mod q.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct VFactors {
    /// h. A search for the secret modulo one of these factors has q^h candidates.
    pub degree: usize,
    /// The exact bias of the constant coefficient of a V-basis error modulo V_h − c, for the
    /// worst c. The whole residue is at least as biased.
    pub constant_bias: Bias,
}

/// Ψ_n as a product of factors V_h − c.
pub(super) struct Splitting {
    h: usize,
    /// The c, as roots of Ψ_(n/h).
    pub roots: Vec<Factor>,
}

/// One for each h from 2 to half the degree at which Ψ_n splits so, ascending.
pub(super) fn splittings(n: u64, field: &PrimeField) -> Vec<Splitting> {
    let repeated = prime_divisors(n).iter().fold(n, |rest, p| rest / p);
    let split = |h: u64| {
        let outer = Polynomial::new(Family::Real, n / h).ok()?;
        outer.factor_degree(field.q, 1)?;
        let mut roots = outer.binomial_factors(field);
        roots.retain(|factor| factor.degree == 1);
        let h = h as usize;
        Some(Splitting { h, roots })
    };
    let divisors = (2..=repeated).filter(|&h| repeated.is_multiple_of(h));
    divisors.filter_map(split).collect()
}

impl Splitting {
    pub fn test(&self, field: &PrimeField, noise: Noise, progress: &Progress) -> VFactors {
        let count = self.roots.len();
        let search = BiasSearch::new(field, count, noise, count);
        let biases = progress.map(&self.roots, |&root| match search.as_ref()?.v_basis(root) {
            Bias::Log2(log2) => Some(log2),
            _ => None,
        });
        let largest = biases.into_iter().flatten().reduce(f64::max);
        VFactors {
            degree: self.h,
            constant_bias: largest.map_or(Bias::TooCostly, Bias::Log2),
        }
    }
}
