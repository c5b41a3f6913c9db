//! The loops over a row that the transforms do not have.
//!
//! Rows are whole numbers of vectors, and each loop stops with its shortest row. Words are residues
//! in `0..2q` unless a function says otherwise. R is the radix of Montgomery's product.

use super::prime::BIAS;
use crate::backend::scalar::Scalar;
use crate::backend::wide::{MAX_LANES, Wide, WideLanes};
use crate::backend::{dispatch, kernel};
use crate::general::transforms::kernels::{ShoupFactor, WideModulus, Zq};

/// `update!(modulus, z, to, [from, ..] => value)` sets each vector of the row `to` to `value`, in
/// which the rows' names stand for their vectors.
macro_rules! update {
    ($modulus:ident, $z:ident, $to:ident, [$($from:ident),*] => $value:expr) => {
        dispatch!(cpu => kernel!(cpu.wide(), {
            let $z = Zq::<u64, _>::new(cpu.wide(), $modulus);
            let (lanes, len) = (lane_count($z), $to.len()$(.min($from.len()))*);
            for i in 0..len >> lanes.trailing_zeros() {
                let words = &mut $to[i * lanes..];
                let $to = load($z, words);
                $(let $from = load($z, &$from[i * lanes..]);)*
                WideLanes::<u64>::store($z.lanes, $value, words);
            }
        }))
    };
}

#[inline(always)]
fn lane_count<L: WideLanes<u64>>(_: Zq<u64, L>) -> usize {
    L::LANES
}

#[inline(always)]
fn splat<L: WideLanes<u64>>(z: Zq<u64, L>, word: u64) -> L::Vector {
    z.lanes.splat(word)
}

#[inline(always)]
fn load<L: WideLanes<u64>>(z: Zq<u64, L>, words: &[u64]) -> L::Vector {
    z.lanes.load(words)
}

/// Multiplies by a/R.
pub fn multiply(modulus: &WideModulus<u64>, to: &mut [u64], a: &[u64]) {
    update!(modulus, z, to, [a] => z.montgomery(to, a));
}

/// Adds a·b/R.
pub fn add_product(modulus: &WideModulus<u64>, to: &mut [u64], a: &[u64], b: &[u64]) {
    update!(modulus, z, to, [a, b] => z.add(to, z.montgomery(a, b)));
}

/// Multiplies by c/R. The residue `c` may be secret.
pub fn scale(modulus: &WideModulus<u64>, to: &mut [u64], c: u64) {
    update!(modulus, z, to, [] => z.montgomery(to, splat(z, c)));
}

/// Adds `factor` times any words.
pub fn add_multiple(
    modulus: &WideModulus<u64>,
    to: &mut [u64],
    from: &[u64],
    factor: ShoupFactor<u64>,
) {
    update!(modulus, z, to, [from] => z.add(to, z.mul(from, z.splat(factor))));
}

/// Sets `to` to `factor` times any words, plus the residue `c`.
pub fn set_multiple(
    modulus: &WideModulus<u64>,
    to: &mut [u64],
    from: &[u64],
    factor: ShoupFactor<u64>,
    c: u64,
) {
    update!(modulus, z, to, [from] => {
        let _ = to;
        z.add(splat(z, c), z.mul(from, z.splat(factor)))
    });
}

/// [`set_multiple`] in place.
pub fn scale_and_shift(
    modulus: &WideModulus<u64>,
    to: &mut [u64],
    factor: ShoupFactor<u64>,
    c: u64,
) {
    update!(modulus, z, to, [] => z.add(splat(z, c), z.mul(to, z.splat(factor))));
}

/// The most products that share one reduction.
pub const DOT_TERMS: usize = 3;

