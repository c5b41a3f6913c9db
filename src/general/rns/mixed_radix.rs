//! The centred integers behind rows of coefficients, exactly and without big numbers.
//!
//! Let W_j be the product of the primes before q_j. Each x with |x| < Q/2 is Σ d_j·W_j for unique
//! digits with |d_j| < q_j/2, and Garner's algorithm finds them one prime at a time.

use super::kernels;
use super::prime::Prime;
use crate::general::transforms::buffer::Buffer;
use alloc::{vec, vec::Vec};

/// Each prime q, with its digits plus ⌊q/2⌋, in `0..q`.
pub struct Digits(Vec<(u64, Buffer<u64>)>);

impl Digits {
    pub fn new<'a>(rows: impl IntoIterator<Item = (&'a Prime, &'a [u64])>) -> Self {
        let mut digits = Self(Vec::new());
        for (prime, row) in rows {
            // The digit is what the earlier ones leave of x, divided by W_j.
            let (z, mut digit) = (prime.z, prime.zero());
            let inverse = z.inverse(digits.0.iter().fold(1, |w, &(q, _)| z.mul(w, q)));
            digits.evaluate(prime, z.neg(inverse), z.0 / 2, &mut digit);
            prime.add_multiple(&mut digit, row, z.mul(inverse, z.inverse(prime.radix)));
            prime.normalize(&mut digit);
            digits.0.push((z.0, digit));
        }
        digits
    }

    /// Sets `row` to the integers modulo any prime.
    pub fn reduce(&self, prime: &Prime, row: &mut [u64]) {
        self.evaluate(prime, prime.radix, 0, row);
    }

    /// Sets `row` to `factor`·x + `constant`.
    fn evaluate(&self, prime: &Prime, factor: u64, constant: u64, row: &mut [u64]) {
        let z = prime.z;
        let terms = self.0.iter().scan(factor, |next, (q, digits)| {
            let weight = core::mem::replace(next, z.mul(*next, *q));
            Some((weight, q / 2, digits))
        });
        let remove_offset = |sum, (weight, offset, _)| z.sub(sum, z.mul(weight, offset));
        row.fill(terms.clone().fold(constant, remove_offset));
        for (weight, _, digits) in terms {
            prime.add_multiple(row, digits, weight);
        }
    }

    /// The first `len` integers mod 2^64.
    pub fn wrapped(&self, len: usize) -> Vec<i64> {
        let (mut integers, mut weight) = (vec![0; len], 1u64);
        for (q, digits) in &self.0 {
            kernels::add_wrapping(&mut integers, digits, q / 2, weight);
            weight = weight.wrapping_mul(*q);
        }
        integers
    }
}
