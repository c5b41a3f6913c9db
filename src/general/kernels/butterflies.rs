//! The transform between V coefficients and values at the roots of Ψ_n.
//!
//! # Basis
//!
//! With x = y + 1/y, the layers work on a·W_0 in the basis W_j = y^(j+½) + y^−(j+½), where no index
//! is special. Cut a block into R rows of length h, and subtract from each row the mirror image of
//! the next. If that gives rows d_j, the block is Σ U_j(c)·d_j mod V_h − c, where U_0 = 1, U_1 = c
//! and U_(j+1) = c·U_j − U_(j−1). For two rows and c = ±t this is the DCT's butterfly.
//!
//! # Layout
//!
//! A vector holds its words in Gray-code order, and odd vectors are reversed first. A word and its
//! mirror image then sit in the same lane, so no layer reverses a vector. Once a block is two
//! vectors, each further layer interleaves the pair, which brings its low halves into one vector
//! and its high halves into the other.
//!
//! All words, between all steps, are residues in `0..2q`.

use super::zq::{Factor, Zq};
use crate::backend::wide::{Lanes, MAX_LANES, Word};
use crate::general::buffer::Buffer;
use alloc::vec::Vec;

/// The most rows that a layer can have.
pub const MAX_RADIX: usize = 19;

/// The words that a transform needs beyond its size.
pub const SLACK: usize = MAX_LANES;

/// The bytes that go through all their remaining layers together, to stay in the first cache.
const TILE_BYTES: usize = 16 << 10;

/// A table of [`Factor`]s, laid out for vector loads.
pub(in crate::general) struct Factors<W: Word> {
    values: Buffer<W>,
    quotients: Buffer<W>,
}

impl<W: Word> Factors<W> {
    pub fn zeroed(len: usize) -> Self {
        Self {
            values: Buffer::zeroed(len),
            quotients: Buffer::zeroed(len + 1),
        }
    }

    pub fn set(&mut self, index: usize, factor: Factor<W>) {
        self.values[index] = factor.value;
        self.quotients[index] = factor.quotient;
    }

    /// `len` factors from `start` on, and one more quotient.
    #[inline(always)]
    fn range(&self, start: usize, len: usize) -> Factor<&[W]> {
        Factor {
            value: &self.values[start..],
            quotient: &self.quotients[start..],
        }
        .range(0, len)
    }
}

impl<W: Word> Factor<&[W]> {
    #[inline(always)]
    fn get(self, index: usize) -> Factor<W> {
        Factor {
            value: self.value[index],
            quotient: self.quotient[index],
        }
    }

    #[inline(always)]
    fn range(self, start: usize, len: usize) -> Self {
        Self {
            value: &self.value[start..start + len],
            quotient: &self.quotient[start..start + len + 1],
        }
    }
}

/// A layer that comes from the odd prime of the conductor.
///
/// Each block has a square matrix for either direction. The first column of both is all ones, and
/// is not stored: the forward one multiplies d_0, and the inverse one is transposed and gives the
/// last row.
pub(in crate::general) struct OddLayer<W> {
    pub radix: usize,
    pub row: usize,
    /// U_j(c) for each block, root c and 0 < j < radix.
    pub forward: Vec<Factor<W>>,
    /// For each block, root c and j < radix − 1: the weight of the residue at c in d_j.
    pub inverse: Vec<Factor<W>>,
}

pub(in crate::general) struct Tables<W: Word> {
    pub size: usize,
    pub odd_layers: Vec<OddLayer<W>>,
    /// The length of the blocks that the odd layers leave: a power of two.
    pub block: usize,
    /// The t of block i of a layer of b blocks is at b + i. The inverse uses the same.
    pub twiddles: Factors<W>,
    /// For each value, all the divisions of the inverse.
    pub scales: Factors<W>,
}

#[inline(always)]
pub fn forward<W: Word, L: Lanes<W>>(
    z: Zq<W, L>,
    tables: &Tables<W>,
    data: &mut [W],
    filled: usize,
) {
    let (size, mut block) = (tables.size, tables.block);
    if block == size && 2 * filled <= size && size >= 4 * L::LANES {
        // With a high half of zeros, the first layer only copies.
        block /= 2;
        to_half_integer_basis(z, data, filled, block);
        data.copy_within(..block, block);
    } else {
        to_half_integer_basis(z, data, filled, size);
    }
    let data = &mut data[..size];
    for layer in &tables.odd_layers {
        odd_layer::<W, L, false>(z, layer, data);
    }
    let tile = TILE_BYTES / size_of::<W>();
    for start in (0..size).step_by(tile) {
        let end = size.min(start + tile);
        let mut len = block;
        while len >= 8 * L::LANES {
            if start & (len - 1) == 0 {
                let blocks = &mut data[start..end.max(start + len)];
                double_layer(z, tables, blocks, start, len);
            }
            len /= 4;
        }
        let pairs = &mut data[start..end];
        if len == 4 * L::LANES {
            vector_layer::<W, L, false>(z, tables, pairs, start, 4 * L::LANES);
        }
        lane_layer::<W, L, false, 1>(z, tables, pairs, start);
        lane_layer::<W, L, false, 2>(z, tables, pairs, start);
        lane_layer::<W, L, false, 4>(z, tables, pairs, start);
        lane_layer::<W, L, false, 8>(z, tables, pairs, start);
        lane_layer::<W, L, false, 16>(z, tables, pairs, start);
    }
}

