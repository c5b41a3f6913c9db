//! Products mod Ψ_n in the power basis, by Barrett's division.
//!
//! That takes three plain products, two of them with a fixed operand. Changing the basis of both
//! operands and of the result would take many more.

use super::scratch::Scratch;
use crate::general::numbers::modulo::Modulo;
use crate::general::numbers::{Error, memory};
use crate::general::transforms::buffer::Buffer;
use crate::general::transforms::kernels::{Kernels, Order, Sign};
use crate::general::transforms::multiplier::{Multiplier, Space, Spectrum};
use alloc::vec::Vec;

#[derive(Clone)]
pub(in crate::general) struct PowerRing {
    pub multiplier: Multiplier,
    pub psi: Vec<u64>,
    /// Ψ_n − x^m.
    tail: Spectrum,
    /// ⌊x^(2m−1)/Ψ_n⌋.
    reciprocal: Spectrum,
}

impl PowerRing {
    pub fn new(psi: Vec<u64>, q: u64) -> Result<Self, Error> {
        let m = psi.len() - 1;
        let reversed = memory::collect(psi[1..].iter().rev().copied())?;
        let mut reciprocal = invert_series(&reversed, q)?;
        reciprocal.reverse();
        let multiplier = Multiplier::plain(2 * m - 1, q)?;
        Ok(Self {
            tail: multiplier.prepare(&psi[..m])?,
            reciprocal: multiplier.prepare(&reciprocal)?,
            multiplier,
            psi,
        })
    }

    /// After this, [`Self::mul`] allocates nothing.
    pub fn reserve(&self, scratch: &mut Scratch) -> Result<(), Error> {
        scratch.residues.reserve(4 * (self.psi.len() - 1) - 1)?;
        self.multiplier.reserve(2, &mut scratch.space)
    }

    /// Multiplies operands of at most m coefficients.
    pub fn mul(
        &self,
        kernels: &dyn Kernels<u64>,
        a: &[u64],
        b: &[u64],
        out: &mut [u64],
        scratch: &mut Scratch,
    ) {
        let m = out.len();
        let (spare, product) = scratch.residues.take(4 * m - 1).split_at_mut(2 * m);
        self.multiplier.mul(a, b, product, &mut scratch.space);
        self.divide(kernels, product, spare, &mut scratch.space);
        kernels.export(product, out);
    }

    /// Reduces residues of any length. The result is in the first m, and the rest are left over.
    pub fn reduce(&self, kernels: &dyn Kernels<u64>, data: &mut [u64]) -> Result<(), Error> {
        let (m, space) = (self.psi.len() - 1, &mut Space::default());
        if data.len() > m {
            self.multiplier.reserve(1, space)?;
            self.divide(kernels, data, &mut Buffer::try_zeroed(2 * m)?, space);
        }
        Ok(())
    }

    /// [`Self::reduce`], with 2m spare words.
    fn divide(
        &self,
        kernels: &dyn Kernels<u64>,
        mut data: &mut [u64],
        spare: &mut [u64],
        space: &mut Space,
    ) {
        let (multiplier, m) = (&self.multiplier, self.psi.len() - 1);
        let (quotient, multiple) = spare.split_at_mut(m);
        while data.len() > m {
            let (rest, top) = data.split_at_mut(m.max(data.len() - m));
            multiplier.mul_prepared(top, &self.reciprocal, m - 1, quotient, space);
            multiplier.mul_prepared(quotient, &self.tail, 0, multiple, space);
            let start = rest.len() - m;
            kernels.accumulate(&mut rest[start..], Sign::Minus, multiple, Order::Forward);
            data = rest;
        }
    }
}

/// 1/f to as many terms as f has, by Newton's iteration. f starts with 1.
fn invert_series(f: &[u64], q: u64) -> Result<Vec<u64>, Error> {
    let (mut inverse, space) = (memory::with_capacity(f.len())?, &mut Space::default());
    inverse.push(1);
    while inverse.len() < f.len() {
        let known = inverse.len();
        let wanted = f.len().min(2 * known);
        let multiplier = Multiplier::plain(known + wanted - 1, q)?;
        multiplier.reserve(1, space)?;
        let spectrum = multiplier.prepare(&inverse)?;
        let mut error = memory::filled(0, wanted - known)?;
        let mut step = memory::filled(0, wanted - known)?;
        multiplier.mul_prepared(&f[..wanted], &spectrum, known, &mut error, space);
        multiplier.mul_prepared(&error, &spectrum, 0, &mut step, space);
        inverse.extend(step.into_iter().map(|x| Modulo(q).neg(x)));
    }
    Ok(inverse)
}
