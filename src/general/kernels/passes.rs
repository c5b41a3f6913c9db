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

use super::butterflies::{double_layer, lane_layer, vector_layer};
use super::{Tables, Zq, odd::odd_layer};
use crate::backend::wide::{Lanes, MAX_LANES, Word};

/// The bytes that go through all their remaining layers together, to stay in the first cache.
const TILE_BYTES: usize = 16 << 10;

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
