//! The primal lattice attack, by the estimate of Alkim, Ducas, Pöppelmann and Schwabe (2016).

use crate::error::{Error, within};
use crate::progress::checkpoint;
use crate::roots::Noise;
use std::f64::consts::{E, LN_2, PI};

/// The formula for the root Hermite factor does not hold below this.
const LEAST_BLOCK: usize = 40;
/// log₂ of the cost of a classical sieve, for each dimension.
const SIEVE_EXPONENT: f64 = 0.292;
const MAX_DEGREE: u64 = 1 << 17;
const MAX_RANK: u64 = 64;
const MAX_MODULUS_BITS: f64 = 65536.0;

/// What [`primal_attack`] or [`Lwe::primal_attack`] found.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Primal {
    /// The smallest BKZ block size β that succeeds. The model starts at 40: read 40 as "40 or less".
    pub block_size: usize,
    /// 0.292·β: log₂ of the cost of one classical sieve in dimension β.
    pub core_svp_bits: f64,
}

/// The distribution of each coefficient of the secret.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Secret {
    /// −1, 0 and 1, equally likely. This does not model a sparse secret, which is weaker.
    Ternary,
    /// Gaussian or binomial.
    Noise(Noise),
}

/// An LWE problem over a ring or a module, seen as plain LWE with degree·rank unknowns.
///
/// ```
/// use realcyclo_analysis::{Lwe, Noise, Secret};
///
/// let problem = Lwe::new(12288, 1, 322.0, Secret::Ternary, Noise::Gaussian(3.19))?;
/// assert_eq!(problem.primal_attack().unwrap().block_size, 331);
/// # Ok::<(), realcyclo_analysis::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lwe {
    unknowns: usize,
    log_q: f64,
    secret_sigma: f64,
    error_sigma: f64,
}

impl Lwe {
    /// Takes a degree up to 2^17, a rank up to 64 (1 for a ring), and log₂ q from 1 to 2^16.
    pub fn new(
        degree: usize,
        rank: usize,
        modulus_bits: f64,
        secret: Secret,
        error: Noise,
    ) -> Result<Self, Error> {
        within("the degree", degree as u64, 1..=MAX_DEGREE)?;
        within("the rank", rank as u64, 1..=MAX_RANK)?;
        if !(1.0..=MAX_MODULUS_BITS).contains(&modulus_bits) {
            return Err(Error::ModulusBits { bits: modulus_bits });
        }
        Ok(Self {
            unknowns: degree * rank,
            log_q: modulus_bits * LN_2,
            error_sigma: error.deviation()?,
            secret_sigma: match secret {
                Secret::Ternary => (2.0f64 / 3.0).sqrt(),
                Secret::Noise(noise) => noise.deviation()?,
            },
        })
    }

    /// The cost of the primal attack with as many samples as unknowns.
    ///
    /// A secret that is smaller than the error is scaled up to its size. A larger one counts as
    /// no larger than the error, since further samples can trade it for an error. The estimate
    /// assumes the geometric series, and that a ring's structure gives an attacker nothing. Other
    /// attacks may be cheaper, above all on small secrets.
    ///
    /// Gives `None` if no block size succeeds, as when the noise fills the modulus.
    pub fn primal_attack(&self) -> Option<Primal> {
        let (unknowns, log_q) = (self.unknowns as f64, self.log_q);
        let log_sigma = self.error_sigma.ln();
        let log_scale = (log_sigma - self.secret_sigma.ln()).max(0.0);
        // In dimension d the embedding lattice has volume σ·scale^unknowns·q^(d − unknowns − 1).
        let deficit = (unknowns + 1.0) * log_q - log_sigma - unknowns * log_scale;
        let largest = 2 * self.unknowns + 1;
        let succeeds = |&block: &usize| {
            let beta = block as f64;
            let log_delta =
                ((PI * beta).ln() / beta + (beta / (2.0 * PI * E)).ln()) / (2.0 * beta - 2.0);
            // The length of the Gram-Schmidt vector at d − β is concave in d, so the best d is
            // next to the peak.
            let peak = (deficit.max(0.0) / log_delta).sqrt();
            [peak.floor(), peak.ceil()].into_iter().any(|d| {
                let d = d.max(unknowns + 1.0).max(beta).min(largest as f64);
                let reach = (2.0 * beta.min(d) - d - 1.0) * log_delta + log_q - deficit / d;
                log_sigma + beta.min(d).ln() / 2.0 <= reach
            })
        };
        let blocks = LEAST_BLOCK..=largest.max(LEAST_BLOCK);
        let block_size = blocks.inspect(|_| checkpoint()).find(succeeds)?;
        Some(Primal {
            block_size,
            core_svp_bits: SIEVE_EXPONENT * block_size as f64,
        })
    }
}

/// [`Lwe::primal_attack`] where secret and error are both centred binomial.
///
/// Takes dimensions up to 2^17.
///
/// ```
/// let ml_kem_768 = realcyclo_analysis::primal_attack(768, 3329, 2)?.unwrap();
/// assert_eq!(ml_kem_768.block_size, 624);
/// # Ok::<(), realcyclo_analysis::Error>(())
/// ```
pub fn primal_attack(dimension: usize, modulus: u64, eta: u32) -> Result<Option<Primal>, Error> {
    within("the dimension", dimension as u64, 1..=MAX_DEGREE)?;
    within("the modulus", modulus, 2..=u64::MAX)?;
    let (bits, noise) = ((modulus as f64).log2(), Noise::Binomial(eta));
    Ok(Lwe::new(dimension, 1, bits, Secret::Noise(noise), noise)?.primal_attack())
}
