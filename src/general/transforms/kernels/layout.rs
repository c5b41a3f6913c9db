//! The order of words in memory, and the steps that change it. All words are residues in `0..2q`.
//!
//! While blocks are long, a vector holds neighbouring words of one block. If the odd layers leave
//! blocks of two vectors or more, every other vector is stored reversed: a word and its mirror
//! image then sit in the same lane. Otherwise rows end anywhere, and words keep their order.
//!
//! Short blocks, the *leaves*, are transposed in groups, so that each lane holds one of them. The
//! remaining layers then move nothing between lanes, whatever their radix.

use super::tables::{Tables, factor};
use super::zq::Zq;
use crate::backend::wide::{MAX_LANES, WideLanes, Word};

/// [`Tables::alternates`], which is known to be false for one lane.
#[inline(always)]
pub fn alternates<W: Word, L: WideLanes<W>>(tables: &Tables<W>) -> bool {
    L::LANES > 1 && tables.alternates
}

/// ⌈len/unit⌉ for a power of two. `div_ceil` leaves a division in code that is optimised for size.
#[inline(always)]
pub fn units(len: usize, unit: usize) -> usize {
    (len + unit - 1) >> unit.trailing_zeros()
}

#[inline(always)]
pub fn reverse<W: Word, L: WideLanes<W>>(l: L, v: L::Vector) -> L::Vector {
    l.shuffle(v, l.order(|i| L::LANES - 1 - i))
}

/// Multiplies `len` V coefficients by W_0, which gives a_j + a_(j+1), and enters the layout.
#[inline(always)]
pub fn enter<W: Word, L: WideLanes<W>>(
    z: Zq<W, L>,
    tables: &Tables<W>,
    data: &mut [W],
    len: usize,
) {
    let l = z.lanes;
    if alternates::<W, L>(tables) {
        for i in 0..len / (2 * L::LANES) {
            let pair = &mut data[i * 2 * L::LANES..][..=2 * L::LANES];
            let even = z.add(l.load(pair), l.load(&pair[1..]));
            let odd = z.add(l.load(&pair[L::LANES..]), l.load(&pair[L::LANES + 1..]));
            l.store(even, pair);
            l.store(reverse(l, odd), &mut pair[L::LANES..]);
        }
    } else {
        for i in 0..units(len, L::LANES) {
            let words = &mut data[i * L::LANES..][..=L::LANES];
            l.store(z.add(l.load(words), l.load(&words[1..])), words);
        }
    }
}

/// Leaves the layout, and multiplies by W_0 again: W_j·W_0 = V_(j+1) + V_j, where V_0 counts twice.
///
/// The scales have divided by W_0² = x + 2.
#[inline(always)]
pub fn leave<W: Word, L: WideLanes<W>>(z: Zq<W, L>, tables: &Tables<W>, data: &mut [W]) {
    let (l, size) = (z.lanes, tables.size);
    let mut previous = l.splat(data[0]);
    data[size] = W::default();
    let mut done = 0;
    if alternates::<W, L>(tables) {
        for pair in data[..size].chunks_exact_mut(2 * L::LANES) {
            let [even, odd] = leave_pair(z, &mut previous, pair);
            l.store(even, pair);
            l.store(odd, &mut pair[L::LANES..]);
        }
        done = size;
    }
    for words in data[done..size + L::LANES].chunks_exact_mut(L::LANES) {
        let v = l.load(words);
        l.store(z.add(v, l.slide(previous, v)), words);
        previous = v;
    }
}

/// [`leave`] for a layout that alternates, which also reduces mod Ψ_n, and fills `to` from `0..q`.
#[inline(always)]
pub fn export<W: Word, L: WideLanes<W>>(
    z: Zq<W, L>,
    tables: &Tables<W>,
    data: &[W],
    mut to: &mut [u64],
) {
    let (l, conductor, mut data) = (z.lanes, tables.conductor, &data[..tables.size]);
    // The coefficient of V_m comes first in the last vector.
    let (top, mut previous) = (l.splat(data[data.len() - L::LANES]), l.splat(data[0]));
    for j in 0..conductor.terms() {
        previous = match (conductor.odd_prime(), conductor.is_negative_term(j)) {
            (None, _) => previous,
            (_, true) => z.add(previous, top),
            (_, false) => z.sub(previous, top),
        };
        let (row, numbers);
        (row, data) = data.split_at(conductor.spacing());
        (numbers, to) = to.split_at_mut(conductor.spacing());
        for (pair, numbers) in row
            .chunks_exact(2 * L::LANES)
            .zip(numbers.chunks_exact_mut(2 * L::LANES))
        {
            let [even, odd] = leave_pair(z, &mut previous, pair);
            l.store_u64(z.canonical(even), numbers);
            l.store_u64(z.canonical(odd), &mut numbers[L::LANES..]);
        }
    }
}

