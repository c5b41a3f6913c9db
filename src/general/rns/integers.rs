//! Coefficients as big integers.

use super::prime::blank_words;
use super::residues::Residues;
use super::{Element, Ring};
use crate::general::integer::{BigInt, lift};
use crate::general::numbers::limits::check_length;
use crate::general::numbers::{Error, memory};
use alloc::vec::Vec;

impl Element {
    /// The element with these coefficients mod Q. A short list is padded with zeros.
    ///
    /// It needs the feature `bigint`, and is not constant-time.
    ///
    /// # Errors
    ///
    /// If there are more coefficients than the degree.
    pub fn from_integers(ring: &Ring, coefficients: &[BigInt]) -> Result<Self, Error> {
        check_length(coefficients.len(), ring.conductor().degree())?;
        let mut words = blank_words(ring.conductor());
        Ok(Self(Residues::build(ring, |_, prime, row| {
            let residues = memory::or_abort(lift::residues(coefficients, prime.z.0));
            words[..residues.len()].copy_from_slice(&residues);
            prime.import(row, &words, 0);
        })))
    }

    /// The coefficients, each between −Q/2 and Q/2.
    ///
    /// It needs the feature `bigint`, and is not constant-time.
    pub fn to_integers(&self) -> Vec<BigInt> {
        let (ring, m) = (self.ring(), self.ring().conductor().degree());
        let mut numbers = blank_words(ring.conductor());
        let mut residues = |i: usize, _| {
            ring.tables()[i].export(self.0.row(i), &mut numbers);
            numbers[..m].to_vec()
        };
        lift::lift(ring.primes(), &mut residues)
    }
}
