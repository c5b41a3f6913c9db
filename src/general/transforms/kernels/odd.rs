//! The layers that come from the conductor's odd prime, from residues to residues.
//!
//! The sums of the F_j of a [`Kind`] over all roots are small integers, so additions give the last
//! root's share, and a column of R words takes (R − 1)² products.

use super::butterflies::two_rows;
use super::engine::{Engine, run};
use super::layout::{reverse, units};
use super::tables::{Kind, Layer, entry_len, factor};
use super::zq::{MAX_RADIX, ShoupFactor, Zq};
use crate::backend::wide::{WideLanes, Word};

/// With `EACH` the blocks are transposed. Without `aligned`, mirror images do not share a lane.
#[inline(always)]
pub fn odd_layer<W: Word, L: WideLanes<W>, const INVERSE: bool, const EACH: bool>(
    engine: &Engine<W, L>,
    layer: &Layer<W>,
    data: &mut [W],
    aligned: bool,
) {
    macro_rules! matrix {
        ($kind:expr, $radix:literal) => {
            run!(engine, z => {
                matrix_layer::<W, L, INVERSE, EACH, $radix>(z, layer, data, aligned, $kind)
            })
        };
    }
    // A constant radix unrolls the loops. `Kind::is_unrolled` tells the cost model which have one.
    match (layer.kind, layer.radix) {
        (Kind::Chebyshev, 3) => matrix!(Kind::Chebyshev, 3),
        (Kind::Chebyshev, 5) => matrix!(Kind::Chebyshev, 5),
        (Kind::EvenConductor, 2) if const { !EACH } && aligned => run!(engine, z => {
            let t = factor::<W, L, false>(z.lanes, layer.factors.words(), 0);
            two_rows::<W, L, INVERSE, true>(z, data, t)
        }),
        (Kind::EvenConductor, 3) if const { !EACH } => matrix!(Kind::EvenConductor, 3),
        (Kind::EvenConductor, 5) if const { !EACH } => matrix!(Kind::EvenConductor, 5),
        (Kind::EvenConductor, 8) if const { !EACH } => matrix!(Kind::EvenConductor, 8),
        _ => matrix!(layer.kind, 0),
    }
}

/// `RADIX` is the layer's, or 0 for any.
#[inline(always)]
fn matrix_layer<
    W: Word,
    L: WideLanes<W>,
    const INVERSE: bool,
    const EACH: bool,
    const RADIX: usize,
>(
    z: Zq<W, L>,
    layer: &Layer<W>,
    mut data: &mut [W],
    aligned: bool,
    kind: Kind,
) {
    let radix = if RADIX > 0 { RADIX } else { layer.radix };
    let (l, row, last) = (z.lanes, layer.row, radix - 1);
    let mut matrices = layer.factors.words();
    let [mut column, mut tail] = [[z.q; MAX_RADIX]; 2];
    let (column, tail) = (&mut column[..radix], &mut tail[..radix]);
    let mut rows: [&mut [W]; MAX_RADIX] = Default::default();
    let rows = &mut rows[..radix];
    while let Some(mut block) = data.split_off_mut(..radix * row) {
        let words;
        (words, matrices) = matrices.split_at(last * last * entry_len::<W, L, EACH>());
        // The four factors of radix three stay in registers.
        let mut held = [factor::<W, L, EACH>(l, words, 0); 4];
        for (i, entry) in held.iter_mut().enumerate().filter(|_| RADIX == 3) {
            *entry = factor::<W, L, EACH>(l, words, i);
        }
        let matrix = Matrix::<W, L, EACH, RADIX> {
            lanes: l,
            words,
            held,
            order: last,
        };
        for place in &mut *rows {
            (*place, block) = block.split_at_mut(row);
        }
        if !INVERSE {
            for j in 0..last {
                mirror_rows::<W, L, INVERSE>(z, rows, j, EACH || aligned);
            }
        }
        // The last vector of a row may overlap the one before, so it is read before that changes.
        let (end, is_ragged) = (row - L::LANES, !EACH && row & (L::LANES - 1) != 0);
        if is_ragged {
            load_column(l, tail, rows, end);
        }
        for i in 0..units(row, L::LANES) {
            let mut at = i * L::LANES;
            if !EACH && at > end {
                at = end;
                column.copy_from_slice(tail);
            } else {
                load_column(l, column, rows, at);
            }
            match INVERSE {
                true => interpolate(z, kind, &matrix, column, rows, at),
                false => evaluate(z, kind, &matrix, column, rows, at),
            }
        }
        if INVERSE {
            for j in (0..last).rev() {
                mirror_rows::<W, L, INVERSE>(z, rows, j, EACH || aligned);
            }
        }
    }
}

/// The factors of one block.
struct Matrix<'a, W: Word, L: WideLanes<W>, const EACH: bool, const RADIX: usize> {
    lanes: L,
    words: &'a [W],
    held: [ShoupFactor<L::Vector>; 4],
    order: usize,
}

impl<W: Word, L: WideLanes<W>, const EACH: bool, const RADIX: usize> Matrix<'_, W, L, EACH, RADIX> {
    /// F_j at root i.
    #[inline(always)]
    fn get(&self, i: usize, j: usize) -> ShoupFactor<L::Vector> {
        let len = self.order * entry_len::<W, L, EACH>();
        match RADIX {
            3 => self.held[2 * i + j - 1],
            _ => factor::<W, L, EACH>(self.lanes, &self.words[i * len..][..len], j - 1),
        }
    }
}

