//! Number theory on public values, for making plans. None of it is constant-time.

use super::{Error, memory};
use alloc::{vec, vec::Vec};

/// Arithmetic on residues below the modulus.
#[derive(Clone, Copy)]
pub(in crate::general) struct Modulo(pub u64);

impl Modulo {
    pub fn add(self, a: u64, b: u64) -> u64 {
        self.sub(a, self.0 - b)
    }

    pub fn sub(self, a: u64, b: u64) -> u64 {
        let (difference, borrow) = a.overflowing_sub(b);
        difference.wrapping_add(u64::from(borrow) * self.0)
    }

    pub fn neg(self, a: u64) -> u64 {
        self.sub(0, a)
    }

    /// Takes any `a` and `b`.
    pub fn mul(self, a: u64, b: u64) -> u64 {
        (u128::from(a) * u128::from(b) % u128::from(self.0)) as u64
    }

    pub fn pow(self, base: u64, exponent: u64) -> u64 {
        bits_from_top(exponent).fold(1, |power, bit| {
            let square = self.mul(power, power);
            if bit { self.mul(square, base) } else { square }
        })
    }

    /// The product of all the primes but one.
    pub fn product_of_others(self, primes: &[u64], skipped: u64) -> u64 {
        let others = primes.iter().filter(|&&p| p != skipped);
        others.fold(1, |product, &p| self.mul(product, p))
    }

    /// `a` must be a unit.
    pub fn inverse(self, a: u64) -> u64 {
        let (mut remainders, mut cofactors) = ((self.0, a % self.0), (0, 1));
        while remainders.1 != 0 {
            let quotient = remainders.0 / remainders.1;
            remainders = (remainders.1, remainders.0 % remainders.1);
            let next = self.sub(cofactors.0, self.mul(quotient, cofactors.1));
            cofactors = (cofactors.1, next);
        }
        debug_assert_eq!(remainders.0, 1, "{a} is no unit mod {}", self.0);
        cofactors.0
    }

    /// Replaces each unit by `numerator` over it, with one inversion in all.
    pub fn divide_by_each(self, numerator: u64, units: &mut [u64]) -> Result<(), Error> {
        let mut product = 1;
        let mut before = memory::with_capacity(units.len())?;
        for &unit in &*units {
            before.push(product);
            product = self.mul(product, unit);
        }
        let mut quotient = self.mul(numerator, self.inverse(product));
        for (unit, before) in units.iter_mut().zip(before).rev() {
            (*unit, quotient) = (self.mul(quotient, before), self.mul(quotient, *unit));
        }
        Ok(())
    }

    /// y^j + y^−j, where x = y + 1/y.
    pub fn chebyshev(self, j: u64, x: u64) -> u64 {
        let double = |v| self.sub(self.mul(v, v), 2);
        let ladder = bits_from_top(j).fold((2, x), |(v, next), bit| {
            let odd = self.sub(self.mul(v, next), x);
            if bit {
                (odd, double(next))
            } else {
                (double(v), odd)
            }
        });
        ladder.0
    }
}

fn bits_from_top(x: u64) -> impl Iterator<Item = bool> {
    (0..u64::BITS - x.leading_zeros())
        .rev()
        .map(move |i| x >> i & 1 == 1)
}

/// No composite below 2^64 passes the Miller–Rabin test to all of these bases.
const SMALL_PRIMES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

pub(in crate::general) fn is_prime(n: u64) -> bool {
    if n < 2 || SMALL_PRIMES.iter().any(|&p| n.is_multiple_of(p)) {
        return SMALL_PRIMES.contains(&n);
    }
    let (z, twos) = (Modulo(n), (n - 1).trailing_zeros());
    SMALL_PRIMES.iter().all(|&base| {
        let x = z.pow(base, (n - 1) >> twos);
        let squares = core::iter::successors(Some(x), |&x| Some(z.mul(x, x)));
        x == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
}

/// The primes of `n > 0` in rising order, with their exponents.
pub(in crate::general) fn factorize(n: u64) -> Vec<(u64, u32)> {
    let (mut primes, mut pending) = (Vec::new(), vec![n]);
    while let Some(n) = pending.pop() {
        if is_prime(n) {
            primes.push(n);
        } else if n > 1 {
            let divisor = proper_divisor(n);
            pending.extend([divisor, n / divisor]);
        }
    }
    primes.sort_unstable();
    let runs = primes.chunk_by(|a, b| a == b);
    runs.map(|run| (run[0], run.len() as u32)).collect()
}

/// Pollard's rho method. `n` must be composite.
fn proper_divisor(n: u64) -> u64 {
    if let Some(&p) = SMALL_PRIMES.iter().find(|&&p| n.is_multiple_of(p)) {
        return p;
    }
    let z = Modulo(n);
    let mut increment = 0;
    loop {
        increment += 1;
        // One gcd for a batch of steps is faster, but can catch all the factors at once.
        let batch = if increment == 1 { 64 } else { 1 };
        let step = |x| z.add(z.mul(x, x), increment);
        let (mut slow, mut fast, mut divisor) = (2, 2, 1);
        while divisor == 1 {
            let mut product = 1;
            for _ in 0..batch {
                (slow, fast) = (step(slow), step(step(fast)));
                product = z.mul(product, slow.abs_diff(fast));
            }
            divisor = gcd(product, n);
        }
        if divisor != n {
            return divisor;
        }
    }
}

fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

/// The primes below `limit` that are ±1 mod `step > 2`, largest first.
pub(in crate::general) fn primes_beside_multiples(
    step: u64,
    limit: u64,
) -> impl Iterator<Item = u64> {
    let multiples = (1..=(limit - 2) / step).rev().map(move |i| i * step);
    multiples
        .flat_map(|x| [x + 1, x - 1])
        .filter(|&x| is_prime(x))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn small_numbers_factor_as_by_trial_division() {
        for n in 1..20_000u64 {
            let factors = factorize(n);
            assert_eq!(factors.iter().map(|&(p, e)| p.pow(e)).product::<u64>(), n);
            for (p, _) in factors {
                assert!((2..=p.isqrt()).all(|d| p % d != 0), "{p} in {n}");
            }
        }
    }

    #[test]
    fn hard_numbers_factor() {
        let (p, q) = (4_294_967_279, 4_294_967_291);
        assert_eq!(factorize(p * q), [(p, 1), (q, 1)]);
        assert_eq!(factorize(q * q), [(q, 2)]);
        assert_eq!(factorize(u64::MAX - 58), [(u64::MAX - 58, 1)]);
        // A strong pseudoprime to the first nine prime bases.
        let factors = [(149_491, 1), (747_451, 1), (34_233_211, 1)];
        assert_eq!(factorize(3_825_123_056_546_413_051), factors);
    }
}
