//! The layers of radix two, from residues to residues. [`super::passes`] explains their layout.

use super::{Factor, Tables, Zq};
use crate::backend::wide::{Lanes, Word};

/// d_0 ± t·d_1, from d_0 and the product.
#[inline(always)]
fn split<W: Word, L: Lanes<W>>(z: Zq<W, L>, d0: L::Vector, product: L::Vector) -> [L::Vector; 2] {
    [z.add(d0, product), z.sub(d0, product)]
}

/// A layer on blocks of `len` words, four vectors or more. `data` is at `start` in the transform.
#[inline(always)]
pub fn vector_layer<W: Word, L: Lanes<W>, const INVERSE: bool>(
    z: Zq<W, L>,
    tables: &Tables<W>,
    data: &mut [W],
    start: usize,
    len: usize,
) {
    let (bits, count) = (len.trailing_zeros(), data.len() >> len.trailing_zeros());
    let twiddles = tables.twiddles.range((tables.size + start) >> bits, count);
    for i in 0..count {
        let block = &mut data[i * len..][..len];
        two_rows::<W, L, INVERSE, false>(z, block, z.splat(twiddles.get(i)));
    }
}

/// Two forward layers on blocks of `len` words, eight vectors or more.
///
/// At a root c with c² = 2 ± t, four rows give (d_0 + d_2 ± t·d_2) + c·(d_1 ± t·d_3). The second
/// bracket goes straight into a product, and so needs no reduction.
#[inline(always)]
pub fn double_layer<W: Word, L: Lanes<W>>(
    z: Zq<W, L>,
    tables: &Tables<W>,
    data: &mut [W],
    start: usize,
    len: usize,
) {
    let (l, bits, row) = (z.lanes, len.trailing_zeros(), len / 4);
    let (first, count) = ((tables.size + start) >> bits, data.len() >> bits);
    let parents = tables.twiddles.range(first, count);
    let children = tables.twiddles.range(2 * first, 2 * count);
    for i in 0..count {
        let t = z.splat(parents.get(i));
        let roots = [
            z.splat(children.get(2 * i)),
            z.splat(children.get(2 * i + 1)),
        ];
        let (low, high) = data[i * len..][..4 * row].split_at_mut(2 * row);
        let ((r0, r1), (r2, r3)) = (low.split_at_mut(row), high.split_at_mut(row));
        for j in 0..row / (2 * L::LANES) {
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
            for (side, at) in places.into_iter().enumerate() {
                let (own, mirror) = (columns[side], columns[1 - side]);
                let (d1, d2) = (z.sub(own[1], mirror[2]), z.sub(own[2], mirror[3]));
                let even = split(z, z.add(z.sub(own[0], mirror[1]), d2), z.mul(d2, t));
                let product = z.mul(own[3], t);
                let [a, b] = split(z, even[0], z.mul(l.add(d1, product), roots[0]));
                let [c, d] = split(z, even[1], z.mul(z.sub_unreduced(d1, product), roots[1]));
                l.store(a, &mut r0[at..]);
                l.store(b, &mut r1[at..]);
                l.store(c, &mut r2[at..]);
                l.store(d, &mut r3[at..]);
            }
        }
    }
}

/// Splits a block, whose halves are even numbers of vectors, at the roots t and −t, or joins it.
/// With `GOLDEN` the roots are t and 1 − t, as those of Ψ_10 are.
///
/// Joining takes residues that are already divided by their root's distance from the other.
#[inline(always)]
pub fn two_rows<W: Word, L: Lanes<W>, const INVERSE: bool, const GOLDEN: bool>(
    z: Zq<W, L>,
    block: &mut [W],
    t: Factor<L::Vector>,
) {
    let (l, half) = (z.lanes, block.len() / 2);
    let (low, high) = block.split_at_mut(half);
    // `a` and `b` are mirror images within the low half, and so are `c` and `d` in the high.
    for i in 0..half / (2 * L::LANES) {
        let (front, back) = (i * L::LANES, half - (i + 1) * L::LANES);
        let (a, b) = (l.load(&low[front..]), l.load(&low[back..]));
        let (c, d) = (l.load(&high[front..]), l.load(&high[back..]));
        let ([a, c], [b, d]) = if INVERSE {
            let products = [
                z.mul(z.sub_unreduced(a, c), t),
                z.mul(z.sub_unreduced(b, d), t),
            ];
            let sums = [z.add(a, c), z.add(b, d)];
            let low = [z.add(products[0], sums[1]), z.add(products[1], sums[0])];
            match GOLDEN {
                true => ([z.sub(low[0], a), sums[0]], [z.sub(low[1], b), sums[1]]),
                false => ([low[0], sums[0]], [low[1], sums[1]]),
            }
        } else {
            let first = split(z, z.sub(a, d), z.mul(c, t));
            let second = split(z, z.sub(b, c), z.mul(d, t));
            match GOLDEN {
                true => (
                    [first[0], z.add(first[1], c)],
                    [second[0], z.add(second[1], d)],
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

/// The layer at which each pair of vectors holds `COUNT` blocks, if there is one.
#[inline(always)]
pub fn lane_layer<W: Word, L: Lanes<W>, const INVERSE: bool, const COUNT: usize>(
    z: Zq<W, L>,
    tables: &Tables<W>,
    data: &mut [W],
    start: usize,
) {
    if const { COUNT <= L::LANES } && tables.block > 1 {
        let l = z.lanes;
        // In Gray-code order the mirror flips an index's top bit, which interleaving keeps on top.
        let mirror = l.order(|i| {
            if COUNT < L::LANES {
                i ^ (L::LANES / 2)
            } else {
                i
            }
        });
        let (first, count) = (
            (tables.size + start) / (2 * L::LANES),
            data.len() / (2 * L::LANES),
        );
        let twiddles = tables.twiddles.range(first * COUNT, count * COUNT);
        for i in 0..count {
            let (pair, t) = (
                &mut data[i * 2 * L::LANES..][..2 * L::LANES],
                twiddles.range(i * COUNT, COUNT),
            );
            let (a, b) = (l.load(pair), l.load(&pair[L::LANES..]));
            let [a, b] = if INVERSE {
                let d0 = z.mul_repeated::<COUNT>(z.sub_unreduced(a, b), t);
                let high = l.shuffle(z.add(a, b), mirror);
                let low = z.add(d0, high);
                if COUNT > 1 {
                    l.unzip(low, high)
                } else {
                    [low, high]
                }
            } else {
                // Mirroring d_0 instead of d_1 keeps the shuffle off the product's path. It leaves
                // the blocks mirrored, so that the next layer finds their halves exchanged.
                let [high, low] = if COUNT > 1 { l.zip(a, b) } else { [b, a] };
                let d0 = l.shuffle(z.sub(low, high), mirror);
                split(z, d0, z.mul_repeated::<COUNT>(high, t))
            };
            l.store(a, pair);
            l.store(b, &mut pair[L::LANES..]);
        }
    }
}
