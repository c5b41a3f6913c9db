//! An element's bytes.

use super::prime::{blank_words, try_blank_words};
use super::residues::Residues;
use super::{Element, Ring};
use crate::general::numbers::Error;
use alloc::vec::Vec;

impl Element {
    /// The canonical bytes, which are the same on every back end and in every release.
    ///
    /// 1. Little-endian words of 8 bytes: n, the number of primes, and each prime.
    /// 2. For each prime q: the m coefficients in 0..q, lowest first, each in ⌈log₂ q⌉ bits, least
    ///    significant first. Zero bits fill the last byte.
    ///
    /// ```
    /// use realcyclo::general::{Conductor, rns::{Element, Ring}};
    ///
    /// let ring = Ring::new(Conductor::new(7)?, &[13])?;
    /// let a = Element::from_fn(&ring, |j| [1, 2, -1][j]);
    /// let header = [7u64, 1, 13].map(u64::to_le_bytes).concat();
    /// assert_eq!(a.to_bytes(), [header, vec![0x21, 0x0c]].concat());
    /// assert_eq!(Element::from_bytes(&ring, &a.to_bytes())?, a);
    /// # Ok::<(), realcyclo::general::Error>(())
    /// ```
    pub fn to_bytes(&self) -> Vec<u8> {
        let (ring, m) = (self.ring(), self.ring().conductor().degree());
        let mut bytes = Vec::with_capacity(byte_length(ring));
        bytes.extend(ring.identity().flat_map(u64::to_le_bytes));
        let mut numbers = blank_words(ring.conductor());
        for (prime, row) in self.0.rows() {
            prime.export(row, &mut numbers);
            pack(&numbers[..m], width(prime.z.0), &mut bytes);
        }
        bytes
    }

    /// Reads the [bytes](Self::to_bytes) of a public element. Its time depends on the bytes.
    ///
    /// # Errors
    ///
    /// If they are of another ring, the length is wrong, or a residue is not below its prime. The
    /// filling bits count as part of the last residue. Also if memory runs out.
    pub fn from_bytes(ring: &Ring, bytes: &[u8]) -> Result<Self, Error> {
        ring.check(bytes.as_chunks().0.iter().copied().map(u64::from_le_bytes))?;
        let (expected, actual) = (byte_length(ring), bytes.len());
        if actual != expected {
            return Err(Error::ByteLength { expected, actual });
        }
        let (m, mut words) = (
            ring.conductor().degree(),
            try_blank_words(ring.conductor())?,
        );
        let (mut start, mut verdict) = (8 * ring.identity().count(), Ok(()));
        let mut residues = Residues::zero(ring)?;
        residues.update(|_, prime, row| {
            if verdict.is_ok() {
                let len = row_length(m, prime.z.0);
                verdict = unpack(&bytes[start..start + len], prime.z.0, &mut words[..m]);
                prime.import(row, &words, 0);
                start += len;
            }
        });
        verdict.map(|()| Self(residues))
    }
}

fn width(prime: u64) -> u32 {
    prime.ilog2() + 1
}

fn row_length(degree: usize, prime: u64) -> usize {
    (degree * width(prime) as usize).div_ceil(8)
}

fn byte_length(ring: &Ring) -> usize {
    let row = |&prime| row_length(ring.conductor().degree(), prime);
    8 * ring.identity().count() + ring.primes().iter().map(row).sum::<usize>()
}

fn pack(words: &[u64], width: u32, bytes: &mut Vec<u8>) {
    let (mut pending, mut bits) = (0u128, 0);
    for &word in words {
        pending |= u128::from(word) << bits;
        bits += width;
        if bits >= 64 {
            bytes.extend((pending as u64).to_le_bytes());
            (pending, bits) = (pending >> 64, bits - 64);
        }
    }
    bytes.extend(&pending.to_le_bytes()[..bits.div_ceil(8) as usize]);
}

fn unpack(bytes: &[u8], prime: u64, words: &mut [u64]) -> Result<(), Error> {
    let (width, last) = (width(prime), words.len() - 1);
    for (index, word) in words.iter_mut().enumerate() {
        let start = index * width as usize;
        let rest = &bytes[start / 8..];
        let window = rest.first_chunk().copied().unwrap_or_else(|| {
            let mut window = [0; 16];
            window[..rest.len()].copy_from_slice(rest);
            window
        });
        let mut field = u128::from_le_bytes(window) >> (start % 8);
        if index < last {
            field &= (1 << width) - 1;
        }
        if field >= prime.into() {
            return Err(Error::Residue { index, prime });
        }
        *word = field as u64;
    }
    Ok(())
}
