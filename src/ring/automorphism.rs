//! The maps V_j ↦ V_jk. Only k, which is public, decides a branch or an address.

use super::kernels::lanewise;
use super::parameters::Ring;
use super::types::{Element, Transformed};
use crate::backend::chunk::{view, view_mut};
use crate::backend::dispatch;
use crate::backend::modular::Modular;
use zeroize::Zeroizing;

impl<R: Ring> Element<R> {
    /// The image under the automorphism that sends each V_j to V_jk, or `None` unless `k` is
    /// coprime to n. It takes a time that depends on `k`, but not on the element.
    ///
    /// ```
    /// use realcyclo::ring::{Element, Ring256};
    ///
    /// let v = |i| Element::<Ring256>::from_fn(|j| (j == i).into());
    /// assert_eq!(v(7).automorphism(3), Some(v(21)));
    /// assert_eq!(v(7).automorphism(5), None); // n = 2^8·5
    /// ```
    pub fn automorphism(&self, k: u64) -> Option<Self> {
        let (n, m) = (R::SHAPE.conductor, R::DEGREE);
        if k & 1 == 0 || remainder(k, R::SHAPE.prime) == 0 {
            return None;
        }
        let mut image = Self::ZERO;
        let (a, out) = (
            view::<i16>(self.0.as_ref()),
            view_mut::<i16>(image.0.as_mut()),
        );
        out[0] = a[0];
        let (step, mut angle) = (remainder(k, n), 0);
        for &a in &a[1..m] {
            angle += step;
            angle -= if angle >= n { n } else { 0 };
            // V_(n−i) = V_i and V_(n/2−i) = −V_i.
            let i = angle.min(n - angle);
            match i <= n / 4 {
                true => add_term::<R>(out, i, a),
                false => add_term::<R>(out, n / 2 - i, a.wrapping_neg()),
            }
        }
        dispatch!(cpu => lanewise!(cpu, a in image.0 => cpu.reduce_centred(a, R::Q)));
        Some(image)
    }
}

impl<R: Ring> Transformed<R> {
    /// As [`Element::automorphism`]. It costs two transforms more.
    pub fn automorphism(&self, k: u64) -> Option<Self> {
        let image = Zeroizing::new(self.to_element()).automorphism(k)?;
        Some(Zeroizing::new(image).transform())
    }
}

/// Adds a·V_i mod Ψ_n, for i below n/4. Distinct i reach each coefficient at most twice.
fn add_term<R: Ring>(out: &mut [i16], i: usize, a: i16) {
    let mut add = |j: usize, term: i16| out[j] = out[j].wrapping_add(term);
    let Some(excess) = i.checked_sub(R::DEGREE) else {
        return add(i, a);
    };
    // V_(m+e) = V_e·V_m − V_(m−e).
    for (d, &sign) in R::SHAPE
        .wrap
        .iter()
        .enumerate()
        .filter(|(_, sign)| **sign != 0)
    {
        let (j, term) = (d * R::SHAPE.factor_degree, a.wrapping_mul(sign.into()));
        add(j + excess, term);
        if j > 0 && excess > 0 {
            add(j - excess, term);
        }
    }
    if excess > 0 {
        add(R::DEGREE - excess, a.wrapping_neg());
    }
}

/// Bit by bit, since code near secrets may hold no division, even of public numbers.
fn remainder(value: u64, modulus: usize) -> usize {
    (0..u64::BITS).rev().fold(0, |rest, bit| {
        let rest = 2 * rest + (value >> bit & 1) as usize;
        rest.checked_sub(modulus).unwrap_or(rest)
    })
}
