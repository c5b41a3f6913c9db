//! Distributions of one error coefficient.

use crate::error::{Error, within};
use std::f64::consts::{LOG2_E, PI};

/// The distribution of each coefficient of the error.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Noise {
    /// The discrete Gaussian with weights exp(−x²/2σ²), for σ from 0.1 to 10^9.
    Gaussian(f64),
    /// The centred binomial distribution of variance η/2, for η from 1 to 64.
    Binomial(u32),
}

impl Noise {
    /// σ, or the reason why this noise is refused.
    pub(crate) fn sigma(self) -> Result<f64, Error> {
        match self {
            Self::Gaussian(sigma) if (0.1..=1e9).contains(&sigma) => Ok(sigma),
            Self::Gaussian(sigma) => Err(Error::Sigma { sigma }),
            Self::Binomial(eta) => {
                within("eta", eta.into(), 1..=64)?;
                Ok((f64::from(eta) / 2.0).sqrt())
            }
        }
    }

    /// The true standard deviation. A discrete Gaussian's falls far below σ once σ < ½.
    pub(crate) fn deviation(self) -> Result<f64, Error> {
        let sigma = self.sigma()?;
        if matches!(self, Self::Binomial(_)) || sigma > 1.0 {
            return Ok(sigma);
        }
        let moment = |power: i32| {
            let points = (-12..=12).map(f64::from);
            let terms = points.map(|x| x.powi(power) * (-0.5 * (x / sigma).powi(2)).exp());
            terms.sum::<f64>()
        };
        Ok((moment(2) / moment(0)).sqrt())
    }

    /// log₂ |E exp(2πi·x·e)|, for 0 ≤ x < ½.
    pub(super) fn log2_fourier(self, x: f64) -> f64 {
        match self {
            Self::Binomial(eta) => 2.0 * f64::from(eta) * (PI * x).cos().log2(),
            Self::Gaussian(sigma) => {
                // By Poisson's formula. The largest term is taken out, as it may underflow.
                let rate = 2.0 * (PI * sigma).powi(2);
                let reach = 1 + (1.5 / sigma) as i32;
                let log_theta = |x: f64| {
                    let shifts = (-reach..=reach).map(f64::from);
                    let relative = shifts.map(|k| (-rate * k * (k + 2.0 * x)).exp());
                    relative.sum::<f64>().ln() - rate * x * x
                };
                (log_theta(x) - log_theta(0.0)) * LOG2_E
            }
        }
    }
}
