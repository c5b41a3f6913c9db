//! `Tree(key, message, purpose)`, one call at a time, so that other streams can share its calls.
//!
//! The *leaves* are the four h_i, and the *root* is the stream that hashes them.

use super::domain::{Domain, END_OF_BLOCK, SHAKE256_WORDS};
use crate::backend::keccak::{Permute, Quad, Wanted};
use crate::backend::kernel;

const LEAVES: usize = 4;

/// What the next call is for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Leaves,
    Root,
    Done,
}

pub(super) struct Tree<'a> {
    leaves: Quad,
    /// The words that the leaves' next block holds already.
    filled: usize,
    /// What each leaf has yet to absorb.
    unread: [&'a [u8]; LEAVES],
    domain: Domain,
    stage: Stage,
    digest: [u8; 32],
}

impl<'a> Tree<'a> {
    /// For a `key` of 32 bytes or none, and a message whose length is a multiple of 32.
    #[inline(always)]
    pub(super) fn new(key: &[&[u8; 32]], message: &'a [u8], domain: Domain) -> Self {
        // x_0 ‖ x_1 ‖ x_2 ‖ x_3 = message
        let (left, right) = message.split_at(message.len() / 2);
        let (left, right) = (
            left.split_at(left.len() / 2),
            right.split_at(left.len() / 2),
        );
        Self {
            leaves: Quad::broadcast(key),
            filled: 4 * key.len(),
            unread: [left.0, left.1, right.0, right.1],
            domain,
            stage: Stage::Leaves,
            digest: [0; 32],
        }
    }

    /// The next block of each h_i = X(key ‖ x_i, purpose, i).
    #[inline(always)]
    fn absorb_block<S: Permute>(&mut self, cpu: S) {
        kernel!(cpu, {
            let end = SHAKE256_WORDS.min(self.filled + self.unread[0].len() / 8);
            let words = &mut self.leaves.0[self.filled..end];
            let mut rows = self.unread;
            for (row, unread) in rows.iter_mut().zip(&mut self.unread) {
                (*row, *unread) = unread.split_at(8 * words.len());
            }
            let (squares, rest) = words.as_chunks_mut();
            let whole = 4 * squares.len();
            for (i, square) in squares.iter_mut().enumerate() {
                cpu.absorb(square, chunk_of_each(rows, i));
            }
            for (i, four) in rest.iter_mut().enumerate() {
                for (word, bytes) in four.iter_mut().zip(chunk_of_each(rows, whole + i)) {
                    *word ^= u64::from_le_bytes(*bytes);
                }
            }
            self.filled = 0;
            if end < SHAKE256_WORDS {
                self.domain.finish(&mut self.leaves, end, 0);
                self.stage = Stage::Root;
            }
        });
    }

    /// X(h_0 ‖ h_1 ‖ h_2 ‖ h_3, purpose, 4), one permutation short of the digest.
    #[inline(always)]
    fn root(&self) -> [u64; 25] {
        let mut root = [0; 25];
        for (i, word) in root[..4 * LEAVES].iter_mut().enumerate() {
            *word = self.leaves.0[i & 3][i >> 2];
        }
        root[4 * LEAVES] = self.domain.suffix(LEAVES);
        root[SHAKE256_WORDS - 1] ^= END_OF_BLOCK;
        root
    }

    /// Puts the root in `state` of `host`, or of the tree's own quad.
    #[inline(never)]
    fn seat_root(&mut self, host: Option<&mut Quad>, state: usize) {
        let root = self.root();
        host.unwrap_or(&mut self.leaves).set_state(state, &root);
        self.stage = Stage::Done;
    }

    #[inline(never)]
    fn finish_leaves<S: Permute>(&mut self, cpu: S) {
        while self.stage == Stage::Leaves {
            self.absorb_block(cpu);
            let wanted = match self.stage {
                Stage::Leaves => Wanted::All,
                _ => Wanted::FirstRow,
            };
            cpu.permute(&mut self.leaves, LEAVES, wanted);
        }
    }

    /// Finishes the leaves, so that the root can take the next idle state. With eight states to a
    /// call there is no need, since the leaves then share the streams' calls.
    #[inline(always)]
    pub(super) fn hurry<S: Permute>(&mut self, cpu: S) {
        if !S::PERMUTES_EIGHT {
            self.finish_leaves(cpu);
        }
    }

    /// Permutes `count` states of `quad`, and makes the tree's next step if the call has room.
    #[inline(never)]
    pub(super) fn share_call<S: Permute>(&mut self, cpu: S, quad: &mut Quad, count: usize) {
        match self.stage {
            Stage::Root if count < 4 => {
                self.seat_root(Some(quad), count);
                cpu.permute(quad, count + 1, Wanted::All);
                quad.read_state(count, &mut self.digest);
            }
            Stage::Root if S::PERMUTES_EIGHT => {
                self.seat_root(None, 0);
                cpu.permute_both([quad, &mut self.leaves]);
                self.leaves.read_state(0, &mut self.digest);
            }
            Stage::Leaves if S::PERMUTES_EIGHT => {
                self.absorb_block(cpu);
                cpu.permute_both([quad, &mut self.leaves]);
            }
            _ => cpu.permute(quad, count, Wanted::All),
        }
    }

    /// Makes the calls that the tree still needs.
    #[cfg_attr(small_code, inline(never))]
    #[cfg_attr(not(small_code), inline(always))]
    pub(super) fn finish<S: Permute>(&mut self, cpu: S) -> [u8; 32] {
        self.finish_leaves(cpu);
        if self.stage == Stage::Root {
            self.seat_root(None, 0);
            cpu.permute(&mut self.leaves, 1, Wanted::FirstRow);
            self.leaves.read_state(0, &mut self.digest);
        }
        self.digest
    }
}

/// Bytes N·i..N·(i + 1) of each row.
#[inline(always)]
fn chunk_of_each<const N: usize>([a, b, c, d]: [&[u8]; LEAVES], i: usize) -> [&[u8; N]; LEAVES] {
    let (a, b, c, d) = (a.as_chunks(), b.as_chunks(), c.as_chunks(), d.as_chunks());
    [&a.0[i], &b.0[i], &c.0[i], &d.0[i]]
}
