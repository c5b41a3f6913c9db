//! What the shuffles of [`Lanes`](crate::backend::lanes::Lanes) mean, at any width.

use crate::backend::lanes::gray;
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
