//! The values 2·cos(2πj/n) mod q.

use super::modulo::{Modulo, factorize};
use super::{Conductor, Error, memory};
use alloc::vec::Vec;

pub(in crate::general) struct Cosines {
    pub conductor: Conductor,
    pub z: Modulo,
    /// For 0 ≤ j ≤ n/2.
    values: Vec<u64>,
}

impl Cosines {
    /// They exist if each prime of `q` is odd and ±1 mod n.
    pub fn new(conductor: Conductor, q: u64) -> Result<Option<Self>, Error> {
        let (n, z) = (conductor.get(), Modulo(q));
        if q.is_multiple_of(2) || group_order(n, q).is_none() {
            return Ok(None);
        }
        // One root for each prime power, joined by the Chinese remainder theorem.
        let mut root = 0;
        for (prime, exponent) in factorize(q) {
            let power = prime.pow(exponent);
            let idempotent = z.mul(q / power, Modulo(power).inverse(q / power));
            let Some(part) = find_root(conductor, prime, power) else {
                return Ok(None);
            };
            root = z.add(root, z.mul(idempotent, part));
        }
        let mut values = memory::with_capacity(n as usize / 2 + 1)?;
        values.extend([2, root]);
        for j in 1..n as usize / 2 {
            values.push(z.sub(z.mul(root, values[j]), values[j - 1]));
        }
        Ok(Some(Self {
            conductor,
            z,
            values,
        }))
    }

    /// 2·cos(2π·angle/n), for an angle up to n.
    pub fn get(&self, angle: usize) -> u64 {
        self.values[angle.min(self.conductor.get() as usize - angle)]
    }
}

/// Whichever of q − 1 and q + 1 is a multiple of n.
fn group_order(n: u64, q: u64) -> Option<u64> {
    [q - 1, q + 1]
        .into_iter()
        .find(|order| order.is_multiple_of(n))
}

/// A root y + 1/y of Ψ_n modulo a power of a prime.
///
/// y lies in a cyclic group of order (prime ∓ 1)·power/prime: the units, or the elements of norm 1
/// in the quadratic extension. Half of all x = y + 1/y come from that group, and none of the
/// others has a power of order n.
fn find_root(conductor: Conductor, prime: u64, power: u64) -> Option<u64> {
    let n = conductor.get();
    let cofactor = group_order(n, prime)? / n * (power / prime);
    let primes_of_n = factorize(n);
    let mut candidates = (0..prime).map(|x| Modulo(power).chebyshev(cofactor, x));
    candidates.find(|&root| {
        let is_identity = |j| Modulo(prime).chebyshev(j, root % prime) == 2;
        is_identity(n) && primes_of_n.iter().all(|&(p, _)| !is_identity(n / p))
    })
}
