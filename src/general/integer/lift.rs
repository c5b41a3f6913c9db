//! Between big integers and their residues mod 62-bit primes.

use crate::general::numbers::limits::{MAX_DEGREE, MAX_MODULUS};
use crate::general::numbers::modulo::{Modulo, primes_beside_multiples};
use crate::general::numbers::{Error, memory};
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
pub fn residues(a: &[BigInt], prime: u64) -> Result<Vec<u64>, Error> {
    let (z, radix) = (Modulo(prime), montgomery_radix::<u64>(prime));
    let digits = a
        .iter()
        .map(|x| x.iter_u64_digits().len())
        .max()
        .unwrap_or(0);
    let powers = core::iter::successors(Some(1), |&power| Some(z.mul(power, radix)));
    let mut table = memory::with_capacity(digits)?;
    table.extend(powers.take(digits));
    let radix_squared = u128::from(z.mul(radix, radix));
    let residue = |x: &BigInt| {
        // One sum of products is several times faster than a division for each digit.
        let (mut sum, mut carries) = (0u128, 0u64);
        for (digit, &power) in x.iter_u64_digits().zip(&table) {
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
    memory::collect(a.iter().map(residue))
}

/// A flag to stop on that nothing sets.
pub static NEVER: AtomicBool = AtomicBool::new(false);

fn check_stop(stop: &AtomicBool) -> Result<(), Error> {
    match stop.load(Ordering::Relaxed) {
        true => Err(Error::Stopped),
        false => Ok(()),
    }
}

/// Collects integers of up to `words` words, unless `stop` is set or memory runs out.
///
/// `num-bigint` aborts if it cannot allocate, so the room for each batch is checked first.
pub fn gather<T>(
    stop: &AtomicBool,
    words: usize,
    mut integers: impl ExactSizeIterator<Item = T>,
) -> Result<Vec<T>, Error> {
    const BATCH: usize = 64;
    /// Products and divisions take a few more integers while they run.
    const TEMPORARIES: usize = 8;
    /// Once a thread's arena cannot grow, glibc maps a page for each allocation.
    const OVERHEAD: usize = if cfg!(target_os = "linux") { 4096 } else { 32 };
    let mut list = memory::with_capacity(integers.len())?;
    while integers.len() > 0 {
        check_stop(stop)?;
        let count = integers.len().min(BATCH);
        memory::check_room((count + TEMPORARIES) * (16 * words + OVERHEAD))?;
        list.extend(integers.by_ref().take(count));
    }
    Ok(list)
}

/// The residues modulo the prime at an index.
type Compute<'a> = dyn FnMut(usize, u64) -> Result<Vec<u64>, Error> + 'a;

/// The integers nearest to zero whose residues mod the prime at an index are `compute(index, prime)`.
///
/// x = Σ y·M/P mod M, where y = x/(M/P) mod P. The sum is built up a tree of products, so that its
/// large multiplications are balanced.
pub fn lift(primes: &[u64], compute: &mut dyn FnMut(usize, u64) -> Vec<u64>) -> Vec<BigInt> {
    memory::or_abort(lift_until(&NEVER, primes, &mut |index, prime| {
        Ok(compute(index, prime))
    }))
}

/// [`lift`], unless `stop` is set first or memory runs out.
pub fn lift_until(
    stop: &AtomicBool,
    primes: &[u64],
    compute: &mut Compute,
) -> Result<Vec<BigInt>, Error> {
    let (sums, product) = partial_sums(stop, primes, 0..primes.len(), compute)?;
    let half = &product >> 1u8;
    let centre = |sum: BigUint| match sum % &product {
        x if x > half => -BigInt::from(&product - x),
        x => x.into(),
    };
    gather(stop, primes.len(), sums.into_iter().map(centre))
}

/// Σ y·M′/P over a range of the primes, and their product M′.
fn partial_sums(
    stop: &AtomicBool,
    primes: &[u64],
    range: core::ops::Range<usize>,
    compute: &mut Compute,
) -> Result<(Vec<BigUint>, BigUint), Error> {
    if range.len() == 1 {
        let z = Modulo(primes[range.start]);
        let weight = z.inverse(z.product_of_others(primes, z.0));
        check_stop(stop)?;
        let residues = compute(range.start, z.0)?.into_iter();
        let terms = residues.map(|x| z.mul(x, weight).into());
        return Ok((gather(stop, 1, terms)?, z.0.into()));
    }
    let middle = range.start.midpoint(range.end);
    let (left, left_product) = partial_sums(stop, primes, range.start..middle, compute)?;
    let (right, right_product) = partial_sums(stop, primes, middle..range.end, compute)?;
    let sums = left
        .into_iter()
        .zip(right)
        .map(|(a, b)| a * &right_product + b * &left_product);
    Ok((
        gather(stop, range.len(), sums)?,
        left_product * right_product,
    ))
}
