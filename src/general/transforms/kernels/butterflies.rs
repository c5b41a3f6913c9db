//! The layers of radix two, from residues to residues, where mirror images share a lane.
//!
//! With `EACH` the blocks are transposed, and each lane has twiddles of its own. Joining takes
//! residues that are already divided by their root's distance from the other.

use super::layout::units;
use super::tables::next_factor;
use super::zq::{ShoupFactor, Zq};
use crate::backend::wide::{WideLanes, Word};

/// d_0 ± t·d_1, from d_0 and the product.
#[inline(always)]
fn split<W: Word, L: WideLanes<W>>(
    z: Zq<W, L>,
    d0: L::Vector,
    product: L::Vector,
) -> [L::Vector; 2] {
    [z.add(d0, product), z.sub(d0, product)]
}

/// A layer on blocks of `len` words: a power of two, and two vectors or more.
#[inline(always)]
pub fn single_layer<W: Word, L: WideLanes<W>, const INVERSE: bool, const EACH: bool>(
    z: Zq<W, L>,
    mut twiddles: &[W],
    mut data: &mut [W],
    len: usize,
) {
    while let Some(block) = data.split_off_mut(..len) {
        let t = next_factor::<W, L, EACH>(z.lanes, &mut twiddles);
        two_rows::<W, L, INVERSE, false>(z, block, t);
    }
}

/// Two layers on blocks of `len` words: a power of two, and four vectors or more.
#[inline(always)]
pub fn double_layer<W: Word, L: WideLanes<W>, const INVERSE: bool, const EACH: bool>(
    z: Zq<W, L>,
    [mut parents, mut children]: [&[W]; 2],
    mut data: &mut [W],
    len: usize,
) {
    let (l, row) = (z.lanes, len / 4);
    while let Some(block) = data.split_off_mut(..4 * row) {
        let twiddles = [
            next_factor::<W, L, EACH>(l, &mut parents),
            next_factor::<W, L, EACH>(l, &mut children),
            next_factor::<W, L, EACH>(l, &mut children),
        ];
        let (low, high) = block.split_at_mut(2 * row);
        let ((r0, r1), (r2, r3)) = (low.split_at_mut(row), high.split_at_mut(row));
        for j in 0..units(row, 2 * L::LANES) {
            let places = [j * L::LANES, row - (j + 1) * L::LANES];
            let mut columns = [[z.q; 4]; 2];
            for (column, at) in columns.iter_mut().zip(places) {
                *column = [
                    l.load(&r0[at..]),
                    l.load(&r1[at..]),
                    l.load(&r2[at..]),
                    l.load(&r3[at..]),
                ];
            }
            let columns = match INVERSE {
                true => join_four(z, columns, twiddles),
                false => split_four(z, columns, twiddles),
            };
            for ([a, b, c, d], at) in columns.into_iter().zip(places) {
                l.store(a, &mut r0[at..]);
                l.store(b, &mut r1[at..]);
                l.store(c, &mut r2[at..]);
                l.store(d, &mut r3[at..]);
            }
        }
    }
}

/// Splits a column of four rows and its mirror image. Their steps alternate, to hide latency.
///
/// At a root c with c² = 2 ± t, four rows give (d_0 + d_2 ± t·d_2) + c·(d_1 ± t·d_3). The second
/// bracket goes straight into a product, and so needs no reduction.
#[inline(always)]
fn split_four<W: Word, L: WideLanes<W>>(
    z: Zq<W, L>,
    [a, b]: [[L::Vector; 4]; 2],
    [t, first, second]: [ShoupFactor<L::Vector>; 3],
) -> [[L::Vector; 4]; 2] {
    let d2 = [z.sub(a[2], b[3]), z.sub(b[2], a[3])];
    let k = [z.quotient(a[3], t), z.quotient(b[3], t)];
    let d1 = [z.sub(a[1], b[2]), z.sub(b[1], a[2])];
    let d3_t = [z.remainder(a[3], t, k[0]), z.remainder(b[3], t, k[1])];
    let k = [z.quotient(d2[0], t), z.quotient(d2[1], t)];
    let sums = [
        z.add(z.sub(a[0], b[1]), d2[0]),
        z.add(z.sub(b[0], a[1]), d2[1]),
    ];
    let d2_t = [z.remainder(d2[0], t, k[0]), z.remainder(d2[1], t, k[1])];
    [
        finish_split(z, [sums[0], d2_t[0]], [d1[0], d3_t[0]], [first, second]),
        finish_split(z, [sums[1], d2_t[1]], [d1[1], d3_t[1]], [first, second]),
    ]
}

