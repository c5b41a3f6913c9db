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
use super::layout::{self, alternates, units};
use super::odd::odd_layer;
use super::slices;
use super::tables::{Tables, entry_len};
use crate::backend::kernel;
use crate::backend::wide::{WideLanes, Word};

/// The bytes that go through all their remaining layers together, to stay in the first cache.
const TILE_BYTES: usize = 16 << 10;

pub fn forward<W: Word, L: WideLanes<W>>(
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
    binary_layers::<W, L, false>(engine, tables, data, block);
    if const { L::LANES > 1 } && tables.leftover > 0 {
        kernel!(
            engine.lanes,
            layout::close_gaps::<W, L, false>(engine.lanes, tables, data)
        );
    }
}

/// Takes values, or Montgomery's products with `other`, to what [`leave`] takes.
pub fn interpolate<W: Word, L: WideLanes<W>>(
    engine: &Engine<W, L>,
    tables: &Tables<W>,
    data: &mut [W],
    other: Option<&[W]>,
) {
    let (scales, values) = (&tables.scales, &mut *data);
    match other {
        Some(other) => run!(engine, z => slices::scale_and_multiply(z, scales, values, other)),
        None => run!(engine, z => slices::scale(z, scales, values)),
    }
    if const { L::LANES > 1 } && tables.leftover > 0 {
        kernel!(
            engine.lanes,
            layout::close_gaps::<W, L, true>(engine.lanes, tables, data)
        );
    }
    binary_layers::<W, L, true>(engine, tables, data, tables.block);
    odd_layers::<W, L, true>(engine, tables, data);
}

/// [`layout::leave`], compiled once for both of its uses.
pub fn leave<W: Word, L: WideLanes<W>>(engine: &Engine<W, L>, tables: &Tables<W>, data: &mut [W]) {
    run!(engine, z => layout::leave(z, tables, data));
}

/// The layers of the odd prime, with the transposition if it is not among the binary ones.
fn odd_layers<W: Word, L: WideLanes<W>, const INVERSE: bool>(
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
fn binary_layers<W: Word, L: WideLanes<W>, const INVERSE: bool>(
    engine: &Engine<W, L>,
    tables: &Tables<W>,
    data: &mut [W],
    block: usize,
) {
    // Leaves of a ragged layout do not divide a tile, but their binary blocks do.
    let tile = TILE_BYTES / size_of::<W>();
    let layers = (block.ilog2() + 1).saturating_sub(shortest::<W, L>().ilog2());
    let passes = units(layers as usize, 2);
    for start in (0..units(tables.padded, tile)).map(|i| i * tile) {
        let end = tables.padded.min(start + tile);
        if const { L::LANES > 1 && INVERSE } {
            leaf_layers::<W, L, INVERSE>(engine, tables, &mut data[start..end], start);
        }
        for pass in steps::<INVERSE>(passes) {
            // A block of several tiles is split before its first, and joined after its last.
            let (len, end) = (block >> (2 * pass), end.min(tables.size));
            if (if INVERSE { end } else { start }) & (len - 1) == 0 {
                let (start, end) = match INVERSE {
                    true => (start.min(end - len), end),
                    false => (start, end.max(start + len)),
                };
                straight_pass::<W, L, INVERSE>(engine, tables, &mut data[start..end], start, len);
            }
        }
        if const { L::LANES > 1 && !INVERSE } {
            leaf_layers::<W, L, INVERSE>(engine, tables, &mut data[start..end], start);
        }
    }
}

/// The twiddles of the layer on blocks of `len` words, from word `start` of the transform on.
#[inline(always)]
fn twiddles<W: Word, L: WideLanes<W>, const EACH: bool>(
    tables: &Tables<W>,
    len: usize,
    start: usize,
) -> &[W] {
    let layer = &tables.binary[len.ilog2() as usize - 1];
    let block = start >> (2 * layer.row).trailing_zeros();
    &layer.factors.words()[block * entry_len::<W, L, EACH>()..]
}

/// Two layers on blocks of `len` words, or one if only one is left. `data` is at `start`.
fn straight_pass<W: Word, L: WideLanes<W>, const INVERSE: bool>(
    engine: &Engine<W, L>,
    tables: &Tables<W>,
    data: &mut [W],
    start: usize,
    len: usize,
) {
    let parents = twiddles::<W, L, false>(tables, len, start);
    if len == shortest::<W, L>() {
        return run!(engine, z => {
            single_layer::<W, L, INVERSE, false>(z, parents, data, shortest::<W, L>())
        });
    }
    let both = [parents, twiddles::<W, L, false>(tables, len / 2, start)];
    macro_rules! double {
        ($len:expr) => {
            run!(engine, z => double_layer::<W, L, INVERSE, false>(z, both, data, $len))
        };
    }
    // With a constant length, short blocks need no inner loop.
    if len == 2 * shortest::<W, L>() {
        double!(2 * shortest::<W, L>())
    } else if const { L::LANES > 1 && W::BITS == 32 } && len == 4 * shortest::<W, L>() {
        double!(4 * shortest::<W, L>())
    } else {
        double!(len)
    }
}

/// The shortest block that [`straight_pass`] splits.
#[inline(always)]
const fn shortest<W: Word, L: WideLanes<W>>() -> usize {
    if L::LANES > 1 { 4 * L::LANES } else { 2 }
}

/// The binary layers on blocks of two vectors or less. `data` is at `start`.
fn leaf_layers<W: Word, L: WideLanes<W>, const INVERSE: bool>(
    engine: &Engine<W, L>,
    tables: &Tables<W>,
    data: &mut [W],
    start: usize,
) {
    macro_rules! single {
        ($len:literal) => {{
            let twiddles = twiddles::<W, L, true>(tables, $len, start);
            let data = &mut *data;
            run!(engine, z => single_layer::<W, L, INVERSE, true>(z, twiddles, data, $len * L::LANES))
        }};
    }
    macro_rules! double {
        ($len:literal) => {{
            let parents = twiddles::<W, L, true>(tables, $len, start);
            let children = twiddles::<W, L, true>(tables, $len / 2, start);
            let (both, data) = ([parents, children], &mut *data);
            run!(engine, z => double_layer::<W, L, INVERSE, true>(z, both, data, $len * L::LANES))
        }};
    }
    for step in steps::<INVERSE>(3) {
        match (step, tables.block.min(L::LANES)) {
            (0, _) if alternates::<W, L>(tables) => {
                let twiddles = twiddles::<W, L, false>(tables, 2 * L::LANES, start);
                let data = &mut *data;
                run!(engine, z => layout::pairs_to_leaves::<W, L, INVERSE>(z, twiddles, data));
            }
            (1, 16) if const { L::LANES >= 16 } => double!(16),
            (1, 8) if const { L::LANES >= 8 } => single!(8),
            (2, 4..) => double!(4),
            (2, 2) => single!(2),
            _ => {}
        }
    }
}
