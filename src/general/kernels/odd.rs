//! The layers that come from the conductor's odd prime, from residues to residues.

use super::{Factor, MAX_RADIX, OddLayer, Zq, butterflies::two_rows, zq::MAX_TERMS};
use crate::backend::wide::{Lanes, Word};

#[inline(always)]
pub fn odd_layer<W: Word, L: Lanes<W>, const INVERSE: bool>(
    z: Zq<W, L>,
    layer: &OddLayer<W>,
    data: &mut [W],
) {
    match layer.radix {
        // An even row means an even conductor.
        2 if layer.row.is_multiple_of(2) => {
            two_rows::<W, L, INVERSE, true>(z, data, z.splat(layer.forward[0]))
        }
        // A constant radix unrolls the loops: for p = 3 or 7, and for p = 17.
        3 => matrix_layer::<W, L, INVERSE>(z, layer, data, 3),
        8 => matrix_layer::<W, L, INVERSE>(z, layer, data, 8),
        radix => matrix_layer::<W, L, INVERSE>(z, layer, data, radix),
    }
}

#[inline(always)]
fn matrix_layer<W: Word, L: Lanes<W>, const INVERSE: bool>(
    z: Zq<W, L>,
    layer: &OddLayer<W>,
    mut data: &mut [W],
    radix: usize,
) {
    let (l, row, last) = (z.lanes, layer.row, radix - 1);
    let mut matrices: &[_] = if INVERSE {
        &layer.inverse
    } else {
        &layer.forward
    };
    let mut column = [l.splat(W::default()); MAX_RADIX];
    let column = &mut column[..radix];
    while let Some(matrix) = matrices.split_off(..radix * last) {
        let block;
        (block, data) = data.split_at_mut(radix * row);
        if !INVERSE {
            for j in 0..last {
                mirror_rows::<W, L, INVERSE>(z, &mut block[j * row..][..2 * row]);
            }
        }
        for i in 0..row / L::LANES {
            let block = &mut block[i * L::LANES..];
            for (j, entry) in column.iter_mut().enumerate() {
                *entry = z.term(l.load(&block[j * row..]));
            }
            if INVERSE {
                let mut sum = column[0];
                for (j, &entry) in column[1..].iter().enumerate() {
                    l.store(dot(z, column, &matrix[j * radix..]), &mut block[j * row..]);
                    sum = z.add(sum, entry);
                }
                l.store(sum, &mut block[last * row..]);
            } else {
                for j in 0..radix {
                    let sum = z.add(column[0], dot(z, &column[1..], &matrix[j * last..]));
                    l.store(sum, &mut block[j * row..]);
                }
            }
        }
        if INVERSE {
            for j in (0..last).rev() {
                mirror_rows::<W, L, INVERSE>(z, &mut block[j * row..][..2 * row]);
            }
        }
    }
}

/// [`Zq::dot`] for a whole column.
#[inline(always)]
fn dot<W: Word, L: Lanes<W>>(
    z: Zq<W, L>,
    column: &[L::Vector],
    factors: &[Factor<W>],
) -> L::Vector {
    const { assert!(MAX_RADIX <= 2 * MAX_TERMS) };
    let factors = &factors[..column.len()];
    let (first, rest) = column.split_at(column.len().min(MAX_TERMS));
    let sum = z.dot(first, |k| factors[k]);
    match rest {
        [] => sum,
        _ => z.add(sum, z.dot(rest, |k| factors[MAX_TERMS + k])),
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
