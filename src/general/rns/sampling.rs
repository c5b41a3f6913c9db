//! Random elements. Nothing is rejected, so the time does not depend on what is drawn.

use super::prime::{BIAS, blank_words, try_blank_words};
use super::residues::Residues;
use super::ring::check_range;
use super::{Element, Ring, gaussian, kernels};
use crate::general::numbers::Error;
use crate::wipe::overwrite;
use rand_core::CryptoRng;

impl Element {
    /// A uniform element, to within a statistical distance of 2^-130 for each residue.
    ///
    /// It draws 24 bytes for each coefficient and prime. Equal streams give equal elements on every
    /// back end, so a seeded `rng` expands a public seed.
    pub fn uniform<G: CryptoRng + ?Sized>(ring: &Ring, rng: &mut G) -> Self {
        let (m, mut words) = (ring.conductor().degree(), blank_words(ring.conductor()));
        Self(Residues::build(ring, |_, prime, row| {
            let mut weight = prime.radix;
            for _ in 0..3 {
                draw(rng, &mut words[..m]);
                prime.add_multiple(row, &words, weight);
                weight = prime.z.mul(prime.z.mul(weight, 1 << 32), 1 << 32);
            }
        }))
    }

    /// Each coefficient is −1, 0 or 1, with probabilities within 2^-64 of a third.
    ///
    /// It draws 8 bytes for each coefficient.
    pub fn ternary<G: CryptoRng + ?Sized>(ring: &Ring, rng: &mut G) -> Self {
        let mut words = blank_words(ring.conductor());
        draw(rng, &mut words[..ring.conductor().degree()]);
        Self::from_fn(ring, |j| kernels::trit(words[j]))
    }

    /// Exactly `weight` coefficients are −1 or 1, and the rest are 0.
    ///
    /// It is uniform among such elements, to within a statistical distance of m·2^-63. It draws
    /// 8 bytes for each coefficient.
    ///
    /// # Errors
    ///
    /// If `weight` is above the degree, or memory runs out.
    pub fn sparse_ternary<G: CryptoRng + ?Sized>(
        ring: &Ring,
        weight: usize,
        rng: &mut G,
    ) -> Result<Self, Error> {
        let m = ring.conductor().degree();
        check_range("the weight", weight as u64, 0, m as u64)?;
        let mut words = try_blank_words(ring.conductor())?;
        draw(rng, &mut words[..m]);
        kernels::choose_places(&mut words[..m], weight as u64);
        Residues::from_biased(ring, &words).map(Self)
    }

    /// Discrete Gaussian noise: a coefficient is x with a probability proportional to exp(−x²/2σ²).
    ///
    /// Each is within a statistical distance of 2^-51 of that, for a σ that differs from `sigma`
    /// only by the rounding of `f64` arithmetic. No floating point touches a secret. It draws 8 bytes
    /// for each coefficient up to σ = 32, and 8 more for each further factor of 8.
    ///
    /// # Errors
    ///
    /// Unless `sigma` is from 1 to 2^48, and memory suffices.
    pub fn gaussian<G: CryptoRng + ?Sized>(
        ring: &Ring,
        sigma: f64,
        rng: &mut G,
    ) -> Result<Self, Error> {
        let (variances, m) = (gaussian::variances(sigma)?, ring.conductor().degree());
        let blank = || try_blank_words(ring.conductor());
        let (mut sums, mut words) = (blank()?, blank()?);
        sums.fill(BIAS);
        for (i, variance) in (0..).zip(variances) {
            draw(rng, &mut words[..m]);
            let (tails, weight) = (gaussian::tails(variance), gaussian::STEP.pow(i));
            kernels::add_samples(&mut sums, &words, &tails, weight);
        }
        Residues::from_biased(ring, &sums).map(Self)
    }
}

/// Reads little-endian words.
pub fn draw<G: CryptoRng + ?Sized>(rng: &mut G, words: &mut [u64]) {
    const BATCH: usize = 256;
    let mut bytes = [[0; 8]; BATCH];
    for words in words.chunks_mut(BATCH) {
        rng.fill_bytes(bytes[..words.len()].as_flattened_mut());
        for (word, bytes) in words.iter_mut().zip(&bytes) {
            *word = u64::from_le_bytes(*bytes);
        }
    }
    overwrite(&mut bytes, [[0; 8]; BATCH]);
}
