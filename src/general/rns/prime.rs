//! One prime of a ring, and the operations on a row: an element's residues modulo that prime.
//!
//! A row holds R times each coefficient or value, in `0..2q`, where R is the radix of Montgomery's
//! product. Since both forms carry that factor, a transform needs no pass to bring it in. The words
//! past the degree mean nothing.

use super::kernels;
use crate::backend::wide::MAX_LANES;
use crate::general::numbers::cosines::Cosines;
use crate::general::numbers::modulo::Modulo;
use crate::general::numbers::{Conductor, Error, memory};
use crate::general::transforms::buffer::Buffer;
use crate::general::transforms::kernels::{Factor, Modulus, Order, Sign, montgomery_radix};
use crate::general::transforms::reduction::reduce;
use crate::general::transforms::transform::Transform;
use alloc::sync::Arc;

/// What a signed number gains to become a word.
pub const BIAS: u64 = 1 << 63;

/// Words for each coefficient, and more up to a whole number of vectors.
pub fn blank_words(conductor: Conductor) -> Buffer<u64> {
    Buffer::zeroed(conductor.degree().next_multiple_of(MAX_LANES))
}

pub struct Prime {
    pub z: Modulo,
    /// R mod q.
    pub radix: u64,
    /// The value at the root 2·cos(2π·`angles[i]`/n) is word i of a transformed row.
    pub angles: Arc<[u32]>,
    conductor: Conductor,
    modulus: Modulus<u64>,
    transform: Transform<u64>,
}

impl Prime {
    /// For an odd prime that is ±1 mod n. It shares the angles of `sibling` if they fit.
    pub fn new(conductor: Conductor, q: u64, sibling: Option<&Self>) -> Result<Self, Error> {
        let (z, radix) = (Modulo(q), montgomery_radix::<u64>(q));
        let cosines = Cosines::new(conductor, q)?.ok_or(Error::Prime {
            conductor: conductor.get(),
            prime: q,
        })?;
        let mut prime = Self {
            z,
            radix,
            angles: Arc::new([1]),
            conductor,
            modulus: Modulus::new(q),
            transform: Transform::new(&cosines, z.inverse(radix), &mut |_, _| {})?,
        };
        if conductor.degree() > 1 {
            prime.angles = prime.find_angles(&cosines, sibling)?;
        }
        Ok(prime)
    }

    /// The values of x are the roots themselves, in whichever order the transform leaves them.
    fn find_angles(&self, cosines: &Cosines, sibling: Option<&Self>) -> Result<Arc<[u32]>, Error> {
        let mut x = Buffer::try_zeroed(self.stride())?;
        x[1] = 1;
        self.forward(&mut x);
        self.normalize(&mut x);
        let roots = &x[..self.conductor.degree()];
        let root = |&angle: &u32| cosines.get(angle as usize);
        if let Some(Self { angles, .. }) = sibling
            && angles.iter().map(root).eq(roots.iter().copied())
        {
            return Ok(angles.clone());
        }
        let mut angles = memory::collect(0..self.conductor.get() as u32 / 2 + 1)?;
        angles.sort_unstable_by_key(root);
        let angle = |&value| angles[angles.partition_point(|angle| root(angle) < value)];
        // An `Arc` has no fallible constructor.
        memory::check_room(size_of_val(roots))?;
        Ok(roots.iter().map(angle).collect())
    }

    /// The words of a row that is to be transformed.
    pub fn stride(&self) -> usize {
        self.transform.stride()
    }

    pub fn zero(&self) -> Buffer<u64> {
        Buffer::zeroed(self.stride())
    }

    pub fn copy(&self, row: &mut [u64], from: &[u64]) {
        let m = self.conductor.degree();
        row[..m].copy_from_slice(&from[..m]);
    }

    /// Adds any words times a public factor below q.
    pub fn add_multiple(&self, row: &mut [u64], words: &[u64], factor: u64) {
        kernels::add_multiple(&self.modulus, row, words, Factor::new(factor, self.z.0));
    }

    /// Sets `row` to the numbers `words` − `bias`.
    pub fn import(&self, row: &mut [u64], words: &[u64], bias: u64) {
        row.fill(self.z.neg(self.z.mul(bias, self.radix)));
        self.add_multiple(row, words, self.radix);
    }

    /// The numbers that a row stands for, in `0..q`, at the start of a new one.
    pub fn export(&self, row: &[u64]) -> Buffer<u64> {
        let mut numbers = self.zero();
        self.copy(&mut numbers, row);
        kernels::scale(&self.modulus, &mut numbers, 1);
        self.normalize(&mut numbers);
        numbers
    }

    /// Takes residues to `0..q`.
    pub fn normalize(&self, row: &mut [u64]) {
        let row = &mut row[..self.conductor.degree()];
        self.transform.kernels.normalize(row);
    }

    pub fn accumulate(&self, row: &mut [u64], sign: Sign, other: &[u64]) {
        let (kernels, m) = (&self.transform.kernels, self.conductor.degree());
        kernels.accumulate(&mut row[..m], sign, &other[..m], Order::Forward);
    }

    /// Multiplies by a scalar, which may be secret.
    pub fn scale(&self, row: &mut [u64], scalar: i64) {
        let mut residue = [0; MAX_LANES];
        let words = [scalar.cast_unsigned() ^ BIAS; MAX_LANES];
        self.import(&mut residue, &words, BIAS);
        kernels::scale(&self.modulus, row, residue[0]);
    }

    /// On values.
    pub fn multiply(&self, row: &mut [u64], other: &[u64]) {
        kernels::multiply(&self.modulus, row, other);
    }

    /// On values.
    pub fn add_product(&self, row: &mut [u64], a: &[u64], b: &[u64]) {
        kernels::add_product(&self.modulus, row, a, b);
    }

    /// From coefficients to values.
    pub fn forward(&self, row: &mut [u64]) {
        let Transform { kernels, tables } = &self.transform;
        kernels.forward(tables, row, self.conductor.degree());
    }

    /// From values to coefficients.
    pub fn invert(&self, row: &mut [u64]) {
        let Transform { kernels, tables } = &self.transform;
        kernels.invert(tables, row);
        self.reduce(&mut row[..=self.conductor.degree()]);
    }

    /// From two rows of values to their product's coefficients.
    pub fn multiply_and_invert(&self, row: &mut [u64], other: &[u64]) {
        let Transform { kernels, tables } = &self.transform;
        kernels.multiply_and_invert(tables, row, other);
        self.reduce(&mut row[..=self.conductor.degree()]);
    }

    /// Reduces any number of coefficients mod Ψ_n, into the first m.
    pub fn reduce(&self, coefficients: &mut [u64]) {
        reduce(&*self.transform.kernels, self.conductor, coefficients);
    }
}
