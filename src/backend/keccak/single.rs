//! One state in general registers.

use super::quad::Quad;
use super::rounds::{Logic, five, source};

/// With `COMPLEMENT`, for a CPU without an AND-NOT instruction, some words are kept inverted, so
/// that AND and OR do nearly all of step χ. That is the Keccak team's lane complementing transform.
#[derive(Clone, Copy)]
pub(in crate::backend) struct Single<const COMPLEMENT: bool>;

/// The words that are kept inverted, as a set of bits.
const INVERTED: u32 = 1 << 1 | 1 << 2 | 1 << 8 | 1 << 12 | 1 << 17 | 1 << 20;

#[inline(always)]
const fn is_inverted(word: usize) -> bool {
    INVERTED >> word & 1 == 1
}

/// Whether column `x` of row `y` reaches step χ inverted.
const fn arrives_inverted(x: usize, y: usize) -> bool {
    const COLUMN: u32 = 1 | 1 << 5 | 1 << 10 | 1 << 15 | 1 << 20;
    let from = source(x % 5, y);
    let neighbours = COLUMN << ((from + 4) % 5) | COLUMN << ((from + 1) % 5);
    (INVERTED & (neighbours | 1 << from)).count_ones() % 2 == 1
}

/// How step χ makes a word: b0 ^ (b1 & b2) or b0 ^ (b1 | b2), with some of the three inverted.
struct Gate {
    invert: [bool; 3],
    or: bool,
}

impl Gate {
    /// For column `x` of row `y`, with one inversion at most.
    const fn at(x: usize, y: usize) -> Self {
        // By De Morgan's laws, OR of the inverted operands gives the inverted word.
        let or = arrives_inverted(x, y) != is_inverted(x + 5 * y);
        let (first, second) = (arrives_inverted(x + 1, y), arrives_inverted(x + 2, y));
        let (invert, or) = match [false, first == or, second != or] {
            [_, true, true] => ([true, false, false], !or),
            invert => (invert, or),
        };
        Self { invert, or }
    }
}

#[inline(always)]
fn invert_if(invert: bool, word: u64) -> u64 {
    if invert { !word } else { word }
}

impl<const COMPLEMENT: bool> Logic for Single<COMPLEMENT> {
    type Word = u64;
    /// A quad, and the number of one of its states.
    type Place<'a> = (&'a mut Quad, usize);

    #[inline(always)]
    fn read(self, (quad, state): &Self::Place<'_>, i: usize) -> u64 {
        invert_if(COMPLEMENT && is_inverted(i), quad.0[i][state & 3])
    }

    #[inline(always)]
    fn write(self, (quad, state): &mut Self::Place<'_>, i: usize, word: u64) {
        quad.0[i][*state & 3] = invert_if(COMPLEMENT && is_inverted(i), word);
    }

    #[inline(always)]
    fn repeat(self, value: u64) -> u64 {
        value
    }

    #[inline(always)]
    fn xor(self, a: u64, b: u64) -> u64 {
        a ^ b
    }

    #[inline(always)]
    fn xor_and_not(self, a: u64, b: u64, c: u64) -> u64 {
        a ^ (!b & c)
    }

    #[inline(always)]
    fn rotate(self, a: u64, by: u32) -> u64 {
        a.rotate_left(by)
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn chi<const Y: usize>(self, b: [u64; 5]) -> [u64; 5] {
        five!(X => {
            let (own, next, last) = (b[X], b[(X + 1) % 5], b[(X + 2) % 5]);
            if COMPLEMENT {
                let Gate { invert, or } = const { Gate::at(X, Y) };
                let (u, v) = (invert_if(invert[1], next), invert_if(invert[2], last));
                invert_if(invert[0], own) ^ if or { u | v } else { u & v }
            } else {
                self.xor_and_not(own, next, last)
            }
        })
    }
}
