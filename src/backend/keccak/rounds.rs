//! Keccak-f\[1600\] (FIPS 202), on words that hold one state or several side by side.

use super::quad::Wanted;

/// `[value; 5]` for `i` in 0..5. Spelt out, so that the words stay in registers.
macro_rules! five {
    ($i:ident => $value:expr) => { five!($i => $value; 0 1 2 3 4) };
    ($i:ident => $value:expr; $($index:literal)*) => {
        [$({ const $i: usize = $index; $value }),*]
    };
}
pub(in crate::backend) use five;

/// The operations on words. None may take a time that depends on their values.
pub(in crate::backend) trait Logic: Copy {
    type Word: Copy;
    /// Where the states lie between calls.
    type Place<'a>;
    /// Each even round of [`permute`] rotates all 25 words by this much more, and the next round
    /// rotates them back. Only step ι notices, and some rotations of step ρ may become cheaper.
    const DETOUR: u32 = 0;

    /// Word `i` of the states.
    fn read(self, place: &Self::Place<'_>, i: usize) -> Self::Word;
    fn write(self, place: &mut Self::Place<'_>, i: usize, word: Self::Word);
    fn repeat(self, value: u64) -> Self::Word;
    fn xor(self, a: Self::Word, b: Self::Word) -> Self::Word;
    /// a ^ (!b & c).
    fn xor_and_not(self, a: Self::Word, b: Self::Word, c: Self::Word) -> Self::Word;
    /// Rotates left, for `by` in 0..64.
    fn rotate(self, a: Self::Word, by: u32) -> Self::Word;

    #[cfg_attr(not(unoptimized), inline(always))]
    fn xor_three(self, a: Self::Word, b: Self::Word, c: Self::Word) -> Self::Word {
        self.xor(self.xor(a, b), c)
    }

    /// What step θ adds to a column, from the parities of its neighbours.
    #[cfg_attr(not(unoptimized), inline(always))]
    fn mix_parities(self, left: Self::Word, right: Self::Word) -> Self::Word {
        self.xor(left, self.rotate(right, 1))
    }

    /// The same word. A back end that puts rotations off leaves exactly `by` of them still to do.
    #[cfg(arm_simd)]
    #[inline(always)]
    fn defer(self, a: Self::Word, _by: u32) -> Self::Word {
        a
    }

    /// Step χ on row `Y`.
    #[cfg_attr(not(unoptimized), inline(always))]
    fn chi<const Y: usize>(self, b: [Self::Word; 5]) -> [Self::Word; 5] {
        five!(X => self.xor_and_not(b[X], b[(X + 1) % 5], b[(X + 2) % 5]))
    }
}

/// The word that step π moves to column `x` of row `y`.
pub(super) const fn source(x: usize, y: usize) -> usize {
    (x + 3 * y) % 5 + 5 * x
}

/// The rotation of step ρ for word x + 5y (algorithm 2).
pub(super) const RHO: [u32; 25] = {
    let (mut offsets, mut x, mut y, mut t) = ([0; 25], 1, 0, 0);
    while t < 24 {
        offsets[x + 5 * y] = (t + 1) * (t + 2) / 2 % 64;
        (x, y) = (y, (2 * x + 3 * y) % 5);
        t += 1;
    }
    offsets
};

/// The constants of step ι for each pair of rounds (algorithms 5 and 6).
pub(super) const IOTA: [[u64; 2]; 12] = {
    let (mut constants, mut register, mut t) = ([[0; 2]; 12], 1u64, 0);
    while t < 7 * 24 {
        constants[t / 14][t / 7 % 2] |= (register & 1) << ((1 << (t % 7)) - 1);
        register = (register << 1) ^ ((register >> 7) * 0x171);
        t += 1;
    }
    constants
};

/// [`IOTA`] for a state that each even round leaves rotated by `detour`.
const fn iota_after_detour(detour: u32) -> [[u64; 2]; 12] {
    let (mut constants, mut pair) = (IOTA, 0);
    while pair < constants.len() {
        constants[pair][0] = constants[pair][0].rotate_left(detour);
        pair += 1;
    }
    constants
}

pub(super) type Rows<L> = [[<L as Logic>::Word; 5]; 5];

/// What step θ adds to each column.
#[cfg_attr(not(unoptimized), inline(always))]
fn theta<L: Logic>(l: L, a: &Rows<L>) -> [L::Word; 5] {
    let parity = five!(X => l.xor_three(l.xor_three(a[0][X], a[1][X], a[2][X]), a[3][X], a[4][X]));
    five!(X => l.mix_parities(parity[(X + 4) % 5], parity[(X + 1) % 5]))
}

/// Row `Y` of a round's result, rotated left by `extra` before `iota` is added.
#[cfg_attr(not(unoptimized), inline(always))]
pub(super) fn row<L: Logic, const Y: usize>(
    l: L,
    a: &Rows<L>,
    theta: &[L::Word; 5],
    (extra, iota): (u32, u64),
) -> [L::Word; 5] {
    let mut row = l.chi::<Y>(five!(X => {
        let column = const { source(X, Y) % 5 };
        let by = const { RHO[source(X, Y)] }.wrapping_add(extra) & 63;
        l.rotate(l.xor(a[X][column], theta[column]), by)
    }));
    if Y == 0 {
        row[0] = l.xor(row[0], l.repeat(iota));
    }
    row
}

/// Permutes the states in `place`. It must be inlined where the instructions of `l` are enabled.
#[inline(always)]
pub(in crate::backend) fn permute<L: Logic>(l: L, mut place: L::Place<'_>, wanted: Wanted) {
    let mut a = five!(Y => five!(X => l.read(&place, X + 5 * Y)));
    let cut_short = IOTA.len() - usize::from(wanted == Wanted::FirstRow);
    // Two rounds a turn: with one, the words that spill are copied from slot to slot.
    for (pair, &[even, odd]) in const { &iota_after_detour(L::DETOUR) }.iter().enumerate() {
        let (even, odd) = ((L::DETOUR, even), (L::DETOUR.wrapping_neg(), odd));
        let mix = theta(l, &a);
        a = five!(Y => row::<L, Y>(l, &a, &mix, even));
        let mix = theta(l, &a);
        let first = row::<L, 0>(l, &a, &mix, odd);
        if pair == cut_short {
            let _ = five!(X => l.write(&mut place, X, first[X]));
            return;
        }
        a = five!(Y => if Y == 0 { first } else { row::<L, Y>(l, &a, &mix, odd) });
    }
    let _ = five!(Y => five!(X => l.write(&mut place, X + 5 * Y, a[Y][X])));
}
