//! What both forms of an element are made of.

use super::Ring;
use super::kernels::{self, DOT_TERMS};
use super::prime::{BIAS, Prime};
use crate::general::numbers::{Error, memory};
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
        let mut residues = memory::or_abort(Self::zero(ring));
        residues.update(fill);
        residues
    }

    pub fn zero(ring: &Ring) -> Result<Self, Error> {
        let strides = ring.tables().iter().map(|prime| prime.stride());
        let stride = strides.fold(0, usize::max);
        Ok(Self {
            ring: ring.clone(),
            words: Buffer::try_zeroed(stride * ring.primes().len())?,
            stride,
        })
    }

    /// From signed numbers plus [`BIAS`].
    pub fn from_biased(ring: &Ring, words: &[u64]) -> Result<Self, Error> {
        let mut residues = Self::zero(ring)?;
        residues.update(|_, prime, row| prime.import(row, words, BIAS));
        Ok(residues)
    }

    /// A copy in which `change` has had each row, while that was still in the cache.
    pub fn map(&self, mut change: impl FnMut(usize, &Prime, &mut [u64])) -> Self {
        Self::build(&self.ring, |i, prime, row| {
            prime.copy(row, self.row(i));
            change(i, prime, row);
        })
    }

    pub fn stride(&self) -> usize {
        self.stride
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

    /// Moves to `lower`, which lacks the last prime. `change` gets each other row, and a spare one.
    pub fn drop_last_row(
        &mut self,
        lower: Ring,
        mut change: impl FnMut(usize, &Prime, &mut [u64], &mut [u64]),
    ) {
        self.ring = lower;
        let (rows, spare) = self
            .words
            .split_at_mut(self.ring.primes().len() * self.stride);
        let spare = &mut spare[..self.stride];
        for (i, prime) in self.ring.tables().iter().enumerate() {
            change(i, prime, &mut rows[i * self.stride..][..self.stride], spare);
        }
        wipe(spare);
    }

    /// The row of a prime, if its ring has that.
    fn row_of(&self, prime: &Prime) -> Option<&[u64]> {
        self.ring.position(prime.z.0).ok().map(|i| self.row(i))
    }

    /// Adds `other` times the primes that its ring lacks, at which the sum does not change.
    pub fn add_raised(&mut self, other: &Self) -> Result<(), Error> {
        self.ring.check_covers(&other.ring)?;
        let ring = self.ring.clone();
        let extra = (ring.primes().iter()).filter(|q| !other.ring.primes().contains(q));
        self.update(|_, prime, row| {
            if let Some(other) = other.row_of(prime) {
                let factor = extra.clone().fold(1, |product, &q| prime.z.mul(product, q));
                prime.add_multiple(row, other, factor);
            }
        });
        Ok(())
    }

    /// On values.
    pub fn assign_dot<'a>(
        &mut self,
        pairs: impl Iterator<Item = [&'a Self; 2]> + Clone,
    ) -> Result<(), Error> {
        (pairs.clone().flatten()).try_for_each(|a| a.ring.check_covers(&self.ring))?;
        self.update(|_, prime, row| {
            let row_of = |a: &'a Self| a.row_of(prime).expect("its ring covers this one");
            let (mut terms, mut count, mut adds) = ([[&[][..]; 2]; DOT_TERMS], 0, false);
            for pair in pairs.clone() {
                if count == DOT_TERMS {
                    kernels::dot(&prime.modulus, row, &terms, adds);
                    (count, adds) = (0, true);
                }
                terms[count] = pair.map(row_of);
                count += 1;
            }
            kernels::dot(&prime.modulus, row, &terms[..count], adds);
        });
        Ok(())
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
