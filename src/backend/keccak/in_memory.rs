//! The rounds for WebAssembly, whose engines spill badly when all 25 words are variables.

use super::Wanted;
use super::rounds::{IOTA, Logic, five, row};

/// Permutes the states in `place`. Each round reads one array and writes the other.
#[inline(never)]
pub(in crate::backend) fn permute<L: Logic>(l: L, mut place: L::Place<'_>, wanted: Wanted) {
    let mut from = &mut five!(Y => five!(X => l.read(&place, X + 5 * Y)));
    let mut to = &mut [[l.repeat(0); 5]; 5];
    let mut parity = five!(X => {
        l.xor_three(l.xor_three(from[0][X], from[1][X], from[2][X]), from[3][X], from[4][X])
    });
    let rounds = IOTA.as_flattened();
    let cut_short = rounds.len() - usize::from(wanted == Wanted::FirstRow);
    for (round, &iota) in rounds.iter().enumerate() {
        let mix = five!(X => l.mix_parities(parity[(X + 4) % 5], parity[(X + 1) % 5]));
        let _ = five!(Y => {
            to[Y] = row::<L, Y>(l, from, &mix, (0, iota));
            if Y == 0 && round == cut_short {
                let _ = five!(X => l.write(&mut place, X, to[0][X]));
                return;
            }
            parity = five!(X => if Y == 0 { to[0][X] } else { l.xor(parity[X], to[Y][X]) });
        });
        core::mem::swap(&mut from, &mut to);
    }
    let _ = five!(Y => five!(X => l.write(&mut place, X + 5 * Y, from[Y][X])));
}
