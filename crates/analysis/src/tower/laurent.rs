//! Exact elements as polynomials in y, where x = y + 1/y, multiplied as single large integers.

use super::steps::Step;
use num_bigint::{BigInt, BigUint, Sign};
use realcyclo::general::Conductor;
use std::convert::Infallible;

/// A polynomial that y ↦ 1/y fixes, modulo y^(n/2) + 1, or y^n − 1 for an odd n.
///
/// It is never reduced mod Φ_n. So the sum of its coefficients' sizes is submultiplicative.
pub(super) struct Laurent {
    pub conductor: Conductor,
    terms: Vec<BigInt>,
}

impl Laurent {
    fn zero(conductor: Conductor) -> Self {
        let n = conductor.get() as usize;
        let period = if n.is_multiple_of(2) { n / 2 } else { n };
        let terms = vec![BigInt::ZERO; period];
        Self { conductor, terms }
    }

    /// Adds c·y^exponent.
    fn add(&mut self, exponent: u64, c: &BigInt) {
        let exponent = (exponent % self.conductor.get()) as usize;
        match exponent.checked_sub(self.terms.len()) {
            None => self.terms[exponent] += c,
            Some(wrapped) => self.terms[wrapped] -= c,
        }
    }

    pub fn from_v(conductor: Conductor, a: &[BigInt]) -> Self {
        let mut sum = Self::zero(conductor);
        for (j, c) in (0..).zip(a) {
            sum.add(j, c);
            if j > 0 {
                sum.add(conductor.get() - j, c);
            }
        }
        sum
    }

    /// The V coefficients, of which there can be more than m.
    pub fn in_v(&self) -> &[BigInt] {
        &self.terms[..self.terms.len().div_ceil(2)]
    }

    /// The product of the conjugates over the step's subring. It moves there, unless that is Z.
    pub fn relative_norm(&self, step: &Step) -> Self {
        let Ok(cofactor) =
            step.cofactor::<_, Infallible>(self, |a, b| Ok(a.mul(b)), |a, k| Ok(a.conjugate(k)));
        let product = self.mul(&cofactor);
        let Some(conductor) = step.below else {
            return product;
        };
        // The group fixes the product, so its other terms add up to a multiple of Φ_n.
        let terms = product.terms.into_iter().step_by(step.order).collect();
        Self { conductor, terms }
    }

    fn conjugate(&self, k: u64) -> Self {
        let mut image = Self::zero(self.conductor);
        (0..)
            .zip(&self.terms)
            .for_each(|(j, c)| image.add(j * k, c));
        image
    }

    /// Kronecker's substitution: y becomes a power of two that keeps the coefficients apart.
    fn mul(&self, other: &Self) -> Self {
        let [first, second] = [self, other].map(|factor| {
            let sum: BigUint = factor.terms.iter().map(BigInt::magnitude).sum();
            sum.bits()
        });
        let width = (first + second) as usize / 8 + 1;
        let packed = (self.pack(width) * other.pack(width)).to_signed_bytes_le();
        // Each slot is read as a signed digit, and a negative one has borrowed from the next.
        let (mut product, mut has_borrowed) = (Self::zero(self.conductor), false);
        for (j, slot) in (0..).zip(packed.chunks(width)) {
            let digit = BigInt::from_signed_bytes_le(slot);
            let is_negative = digit.sign() == Sign::Minus;
            product.add(j, &(digit + u8::from(has_borrowed)));
            has_borrowed = is_negative;
        }
        product
    }

    /// The value at y = 256^width.
    fn pack(&self, width: usize) -> BigInt {
        let part = |sign: Sign| {
            let mut bytes = vec![0; width * self.terms.len()];
            for (slot, term) in bytes.chunks_mut(width).zip(&self.terms) {
                if term.sign() == sign {
                    let digits = term.magnitude().to_bytes_le();
                    slot[..digits.len()].copy_from_slice(&digits);
                }
            }
            BigInt::from_bytes_le(sign, &bytes)
        };
        part(Sign::Plus) + part(Sign::Minus)
    }
}
