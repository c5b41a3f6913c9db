//! The rounds for WebAssembly, whose engines spill badly when all 25 words are variables.

use super::Wanted;
use super::rounds::{IOTA, Logic, five, row};
use core::hint::black_box;

/// Permutes the states in `place`. Each round reads one array and writes the other.
#[inline(never)]
pub(in crate::backend) fn permute<L: Logic>(l: L, mut place: L::Place<'_>, wanted: Wanted) {
    let first = &mut five!(Y => five!(X => l.read(&place, X + 5 * Y)));
    let second = &mut [[l.repeat(0); 5]; 5];
    let (mut from, mut to) = black_box((first, second));
    let rounds = IOTA.as_flattened();
    let cut_short = rounds.len() - usize::from(wanted == Wanted::FirstRow);
    for (round, &iota) in rounds.iter().enumerate() {
        // V8 delays arithmetic until its result is stored, and spills the operands meanwhile. So
        // each parity is stored at once, and the rows then load their words again.
        let parity = five!(X => {
            let three = l.xor_three(from[0][X], from[1][X], from[2][X]);
            to[0][X] = l.xor_three(three, from[3][X], from[4][X]);
            to[0][X]
        });
        black_box(());
        let mix = five!(X => l.mix_parities(parity[(X + 4) % 5], parity[(X + 1) % 5]));
        let _ = five!(Y => {
            to[Y] = row::<L, Y>(l, from, &mix, (0, iota));
            if Y == 0 && round == cut_short {
                let _ = five!(X => l.write(&mut place, X, to[0][X]));
                return;
            }
        });
        core::mem::swap(&mut from, &mut to);
    }
    let _ = five!(Y => five!(X => l.write(&mut place, X + 5 * Y, from[Y][X])));
}
