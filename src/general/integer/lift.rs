//! Between big integers and their residues mod 62-bit primes.

use crate::general::numbers::Error;
use crate::general::numbers::limits::{MAX_DEGREE, MAX_MODULUS};
use crate::general::numbers::modulo::{Modulo, primes_beside_multiples};
use crate::general::transforms::kernels::montgomery_radix;
use alloc::vec::Vec;
use core::sync::atomic::{AtomicBool, Ordering};
use num_bigint::{BigInt, BigUint, Sign};

/// The largest primes below 2^62 that are 1 mod a step, found as they are needed.
#[derive(Clone, Debug)]
pub struct Primes {
    step: u64,
    found: Vec<u64>,
}

impl Primes {
    pub fn new(step: u64) -> Self {
        Self {
            step,
            found: Vec::new(),
        }
    }

    /// These have the cosines of every DCT.
    pub fn for_plain_products() -> Self {
        Self::new(8 * MAX_DEGREE as u64)
    }

    /// Enough to tell apart all integers of `bits` bits and a sign. Each is above 2^61.
    pub fn covering(&mut self, bits: u64) -> &[u64] {
        let (step, count) = (self.step, (bits + 1).div_ceil(61) as usize);
        let limit = self.found.last().copied().unwrap_or(MAX_MODULUS);
        let more = primes_beside_multiples(step, limit).filter(|prime| prime % step == 1);
        self.found
            .extend(more.take(count.saturating_sub(self.found.len())));
        &self.found[..count]
    }
}

/// Each of `a` in `0..prime`.
pub fn residues(a: &[BigInt], prime: u64) -> Vec<u64> {
    let (z, radix) = (Modulo(prime), montgomery_radix::<u64>(prime));
    let digits = a
        .iter()
        .map(|x| x.iter_u64_digits().len())
        .max()
        .unwrap_or(0);
    let powers = core::iter::successors(Some(1), |&power| Some(z.mul(power, radix)));
    let powers: Vec<u64> = powers.take(digits).collect();
    let radix_squared = u128::from(z.mul(radix, radix));
    let residue = |x: &BigInt| {
        // One sum of products is several times faster than a division for each digit.
        let (mut sum, mut carries) = (0u128, 0u64);
        for (digit, &power) in x.iter_u64_digits().zip(&powers) {
            let carry;
            (sum, carry) = sum.overflowing_add(u128::from(digit) * u128::from(power));
            carries += u64::from(carry);
        }
        let wide = u128::from(prime);
        let magnitude = ((sum % wide + u128::from(carries) * radix_squared) % wide) as u64;
        if x.sign() == Sign::Minus {
            z.neg(magnitude)
        } else {
            magnitude
        }
    };
    a.iter().map(residue).collect()
}

/// A flag to stop on that nothing sets.
pub static NEVER: AtomicBool = AtomicBool::new(false);

fn unless<T>(stop: &AtomicBool, step: impl FnOnce() -> T) -> Result<T, Error> {
    match stop.load(Ordering::Relaxed) {
        true => Err(Error::Stopped),
        false => Ok(step()),
    }
}

/// The integers nearest to zero whose residues mod the prime at an index are `compute(index, prime)`.
///
/// x = Σ y·M/P mod M, where y = x/(M/P) mod P. The sum is built up a tree of products, so that its
/// large multiplications are balanced.
pub fn lift(primes: &[u64], compute: &mut dyn FnMut(usize, u64) -> Vec<u64>) -> Vec<BigInt> {
    lift_until(&NEVER, primes, compute).expect("nothing sets the flag")
}

/// [`lift`], unless `stop` is set first.
pub fn lift_until(
    stop: &AtomicBool,
    primes: &[u64],
    compute: &mut dyn FnMut(usize, u64) -> Vec<u64>,
) -> Result<Vec<BigInt>, Error> {
    let (sums, product) = partial_sums(stop, primes, 0..primes.len(), compute)?;
    let half = &product >> 1u8;
    let centre = |sum: BigUint| match sum % &product {
        x if x > half => -BigInt::from(&product - x),
        x => x.into(),
    };
    sums.into_iter()
        .map(|sum| unless(stop, || centre(sum)))
        .collect()
}

/// Σ y·M′/P over a range of the primes, and their product M′.
fn partial_sums(
    stop: &AtomicBool,
    primes: &[u64],
    range: core::ops::Range<usize>,
    compute: &mut dyn FnMut(usize, u64) -> Vec<u64>,
) -> Result<(Vec<BigUint>, BigUint), Error> {
    if range.len() == 1 {
        let z = Modulo(primes[range.start]);
        let weight = z.inverse(z.product_of_others(primes, z.0));
        let residues = unless(stop, || compute(range.start, z.0))?.into_iter();
        return Ok((
            residues.map(|x| z.mul(x, weight).into()).collect(),
            z.0.into(),
        ));
    }
    let middle = range.start.midpoint(range.end);
    let (left, left_product) = partial_sums(stop, primes, range.start..middle, compute)?;
    let (right, right_product) = partial_sums(stop, primes, middle..range.end, compute)?;
    let sums = left
        .into_iter()
        .zip(right)
        .map(|(a, b)| unless(stop, || a * &right_product + b * &left_product));
    Ok((
        sums.collect::<Result<_, _>>()?,
        left_product * right_product,
    ))
}
