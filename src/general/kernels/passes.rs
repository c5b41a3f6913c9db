//! The transform between V coefficients and values at the roots of Ψ_n, as passes over memory.
//!
//! With x = y + 1/y, the layers work on a·W_0 in the basis W_j = y^(j+½) + y^−(j+½), where no index
//! is special. Cut a block into R rows of length h, and subtract from each row the mirror image of
//! the next. If that gives rows d_j, the block is Σ U_j(c)·d_j mod V_h − c, where U_0 = 1, U_1 = c
//! and U_(j+1) = c·U_j − U_(j−1). For two rows and c = ±t this is the DCT's butterfly.
//!
//! All words, between all steps, are residues in `0..2q`, except in the idle lanes of a last group.

use super::butterflies::{double_layer, single_layer};
use super::engine::{Engine, run};
use super::layout::{self, alternates};
use super::odd::odd_layer;
use super::tables::{Tables, entry_len};
use super::zq::Zq;
use crate::backend::kernel;
use crate::backend::wide::{Lanes, Word};

/// The bytes that go through all their remaining layers together, to stay in the first cache.
const TILE_BYTES: usize = 16 << 10;

pub fn forward<W: Word, L: Lanes<W>>(
    engine: &Engine<W, L>,
    tables: &Tables<W>,
    data: &mut [W],
    filled: usize,
) {
    let (size, mut block) = (tables.size, tables.block);
    // With a high half of zeros, the first layer only copies.
    let copies = block == size && 2 * filled <= size && size >= 4 * L::LANES;
    let len = if copies { size / 2 } else { size };
    data[filled..=len].fill(W::default());
    let words = &mut *data;
    run!(engine, z => layout::enter(z, tables, words, len));
    if copies {
        block /= 2;
        data.copy_within(..block, block);
    }
    odd_layers::<W, L, false>(engine, tables, data);
    let words = &mut *data;
    run!(engine, z => binary_layers::<W, L, false>(z, tables, words, block));
    if const { L::LANES > 1 } && tables.leftover > 0 {
        kernel!(
            engine.lanes,
            layout::close_gaps::<W, L, false>(engine.lanes, tables, data)
        );
    }
}

/// Takes values that are already scaled to V coefficients.
pub fn interpolate<W: Word, L: Lanes<W>>(
    engine: &Engine<W, L>,
    tables: &Tables<W>,
    data: &mut [W],
) {
    if const { L::LANES > 1 } && tables.leftover > 0 {
        kernel!(
            engine.lanes,
            layout::close_gaps::<W, L, true>(engine.lanes, tables, data)
        );
    }
    let words = &mut *data;
    run!(engine, z => binary_layers::<W, L, true>(z, tables, words, tables.block));
    odd_layers::<W, L, true>(engine, tables, data);
    run!(engine, z => layout::leave(z, tables, data));
}

/// The layers of the odd prime, with the transposition if it is not among the binary ones.
fn odd_layers<W: Word, L: Lanes<W>, const INVERSE: bool>(
    engine: &Engine<W, L>,
    tables: &Tables<W>,
    data: &mut [W],
) {
    let (l, [straight, transposed]) = (engine.lanes, &tables.odd);
    let aligned = L::LANES == 1 || alternates::<W, L>(tables);
    for step in steps::<INVERSE>(straight.len() + 1 + transposed.len()) {
        if let Some(layer) = straight.get(step) {
            odd_layer::<W, L, INVERSE, false>(engine, layer, &mut data[..tables.size], aligned);
        } else if const { L::LANES > 1 } && !aligned {
            match (step - straight.len()).checked_sub(1) {
                None => kernel!(
                    l,
                    layout::transpose_leaves::<W, L, INVERSE>(l, tables, data)
                ),
                Some(i) => {
                    let data = &mut data[..tables.padded];
                    odd_layer::<W, L, INVERSE, true>(engine, &transposed[i], data, true)
                }
            }
        }
    }
}

/// `0..count`, backwards for the inverse.
#[inline(always)]
fn steps<const INVERSE: bool>(count: usize) -> impl Iterator<Item = usize> {
    (0..count).map(move |i| if INVERSE { count - 1 - i } else { i })
}

