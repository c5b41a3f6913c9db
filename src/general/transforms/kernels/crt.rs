//! From residues mod auxiliary primes to a residue mod q.
//!
//! Let M be the product of the primes P, and y = x/(M/P) mod P. Then x = Σ y·(M/P) − k·M, where k
//! is the integer nearest to Σ y/P. With |x| ≤ M/4, a few bits of that sum settle k.

use super::zq::{WideModulus, Zq};
use crate::backend::wide::{Halves, Wide};
use crate::backend::{dispatch, scalar::Scalar};
use crate::general::numbers::modulo::Modulo;
use alloc::vec::Vec;

/// The binary point of Σ y/P. Each term is below 2, and errs by less than 2^−27.
const POINT: u32 = 58;

/// A constant below q that multiplies numbers below 2^32, with the quotient ⌊value·2^32/q⌋.
#[derive(Clone, Copy)]
struct Weight {
    value: u64,
    quotient: u64,
}

impl Weight {
    fn new(value: u64, q: u64) -> Self {
        let quotient = ((u128::from(value) << 32) / u128::from(q)) as u64;
        Self { value, quotient }
    }

    /// Gives a residue.
    #[inline(always)]
    fn times<L: Halves>(self, z: Zq<u64, L>, y: L::Vector) -> L::Vector {
        let l = z.lanes;
        let quotient = l.high_half(l.mul_halves(y, l.splat(self.quotient)));
        l.sub(l.mul_low(y, l.splat(self.value)), l.mul_low(quotient, z.q))
    }
}

#[derive(Clone)]
pub(in crate::general) struct Crt {
    modulus: WideModulus<u64>,
    /// M/P mod q and 2^POINT/P, for each prime.
    terms: Vec<(Weight, u64)>,
    minus_product: Weight,
}

impl Crt {
    /// For at most 16 primes, each between 2^26 and 2^30.
    pub fn new(primes: &[u64], q: u64) -> Self {
        debug_assert!(primes.len() <= 16 && primes.iter().all(|p| (1 << 26..1 << 30).contains(p)));
        let z = Modulo(q);
        let term = |&p| {
            (
                Weight::new(z.product_of_others(primes, p), q),
                (1 << POINT) / p,
            )
        };
        let product = primes.iter().fold(1, |product, &p| z.mul(product, p));
        Self {
            modulus: WideModulus::new(q),
            terms: primes.iter().map(term).collect(),
            minus_product: Weight::new(z.neg(product), q),
        }
    }

    /// Fills `to` with representatives in `0..q`. Each prime's y, in `0..2P`, start `stride` words
    /// after those of the prime before.
    pub fn combine(&self, from: &[u32], stride: usize, to: &mut [u64]) {
        let done = dispatch!(cpu => self.combine_vectors(cpu.wide(), from, stride, to));
        self.combine_vectors(Scalar, &from[done..], stride, &mut to[done..]);
    }

    /// Returns how many words it has filled.
    fn combine_vectors<L: Halves>(
        &self,
        l: L,
        from: &[u32],
        stride: usize,
        to: &mut [u64],
    ) -> usize {
        l.vectorize(
            #[inline(always)]
            move || {
                let z = Zq::new(l, &self.modulus);
                for (i, to) in to.chunks_exact_mut(L::LANES).enumerate() {
                    let (mut sum, mut fraction) = (l.splat(0), l.splat(1 << (POINT - 1)));
                    for (j, &(weight, reciprocal)) in self.terms.iter().enumerate() {
                        let y = l.load_u32(&from[j * stride + i * L::LANES..]);
                        sum = z.add(sum, weight.times(z, y));
                        fraction = l.add(fraction, l.mul_halves(y, l.splat(reciprocal)));
                    }
                    let k = l.mul_halves(l.high_half(fraction), l.splat(1 << (64 - POINT)));
                    let correction = self.minus_product.times(z, l.high_half(k));
                    l.store(z.canonical(z.add(sum, correction)), to);
                }
                to.len() & !(L::LANES - 1)
            },
        )
    }
}
