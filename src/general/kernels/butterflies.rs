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
use crate::backend::wide::{Lanes, Word};
use crate::general::buffer::Buffer;
use alloc::vec::Vec;

/// The most rows that a layer can have.
pub const MAX_RADIX: usize = 19;

/// The words that a transform needs beyond its size.
pub const SLACK: usize = 16;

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
            quotients: Buffer::zeroed(len),
        }
    }

    pub fn set(&mut self, index: usize, factor: Factor<W>) {
        self.values[index] = factor.value;
        self.quotients[index] = factor.quotient;
    }

    /// Values and quotients from `start` on, `count` at a time.
    #[inline(always)]
    fn groups(&self, start: usize, count: usize) -> impl Iterator<Item = (&[W], &[W])> {
        let values = self.values[start..].chunks_exact(count);
        values.zip(self.quotients[start..].chunks_exact(count))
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
        to_half_integer_basis(z, data, block);
        data.copy_within(..block, block);
    } else {
        to_half_integer_basis(z, data, size);
    }
    let data = &mut data[..size];
    for layer in &tables.odd_layers {
        odd_layer::<W, L, false>(z, layer, data);
    }
    let tile = TILE_BYTES / size_of::<W>();
    for start in (0..size).step_by(tile) {
        let end = size.min(start + tile);
        let mut len = block;
        while len > 2 * L::LANES {
            if start & (len - 1) == 0 {
                let blocks = &mut data[start..end.max(start + len)];
                vector_layer::<W, L, false>(z, tables, blocks, start, len);
            }
            len /= 2;
        }
        let pairs = &mut data[start..end];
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
        let mut len = 4 * L::LANES;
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
fn to_half_integer_basis<W: Word, L: Lanes<W>>(z: Zq<W, L>, data: &mut [W], len: usize) {
    let l = z.lanes;
    let mut order = l.order(ungray);
    let mut next_order = l.order(|i| L::LANES - 1 - ungray(i));
    for i in 0..len / L::LANES {
        let words = &mut data[i * L::LANES..][..=L::LANES];
        l.store(
            l.shuffle(z.add(l.load(words), l.load(&words[1..])), order),
            words,
        );
        (order, next_order) = (next_order, order);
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
    let operands = data
        .chunks_exact_mut(L::LANES)
        .zip(other.chunks_exact(L::LANES));
    for ((a, b), (values, quotients)) in operands.zip(tables.scales.groups(start, L::LANES)) {
        let scale = Factor {
            value: l.load(values),
            quotient: l.load(quotients),
        };
        l.store(z.montgomery(z.mul(l.load(a), scale), l.load(b)), a);
    }
}

/// d_0 ± t·d_1.
#[inline(always)]
fn split<W: Word, L: Lanes<W>>(
    z: Zq<W, L>,
    [d0, d1]: [L::Vector; 2],
    t: Factor<L::Vector>,
) -> [L::Vector; 2] {
    let product = z.mul(d1, t);
    [z.add(d0, product), z.sub(d0, product)]
}

/// The inverse of [`split`], on residues that are already divided by 2t and by −2t.
#[inline(always)]
fn join<W: Word, L: Lanes<W>>(
    z: Zq<W, L>,
    [a, b]: [L::Vector; 2],
    t: Factor<L::Vector>,
) -> [L::Vector; 2] {
    [z.mul(z.sub_unreduced(a, b), t), z.add(a, b)]
}

/// A layer on blocks of `len` words, four vectors or more. `data` is at `start` in the transform.
#[inline(always)]
fn vector_layer<W: Word, L: Lanes<W>, const INVERSE: bool>(
    z: Zq<W, L>,
    tables: &Tables<W>,
    mut data: &mut [W],
    start: usize,
    len: usize,
) {
    let l = z.lanes;
    let first = (tables.size + start) >> len.trailing_zeros();
    for (value, quotient) in tables.twiddles.groups(first, 1) {
        let Some((block, rest)) = data.split_at_mut_checked(len) else {
            return;
        };
        data = rest;
        let t = z.splat(Factor {
            value: value[0],
            quotient: quotient[0],
        });
        let (low, high) = block.split_at_mut(len / 2);
        // `a` and `b` are mirror images within the low half, and so are `c` and `d` in the high.
        for i in 0..len / (4 * L::LANES) {
            let (front, back) = (i * L::LANES, len / 2 - (i + 1) * L::LANES);
            let (a, b) = (l.load(&low[front..]), l.load(&low[back..]));
            let (c, d) = (l.load(&high[front..]), l.load(&high[back..]));
            let ([a, c], [b, d]) = if INVERSE {
                let ([a, c], [b, d]) = (join(z, [a, c], t), join(z, [b, d], t));
                ([z.add(a, d), c], [z.add(b, c), d])
            } else {
                (split(z, [z.sub(a, d), c], t), split(z, [z.sub(b, c), d], t))
            };
            l.store(a, &mut low[front..]);
            l.store(b, &mut low[back..]);
            l.store(c, &mut high[front..]);
            l.store(d, &mut high[back..]);
        }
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
        let twiddles = tables
            .twiddles
            .groups((tables.size + start) / (2 * L::LANES) * COUNT, COUNT);
        for (pair, (values, quotients)) in data.chunks_exact_mut(2 * L::LANES).zip(twiddles) {
            let t = Factor {
                value: l.load_repeated::<COUNT>(values),
                quotient: l.load_repeated::<COUNT>(quotients),
            };
            let (a, b) = (l.load(pair), l.load(&pair[L::LANES..]));
            let [a, b] = if INVERSE {
                let [d0, d1] = join(z, [a, b], t);
                let high = l.shuffle(d1, mirror);
                let low = z.add(d0, high);
                if COUNT > 1 {
                    l.unzip(low, high)
                } else {
                    [low, high]
                }
            } else {
                let [low, high] = if COUNT > 1 { l.zip(a, b) } else { [a, b] };
                split(z, [z.sub(low, high), l.shuffle(high, mirror)], t)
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
    // The loops of the commonest radices are unrolled.
    match layer.radix {
        2 => matrix_layer::<W, L, INVERSE>(z, layer, data, 2),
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