/// The layers from blocks of `block` words down, depth first.
#[inline(always)]
fn binary_layers<W: Word, L: Lanes<W>, const INVERSE: bool>(
    z: Zq<W, L>,
    tables: &Tables<W>,
    data: &mut [W],
    block: usize,
) {
    // Leaves of a ragged layout do not divide a tile, but their binary blocks do.
    let tile = TILE_BYTES / size_of::<W>();
    let straight = block.ilog2().saturating_sub(if L::LANES > 1 {
        L::LANES.ilog2() + 1
    } else {
        0
    });
    let passes = straight.div_ceil(2) as usize;
    for start in (0..tables.padded.div_ceil(tile)).map(|i| i * tile) {
        let end = tables.padded.min(start + tile);
        if const { L::LANES > 1 && INVERSE } {
            leaf_layers::<W, L, INVERSE>(z, tables, &mut data[start..end], start);
        }
        for pass in steps::<INVERSE>(passes) {
            // A block of several tiles is split before its first, and joined after its last.
            let (len, end) = (block >> (2 * pass), end.min(tables.size));
            if (if INVERSE { end } else { start }) & (len - 1) == 0 {
                let (start, end) = match INVERSE {
                    true => (start.min(end - len), end),
                    false => (start, end.max(start + len)),
                };
                straight_pass::<W, L, INVERSE>(z, tables, &mut data[start..end], start, len);
            }
        }
        if const { L::LANES > 1 && !INVERSE } {
            leaf_layers::<W, L, INVERSE>(z, tables, &mut data[start..end], start);
        }
    }
}

/// The twiddles of the layer on blocks of `len` words, from word `start` of the transform on.
#[inline(always)]
fn twiddles<W: Word, L: Lanes<W>, const EACH: bool>(
    tables: &Tables<W>,
    len: usize,
    start: usize,
) -> &[W] {
    let layer = &tables.binary[len.ilog2() as usize - 1];
    let block = start >> (2 * layer.row).trailing_zeros();
    &layer.factors.words()[block * entry_len::<W, L, EACH>()..]
}

/// Two layers on blocks of `len` words, or one if only one is left. `data` is at `start`.
#[inline(always)]
fn straight_pass<W: Word, L: Lanes<W>, const INVERSE: bool>(
    z: Zq<W, L>,
    tables: &Tables<W>,
    data: &mut [W],
    start: usize,
    len: usize,
) {
    // With a constant length, the shortest blocks need no inner loop.
    let shortest = if L::LANES > 1 { 4 * L::LANES } else { 2 };
    let parents = twiddles::<W, L, false>(tables, len, start);
    if len == shortest {
        return single_layer::<W, L, INVERSE, false>(z, parents, data, shortest);
    }
    let both = [parents, twiddles::<W, L, false>(tables, len / 2, start)];
    if len == 2 * shortest {
        double_layer::<W, L, INVERSE, false>(z, both, data, 2 * shortest);
    } else {
        double_layer::<W, L, INVERSE, false>(z, both, data, len);
    }
}

/// The binary layers on blocks of two vectors or less. `data` is at `start`.
#[inline(always)]
fn leaf_layers<W: Word, L: Lanes<W>, const INVERSE: bool>(
    z: Zq<W, L>,
    tables: &Tables<W>,
    data: &mut [W],
    start: usize,
) {
    macro_rules! single {
        ($len:literal) => {{
            let twiddles = twiddles::<W, L, true>(tables, $len, start);
            single_layer::<W, L, INVERSE, true>(z, twiddles, data, $len * L::LANES)
        }};
    }
    macro_rules! double {
        ($len:literal) => {{
            let parents = twiddles::<W, L, true>(tables, $len, start);
            let children = twiddles::<W, L, true>(tables, $len / 2, start);
            double_layer::<W, L, INVERSE, true>(z, [parents, children], data, $len * L::LANES)
        }};
    }
    for step in steps::<INVERSE>(3) {
        match (step, tables.block.min(L::LANES)) {
            (0, _) if alternates::<W, L>(tables) => {
                let twiddles = twiddles::<W, L, false>(tables, 2 * L::LANES, start);
                layout::pairs_to_leaves::<W, L, INVERSE>(z, twiddles, data);
            }
            (1, 16) if const { L::LANES >= 16 } => double!(16),
            (1, 8) if const { L::LANES >= 8 } => single!(8),
            (2, 4..) => double!(4),
            (2, 2) => single!(2),
            _ => {}
        }
    }
}
