//! What both forms of an element are made of, and how they change rings.

use super::Ring;
use super::mixed_radix::Digits;
use super::prime::{BIAS, Prime, Row};
use crate::general::{Error, kernels::Sign};
use alloc::vec::Vec;
use subtle::{Choice, ConstantTimeEq};

/// What the rows hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Coefficients,
    Values,
}

pub struct Residues {
    pub ring: Ring,
    /// One for each prime.
    rows: Vec<Row>,
}

impl Residues {
    /// `fill` gets each prime with its index, and a row of zeros.
    pub fn build(ring: &Ring, mut fill: impl FnMut(usize, &Prime, &mut Row)) -> Self {
        let rows = ring.tables().iter().enumerate().map(|(i, prime)| {
            let mut row = prime.zero();
            fill(i, prime, &mut row);
            row
        });
        Self {
            rows: rows.collect(),
            ring: ring.clone(),
        }
    }

    /// From signed numbers plus [`BIAS`].
    pub fn from_biased(ring: &Ring, words: &[u64]) -> Self {
        Self::build(ring, |_, prime, row| prime.import(row, words, BIAS))
    }

    /// A copy in which `change` has had each row, while that was still in the cache.
    pub fn map(&self, mut change: impl FnMut(usize, &Prime, &mut Row)) -> Self {
        Self::build(&self.ring, |i, prime, row| {
            row.copy_from_slice(&self.rows[i]);
            change(i, prime, row);
        })
    }

    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    /// The rows, if this is an element of `ring`.
    pub fn rows_in(&self, ring: &Ring) -> Result<&[Row], Error> {
        ring.check(self.ring.identity())?;
        Ok(&self.rows)
    }

    pub fn update(&mut self, mut change: impl FnMut(usize, &Prime, &mut Row)) {
        for (i, (prime, row)) in self.ring.tables().iter().zip(&mut self.rows).enumerate() {
            change(i, prime, row);
        }
    }

    /// Changes each row by the same row of `other`, if that has the same ring.
    pub fn update_by(
        &mut self,
        other: &Self,
        change: impl Fn(&Prime, &mut Row, &Row),
    ) -> Result<(), Error> {
        let other = other.rows_in(&self.ring)?;
        self.update(|i, prime, row| change(prime, row, &other[i]));
        Ok(())
    }

    pub fn to_ring(&self, ring: &Ring, form: Form) -> Result<Self, Error> {
        ring.check(self.ring.identity().take(1))?;
        let find_digits = || match form {
            Form::Coefficients => Digits::new(self.ring.tables(), &self.rows),
            Form::Values => {
                let coefficients = self.map(|_, prime, row| prime.invert(row));
                Digits::new(self.ring.tables(), &coefficients.rows)
            }
        };
        let mut digits = None;
        Ok(Self::build(ring, |_, prime, row| {
            match self.ring.primes().iter().position(|&q| q == prime.z.0) {
                Some(i) => row.copy_from_slice(&self.rows[i]),
                None => form.reduce(digits.get_or_insert_with(find_digits), prime, row),
            }
        }))
    }

    /// Subtracts the centred residue mod the last prime, which makes the division by it exact.
    pub fn rescale(&mut self, form: Form) -> Result<(), Error> {
        let lower = self.ring.without_last_prime()?;
        let upper = core::mem::replace(&mut self.ring, lower);
        let last = &upper.tables()[self.rows.len() - 1..];
        let mut last_row = self.rows.split_off(self.rows.len() - 1);
        if form == Form::Values {
            last[0].invert(&mut last_row[0]);
        }
        let (digits, mut scratch) = (Digits::new(last, &last_row), Row::default());
        self.update(|_, prime, row| {
            let remainder = scratch.take(row.len());
            form.reduce(&digits, prime, remainder);
            prime.accumulate(row, Sign::Minus, remainder);
            prime.scale(row, prime.z.inverse(last[0].z.0).cast_signed());
        });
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
        let copied = self.update_by(source, |_, row, source| row.copy_from_slice(source));
        if copied.is_err() {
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
        for (i, prime) in self.ring.tables().iter().enumerate() {
            let mut difference = prime.copy(&self.rows[i]);
            prime.accumulate(&mut difference, Sign::Minus, &other.rows[i]);
            prime.normalize(&mut difference);
            any = difference[..m].iter().fold(any, |any, word| any | word);
        }
        any.ct_eq(&0)
    }
}
