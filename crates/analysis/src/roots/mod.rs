//! Attacks that reduce samples modulo a small factor: the paper's section 6.

mod bias;
mod factors;
mod field;
mod noise;
mod scan;
mod v_factors;
mod verdict;

pub use bias::Bias;
pub use factors::{Factor, Family};
pub use noise::Noise;
pub use scan::{Finding, Scan};
pub use v_factors::VFactors;
pub use verdict::Verdict;

use crate::error::Error;
use crate::memory;
use crate::progress::Progress;
use bias::BiasSearch;
use factors::Polynomial;
use field::PrimeField;

/// More than the lists of factors take, for each coefficient of the polynomial.
const FACTOR_BYTES: usize = 1024;

/// What [`roots`] found.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Roots {
    /// The degree of the polynomial.
    pub degree: usize,
    /// The degree of each of its irreducible factors mod q. They are distinct.
    pub factor_degree: usize,
    /// Every factor x^k − a with k ≤ 4, irreducible or not, sorted by k, order and a.
    pub small_factors: Vec<TestedFactor>,
    /// Each degree h, from 2 to half the degree, for which Ψ_n = Ψ_(n/h)(V_h) splits into factors
    /// V_h − c. Empty for the cyclotomic family.
    pub v_factors: Vec<VFactors>,
}

/// A factor, and what it gives an attacker.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct TestedFactor {
    /// The factor.
    pub factor: Factor,
    /// The paper's tests, which assume power-basis errors.
    pub verdict: Verdict,
    /// The exact bias of errors drawn in the V basis.
    pub bias_v: Bias,
    /// The exact bias of errors drawn in the power basis.
    pub bias_power: Bias,
}

/// Finds and tests the roots and the factors x^k − a, for k ≤ 4, of Ψ_n or Φ_(n/2) mod q, and the
/// factors V_h − c of Ψ_n.
///
/// Takes any conductor of degree 2 to 16384, and any odd prime that does not divide it.
///
/// ```
/// use realcyclo_analysis::{Family, Noise, roots};
///
/// let found = roots(Family::Real, 1792, 2687, Noise::Gaussian(2.0), |_, _| {})?;
/// let weakest = found.small_factors[0];
/// assert_eq!((weakest.factor.degree, weakest.factor.constant), (2, 2686)); // x² + 1
/// assert!(weakest.verdict.small_error_strict);
/// # Ok::<(), realcyclo_analysis::Error>(())
/// ```
pub fn roots(
    family: Family,
    conductor: u64,
    modulus: u64,
    noise: Noise,
    progress: impl Fn(usize, usize) + Sync,
) -> Result<Roots, Error> {
    let polynomial = Polynomial::new(family, conductor)?;
    let field = PrimeField::new(modulus)?;
    let sigma = noise.sigma()?;
    let degree = polynomial.degree;
    // No power of q is ±1 modulo a multiple of q.
    let factor_degree = polynomial
        .factor_degree(modulus, degree)
        .ok_or(Error::Ramified { modulus })?;
    memory::check(FACTOR_BYTES * degree)?;
    let factors = polynomial.binomial_factors(&field);
    let splittings = match family {
        Family::Real => v_factors::splittings(conductor, &field),
        Family::Cyclotomic => Vec::new(),
    };
    if !(factors.is_empty() && splittings.is_empty()) {
        memory::check(BiasSearch::bytes(modulus))?;
    }
    let search = BiasSearch::new(&field, degree, noise, factors.len());
    let search = search.as_ref();
    let v_count: usize = splittings
        .iter()
        .map(|splitting| splitting.roots.len())
        .sum();
    let progress = Progress::new(&progress, factors.len() + v_count);
    let small_factors = progress.map(&factors, |&factor| TestedFactor {
        factor,
        verdict: verdict::judge(&field, degree, factor)(sigma),
        bias_v: match family {
            Family::Real => search.map_or(Bias::TooCostly, |search| search.v_basis(factor)),
            Family::Cyclotomic => Bias::NotApplicable,
        },
        bias_power: search.map_or(Bias::TooCostly, |search| search.power_basis(factor)),
    });
    let v_factors = (splittings.iter()).map(|splitting| splitting.test(&field, noise, &progress));
    Ok(Roots {
        v_factors: v_factors.collect(),
        degree,
        factor_degree,
        small_factors,
    })
}
