//! Products modulo one number that has the cosines they need.

use super::blocking::Blocking;
use super::buffer::Buffer;
use super::kernels::{Kernels, MAX_RADIX, Order, ShoupFactor, Sign, Width, montgomery_radix};
use super::reduction::reduce;
use super::transform::Transform;
use crate::general::numbers::cosines::Cosines;
use crate::general::numbers::modulo::{Modulo, is_prime};
use crate::general::numbers::{Conductor, Error};

/// 32-bit lanes hold moduli below this.
pub(in crate::general) const NARROW_LIMIT: u64 = 1 << 30;

/// The steps of a product, on buffers of `W`.
pub(in crate::general) trait Pipeline<W: Width> {
    /// The length of one operand's buffer.
    fn words(&self) -> usize;
    /// Transforms any numbers into `data`.
    fn forward(&self, a: &[u64], data: &mut [W]);
    /// Takes two transforms to their product's coefficients from index `first` on, in `0..q`.
    fn finish(&self, data: &mut [W], other: &[W], first: usize, out: &mut [u64]);

    fn prepare(&self, a: &[u64]) -> Result<Buffer<W>, Error> {
        let mut data = Buffer::try_zeroed(self.words())?;
        self.forward(a, &mut data);
        Ok(data)
    }

    fn mul_prepared(
        &self,
        a: &[u64],
        b: &[W],
        first: usize,
        out: &mut [u64],
        space: &mut Buffer<W>,
    ) {
        let data = space.take(self.words());
        self.forward(a, data);
        self.finish(data, b, first, out);
    }

    fn mul(&self, a: &[u64], b: &[u64], out: &mut [u64], space: &mut Buffer<W>) {
        let (data, other) = space.take(2 * self.words()).split_at_mut(self.words());
        self.forward(b, other);
        self.forward(a, data);
        self.finish(data, other, 0, out);
    }
}

/// A kind of product, and the transform that computes it.
#[derive(Clone, Copy)]
pub(in crate::general) enum ProductKind {
    /// In the V basis mod Ψ_n, by evaluation at its roots.
    Direct(Conductor),
    /// In the V basis mod Ψ_n, by a DCT that holds the whole product, and a reduction.
    Padded(Conductor),
    /// In the power basis, of at most this many coefficients: a power of two, 2 or more.
    ///
    /// With i² = −1, polynomials in y mod y^N − i are polynomials in y + 1/y mod V_N, and
    /// V_j = y^j − i·y^(N−j). So the DCT serves here too.
    Plain(usize),
}

impl ProductKind {
    /// `None` if p is so large that its matrices would cost more than padding.
    pub fn direct(conductor: Conductor) -> Option<Self> {
        let is_small = conductor.odd_prime().is_none_or(|p| p <= MAX_RADIX);
        is_small.then_some(Self::Direct(conductor))
    }

    /// The faster kind, for a modulus that can be chosen to fit.
    pub fn fastest(conductor: Conductor) -> Self {
        let padded = Self::Padded(conductor);
        let is_faster = |direct: &Self| direct.cost::<u32>() <= padded.cost::<u32>();
        Self::direct(conductor).filter(is_faster).unwrap_or(padded)
    }

    /// A third of a product's modelled time on the active back end, as [`Blocking::cost`] counts.
    pub fn cost<W: Width>(self) -> u64 {
        Blocking::fastest::<W>(self.transform(), W::lanes()).cost
    }

    /// The conductor whose roots the transform evaluates at.
    pub fn transform(self) -> Conductor {
        match self {
            Self::Direct(conductor) => conductor,
            Self::Padded(conductor) => {
                Conductor::of_chebyshev((2 * conductor.degree() - 1).next_power_of_two())
            }
            Self::Plain(size) => Conductor::of_chebyshev(size),
        }
    }

    /// The coefficients of a typical operand.
    pub fn operand_len(self) -> usize {
        match self {
            Self::Direct(conductor) | Self::Padded(conductor) => conductor.degree(),
            Self::Plain(size) => size / 2,
        }
    }

    /// Whether a prime that is ±1 modulo the transform's conductor can serve.
    pub fn accepts(self, prime: u64) -> bool {
        !matches!(self, Self::Plain(_)) || prime % 4 == 1
    }

