//! Products for a modulus without cosines: over Z, by way of 30-bit primes that have them.

use super::buffer::wipe;
use super::channel::{Channel, NARROW_LIMIT, Pipeline, ProductKind};
use super::kernels::{Crt, Kernels, Width, slice_kernels};
use crate::general::numbers::Error;
use crate::general::numbers::modulo::{Modulo, primes_beside_multiples};
use alloc::{boxed::Box, vec::Vec};

/// The coefficients that are reduced mod q at a time, to stay in the first cache.
const BATCH: usize = 256;

#[derive(Clone)]
pub(in crate::general) struct Auxiliary {
    q: u64,
    kernels: Box<dyn Kernels<u64>>,
    channels: Vec<Channel<u32>>,
    crt: Crt,
}

impl Auxiliary {
    pub fn new(kind: ProductKind, q: u64) -> Result<Self, Error> {
        let primes = auxiliary_primes(kind, q);
        let channel = |&prime: &u64| {
            let z = Modulo(prime);
            let gain = z.inverse(z.product_of_others(&primes, prime));
            Ok(Channel::new(kind, prime, gain)?.expect("the prime was chosen to have the roots"))
        };
        Ok(Self {
            q,
            kernels: slice_kernels(q),
            channels: primes.iter().map(channel).collect::<Result<_, Error>>()?,
            crt: Crt::new(&primes, q),
        })
    }

    /// As [`ProductKind::cost`].
    pub fn cost(kind: ProductKind, q: u64) -> u64 {
        let bits = (4 * kind.growth()).ilog2() + 2 * q.ilog2() + 1;
        let primes = u64::from(bits.div_ceil(NARROW_LIMIT.ilog2()));
        // Operands are reduced mod q first, and the CRT comes last.
        let vectors = kind.operand_len().div_ceil(u64::lanes()) as u64;
        primes * kind.cost::<u32>() + vectors * (30 + 10 * primes) + 300
    }

    fn stride(&self) -> usize {
        self.channels[0].words()
    }
}

impl Pipeline<u32> for Auxiliary {
    fn words(&self) -> usize {
        self.channels.len() * self.stride()
    }

    fn forward(&self, a: &[u64], data: &mut [u32]) {
        let (mut reduced, stride) = ([0; BATCH], self.stride());
        for (i, batch) in a.chunks(BATCH).enumerate() {
            let reduced = &mut reduced[..batch.len()];
            self.kernels.import(batch, u64::MAX, reduced);
            self.kernels.normalize(reduced);
            for (j, channel) in self.channels.iter().enumerate() {
                let to = &mut data[j * stride + i * BATCH..];
                channel.kernels().import(reduced, self.q - 1, to);
            }
        }
        wipe(&mut reduced);
        for (j, channel) in self.channels.iter().enumerate() {
            channel.transform(&mut data[j * stride..][..stride], a.len());
        }
    }

    fn finish(&self, data: &mut [u32], other: &[u32], first: usize, out: &mut [u64]) {
        let stride = self.stride();
        for (j, channel) in self.channels.iter().enumerate() {
            channel.multiply(&mut data[j * stride..][..stride], &other[j * stride..]);
        }
        self.crt.combine(&data[first..], stride, out);
    }
}

/// Primes whose product is at least four times any coefficient of a product over Z.
fn auxiliary_primes(kind: ProductKind, q: u64) -> Vec<u64> {
    // Rounding errs by far less than the margin that the factor of four leaves.
    let mut missing = 4.0 * kind.growth() as f64 * (q - 1) as f64 * (q - 1) as f64;
    let candidates = primes_beside_multiples(kind.transform().get(), NARROW_LIMIT);
    let mut primes = Vec::new();
    for prime in candidates.filter(|&prime| kind.accepts(prime)) {
        primes.push(prime);
        missing /= prime as f64;
        if missing <= 1.0 {
            return primes;
        }
    }
    unreachable!("a test finds enough primes for the largest transforms")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::general::numbers::Conductor;
    use crate::general::numbers::limits::{MAX_DEGREE, MAX_MODULUS};

    #[test]
    fn six_large_primes_serve_every_transform() {
        let mut kinds: Vec<_> = (1..=21).map(|bits| ProductKind::Plain(1 << bits)).collect();
        kinds.push(ProductKind::Padded(Conductor::of_chebyshev(MAX_DEGREE)));
        for p in [3u64, 5, 7, 11, 13, 17, 19] {
            let family =
                (0..24).flat_map(|r| (0..14).map(move |s| p.pow(s).saturating_mul(1 << r)));
            kinds.extend(
                family
                    .filter_map(|n| Conductor::new(n).ok())
                    .map(ProductKind::Direct),
            );
        }
        for kind in kinds {
            let primes = auxiliary_primes(kind, MAX_MODULUS);
            assert!(primes.len() <= 6 && primes.iter().all(|&prime| prime > 1 << 26));
        }
    }
}
