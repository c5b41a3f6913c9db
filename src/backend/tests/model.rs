//! What the shuffles of [`Lanes`](crate::backend::lanes::Lanes) mean at any width, and what a
//! [`Prepared`] stands for.

use crate::backend::lanes::gray;
use crate::backend::modular::{Modulus, Prepared, Product};
use std::vec::Vec;

/// One vector's worth of `a ‖ b`, from lane `start` on.
pub(crate) fn slide<T: Copy>(a: &[T], b: &[T], start: usize) -> Vec<T> {
    [&a[start..], &b[..start]].concat()
}

pub(crate) fn gray_order<T: Copy>(a: &[T], reversed: bool) -> Vec<T> {
    let mut moved = a.to_vec();
    for (i, &lane) in a.iter().enumerate() {
        moved[gray(i, a.len(), reversed)] = lane;
    }
    moved
}

pub(crate) fn natural_order<T: Copy>(a: &[T], reversed: bool) -> Vec<T> {
    (0..a.len())
        .map(|i| a[gray(i, a.len(), reversed)])
        .collect()
}

pub(crate) fn interleave<T: Copy>(a: &[T], b: &[T], width: usize) -> [Vec<T>; 2] {
    let (span, mut results) = (8.max(2 * width), [Vec::new(), Vec::new()]);
    for at in (0..a.len()).step_by(width) {
        let half = at % span / (span / 2);
        results[half].extend([a, b].iter().flat_map(|source| &source[at..at + width]));
    }
    results
}

/// The centred constant by which `prepared` multiplies, if it is as the bounds assume.
pub(crate) fn constant(prepared: Prepared<i16>, modulus: Modulus) -> Option<i16> {
    let [q, value, quotient] = [modulus.q, prepared.value, prepared.quotient].map(i32::from);
    let (constant, agrees) = match modulus.product {
        Product::Montgomery => (
            (value - quotient * q) >> 16,
            (value - quotient * q) as i16 == 0,
        ),
        Product::Barrett => (value, ((value << 15) - quotient * q).abs() <= q / 2),
    };
    (agrees && value.abs() <= q / 2).then(|| modulus.centred(constant))
}