/// From the terms of both brackets of [`split_four`] to its residues.
#[inline(always)]
fn finish_split<W: Word, L: WideLanes<W>>(
    z: Zq<W, L>,
    [sum, d2_t]: [L::Vector; 2],
    [d1, d3_t]: [L::Vector; 2],
    roots: [ShoupFactor<L::Vector>; 2],
) -> [L::Vector; 4] {
    let odd = z.mul_both([z.lanes.add(d1, d3_t), z.sub_unreduced(d1, d3_t)], roots);
    let even = split(z, sum, d2_t);
    let ([a, b], [c, d]) = (split(z, even[0], odd[0]), split(z, even[1], odd[1]));
    [a, b, c, d]
}

/// Joins a column of four residues and its mirror image.
#[inline(always)]
fn join_four<W: Word, L: WideLanes<W>>(
    z: Zq<W, L>,
    [front, back]: [[L::Vector; 4]; 2],
    [t, first, second]: [ShoupFactor<L::Vector>; 3],
) -> [[L::Vector; 4]; 2] {
    let (front, back) = (
        join_pairs(z, front, [first, second]),
        join_pairs(z, back, [first, second]),
    );
    let ([a0, a1, a2, a3], [b0, b1, b2, b3]) =
        (join_pairs(z, front, [t, t]), join_pairs(z, back, [t, t]));
    let (front, back) = ([a0, z.add(a1, a3), a2, a3], [b0, z.add(b1, b3), b2, b3]);
    [add_mirror(z, front, back), add_mirror(z, back, front)]
}

/// The differences of two pairs times their roots, and then their sums.
#[inline(always)]
fn join_pairs<W: Word, L: WideLanes<W>>(
    z: Zq<W, L>,
    [a, b, c, d]: [L::Vector; 4],
    [s, t]: [ShoupFactor<L::Vector>; 2],
) -> [L::Vector; 4] {
    let (x, y) = (z.sub_unreduced(a, b), z.sub_unreduced(c, d));
    let k = [z.quotient(x, s), z.quotient(y, t)];
    let (u, v) = (z.add(a, b), z.add(c, d));
    [z.remainder(x, s, k[0]), z.remainder(y, t, k[1]), u, v]
}

#[inline(always)]
fn add_mirror<W: Word, L: WideLanes<W>>(
    z: Zq<W, L>,
    own: [L::Vector; 4],
    mirror: [L::Vector; 4],
) -> [L::Vector; 4] {
    [
        z.add(own[0], mirror[1]),
        z.add(own[1], mirror[2]),
        z.add(own[2], mirror[3]),
        own[3],
    ]
}

/// Splits a block of two rows at the roots t and −t, or joins it. With `GOLDEN` the roots are
/// t + 1 and −t, as those of Ψ_10 are.
#[inline(always)]
pub fn two_rows<W: Word, L: WideLanes<W>, const INVERSE: bool, const GOLDEN: bool>(
    z: Zq<W, L>,
    block: &mut [W],
    t: ShoupFactor<L::Vector>,
) {
    let (l, half) = (z.lanes, block.len() / 2);
    let (low, high) = block.split_at_mut(half);
    // `a` and `b` are mirror images within the low half, and so are `c` and `d` in the high.
    for i in 0..units(half, 2 * L::LANES) {
        let (front, back) = (i * L::LANES, half - (i + 1) * L::LANES);
        let (a, b) = (l.load(&low[front..]), l.load(&low[back..]));
        let (c, d) = (l.load(&high[front..]), l.load(&high[back..]));
        let ([a, c], [b, d]) = if INVERSE {
            let products = z.mul_both([z.sub_unreduced(a, c), z.sub_unreduced(b, d)], [t, t]);
            let sums = [z.add(a, c), z.add(b, d)];
            let low = [z.add(products[0], sums[1]), z.add(products[1], sums[0])];
            match GOLDEN {
                true => ([z.sub(low[0], c), sums[0]], [z.sub(low[1], d), sums[1]]),
                false => ([low[0], sums[0]], [low[1], sums[1]]),
            }
        } else {
            let products = z.mul_both([c, d], [t, t]);
            let first = split(z, z.sub(a, d), products[0]);
            let second = split(z, z.sub(b, c), products[1]);
            match GOLDEN {
                true => (
                    [z.add(first[0], c), first[1]],
                    [z.add(second[0], d), second[1]],
                ),
                false => (first, second),
            }
        };
        l.store(a, &mut low[front..]);
        l.store(b, &mut low[back..]);
        l.store(c, &mut high[front..]);
        l.store(d, &mut high[back..]);
    }
}
