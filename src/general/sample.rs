//! Random coefficients, for a ring of any conductor and modulus.
//!
//! Each function fills a list with independent samples. It rejects nothing, and reads its stream as
//! little-endian words, so equal streams give equal lists on every back end.
//!
//! These are for experiments: no check shows them to be constant-time. For secrets, use the samplers
//! of [`rns::Element`](super::rns::Element), which have the same distributions.
//!
//! ```
//! use realcyclo::general::{Basis, Conductor, Plan, sample};
//! # let rng = &mut rand_core::UnwrapErr(getrandom::SysRng);
//!
//! let plan = Plan::new(Conductor::new(20)?, 3329, Basis::V)?;
//! let (mut a, mut s) = ([0; 4], [0; 4]);
//! sample::uniform(&mut a, 3329, rng)?;
//! sample::ternary(&mut s, rng);
//! let product = plan.mul(&a, &s.map(|c| c.rem_euclid(3329) as u64));
//! assert!(product.iter().all(|&c| c < 3329));
//! # Ok::<(), realcyclo::general::Error>(())
//! ```

use super::numbers::Error;
use super::numbers::limits::check_modulus;
use super::rns::sampling::draw;
use super::rns::{gaussian, kernels};
use rand_core::CryptoRng;

/// The coefficients that are drawn at a time.
const BATCH: usize = 64;

/// Residues in `0..modulus`, each within a statistical distance of 2^-130 of uniform.
///
/// It draws 24 bytes for each.
///
/// # Errors
///
/// If the modulus is below 2 or above [`MAX_MODULUS`](super::MAX_MODULUS).
pub fn uniform<G: CryptoRng + ?Sized>(
    out: &mut [u64],
    modulus: u64,
    rng: &mut G,
) -> Result<(), Error> {
    check_modulus(modulus)?;
    // ⌊q·x/2^192⌋, from the lowest word of x up.
    let carry = |carry: u128, word: u64| (u128::from(word) * u128::from(modulus) + carry) >> 64;
    fill::<_, _, 3>(out, rng, |words| words.into_iter().fold(0, carry) as u64);
    Ok(())
}

/// −1, 0 or 1, with probabilities within 2^-64 of a third. It draws 8 bytes for each.
pub fn ternary<G: CryptoRng + ?Sized>(out: &mut [i64], rng: &mut G) {
    fill(out, rng, |[word]| kernels::trit(word));
}

/// Centred binomial noise: the sum of `eta` bits less that of `eta` others, with variance η/2.
///
/// It draws 16 bytes for each.
///
/// # Errors
///
/// Unless `eta` is from 1 to 64.
pub fn binomial<G: CryptoRng + ?Sized>(
    out: &mut [i64],
    eta: u32,
    rng: &mut G,
) -> Result<(), Error> {
    if !(1..=u64::BITS).contains(&eta) {
        return Err(Error::Eta { eta });
    }
    let sum = |word: u64| i64::from((word << (u64::BITS - eta)).count_ones());
    fill(out, rng, |[plus, minus]| sum(plus) - sum(minus));
    Ok(())
}

/// Discrete Gaussian noise: x with a probability proportional to exp(−x²/2σ²), to within a
/// statistical distance of 2^-51.
///
/// It draws 8 bytes for each up to σ = 32, and 8 more for each further factor of 8.
///
/// # Errors
///
/// Unless `sigma` is from 1 to 2^48.
pub fn gaussian<G: CryptoRng + ?Sized>(
    out: &mut [i64],
    sigma: f64,
    rng: &mut G,
) -> Result<(), Error> {
    let variances = gaussian::variances(sigma)?;
    out.fill(0);
    for (i, variance) in (0..).zip(variances) {
        let (tails, weight) = (gaussian::tails(variance), gaussian::STEP.pow(i));
        for batch in out.chunks_mut(BATCH) {
            let (mut terms, mut words) = ([0; BATCH], [0; BATCH]);
            draw(rng, &mut words[..batch.len()]);
            kernels::add_samples(&mut terms, &words, &tails, weight);
            for (sum, term) in batch.iter_mut().zip(terms) {
                *sum = sum.wrapping_add_unsigned(term);
            }
        }
    }
    Ok(())
}

/// Makes each entry from `N` uniform words.
fn fill<T, G: CryptoRng + ?Sized, const N: usize>(
    out: &mut [T],
    rng: &mut G,
    make: impl Fn([u64; N]) -> T,
) {
    let mut words = [[0; N]; BATCH];
    for batch in out.chunks_mut(BATCH) {
        draw(rng, words[..batch.len()].as_flattened_mut());
        for (entry, &words) in batch.iter_mut().zip(&words) {
            *entry = make(words);
        }
    }
}
