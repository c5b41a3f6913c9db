//! The primal lattice attack, by the estimate of Alkim, Ducas, Pöppelmann and Schwabe (2016).

use crate::error::{Error, within};
use crate::roots::Noise;
use std::f64::consts::{E, PI};

/// The formula for the root Hermite factor does not hold below this.
const LEAST_BLOCK: usize = 40;
/// log₂ of the cost of a classical sieve, for each dimension.
const SIEVE_EXPONENT: f64 = 0.292;

/// What [`primal_attack`] found.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Primal {
    /// The smallest BKZ block size β that succeeds. The model starts at 40: read 40 as "40 or less".
    pub block_size: usize,
    /// 0.292·β: log₂ of the cost of one classical sieve in dimension β.
    pub core_svp_bits: f64,
}

/// The cost of the primal attack on plain LWE with as many samples as unknowns, where secret and
/// error are both centred binomial. It assumes the geometric series, and that a ring's structure
/// gives an attacker nothing. Other attacks may be cheaper.
///
/// Takes dimensions up to 16384. Gives `None` if no block size succeeds, as when the noise fills
/// the modulus.
///
/// ```
/// let ml_kem_768 = realcyclo_analysis::primal_attack(768, 3329, 2)?.unwrap();
/// assert_eq!(ml_kem_768.block_size, 624);
/// # Ok::<(), realcyclo_analysis::Error>(())
/// ```
pub fn primal_attack(dimension: usize, modulus: u64, eta: u32) -> Result<Option<Primal>, Error> {
    within("the dimension", dimension as u64, 1..=16384)?;
    within("the modulus", modulus, 2..=u64::MAX)?;
    let log_sigma = Noise::Binomial(eta).sigma()?.ln();
    let (unknowns, log_q) = (dimension as f64, (modulus as f64).ln());
    let largest = 2 * dimension + 1;
    let succeeds = |&block: &usize| {
        let beta = block as f64;
        let log_delta =
            ((PI * beta).ln() / beta + (beta / (2.0 * PI * E)).ln()) / (2.0 * beta - 2.0);
        // The embedding lattice has volume σ·q^(d − unknowns − 1) in dimension d. The length of
        // its Gram-Schmidt vector at d − β is concave in d, so the best d is next to the peak.
        let deficit = (unknowns + 1.0) * log_q - log_sigma;
        let peak = (deficit.max(0.0) / log_delta).sqrt();
        [peak.floor(), peak.ceil()].into_iter().any(|d| {
            let d = d.max(unknowns + 1.0).max(beta).min(largest as f64);
            let reach = (2.0 * beta.min(d) - d - 1.0) * log_delta + log_q - deficit / d;
            log_sigma + beta.min(d).ln() / 2.0 <= reach
        })
    };
    let block_size = (LEAST_BLOCK..=largest.max(LEAST_BLOCK)).find(succeeds);
    Ok(block_size.map(|block_size| Primal {
        block_size,
        core_svp_bits: SIEVE_EXPONENT * block_size as f64,
    }))
}
