//! One state on a 32-bit core, by the Keccak team's bit interleaving.
//!
//! Half 0 of a word has its even bits and half 1 its odd ones, so a rotation of the word is a
//! rotation of each half. That is why these rounds are not those of `rounds`: they work on one half
//! at a time, which is all that the registers hold.

use super::rounds::{IOTA, RHO, five, source};
use super::{Quad, Wanted};
use core::hint::black_box;

/// `[i][h]` is half `h` of word `i`, but for a rotation that it may [still owe](owed).
type State = [[u32; 2]; 25];

/// Trades the bit of the index that tells the halves apart for the one of weight `shift`.
#[inline(always)]
const fn trade([low, high]: [u32; 2], shift: u32, mask: u32) -> [u32; 2] {
    let difference = (low >> shift ^ high) & mask;
    [low ^ difference << shift, high ^ difference]
}

#[inline(always)]
const fn interleave(word: u64) -> [u32; 2] {
    let halves = trade([word as u32, (word >> 32) as u32], 16, 0xffff);
    let halves = trade(trade(halves, 8, 0x00ff_00ff), 4, 0x0f0f_0f0f);
    trade(trade(halves, 2, 0x3333_3333), 1, 0x5555_5555)
}

#[inline(always)]
fn deinterleave(halves: [u32; 2]) -> u64 {
    let halves = trade(trade(halves, 1, 0x5555_5555), 2, 0x3333_3333);
    let halves = trade(trade(halves, 4, 0x0f0f_0f0f), 8, 0x00ff_00ff);
    let [low, high] = trade(halves, 16, 0xffff);
    u64::from(low) | u64::from(high) << 32
}

/// Half `h` of a word that is rotated by `by` is this half of the word, rotated by this much.
const fn rotation(by: u32, h: usize) -> (usize, u32) {
    (h ^ (by % 2) as usize, (by + 1 - h as u32) / 2)
}

/// The rotation that half `h` of word `i` is stored without.
///
/// With `DEFER`, for cores that rotate an operand at no cost, step ρ is left to the next reader.
const fn owed<const DEFER: bool>(i: usize, h: usize) -> u32 {
    let rho = RHO[source(i % 5, i / 5)];
    if DEFER { rotation(rho, h).1 } else { 0 }
}

/// A half, and the rotation that it owes, which is a constant.
#[derive(Clone, Copy)]
struct Owing(u32, u32);

impl Owing {
    /// Its bits, if it is to owe `rest`.
    #[inline(always)]
    fn pay(self, rest: u32) -> u32 {
        self.0.rotate_left(self.1.wrapping_sub(rest))
    }

    #[inline(always)]
    fn xor(self, other: Self) -> Self {
        Self(self.0 ^ other.pay(self.1), self.1)
    }
}

/// Half `H` of the parity of column `X`.
#[inline(always)]
fn parity<const DEFER: bool, const X: usize, const H: usize>(a: &State) -> u32 {
    let c = five!(Y => Owing(a[X + 5 * Y][H], const { owed::<DEFER>(X + 5 * Y, H) }));
    c[0].xor(c[1]).xor(c[2]).xor(c[3]).xor(c[4]).pay(0)
}

/// Sets `mix` to what step θ adds to each column.
#[inline(always)]
fn theta<const DEFER: bool>(a: &State, mix: &mut [[u32; 2]; 5]) {
    let _ = five!(X => {
        mix[X] = [parity::<DEFER, X, 0>(a), parity::<DEFER, X, 1>(a)];
        // Or LLVM reads all fifty halves first, and has to copy them to the stack.
        black_box(&mut *mix);
    });
    *mix = five!(X => {
        let (left, right) = (mix[(X + 4) % 5], mix[(X + 1) % 5]);
        [left[0] ^ right[1].rotate_left(1), left[1] ^ right[0]]
    });
}

/// Half `H` of row `Y` of a round's result, but for step ι.
#[inline(always)]
fn half_row<const DEFER: bool, const Y: usize, const H: usize>(
    a: &State,
    theta: &[[u32; 2]; 5],
    out: &mut State,
) {
    let b = five!(X => {
        let (i, (h, by)) = const { (source(X, Y), rotation(RHO[source(X, Y)], H)) };
        let stored = const { owed::<DEFER>(source(X, Y), rotation(RHO[source(X, Y)], H).0) };
        let half = Owing(theta[i % 5][h] ^ a[i][h].rotate_left(stored), by);
        if DEFER { half } else { Owing(half.pay(0), 0) }
    });
    let _ = five!(X => {
        let (next, last) = (b[(X + 1) % 5], b[(X + 2) % 5]);
        out[X + 5 * Y][H] = b[X].xor(Owing(!next.pay(last.1) & last.0, last.1)).0;
    });
}

/// Permutes state `k` of `quad`.
#[inline(never)]
pub(in crate::backend) fn permute<const DEFER: bool>(quad: &mut Quad, k: usize, wanted: Wanted) {
    let constants = &const {
        let (mut constants, mut round) = ([[0; 2]; 24], 0);
        while round < 24 {
            constants[round] = interleave(IOTA.as_flattened()[round]);
            round += 1;
        }
        constants
    };
    let debts = &const {
        let (mut debts, mut i) = ([[0; 2]; 25], 0);
        while i < 25 {
            debts[i] = [owed::<DEFER>(i, 0) as u8, owed::<DEFER>(i, 1) as u8];
            i += 1;
        }
        debts
    };
    let (mut a, mut next) = (&mut [[0; 2]; 25], &mut [[0; 2]; 25]);
    for i in 0..25 {
        let [even, odd] = interleave(quad.0[i][k & 3]);
        let debt = if DEFER { debts[i] } else { [0; 2] };
        a[i] = [
            even.rotate_right(debt[0].into()),
            odd.rotate_right(debt[1].into()),
        ];
    }
    let mix = &mut [[0; 2]; 5];
    for iota in constants {
        theta::<DEFER>(a, mix);
        a = black_box(a);
        let _ = five!(Y => {
            half_row::<DEFER, Y, 0>(a, mix, next);
            half_row::<DEFER, Y, 1>(a, mix, next);
        });
        next[0] = [next[0][0] ^ iota[0], next[0][1] ^ iota[1]];
        (a, next) = (next, a);
    }
    for i in 0..if wanted == Wanted::All { 25 } else { 5 } {
        let debt = if DEFER { debts[i] } else { [0; 2] };
        let halves = [
            a[i][0].rotate_left(debt[0].into()),
            a[i][1].rotate_left(debt[1].into()),
        ];
        quad.0[i][k & 3] = deinterleave(halves);
    }
}
