//! The centred integers behind rows of coefficients, exactly and without big numbers.
//!
//! Let W_j be the product of the primes before q_j. Each x with |x| < Q/2 is Σ d_j·W_j for unique
//! digits with |d_j| < q_j/2, and Garner's algorithm finds them one prime at a time. A row of
//! digits holds d_j + ⌊q_j/2⌋, in `0..q_j`.

use super::Ring;
use super::constants::Constants;
use super::kernels;
use super::prime::{BIAS, Prime};
use super::residues::{Form, Residues};
use crate::general::numbers::modulo::Modulo;
use crate::general::numbers::{Error, memory};
use crate::general::transforms::buffer::Buffer;
use crate::general::transforms::kernels::{ShoupFactor, Sign, word_inverse};
use alloc::{vec, vec::Vec};

/// An element in either form, or its sum with one more that is given by its coefficients.
#[derive(Clone, Copy)]
pub struct Operand<'a> {
    pub rows: &'a Residues,
    pub form: Form,
    pub addend: Option<&'a Residues>,
}

impl<'a> Operand<'a> {
    pub fn new(rows: &'a Residues, form: Form) -> Self {
        let addend = None;
        Self { rows, form, addend }
    }

    /// Itself, if both terms are elements of `ring`.
    pub fn of(self, ring: &Ring) -> Result<Self, Error> {
        self.rows.of(ring)?;
        self.addend.map(|addend| addend.of(ring)).transpose()?;
        Ok(self)
    }

    /// Sets `row` to the coefficients modulo `prime`, which is at `index` in the ring.
    fn coefficients(self, index: usize, prime: &Prime, row: &mut [u64]) {
        prime.copy(row, self.rows.row(index));
        if self.form == Form::Values {
            prime.invert(row);
        }
        if let Some(addend) = self.addend {
            prime.accumulate(row, Sign::Plus, addend.row(index));
        }
    }
}

/// Rows of digits, in scratch space.
#[derive(Clone, Copy)]
pub struct Digits<'a> {
    words: &'a [u64],
    stride: usize,
}

impl<'a> Digits<'a> {
    fn row(self, i: usize) -> &'a [u64] {
        &self.words[i * self.stride..][..self.stride]
    }
}

/// A constant plus multiples of some rows of digits, modulo one prime.
#[derive(Clone, Default)]
pub struct Sum {
    constant: u64,
    terms: Constants<(usize, ShoupFactor<u64>)>,
}

impl Sum {
    /// `factor` times the integer whose digits, for these primes, start at row `first`.
    pub fn of_digits(z: Modulo, first: usize, primes: &[u64], mut factor: u64) -> Self {
        let mut sum = Self::default();
        for (row, &q) in (first..).zip(primes) {
            sum.push(z, row, factor, q / 2);
            factor = z.mul(factor, q);
        }
        sum
    }

    /// Adds `factor`·(row − `bias`), for a factor below the prime.
    pub fn push(&mut self, z: Modulo, row: usize, factor: u64, bias: u64) {
        self.constant = z.sub(self.constant, z.mul(factor, bias));
        self.terms.push((row, ShoupFactor::new(factor, z.0)));
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// Sets `row` to residues in `0..2q`.
    pub fn evaluate(&self, prime: &Prime, digits: Digits, row: &mut [u64]) {
        let Some((&(first, factor), rest)) = self.terms.split_first() else {
            return row.fill(0);
        };
        let modulus = &prime.modulus;
        kernels::set_multiple(modulus, row, digits.row(first), factor, self.constant);
        for &(i, factor) in rest {
            kernels::add_multiple(modulus, row, digits.row(i), factor);
        }
    }
}

/// The constants that find the digits of a multiple of x, modulo some primes of its ring.
#[derive(Clone)]
pub struct MixedRadix {
    steps: Constants<Step>,
    carries: Constants<Carry>,
}

/// A digit is what the earlier ones leave of x, divided by W_j.
#[derive(Clone)]
struct Step {
    /// The place of its prime in the ring.
    index: usize,
    own: ShoupFactor<u64>,
    earlier: Sum,
}

/// Takes a carry w to the integer nearest to (t·d_j + w)/q_j. Its size stays below t + 1.
#[derive(Clone)]
struct Carry {
    t: u64,
    /// t·d_j + w + ⌊q_j/2⌋ mod q_j. Without that remainder, the division is exact.
    remainder: Sum,
}

impl MixedRadix {
    /// For x times the number that is `multiplier(z)` modulo each of `primes`, which `ring` has.
    pub fn new(ring: &Ring, primes: &[u64], multiplier: impl Fn(Modulo) -> u64) -> Self {
        let step = |(j, &q): (usize, &u64)| {
            let index = ring.position(q).expect("the caller has checked it");
            let Prime { z, radix, .. } = *ring.tables()[index];
            let inverse = z.inverse(z.product_of_others(&primes[..j], q));
            let mut earlier = Sum::of_digits(z, 0, &primes[..j], z.neg(inverse));
            earlier.constant = z.add(earlier.constant, q / 2);
            let own = z.mul(z.mul(inverse, z.inverse(radix)), multiplier(z));
            Step {
                index,
                own: ShoupFactor::new(own, q),
                earlier,
            }
        };
        Self {
            steps: Constants::of(primes.iter().enumerate().map(step)),
            carries: Constants::default(),
        }
    }

