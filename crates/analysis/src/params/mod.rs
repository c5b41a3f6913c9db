//! The KEM with any parameters: its sizes, its noise and its failures.

mod code;
mod failure;
mod form;
mod minimise;
mod ml_kem;
mod primal;
mod rounding;

pub use failure::Failure;
pub(crate) use form::Forms;
pub use ml_kem::ml_kem_failure;
pub use primal::{Lwe, Primal, Secret, primal_attack};

use crate::conductor::Conductor;
use crate::error::{Error, within};
use crate::progress::checkpoint;
use crate::roots::Noise;
use rounding::Rounding;

const SEED_BYTES: usize = 32;

/// A parameter set (n, q, η, d_u, d_v) for the KEM's construction, shipped or not.
///
/// The message takes the top 512 coefficients. A ring of degree m < 512 is modelled with ⌊m/8⌋
/// codewords in place of 64, and so with a shorter message.
///
/// ```
/// let set = realcyclo_analysis::Parameters::new(5120, 5119, 3, 11, 4)?;
/// assert_eq!((set.encapsulation_key_len(), set.ciphertext_len()), (1696, 1664));
/// # Ok::<(), realcyclo_analysis::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parameters {
    conductor: Conductor,
    modulus: u64,
    eta: u32,
    du: u32,
    dv: u32,
}

impl Parameters {
    /// Takes any conductor of degree 8 to 2048, a modulus from 5 to 2^16 (the format samples 16-bit
    /// words), η from 1 to 64, and d_u and d_v from 1 to ⌈log₂ q⌉.
    pub fn new(conductor: u64, modulus: u64, eta: u32, du: u32, dv: u32) -> Result<Self, Error> {
        let conductor = Conductor::new(conductor, 8..=2048)?;
        within("the modulus", modulus, 5..=1 << 16)?;
        Noise::Binomial(eta).sigma()?;
        let set = Self {
            conductor,
            modulus,
            eta,
            du,
            dv,
        };
        within("d_u", du.into(), 1..=set.modulus_bits() as u64)?;
        within("d_v", dv.into(), 1..=set.modulus_bits() as u64)?;
        Ok(set)
    }

    /// m = φ(n)/2.
    pub fn degree(&self) -> usize {
        self.conductor.degree
    }

    /// The length of an encapsulation key.
    pub fn encapsulation_key_len(&self) -> usize {
        (self.degree() * self.modulus_bits()).div_ceil(8) + SEED_BYTES
    }

    /// The length of a ciphertext.
    pub fn ciphertext_len(&self) -> usize {
        (self.degree() * self.du as usize).div_ceil(8) + self.places() * self.dv as usize / 8
    }

    /// The predicted standard deviation of the decryption noise, at each coefficient that carries
    /// the message, lowest first.
    ///
    /// ```
    /// let set = realcyclo_analysis::Parameters::new(5120, 5119, 3, 11, 4)?;
    /// assert!(set.noise_deviations().iter().all(|&deviation| deviation < 170.0));
    /// # Ok::<(), realcyclo_analysis::Error>(())
    /// ```
    pub fn noise_deviations(&self) -> Vec<f64> {
        let alpha = f64::from(self.eta) / 2.0;
        let per_product = alpha * (2.0 * alpha + Rounding::new(self.modulus, self.du).variance);
        let added = alpha + Rounding::new(self.modulus, self.dv).variance;
        let forms = Forms::new(&self.conductor);
        (self.degree() - self.places()..self.degree())
            .inspect(|_| checkpoint())
            .map(|place| (forms.of(&[(place, 1.0)]).squared_norm() * per_product + added).sqrt())
            .collect()
    }

    /// Bounds the failure probability, and the work of a search for failing ciphertexts.
    ///
    /// Chernoff's bound is summed over every codeword, support and sign pattern. Noise coefficients
    /// need not be independent. The rounding errors are taken as independent, and as those of
    /// uniform values. The time grows as m², and is minutes of CPU time at degree 1024.
    ///
    /// ```
    /// let toy = realcyclo_analysis::Parameters::new(80, 479, 2, 9, 4)?;
    /// assert!(toy.failure(|_, _| {}).log2_probability < -20.0);
    /// # Ok::<(), realcyclo_analysis::Error>(())
    /// ```
    pub fn failure(&self, progress: impl Fn(usize, usize) + Sync) -> Failure {
        failure::failure(self, &code::ROTATIONS, &progress)
    }

    fn modulus_bits(&self) -> usize {
        self.modulus.next_power_of_two().ilog2() as usize
    }

    fn places(&self) -> usize {
        8 * code::groups(self.degree())
    }
}