/// Sets `to` to Σ a·b/R over at most [`DOT_TERMS`] pairs, or with `adds` adds that.
pub fn dot(modulus: &WideModulus<u64>, to: &mut [u64], pairs: &[[&[u64]; 2]], adds: bool) {
    macro_rules! sum {
        ($([$a:ident, $b:ident]),*) => {
            update!(modulus, z, to, [$($a, $b),*] => {
                let sum = z.montgomery_sum([$([$a, $b]),*]);
                if adds { z.add(to, sum) } else { sum }
            })
        };
    }
    match *pairs {
        [] if adds => {}
        [] => to.fill(0),
        [[a, b]] => sum!([a, b]),
        [[a, b], [c, d]] => sum!([a, b], [c, d]),
        [[a, b], [c, d], [e, f]] => sum!([a, b], [c, d], [e, f]),
        _ => unreachable!("there are at most three pairs"),
    }
}

/// Takes each carry w, which is stored plus [`BIAS`], to (t·d + w − r)/q. That division must be
/// exact. `digits` and `remainders` hold d and r plus ⌊q/2⌋, and q·`inverse` is 1 mod 2^64.
#[inline(never)]
pub fn carry(
    carries: &mut [u64],
    digits: &[u64],
    remainders: &[u64],
    t: u64,
    q: u64,
    inverse: u64,
) {
    for ((carry, digit), remainder) in carries.iter_mut().zip(digits).zip(remainders) {
        let sum = (*carry ^ BIAS).wrapping_add(digit.wrapping_sub(q >> 1).wrapping_mul(t));
        let multiple = sum.wrapping_sub(remainder.wrapping_sub(q >> 1));
        *carry = multiple.wrapping_mul(inverse) ^ BIAS;
    }
}

/// Takes uniform words to −1, 0 or 1, plus [`BIAS`], so that `weight` of them are not zero.
///
/// Each place is taken with the probability (weight left)/(places left), to within 2^-63. The
/// word's lowest bit is the sign.
#[inline(never)]
pub fn choose_places(words: &mut [u64], mut weight: u64) {
    let mut places = words.len() as u64;
    for word in words {
        let margin = WideLanes::<u64>::mul_high(Scalar, *word & !1, places).wrapping_sub(weight);
        // `lift` hides its mask from the optimiser, which could otherwise branch on it.
        let if_taken = |x| WideLanes::<u64>::lift(Scalar, margin, x).wrapping_sub(margin);
        *word = if_taken(1).wrapping_sub(if_taken((*word & 1) << 1)) ^ BIAS;
        (weight, places) = (weight.wrapping_sub(if_taken(1)), places - 1);
    }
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
    WideLanes::<u64>::mul_high(Scalar, word, 3)
        .cast_signed()
        .wrapping_sub(1)
}

/// Adds `weight` times a sample for each uniform word, mod 2^64. The word's top bit is the sign,
/// and the size is the number of `tails`, each below 2^63, that exceed its other bits.
///
/// Both rows are multiples of [`MAX_LANES`] long.
pub fn add_samples(to: &mut [u64], words: &[u64], tails: &[u64], weight: u64) {
    let groups = to.as_chunks_mut::<MAX_LANES>().0.iter_mut();
    let groups = groups.zip(words.as_chunks::<MAX_LANES>().0);
    dispatch!(cpu => kernel!(cpu, {
        for (to, words) in groups {
            // The inner loop runs over words, so that the compiler gives each a lane.
            let mut sizes = [0u64; MAX_LANES];
            for &tail in tails {
                for i in 0..MAX_LANES {
                    let is_below = (words[i] & u64::MAX >> 1).wrapping_sub(tail) >> 63;
                    sizes[i] = sizes[i].wrapping_add(is_below);
                }
            }
            for i in 0..MAX_LANES {
                let (word, size) = (words[i], sizes[i]);
                // `lift` hides its mask from the optimiser, which could otherwise branch on the sign.
                let twice_or_zero = WideLanes::<u64>::lift(Scalar, word, size << 1).wrapping_sub(word);
                to[i] = to[i].wrapping_add(twice_or_zero.wrapping_sub(size).wrapping_mul(weight));
            }
        }
    }));
}