    /// Over Z, no coefficient of a product exceeds this many products of two coefficients.
    pub fn growth(self) -> usize {
        match self {
            // Fewer than 2m before the reduction, whose two steps each add two coefficients.
            Self::Direct(conductor) | Self::Padded(conductor) => 8 * conductor.degree(),
            Self::Plain(size) => size / 2,
        }
    }
}

#[derive(Clone)]
pub(in crate::general) struct Channel<W: Width> {
    kind: ProductKind,
    transform: Transform<W>,
    /// i and −i, for a plain product.
    twists: Option<[ShoupFactor<W>; 2]>,
}

impl<W: Width> Channel<W> {
    /// Products will be multiplied by `gain`. `None` if `q` lacks the roots.
    pub fn new(kind: ProductKind, q: u64, mut gain: u64) -> Result<Option<Self>, Error> {
        let (z, mut twists) = (Modulo(q), None);
        if let ProductKind::Plain(_) = kind {
            if !(kind.accepts(q) && is_prime(q)) {
                return Ok(None);
            }
            let i = (2..q)
                .map(|x| z.pow(x, q / 4))
                .find(|&i| z.mul(i, i) == q - 1)
                .expect("−1 is a square modulo a prime that is 1 mod 4");
            twists = Some([i, q - i].map(|i| ShoupFactor::new(i, q)));
            // The twist doubles each operand.
            gain = z.mul(gain, z.inverse(4));
        }
        let Some(cosines) = Cosines::new(kind.transform(), q)? else {
            return Ok(None);
        };
        let transform = Transform::new(&cosines, gain, &mut |_, _| {})?;
        Ok(Some(Self {
            kind,
            transform,
            twists,
        }))
    }

    /// One that serves as a [`Pipeline`], which divides each narrow operand by Montgomery's radix.
    pub fn pipeline(kind: ProductKind, q: u64) -> Result<Option<Self>, Error> {
        let radix = if W::BITS == 32 {
            montgomery_radix::<W>(q)
        } else {
            1
        };
        Self::new(kind, q, Modulo(q).mul(radix, radix))
    }

    pub fn kernels(&self) -> &dyn Kernels<W> {
        &*self.transform.kernels
    }

    /// Transforms the first `filled` residues.
    pub fn transform(&self, data: &mut [W], mut filled: usize) {
        let Transform { kernels, tables } = &self.transform;
        if let Some([i, _]) = self.twists {
            data[filled..].fill(W::default());
            kernels.twist(&mut data[..tables.size], i);
            let constant = [data[0]];
            kernels.accumulate(&mut data[..1], Sign::Plus, &constant, Order::Forward);
            filled = tables.size;
        }
        kernels.forward(tables, data, filled);
    }

    /// Takes two transforms to the residues of the product's coefficients, in `data`.
    pub fn multiply(&self, data: &mut [W], other: &[W]) {
        let Transform { kernels, tables } = &self.transform;
        kernels.multiply_and_invert(tables, data, other);
        match (self.kind, self.twists) {
            (ProductKind::Direct(conductor), _) => {
                reduce(&**kernels, conductor, &mut data[..=tables.size])
            }
            (ProductKind::Padded(conductor), _) => {
                reduce(
                    &**kernels,
                    conductor,
                    &mut data[..2 * conductor.degree() - 1],
                );
            }
            (_, Some([_, minus_i])) => kernels.twist(&mut data[..tables.size], minus_i),
            (ProductKind::Plain(_), None) => unreachable!("a plain channel has its twists"),
        }
    }
}

impl<W: Width> Pipeline<W> for Channel<W> {
    fn words(&self) -> usize {
        self.transform.stride()
    }

    fn forward(&self, a: &[u64], data: &mut [W]) {
        match W::BITS {
            32 => self.kernels().import_divided(a, data),
            _ => self.kernels().import(a, u64::MAX, data),
        }
        self.transform(data, a.len());
    }

    fn finish(&self, data: &mut [W], other: &[W], first: usize, out: &mut [u64]) {
        let Transform { kernels, tables } = &self.transform;
        let is_whole = (first, out.len()) == (0, tables.size);
        if matches!(self.kind, ProductKind::Direct(_)) && tables.alternates && is_whole {
            return kernels.multiply_and_export(tables, data, other, out);
        }
        self.multiply(data, other);
        kernels.export(&data[first..], out);
    }
}
