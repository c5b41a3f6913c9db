//! Products mod Ψ_n in the power basis, by Barrett's division.
//!
//! That takes three plain products, two of them with a fixed operand. Changing the basis of both
//! operands and of the result would take many more.

use super::buffer::Buffer;
use super::kernels::{Kernels, Order, Sign};
use super::multiplier::{Multiplier, Spectrum};
use super::numbers::Modulo;
use alloc::{vec, vec::Vec};

pub(super) struct PowerRing {
    pub multiplier: Multiplier,
    pub psi: Vec<u64>,
    /// Ψ_n − x^m.
    tail: Spectrum,
    /// ⌊x^(2m−1)/Ψ_n⌋.
    reciprocal: Spectrum,
}

impl PowerRing {
    pub fn new(psi: Vec<u64>, q: u64) -> Self {
        let m = psi.len() - 1;
        let reversed: Vec<u64> = psi[1..].iter().rev().copied().collect();
        let mut reciprocal = invert_series(&reversed, q);
        reciprocal.reverse();
        let multiplier = Multiplier::plain(2 * m - 1, q);
        Self {
            tail: multiplier.prepare(&psi[..m]),
            reciprocal: multiplier.prepare(&reciprocal),
            multiplier,
            psi,
        }
    }

    /// Multiplies operands of at most m coefficients.
    pub fn mul(&self, kernels: &dyn Kernels<u64>, a: &[u64], b: &[u64], out: &mut [u64]) {
        let mut product = Buffer::zeroed(2 * out.len() - 1);
        self.multiplier.mul(a, b, &mut product);
        self.reduce(kernels, &mut product);
        kernels.export(&product, out);
    }

    /// Reduces residues of any length. The result is in the first m, and the rest are left over.
    pub fn reduce(&self, kernels: &dyn Kernels<u64>, mut data: &mut [u64]) {
        let m = self.psi.len() - 1;
        let (mut quotient, mut multiple) = (Buffer::zeroed(m), Buffer::zeroed(m));
        while data.len() > m {
            let (rest, top) = data.split_at_mut(m.max(data.len() - m));
            self.multiplier
                .mul_prepared(top, &self.reciprocal, m - 1, &mut quotient);
            self.multiplier
                .mul_prepared(&quotient, &self.tail, 0, &mut multiple);
            let start = rest.len() - m;
            kernels.accumulate(&mut rest[start..], Sign::Minus, &multiple, Order::Forward);
            data = rest;
        }
    }
}

/// 1/f to as many terms as f has, by Newton's iteration. f starts with 1.
fn invert_series(f: &[u64], q: u64) -> Vec<u64> {
    let mut inverse = vec![1];
    while inverse.len() < f.len() {
        let known = inverse.len();
        let wanted = f.len().min(2 * known);
        let multiplier = Multiplier::plain(known + wanted - 1, q);
        let spectrum = multiplier.prepare(&inverse);
        let (mut error, mut step) = (vec![0; wanted - known], vec![0; wanted - known]);
        multiplier.mul_prepared(&f[..wanted], &spectrum, known, &mut error);
        multiplier.mul_prepared(&error, &spectrum, 0, &mut step);
        inverse.extend(step.into_iter().map(|x| Modulo(q).neg(x)));
    }
    inverse
}
