//! The public tables of the discrete Gaussian sampler.
//!
//! A narrow Gaussian is read off its table. A wide one is y + 8·x, where y has σ = 16 and x has the
//! variance that is left, and may be wide again. Given the sum, x is spread with a deviation above
//! √3, so the sum is a discrete Gaussian to within a factor of 1 ± 2^-83.

use crate::general::numbers::Error;
use alloc::vec::Vec;
use core::iter::successors;

/// The weight of each term of the sum over that of the one before.
pub const STEP: u64 = 8;
const LOW_VARIANCE: f64 = 256.0;
const MAX_SIGMA: f64 = (1u64 << 48) as f64;

/// The unit of the fixed-point numbers here.
const ONE: u128 = 1 << 120;

/// The variance of each term, lowest weight first. There are at most 16.
pub fn variances(sigma: f64) -> Result<impl Iterator<Item = f64>, Error> {
    if !(1.0..=MAX_SIGMA).contains(&sigma) {
        return Err(Error::Sigma);
    }
    let is_wide = |variance: f64| variance > 4.0 * LOW_VARIANCE;
    let rest = move |&v: &f64| is_wide(v).then(|| (v - LOW_VARIANCE) / (STEP * STEP) as f64);
    let wholes = successors(Some(sigma * sigma), rest);
    Ok(wholes.map(move |v| if is_wide(v) { LOW_VARIANCE } else { v }))
}

/// ⌊2^63·P(|x| > i)⌋ for i from 0, while that is not zero. The variance is from 1 to 1024.
pub fn tails(variance: f64) -> Vec<u64> {
    // The weight of i is r^(i²), and each is the one before times an odd power of r.
    let r = exp_of_minus((0.5 / variance * ONE as f64) as u128);
    let square = mul(r, r);
    let next = |&(weight, odd_power): &(u128, u128)| {
        Some((mul(weight, odd_power), mul(odd_power, square)))
    };
    let weights = successors(Some((ONE, r)), next).map(|(weight, _)| weight);
    let positive = weights.skip(1).take_while(|&weight| weight > 0);
    let mut tail = 2 * positive.clone().sum::<u128>();
    let total = ONE + tail;
    let shares = positive.map(|weight| {
        let share = fraction(tail, total);
        tail -= 2 * weight;
        share
    });
    shares.take_while(|&share| share > 0).collect()
}

/// For numbers up to 1.
fn mul(a: u128, b: u128) -> u128 {
    let halves = |x: u128| (x >> 60, x & ((1 << 60) - 1));
    let ((a_high, a_low), (b_high, b_low)) = (halves(a), halves(b));
    a_high * b_high + ((a_high * b_low + a_low * b_high) >> 60)
}

/// Taylor's series, by Horner's rule, for t up to ½.
fn exp_of_minus(t: u128) -> u128 {
    (1..=30).rev().fold(ONE, |sum, i| ONE - mul(sum, t) / i)
}

/// ⌊2^63·part/total⌋, for part < total < 2^127.
fn fraction(mut part: u128, total: u128) -> u64 {
    (0..63).fold(0, |quotient, _| {
        let bit = 2 * part >= total;
        part = 2 * part - u128::from(bit) * total;
        2 * quotient + u64::from(bit)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The expected entries come from 80-digit decimal arithmetic.
    #[test]
    fn the_tables_are_right_to_the_last_bit() {
        for (variance, len, first, sum) in [
            (1.0, 9, 5543778983169066799, 6710759323065638411),
            (256.0, 145, 8993397469768922606, 117708641763807592926),
            (1024.0, 291, 9108384753311849207, 235474791212778806157),
        ] {
            let tails = tails(variance);
            let found = tails.iter().map(|&tail| u128::from(tail)).sum::<u128>();
            assert_eq!((tails.len(), tails[0], found), (len, first, sum));
        }
    }

    #[test]
    fn the_terms_add_up_to_the_variance() {
        for sigma in [1.0, 3.2, 32.0, 32.001, 257.0, 1e9, MAX_SIGMA] {
            let terms = Vec::from_iter(variances(sigma).unwrap());
            let sum = terms.iter().rev().fold(0.0, |sum, v| 64.0 * sum + v);
            assert!((sum / (sigma * sigma) - 1.0).abs() < 1e-14, "{sigma}");
            assert!(terms.len() <= 16 && terms.iter().all(|v| (1.0..=1024.0).contains(v)));
        }
    }
}