    /// Adds a row after the digits: [`BIAS`] plus the integer nearest to t·r/D, where D is the
    /// product of `lowest`, its first primes, and r the integer of their digits. t is at most 2^62.
    pub fn carrying(mut self, lowest: &[u64], t: u64) -> Self {
        for (j, &q) in lowest.iter().enumerate() {
            let (z, mut remainder) = (Modulo(q), Sum::default());
            remainder.push(z, j, t % q, q / 2);
            remainder.push(z, self.steps.len(), 1, BIAS);
            remainder.constant = z.add(remainder.constant, q / 2);
            self.carries.push(Carry { t, remainder });
        }
        self
    }

    /// The digits of an element of its ring.
    pub fn digits<'a>(&self, x: Operand, space: &'a mut Buffer<u64>) -> Result<Digits<'a>, Error> {
        let (ring, stride, count) = (&x.rows.ring, x.rows.stride(), self.steps.len());
        let spare = if self.carries.is_empty() { 0 } else { 2 };
        space.reserve((count + spare) * stride)?;
        let words = space.take((count + spare) * stride);
        for (j, step) in self.steps.iter().enumerate() {
            let prime = &ring.tables()[step.index];
            let (earlier, row) = words[..(j + 1) * stride].split_at_mut(j * stride);
            x.coefficients(step.index, prime, row);
            kernels::scale_and_shift(&prime.modulus, row, step.own, step.earlier.constant);
            for &(i, factor) in step.earlier.terms.iter() {
                kernels::add_multiple(&prime.modulus, row, &earlier[i * stride..], factor);
            }
            prime.normalize(row);
        }
        if spare > 0 {
            self.carry(ring, words, stride);
        }
        Ok(Digits { words, stride })
    }

    fn carry(&self, ring: &Ring, words: &mut [u64], stride: usize) {
        let start = self.steps.len() * stride;
        let (words, rest) = words.split_at_mut(start + stride);
        words[start..].fill(BIAS);
        for (j, (Carry { t, remainder }, step)) in
            self.carries.iter().zip(self.steps.iter()).enumerate()
        {
            let prime = &ring.tables()[step.index];
            remainder.evaluate(prime, Digits { words, stride }, rest);
            prime.normalize(rest);
            let (q, (digits, carries)) = (prime.z.0, words.split_at_mut(start));
            kernels::carry(carries, &digits[j * stride..], rest, *t, q, word_inverse(q));
        }
    }
}

/// The centred coefficients mod 2^64.
pub fn wrapped(x: &Residues) -> Vec<i64> {
    let (primes, mut space) = (x.ring.primes(), Buffer::default());
    let radix = MixedRadix::new(&x.ring, primes, |_| 1);
    let digits = memory::or_abort(radix.digits(Operand::new(x, Form::Coefficients), &mut space));
    let (mut integers, mut weight) = (vec![0; x.ring.conductor().degree()], 1u64);
    for (j, &q) in primes.iter().enumerate() {
        kernels::add_wrapping(&mut integers, digits.row(j), q / 2, weight);
        weight = weight.wrapping_mul(q);
    }
    integers
}
