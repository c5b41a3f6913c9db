//! Lists of integers as bytes, which is how they pass to and from Python.
//!
//! Reading bytes runs no Python code, and making them fails cleanly when memory runs out. A *word*
//! is a machine integer. A *record* is a length of four bytes, and a signed integer of that many
//! bytes, both little-endian. `_packing.py` has the other side.

use super::arithmetic::{Arithmetic, List};
use super::exact::Exact;
use crate::jobs::{Outcome, Refusal, Stop};
use crate::memory;
use pyo3::prelude::*;
use pyo3::types::PyBytes;
use realcyclo::general::integer::BigInt;

pub type Bytes<'py> = Bound<'py, PyBytes>;

/// The first byte of a list that goes to Python says what follows it.
const WORDS: u8 = 0;
const RECORDS: u8 = 1;
/// Words start at a multiple of their size.
const HEADER: usize = 8;

/// The format of machine integers: one to eight bytes.
#[derive(Clone, Copy)]
pub struct Word {
    pub size: usize,
    pub is_signed: bool,
    pub is_big_endian: bool,
}

impl Word {
    pub fn read<A: Arithmetic>(self, ring: &A, data: &[u8]) -> List<A> {
        if !(1..=8).contains(&self.size) {
            return Err(Refusal::Value("a word has one to eight bytes".into()));
        }
        let number = |bytes| {
            let (is_negative, magnitude) = self.sign_and_magnitude(bytes);
            ring.small_number(is_negative, magnitude)
        };
        A::collect(
            64,
            data.chunks_exact(self.size).map(number),
            &Stop::default(),
        )
    }

    fn sign_and_magnitude(self, bytes: &[u8]) -> (bool, u64) {
        let append = |word: u64, &byte: &u8| word << 8 | u64::from(byte);
        let unsigned = match self.is_big_endian {
            true => bytes.iter().fold(0, append),
            false => bytes.iter().rfold(0, append),
        };
        let unused = 64 - 8 * bytes.len();
        let signed = ((unsigned << unused) as i64) >> unused;
        match self.is_signed {
            true => (signed < 0, signed.unsigned_abs()),
            false => (false, unsigned),
        }
    }
}

pub fn read_records(mut data: &[u8]) -> Outcome<Vec<BigInt>> {
    let mut records = Vec::new();
    while let Some((length, rest)) = data.split_first_chunk() {
        let parts = rest.split_at_checked(u32::from_le_bytes(*length) as usize);
        let (record, rest) = parts.ok_or_else(|| Refusal::Value("a record is cut short".into()))?;
        records.try_reserve(1)?;
        records.push(record);
        data = rest;
    }
    let longest = records.iter().map(|record| record.len()).max().unwrap_or(0);
    let integers = records.into_iter().map(BigInt::from_signed_bytes_le);
    Exact::collect(8 * longest as u64, integers, &Stop::default())
}

/// Each word is an `i64` or an `f64`, in the machine's byte order.
pub fn write_words<'py>(
    py: Python<'py>,
    words: impl ExactSizeIterator<Item = [u8; 8]>,
) -> PyResult<Bytes<'py>> {
    PyBytes::new_with(py, HEADER + 8 * words.len(), |bytes| {
        bytes[0] = WORDS;
        let places = bytes[HEADER..].as_chunks_mut().0.iter_mut();
        places.zip(words).for_each(|(place, word)| *place = word);
        Ok(())
    })
}

pub fn write_residues<'py>(py: Python<'py>, residues: &[u64]) -> PyResult<Bytes<'py>> {
    write_words(py, residues.iter().map(|residue| residue.to_ne_bytes()))
}

/// Words if they all fit, and records otherwise.
pub fn write_integers<'py>(py: Python<'py>, integers: &[BigInt]) -> PyResult<Bytes<'py>> {
    let word = |integer| i64::try_from(integer).map(i64::to_ne_bytes);
    if integers.iter().all(|integer| word(integer).is_ok()) {
        return write_words(py, integers.iter().map(|it| word(it).unwrap_or_default()));
    }
    let length = |integer: &BigInt| integer.bits() as usize / 8 + 1;
    let total: usize = integers.iter().map(|integer| 4 + length(integer)).sum();
    PyBytes::new_with(py, HEADER + total, |bytes| {
        memory::check_room(4 * integers.iter().map(length).max().unwrap_or(0))?;
        bytes[0] = RECORDS;
        let mut rest = &mut bytes[HEADER..];
        for integer in integers {
            let record;
            (record, rest) = rest.split_at_mut(4 + length(integer));
            record[..4].copy_from_slice(&(length(integer) as u32).to_le_bytes());
            record[4..].fill(if *integer < BigInt::ZERO { 0xff } else { 0 });
            let digits = integer.to_signed_bytes_le();
            record[4..][..digits.len()].copy_from_slice(&digits);
        }
        Ok(())
    })
}
