//! The loops over a row that the transforms do not have.
//!
//! Rows are whole numbers of vectors, and each loop stops with its shortest row. Words are residues
//! in `0..2q` unless a function says otherwise. R is the radix of Montgomery's product.

use crate::backend::scalar::Scalar;
use crate::backend::wide::{Lanes, Wide};
use crate::backend::{dispatch, kernel};
use crate::general::transforms::kernels::{Factor, Modulus, Zq};

/// `update!(modulus, z, to, [from, ..] => value)` sets each vector of the row `to` to `value`, in
/// which the rows' names stand for their vectors.
macro_rules! update {
    ($modulus:ident, $z:ident, $to:ident, [$($from:ident),*] => $value:expr) => {
        dispatch!(s => kernel!(s.wide(), {
            let $z = Zq::<u64, _>::new(s.wide(), $modulus);
            let (lanes, len) = (lane_count($z), $to.len()$(.min($from.len()))*);
            for i in 0..len >> lanes.trailing_zeros() {
                let words = &mut $to[i * lanes..];
                let $to = load($z, words);
                $(let $from = load($z, &$from[i * lanes..]);)*
                Lanes::<u64>::store($z.lanes, $value, words);
            }
        }))
    };
}

#[inline(always)]
fn lane_count<L: Lanes<u64>>(_: Zq<u64, L>) -> usize {
    L::LANES
}

#[inline(always)]
fn load<L: Lanes<u64>>(z: Zq<u64, L>, words: &[u64]) -> L::Vector {
    z.lanes.load(words)
}

/// Multiplies by a/R.
pub fn multiply(modulus: &Modulus<u64>, to: &mut [u64], a: &[u64]) {
    update!(modulus, z, to, [a] => z.montgomery(to, a));
}

/// Adds a·b/R.
pub fn add_product(modulus: &Modulus<u64>, to: &mut [u64], a: &[u64], b: &[u64]) {
    update!(modulus, z, to, [a, b] => z.add(to, z.montgomery(a, b)));
}

/// Multiplies by c/R. The residue `c` may be secret.
pub fn scale(modulus: &Modulus<u64>, to: &mut [u64], c: u64) {
    update!(modulus, z, to, [] => z.montgomery(to, Lanes::<u64>::splat(z.lanes, c)));
}

/// Adds `factor` times any words.
pub fn add_multiple(modulus: &Modulus<u64>, to: &mut [u64], from: &[u64], factor: Factor<u64>) {
    update!(modulus, z, to, [from] => z.add(to, z.mul(from, z.splat(factor))));
}

/// Adds `factor`·(`from` − `offset`) mod 2^64, for any words.
#[inline(never)]
pub fn add_wrapping(to: &mut [i64], from: &[u64], offset: u64, factor: u64) {
    for (to, from) in to.iter_mut().zip(from) {
        *to = to.wrapping_add_unsigned(from.wrapping_sub(offset).wrapping_mul(factor));
    }
}

/// Takes a uniform word to −1, 0 or 1, each with a probability within 2^-64 of a third.
#[inline(always)]
pub fn trit(word: u64) -> i64 {
    Lanes::<u64>::mul_high(Scalar, word, 3)
        .cast_signed()
        .wrapping_sub(1)
}

/// Adds `weight` times a sample for each uniform word, mod 2^64. The word's top bit is the sign,
/// and the size is the number of `tails`, each below 2^63, that exceed its other bits.
pub fn add_samples(to: &mut [u64], words: &[u64], tails: &[u64], weight: u64) {
    dispatch!(s => kernel!(s, {
        for (to, &word) in to.iter_mut().zip(words) {
            let mut size = 0u64;
            for &tail in tails {
                size = size.wrapping_add((word & u64::MAX >> 1).wrapping_sub(tail) >> 63);
            }
            // `lift` hides its mask from the optimiser, which could otherwise branch on the sign.
            let twice_or_zero = Lanes::<u64>::lift(Scalar, word, size << 1).wrapping_sub(word);
            *to = to.wrapping_add(twice_or_zero.wrapping_sub(size).wrapping_mul(weight));
        }
    }));
}
