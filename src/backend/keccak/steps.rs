//! The steps of [`rounds`](super::rounds), in an order for a CPU that holds a state in registers.
//!
//! At most 29 words are alive at once. A round is cut into ten steps, so that rounds in general
//! registers and in vectors can take turns, and keep both kinds of unit busy. The ideas are from
//! Becker and Kannwischer (ePrint 2022/1243).

use super::quad::{Quad, Strided};
use super::rounds::{IOTA, Logic, RHO, Rows, five, source};

/// The rotation that is still to do on what step θ adds to `column`.
///
/// Each is what the column before passes on from row 1, so that only column 0 must rotate.
const fn mix_deferred(column: usize) -> u32 {
    match column {
        0 => 0,
        _ => deferred(column - 1, 1),
    }
}

/// The same for column `x` of row `y`, between two rounds.
const fn deferred(x: usize, y: usize) -> u32 {
    mix_deferred(source(x, y) % 5) + RHO[source(x, y)]
}

/// States, part of the way through a round.
struct Progress<L: Logic> {
    logic: L,
    /// The round's input, until the steps of the rows replace it.
    words: Rows<L>,
    parities: [L::Word; 5],
    mixes: [L::Word; 5],
    /// The input after steps θ and ρ.
    columns: Rows<L>,
}

impl<L: Logic> Progress<L> {
    #[cfg_attr(not(unoptimized), inline(always))]
    fn read(l: L, place: &L::Place<'_>) -> Self {
        let words =
            five!(Y => five!(X => l.defer(l.read(place, X + 5 * Y), const { deferred(X, Y) })));
        Self {
            logic: l,
            words,
            parities: words[0],
            mixes: words[0],
            columns: words,
        }
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn write(&self, place: &mut L::Place<'_>) {
        let _ = five!(Y => five!(X => self.logic.write(place, X + 5 * Y, self.words[Y][X])));
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn parity<const X: usize>(&mut self) {
        let (l, a) = (self.logic, &self.words);
        self.parities[X] = l.xor_three(l.xor_three(a[1][X], a[0][X], a[2][X]), a[3][X], a[4][X]);
    }

    /// What step θ adds to a column, from the parities of its neighbours.
    #[cfg_attr(not(unoptimized), inline(always))]
    fn mix<const X: usize>(&mut self) {
        let l = self.logic;
        let mix = l.mix_parities(self.parities[(X + 4) % 5], self.parities[(X + 1) % 5]);
        self.mixes[X] = l.defer(mix, const { mix_deferred(X) });
    }

    /// Steps θ and ρ on a column, whose parity must be known already.
    #[cfg_attr(not(unoptimized), inline(always))]
    fn column<const X: usize>(&mut self) {
        let (l, mix) = (self.logic, self.mixes[X]);
        self.columns[X] =
            five!(Y => l.rotate(l.xor(mix, self.words[Y][X]), const { RHO[X + 5 * Y] }));
    }

    /// Steps π, χ and ι on a row.
    #[cfg_attr(not(unoptimized), inline(always))]
    fn row<const Y: usize>(&mut self, iota: &u64) {
        let l = self.logic;
        self.words[Y] = l.chi::<Y>(five!(X => self.columns[const { source(X, Y) % 5 }][X]));
        if Y == 0 {
            self.words[0][0] = l.xor(self.words[0][0], l.repeat(*iota));
        }
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn step(&mut self, step: usize, iota: &u64) {
        match step {
            0 => {
                self.parity::<0>();
                self.parity::<2>();
                self.parity::<1>();
            }
            1 => {
                self.mix::<1>();
                self.column::<1>();
                self.parity::<4>();
            }
            2 => {
                self.mix::<3>();
                self.mix::<0>();
                self.column::<0>();
            }
            3 => {
                self.parity::<3>();
                self.column::<3>();
            }
            4 => {
                self.mix::<2>();
                self.mix::<4>();
                self.column::<2>();
                self.column::<4>();
            }
            5 => self.row::<0>(iota),
            6 => self.row::<1>(iota),
            7 => self.row::<2>(iota),
            8 => self.row::<3>(iota),
            _ => self.row::<4>(iota),
        }
    }
}

/// Permutes the states in `place`. It must be inlined where the instructions of `l` are enabled.
#[inline(always)]
pub(in crate::backend) fn permute<L: Logic>(l: L, mut place: L::Place<'_>) {
    let mut states = Progress::read(l, &place);
    for iota in IOTA.as_flattened() {
        let _ = five!(I => {
            states.step(2 * I, iota);
            states.step(2 * I + 1, iota);
        });
    }
    states.write(&mut place);
}

/// For each half of [`permute_beside`], the constants of one round in vectors and two in general
/// registers. With one table, the loop takes only one register.
const TURNS: [[[u64; 3]; 12]; 2] = {
    let (mut turns, mut i) = ([[[0; 3]; 12]; 2], 0);
    while i < 24 {
        turns[i / 12][i % 12] = [IOTA[i / 2][i % 2], IOTA[i % 12][0], IOTA[i % 12][1]];
        i += 1;
    }
    turns
};

/// Permutes states 0 and 1 side by side in `vector`. Meanwhile `general` permutes state 2 and then
/// state 3, at twice the pace.
#[inline(always)]
pub(in crate::backend) fn permute_beside<V, G>(vector: V, general: G, quad: &mut Quad)
where
    V: for<'a> Logic<Place<'a> = (&'a mut Quad, usize)>,
    G: for<'a> Logic<Place<'a> = &'a mut Strided>,
{
    let mut pair = Progress::read(vector, &(quad, 0));
    for (half, turns) in TURNS.iter().enumerate() {
        let mut lone = Progress::read(general, &quad.strided(2 + half));
        for [slow, fast @ ..] in turns {
            macro_rules! take_turns {
                ($($step:literal)*) => {$(
                    let (round, step) = const { ($step / 5, $step % 5 * 2) };
                    lone.step(step, &fast[round]);
                    pair.step($step, slow);
                    lone.step(step + 1, &fast[round]);
                )*};
            }
            take_turns!(0 1 2 3 4 5 6 7 8 9);
        }
        lone.write(&mut quad.strided(2 + half));
    }
    pair.write(&mut (quad, 0));
}