#[inline(always)]
pub fn multiply_and_invert<W: Word, L: Lanes<W>>(
    z: Zq<W, L>,
    tables: &Tables<W>,
    data: &mut [W],
    other: &[W],
) {
    let (size, tile) = (tables.size, TILE_BYTES / size_of::<W>());
    for start in (0..size).step_by(tile) {
        let end = size.min(start + tile);
        let pairs = &mut data[start..end];
        multiply(z, tables, pairs, &other[start..end], start);
        lane_layer::<W, L, true, 16>(z, tables, pairs, start);
        lane_layer::<W, L, true, 8>(z, tables, pairs, start);
        lane_layer::<W, L, true, 4>(z, tables, pairs, start);
        lane_layer::<W, L, true, 2>(z, tables, pairs, start);
        lane_layer::<W, L, true, 1>(z, tables, pairs, start);
        // With a constant length, the shortest blocks need no inner loop.
        if tables.block >= 4 * L::LANES {
            vector_layer::<W, L, true>(z, tables, pairs, start, 4 * L::LANES);
        }
        let mut len = 8 * L::LANES;
        while len <= tables.block && end & (len - 1) == 0 {
            let start = start.min(end - len);
            vector_layer::<W, L, true>(z, tables, &mut data[start..end], start, len);
            len *= 2;
        }
    }
    for layer in tables.odd_layers.iter().rev() {
        odd_layer::<W, L, true>(z, layer, &mut data[..size]);
    }
    from_half_integer_basis(z, data, size);
}

#[inline(always)]
fn gray(i: usize) -> usize {
    i ^ i >> 1
}

/// The inverse of [`gray`], below 16.
#[inline(always)]
fn ungray(g: usize) -> usize {
    g ^ g >> 1 ^ g >> 2 ^ g >> 3
}

/// Multiplies by W_0, which gives a_j + a_(j+1), and enters the layout.
#[inline(always)]
fn to_half_integer_basis<W: Word, L: Lanes<W>>(
    z: Zq<W, L>,
    data: &mut [W],
    filled: usize,
    len: usize,
) {
    data[filled..=len].fill(W::default());
    let l = z.lanes;
    let orders = [l.order(ungray), l.order(|i| L::LANES - 1 - ungray(i))];
    // Only scalar lanes can have an odd length, and they need no shuffle.
    let step = L::LANES.min(2);
    for i in 0..len / (step * L::LANES) {
        let pair = &mut data[i * step * L::LANES..][..=step * L::LANES];
        for (j, &order) in orders[..step].iter().enumerate() {
            let words = &mut pair[j * L::LANES..];
            let sum = z.add(l.load(words), l.load(&words[1..]));
            l.store(l.shuffle(sum, order), words);
        }
    }
}

/// Leaves the layout, and multiplies by W_0 again: W_j·W_0 = V_(j+1) + V_j, where V_0 counts twice.
///
/// The scales have divided by W_0² = x + 2.
#[inline(always)]
fn from_half_integer_basis<W: Word, L: Lanes<W>>(z: Zq<W, L>, data: &mut [W], len: usize) {
    let l = z.lanes;
    let mut order = l.order(gray);
    let mut next_order = l.order(|i| gray(L::LANES - 1 - i));
    let mut previous = l.splat(data[0]);
    for words in data[..len].chunks_exact_mut(L::LANES) {
        let v = l.shuffle(l.load(words), order);
        l.store(z.add(v, l.slide(previous, v)), words);
        (previous, order, next_order) = (v, next_order, order);
    }
    l.store(l.slide(previous, l.splat(W::default())), &mut data[len..]);
}

