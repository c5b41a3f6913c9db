//! One prime of a ring, and the operations on a row: an element's residues modulo that prime.
//!
//! A row holds R times each coefficient or value, in `0..2q`, where R is the radix of Montgomery's
//! product. Since both forms carry that factor, a transform needs no pass to bring it in. The words
//! past the degree mean nothing.

use super::{Slots, kernels};
use crate::backend::wide::MAX_LANES;
use crate::general::numbers::cosines::Cosines;
use crate::general::numbers::modulo::Modulo;
use crate::general::numbers::{Conductor, Error, memory};
use crate::general::transforms::buffer::Buffer;
use crate::general::transforms::kernels::{
    Order, ShoupFactor, Sign, WideModulus, montgomery_radix,
};
use crate::general::transforms::reduction::reduce;
use crate::general::transforms::transform::Transform;
use alloc::{sync::Arc, vec::Vec};

/// What a signed number gains to become a word.
pub const BIAS: u64 = 1 << 63;

/// Words for each coefficient, and more up to a whole number of vectors.
pub fn try_blank_words(conductor: Conductor) -> Result<Buffer<u64>, Error> {
    Buffer::try_zeroed(conductor.degree().next_multiple_of(MAX_LANES))
}

pub fn blank_words(conductor: Conductor) -> Buffer<u64> {
    Buffer::zeroed(conductor.degree().next_multiple_of(MAX_LANES))
}

/// Where a transformed row keeps its values.
pub struct Layout {
    /// Word i is the value at the root 2·cos(2π·`angles[i]`/n).
    pub angles: Vec<u32>,
    /// The word of each angle up to n/2.
    pub positions: Vec<u32>,
    pub slots: Slots,
}

impl Layout {
    fn new(conductor: Conductor, angles: Vec<u32>) -> Result<Arc<Self>, Error> {
        let mut positions = memory::filled(0, conductor.get() as usize / 2 + 1)?;
        for (position, &angle) in (0..).zip(&angles) {
            positions[angle as usize] = position;
        }
        Ok(Arc::new(Self {
            angles,
            positions,
            slots: Slots::new(conductor),
        }))
    }

    /// It shares `known` if that fits. `roots` are in the order of the words.
    fn find(
        cosines: &Cosines,
        roots: &[u64],
        known: Option<&Arc<Self>>,
    ) -> Result<Arc<Self>, Error> {
        let root = |&angle: &u32| cosines.get(angle as usize);
        if let Some(layout) = known
            && layout.angles.iter().map(root).eq(roots.iter().copied())
        {
            return Ok(layout.clone());
        }
        let mut angles = memory::collect(0..cosines.conductor.get() as u32 / 2 + 1)?;
        angles.sort_unstable_by_key(root);
        let angle = |&value| angles[angles.partition_point(|angle| root(angle) < value)];
        Self::new(cosines.conductor, memory::collect(roots.iter().map(angle))?)
    }
}

pub struct Prime {
    pub z: Modulo,
    /// R mod q.
    pub radix: u64,
    pub layout: Arc<Layout>,
    /// The angle, in the layout, of the least root of Ψ_n in `0..q`.
    pub least_root: u32,
    pub modulus: WideModulus<u64>,
    conductor: Conductor,
    transform: Transform<u64>,
}

impl Prime {
    /// For an odd prime that is ±1 mod n. It shares the layout of `sibling` if that fits.
    pub fn new(conductor: Conductor, q: u64, sibling: Option<&Self>) -> Result<Self, Error> {
        let (z, radix) = (Modulo(q), montgomery_radix::<u64>(q));
        let cosines = Cosines::new(conductor, q)?.ok_or(Error::Prime {
            conductor: conductor.get(),
            prime: q,
        })?;
        let transform = Transform::new(&cosines, z.inverse(radix), &mut |_, _| {})?;
        let roots = &roots(&transform, &cosines)?[..conductor.degree()];
        let layout = Layout::find(&cosines, roots, sibling.map(|prime| &prime.layout))?;
        let least = roots.iter().zip(&layout.angles).min();
        let (_, &least_root) = least.expect("the degree is at least 1");
        Ok(Self {
            z,
            radix,
            layout,
            least_root,
            conductor,
            modulus: WideModulus::new(q),
            transform,
        })
    }

    /// The words of a row that is to be transformed.
    pub fn stride(&self) -> usize {
        self.transform.stride()
    }

    pub fn copy(&self, row: &mut [u64], from: &[u64]) {
        let m = self.conductor.degree();
        row[..m].copy_from_slice(&from[..m]);
    }

    /// Adds any words times a public factor below q.
    pub fn add_multiple(&self, row: &mut [u64], words: &[u64], factor: u64) {
        kernels::add_multiple(
            &self.modulus,
            row,
            words,
            ShoupFactor::new(factor, self.z.0),
        );
    }

    /// Sets `row` to the numbers `words` − `bias`.
    pub fn import(&self, row: &mut [u64], words: &[u64], bias: u64) {
        let (z, radix) = (self.z, ShoupFactor::new(self.radix, self.z.0));
        kernels::set_multiple(
            &self.modulus,
            row,
            words,
            radix,
            z.neg(z.mul(bias, self.radix)),
        );
    }

    /// Sets `numbers` to those that a row stands for, in `0..q`.
    pub fn export(&self, row: &[u64], numbers: &mut [u64]) {
        self.copy(numbers, row);
        kernels::scale(&self.modulus, numbers, 1);
        self.normalize(numbers);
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

    /// Multiplies by `word` − `bias`. The word may be secret.
    pub fn scale(&self, row: &mut [u64], word: u64, bias: u64) {
        let mut residue = [0; MAX_LANES];
        self.import(&mut residue, &[word; MAX_LANES], bias);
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

/// The values of x, which are the roots themselves, in whichever order the transform leaves them.
fn roots(transform: &Transform<u64>, cosines: &Cosines) -> Result<Buffer<u64>, Error> {
    let (Transform { kernels, tables }, m) = (transform, cosines.conductor.degree());
    let mut x = Buffer::try_zeroed(transform.stride())?;
    match m {
        1 => x[0] = cosines.get(1),
        _ => x[1] = 1,
    }
    kernels.forward(tables, &mut x, m);
    kernels.normalize(&mut x[..m]);
    Ok(x)
}