#[inline(always)]
fn load_column<W: Word, L: WideLanes<W>>(
    l: L,
    column: &mut [L::Vector],
    rows: &[&mut [W]],
    at: usize,
) {
    for (j, entry) in column.iter_mut().enumerate() {
        *entry = l.load(&rows[j][at..]);
    }
}

/// Stores Σ U_j(c)·`column[j]` for each root c.
///
/// Over all roots, F_j sums to 0 for a Chebyshev polynomial, and to (±1)^j·(radix − j) for Ψ_n.
#[inline(always)]
fn evaluate<W: Word, L: WideLanes<W>, const EACH: bool, const RADIX: usize>(
    z: Zq<W, L>,
    kind: Kind,
    matrix: &Matrix<W, L, EACH, RADIX>,
    column: &mut [L::Vector],
    rows: &mut [&mut [W]],
    at: usize,
) {
    let (l, last) = (z.lanes, column.len() - 1);
    let (first, second) = (column[0], column[1]);
    // From the U_j to the F_j.
    for j in (0..last).rev() {
        column[j] = match kind {
            Kind::OddConductor => z.sub(column[j], column[j + 1]),
            Kind::EvenConductor => z.add(column[j], column[j + 1]),
            Kind::Chebyshev if j + 2 <= last => z.add(column[j], column[j + 2]),
            Kind::Chebyshev => column[j],
        };
    }
    let (constant, terms) = (column[0], &mut column[1..]);
    z.prepare_terms(terms);
    let mut rest = constant;
    if kind != Kind::Chebyshev {
        // A sum of partial sums, of which the first two are already at hand.
        let (is_even, mut partial) = (kind == Kind::EvenConductor, second);
        rest = first;
        for (j, &term) in terms.iter().enumerate().skip(1) {
            if j > 1 {
                partial = add_signed(z, partial, is_even && j % 2 == 1, term);
            }
            rest = add_signed(z, rest, is_even, partial);
        }
    }
    for (i, row) in rows[..last].iter_mut().enumerate() {
        let sum = z.dot(
            terms,
            #[inline(always)]
            |j| matrix.get(i, j + 1),
        );
        l.store(z.add(constant, sum), &mut row[at..]);
        rest = z.sub(rest, sum);
    }
    l.store(rest, &mut rows[last][at..]);
}

/// Stores Σ F_j(c)·`column[c]` in row radix − 1 − j. [`evaluate`] gives the sums that it uses.
#[inline(always)]
fn interpolate<W: Word, L: WideLanes<W>, const EACH: bool, const RADIX: usize>(
    z: Zq<W, L>,
    kind: Kind,
    matrix: &Matrix<W, L, EACH, RADIX>,
    column: &mut [L::Vector],
    rows: &mut [&mut [W]],
    at: usize,
) {
    let (l, last) = (z.lanes, column.len() - 1);
    let (base, terms) = (column[last], &mut column[..last]);
    let mut total = base;
    for term in &mut *terms {
        (total, *term) = (z.add(total, *term), z.sub(*term, base));
    }
    l.store(total, &mut rows[last][at..]);
    z.prepare_terms(terms);
    let mut multiple = base;
    for (place, row) in rows[..last].iter_mut().enumerate() {
        let j = last - place;
        let mut sum = z.dot(
            terms,
            #[inline(always)]
            |i| matrix.get(i, j),
        );
        if kind != Kind::Chebyshev {
            sum = add_signed(z, sum, kind == Kind::EvenConductor && j % 2 == 1, multiple);
            multiple = z.add(multiple, base);
        }
        l.store(sum, &mut row[at..]);
    }
}

#[inline(always)]
fn add_signed<W: Word, L: WideLanes<W>>(
    z: Zq<W, L>,
    a: L::Vector,
    minus: bool,
    b: L::Vector,
) -> L::Vector {
    if minus { z.sub(a, b) } else { z.add(a, b) }
}

/// Subtracts from row j the mirror image of the next, or adds it back.
#[inline(always)]
fn mirror_rows<W: Word, L: WideLanes<W>, const INVERSE: bool>(
    z: Zq<W, L>,
    rows: &mut [&mut [W]],
    j: usize,
    aligned: bool,
) {
    let [first, second, ..] = &mut rows[j..] else {
        unreachable!("row j is not the last")
    };
    let (l, end) = (z.lanes, first.len() - L::LANES);
    let tail = l.load(&first[end..]);
    let pairs = first
        .chunks_exact_mut(L::LANES)
        .zip(second.rchunks_exact(L::LANES));
    if aligned {
        for (to, mirror) in pairs {
            l.store(add_signed(z, l.load(to), !INVERSE, l.load(mirror)), to);
        }
    } else {
        for (to, mirror) in pairs {
            l.store(
                add_signed(z, l.load(to), !INVERSE, reverse(l, l.load(mirror))),
                to,
            );
        }
        let sum = add_signed(z, tail, !INVERSE, reverse(l, l.load(second)));
        l.store(sum, &mut first[end..]);
    }
}