#[inline(always)]
fn multiply<W: Word, L: Lanes<W>>(
    z: Zq<W, L>,
    tables: &Tables<W>,
    data: &mut [W],
    other: &[W],
    start: usize,
) {
    let l = z.lanes;
    let scales = tables.scales.range(start, data.len());
    for i in 0..data.len() / L::LANES {
        let (a, b) = (&mut data[i * L::LANES..], &other[i * L::LANES..]);
        let scale = scales.range(i * L::LANES, L::LANES);
        let scaled = z.mul_repeated::<MAX_LANES>(l.load(a), scale);
        l.store(z.montgomery(scaled, l.load(b)), a);
    }
}

/// d_0 ± t·d_1, from d_0 and the product.
#[inline(always)]
fn split<W: Word, L: Lanes<W>>(z: Zq<W, L>, d0: L::Vector, product: L::Vector) -> [L::Vector; 2] {
    [z.add(d0, product), z.sub(d0, product)]
}

/// A layer on blocks of `len` words, four vectors or more. `data` is at `start` in the transform.
#[inline(always)]
fn vector_layer<W: Word, L: Lanes<W>, const INVERSE: bool>(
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
fn double_layer<W: Word, L: Lanes<W>>(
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
fn two_rows<W: Word, L: Lanes<W>, const INVERSE: bool, const GOLDEN: bool>(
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
fn lane_layer<W: Word, L: Lanes<W>, const INVERSE: bool, const COUNT: usize>(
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
                let [low, high] = if COUNT > 1 { l.zip(a, b) } else { [a, b] };
                split(
                    z,
                    z.sub(low, high),
                    z.mul_repeated::<COUNT>(l.shuffle(high, mirror), t),
                )
            };
            l.store(a, pair);
            l.store(b, &mut pair[L::LANES..]);
        }
    }
}

#[inline(always)]
fn odd_layer<W: Word, L: Lanes<W>, const INVERSE: bool>(
    z: Zq<W, L>,
    layer: &OddLayer<W>,
    data: &mut [W],
) {
    match layer.radix {
        // An even row means an even conductor.
        2 if layer.row.is_multiple_of(2) => {
            two_rows::<W, L, INVERSE, true>(z, data, z.splat(layer.forward[0]))
        }
        // A constant radix unrolls the loops.
        3 => matrix_layer::<W, L, INVERSE>(z, layer, data, 3),
        radix => matrix_layer::<W, L, INVERSE>(z, layer, data, radix),
    }
}

#[inline(always)]
fn matrix_layer<W: Word, L: Lanes<W>, const INVERSE: bool>(
    z: Zq<W, L>,
    layer: &OddLayer<W>,
    data: &mut [W],
    radix: usize,
) {
    let (l, row, last) = (z.lanes, layer.row, radix - 1);
    let matrices = if INVERSE {
        &layer.inverse
    } else {
        &layer.forward
    };
    let mut column = [l.splat(W::default()); MAX_RADIX];
    let column = &mut column[..radix];
    for (block, matrix) in data
        .chunks_exact_mut(radix * row)
        .zip(matrices.chunks_exact(radix * last))
    {
        if !INVERSE {
            for j in 0..last {
                mirror_rows::<W, L, INVERSE>(z, &mut block[j * row..][..2 * row]);
            }
        }
        for i in 0..row / L::LANES {
            let block = &mut block[i * L::LANES..];
            for (j, entry) in column.iter_mut().enumerate() {
                *entry = l.load(&block[j * row..]);
            }
            for j in 0..radix {
                let mut sum = column[0];
                if INVERSE && j < last {
                    sum = z.mul(sum, z.splat(matrix[j]));
                }
                for (k, &entry) in column[1..].iter().enumerate() {
                    let term = match INVERSE {
                        false => z.mul(entry, z.splat(matrix[j * last + k])),
                        true if j < last => z.mul(entry, z.splat(matrix[(k + 1) * last + j])),
                        true => entry,
                    };
                    sum = z.add(sum, term);
                }
                l.store(sum, &mut block[j * row..]);
            }
        }
        if INVERSE {
            for j in (0..last).rev() {
                mirror_rows::<W, L, INVERSE>(z, &mut block[j * row..][..2 * row]);
            }
        }
    }
}

/// Subtracts from the first of two rows the mirror image of the second, or adds it back.
#[inline(always)]
fn mirror_rows<W: Word, L: Lanes<W>, const INVERSE: bool>(z: Zq<W, L>, rows: &mut [W]) {
    let l = z.lanes;
    let (first, second) = rows.split_at_mut(rows.len() / 2);
    for (to, from) in first
        .chunks_exact_mut(L::LANES)
        .zip(second.rchunks_exact(L::LANES))
    {
        let (a, b) = (l.load(to), l.load(from));
        l.store(if INVERSE { z.add(a, b) } else { z.sub(a, b) }, to);
    }
}
