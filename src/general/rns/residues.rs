//! What both forms of an element are made of, and how they change rings.

use super::Ring;
use super::mixed_radix::Digits;
use super::prime::{BIAS, Prime};
use crate::general::numbers::Error;
use crate::general::transforms::buffer::{Buffer, wipe};
use crate::general::transforms::kernels::Sign;
use subtle::{Choice, ConstantTimeEq};

/// What the rows hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Coefficients,
    Values,
}

pub struct Residues {
    pub ring: Ring,
    /// A row for each prime, `stride` words apart. As separate blocks, glibc would give them back
    /// to the system when they are freed, and each new element would pay for its pages again.
    words: Buffer<u64>,
    stride: usize,
}

impl Residues {
    /// `fill` gets each prime with its index, and a row of zeros.
    pub fn build(ring: &Ring, fill: impl FnMut(usize, &Prime, &mut [u64])) -> Self {
        let strides = ring.tables().iter().map(|prime| prime.stride());
        let stride = strides.fold(0, usize::max);
        let mut residues = Self {
            ring: ring.clone(),
            words: Buffer::zeroed(stride * ring.primes().len()),
            stride,
        };
        residues.update(fill);
        residues
    }

    /// From signed numbers plus [`BIAS`].
    pub fn from_biased(ring: &Ring, words: &[u64]) -> Self {
        Self::build(ring, |_, prime, row| prime.import(row, words, BIAS))
    }

    /// A copy in which `change` has had each row, while that was still in the cache.
    pub fn map(&self, mut change: impl FnMut(usize, &Prime, &mut [u64])) -> Self {
        Self::build(&self.ring, |i, prime, row| {
            prime.copy(row, self.row(i));
            change(i, prime, row);
        })
    }

    pub fn row(&self, i: usize) -> &[u64] {
        &self.words[i * self.stride..][..self.stride]
    }

    /// Each prime with its row.
    pub fn rows(&self) -> impl Iterator<Item = (&Prime, &[u64])> {
        let primes = self.ring.tables().iter().enumerate();
        primes.map(|(i, prime)| (&**prime, self.row(i)))
    }

    /// Itself, if it is an element of `ring`.
    pub fn of(&self, ring: &Ring) -> Result<&Self, Error> {
        ring.check(self.ring.identity()).map(|()| self)
    }

    pub fn update(&mut self, mut change: impl FnMut(usize, &Prime, &mut [u64])) {
        for (i, prime) in self.ring.tables().iter().enumerate() {
            change(i, prime, &mut self.words[i * self.stride..][..self.stride]);
        }
    }

    /// Changes each row by the same row of `other`, if that has the same ring.
    pub fn update_by(
        &mut self,
        other: &Self,
        change: impl Fn(&Prime, &mut [u64], &[u64]),
    ) -> Result<(), Error> {
        let other = other.of(&self.ring)?;
        self.update(|i, prime, row| change(prime, row, other.row(i)));
        Ok(())
    }

    pub fn to_ring(&self, ring: &Ring, form: Form) -> Result<Self, Error> {
        ring.check(self.ring.identity().take(1))?;
        let find_digits = || match form {
            Form::Coefficients => Digits::new(self.rows()),
            Form::Values => Digits::new(self.map(|_, prime, row| prime.invert(row)).rows()),
        };
        let mut digits = None;
        Ok(Self::build(ring, |_, prime, row| {
            match self.ring.primes().iter().position(|&q| q == prime.z.0) {
                Some(i) => prime.copy(row, self.row(i)),
                None => form.reduce(digits.get_or_insert_with(find_digits), prime, row),
            }
        }))
    }

    /// Subtracts the centred residue mod the last prime, which makes the division by it exact.
    pub fn rescale(&mut self, form: Form) -> Result<(), Error> {
        let lower = self.ring.without_last_prime()?;
        let upper = core::mem::replace(&mut self.ring, lower);
        let count = self.ring.primes().len();
        let (rows, spare) = self.words.split_at_mut(count * self.stride);
        let (last, spare) = (&*upper.tables()[count], &mut spare[..self.stride]);
        if form == Form::Values {
            last.invert(spare);
        }
        let digits = Digits::new([(last, &*spare)]);
        for (prime, row) in upper.tables().iter().zip(rows.chunks_mut(self.stride)) {
            form.reduce(&digits, prime, spare);
            prime.accumulate(row, Sign::Minus, spare);
            prime.scale(row, prime.z.inverse(last.z.0).cast_signed());
        }
        wipe(spare);
        Ok(())
    }
}

impl Form {
    /// Sets `row` to the element modulo any prime, in this form.
    fn reduce(self, digits: &Digits, prime: &Prime, row: &mut [u64]) {
        digits.reduce(prime, row);
        if self == Self::Values {
            prime.forward(row);
        }
    }
}

impl Clone for Residues {
    fn clone(&self) -> Self {
        self.map(|_, _, _| {})
    }

    fn clone_from(&mut self, source: &Self) {
        if self.update_by(source, Prime::copy).is_err() {
            *self = source.clone();
        }
    }
}

impl ConstantTimeEq for Residues {
    fn ct_eq(&self, other: &Self) -> Choice {
        if self.ring != other.ring {
            return Choice::from(0);
        }
        let (m, mut any) = (self.ring.conductor().degree(), 0);
        let mut difference = Buffer::zeroed(m);
        for (i, (prime, row)) in self.rows().enumerate() {
            prime.copy(&mut difference, row);
            prime.accumulate(&mut difference, Sign::Minus, other.row(i));
            prime.normalize(&mut difference);
            any = difference.iter().fold(any, |any, word| any | word);
        }
        any.ct_eq(&0)
    }
}