/// Adds to each word of two vectors the one before it. `previous` ends with that of the first.
#[inline(always)]
fn leave_pair<W: Word, L: WideLanes<W>>(
    z: Zq<W, L>,
    previous: &mut L::Vector,
    pair: &[W],
) -> [L::Vector; 2] {
    let l = z.lanes;
    let (even, odd) = (l.load(pair), reverse(l, l.load(&pair[L::LANES..])));
    let before = core::mem::replace(previous, odd);
    [
        z.add(even, l.slide(before, even)),
        z.add(odd, l.slide(even, odd)),
    ]
}

/// The layer on blocks of two vectors, the second reversed, and the transposition of its leaves.
#[inline(always)]
pub fn pairs_to_leaves<W: Word, L: WideLanes<W>, const INVERSE: bool>(
    z: Zq<W, L>,
    twiddles: &[W],
    data: &mut [W],
) {
    let (l, len) = (z.lanes, L::LANES * L::LANES);
    for (group, twiddles) in data
        .chunks_exact_mut(len)
        .zip(twiddles.chunks_exact(L::LANES))
    {
        let mut rows = load_rows(l, group, L::LANES);
        if INVERSE {
            l.transpose(&mut rows);
        }
        // All the quotients come first, to hide their latency.
        let mut products = rows;
        for i in 0..L::LANES / 2 {
            let (a, b, t) = (
                rows[2 * i],
                rows[2 * i + 1],
                factor::<W, L, false>(l, twiddles, i),
            );
            let operand = if INVERSE {
                z.sub_unreduced(a, b)
            } else {
                reverse(l, b)
            };
            (products[2 * i], products[2 * i + 1]) = (operand, z.quotient(operand, t));
            rows[2 * i] = if INVERSE {
                reverse(l, z.add(a, b))
            } else {
                z.sub(a, b)
            };
        }
        for i in 0..L::LANES / 2 {
            let (d, t) = (rows[2 * i], factor::<W, L, false>(l, twiddles, i));
            let product = z.remainder(products[2 * i], t, products[2 * i + 1]);
            (rows[2 * i], rows[2 * i + 1]) = (
                z.add(d, product),
                if INVERSE { d } else { z.sub(d, product) },
            );
        }
        if !INVERSE {
            l.transpose(&mut rows);
        }
        store_rows(l, &rows, group, L::LANES);
    }
}

/// Transposes leaves of a vector or more, by way of one group's room after the last group.
#[inline(always)]
pub fn transpose_leaves<W: Word, L: WideLanes<W>, const INVERSE: bool>(
    l: L,
    tables: &Tables<W>,
    data: &mut [W],
) {
    let (mut data, spare) = data.split_at_mut(tables.padded);
    let leaf = tables.leaf;
    while let Some(group) = data.split_off_mut(..leaf * L::LANES) {
        spare[..group.len()].copy_from_slice(group);
        for i in 0..units(leaf, L::LANES) {
            // The last square overlaps the one before.
            let at = (i * L::LANES).min(leaf - L::LANES);
            let (straight, transposed) = ((at, leaf), (at * L::LANES, L::LANES));
            let (from, to) = if INVERSE {
                (transposed, straight)
            } else {
                (straight, transposed)
            };
            let mut rows = load_rows(l, &spare[from.0..], from.1);
            l.transpose(&mut rows);
            store_rows(l, &rows, &mut group[to.0..], to.1);
        }
    }
}

/// Drops the idle lanes of the last group, so that the values have no gaps, or brings them back.
#[inline(always)]
pub fn close_gaps<W: Word, L: WideLanes<W>, const INVERSE: bool>(
    l: L,
    tables: &Tables<W>,
    data: &mut [W],
) {
    let (leaf, used) = (tables.leaf, tables.leftover);
    let group = &mut data[tables.padded - leaf * L::LANES..];
    for i in 1..leaf {
        if INVERSE {
            let i = leaf - i;
            l.store(l.load(&group[i * used..]), &mut group[i * L::LANES..]);
        } else {
            l.store(l.load(&group[i * L::LANES..]), &mut group[i * used..]);
        }
    }
}

#[inline(always)]
fn load_rows<W: Word, L: WideLanes<W>>(l: L, from: &[W], step: usize) -> [L::Vector; MAX_LANES] {
    let mut rows = [l.splat(W::default()); MAX_LANES];
    for (i, row) in rows[..L::LANES].iter_mut().enumerate() {
        *row = l.load(&from[i * step..]);
    }
    rows
}

#[inline(always)]
fn store_rows<W: Word, L: WideLanes<W>>(l: L, rows: &[L::Vector], to: &mut [W], step: usize) {
    for (i, &row) in rows[..L::LANES].iter().enumerate() {
        l.store(row, &mut to[i * step..]);
    }
}
