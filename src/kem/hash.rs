//! The streams X(x, purpose, i) and the hash `Tree`, scheduled to keep Keccak's lanes full.
//!
//! Every input is a whole number of 64-bit words, so the sponge works in words.

use crate::backend::keccak::{BATCH, Permute, State};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    Seed = 0,
    Uniform = 1,
    KeyNoise = 2,
    KeyHash = 3,
    Coins = 4,
    EncryptionNoise = 5,
    Rejection = 6,
}

pub(super) const SHAKE128_WORDS: usize = 21;
const SHAKE256_WORDS: usize = 17;
const LEAVES: usize = 4;

/// What separates one stream from all others with the same input.
#[derive(Clone, Copy)]
pub(super) struct Domain {
    /// m/256.
    pub(super) set: u8,
    pub(super) purpose: Purpose,
}

impl Domain {
    /// Ends an input of `words` words in its last block: the domain bytes, then SHAKE's padding.
    #[inline(always)]
    fn finish(self, state: &mut State, words: usize, index: usize) {
        let rate = if self.purpose == Purpose::Uniform {
            SHAKE128_WORDS
        } else {
            SHAKE256_WORDS
        };
        state[words] ^=
            u64::from_le_bytes([self.set, self.purpose as u8, index as u8, 0x1f, 0, 0, 0, 0]);
        state[rate - 1] ^= 1 << 63;
    }

    /// Makes `state` stream `index` of `input`, one permutation short of its first block.
    #[inline(always)]
    pub(super) fn start(self, state: &mut State, input: &[&[u8; 32]], index: usize) {
        *state = [0; 25];
        for (i, part) in input.iter().enumerate() {
            absorb(&mut state[4 * i..], *part);
        }
        self.finish(state, 4 * input.len(), index);
    }
}

#[inline(always)]
fn absorb(state: &mut [u64], bytes: &[u8]) {
    for (word, bytes) in state.iter_mut().zip(bytes.as_chunks().0) {
        *word ^= u64::from_le_bytes(*bytes);
    }
}

/// Fills `out` from the front of `words`.
#[inline(always)]
pub(super) fn squeeze(words: &[u64], out: &mut [u8]) {
    for (out, word) in out.as_chunks_mut().0.iter_mut().zip(words) {
        *out = word.to_le_bytes();
    }
}

/// Work that keeps the first lanes of a [`Hasher`] busy over several calls.
pub(super) trait Background {
    /// Fills its lanes for the next call, and counts them.
    fn before_call(&mut self, states: &mut [State; BATCH]) -> usize;
    fn after_call(&mut self, states: &[State; BATCH]);
}

impl Background for () {
    #[inline(always)]
    fn before_call(&mut self, _: &mut [State; BATCH]) -> usize {
        0
    }

    #[inline(always)]
    fn after_call(&mut self, _: &[State; BATCH]) {}
}

/// `Tree(key, message, purpose)`, one call at a time.
pub(super) struct Tree<'a> {
    domain: Domain,
    /// Empty, or 32 bytes.
    key: &'a [u8],
    message: &'a [u8],
    calls_made: usize,
    digest: [u8; 32],
}

impl<'a> Tree<'a> {
    #[inline(always)]
    pub(super) fn new(key: &'a [u8], message: &'a [u8], domain: Domain) -> Self {
        Self {
            domain,
            key,
            message,
            calls_made: 0,
            digest: [0; 32],
        }
    }

    #[inline(always)]
    fn leaf_calls(&self) -> usize {
        // A division instruction has no place near secrets. This quotient is exact below 2^12.
        const RECIPROCAL: usize = (1usize << 12).div_ceil(SHAKE256_WORDS);
        let words = (self.key.len() + self.message.len() / LEAVES) / 8;
        ((words * RECIPROCAL) >> 12) + 1
    }

    #[inline(always)]
    fn absorb_leaves(&self, states: &mut [State; BATCH]) {
        const RATE: usize = 8 * SHAKE256_WORDS;
        let (part, start) = (self.message.len() / LEAVES, self.calls_made * RATE);
        for (leaf, state) in states[..LEAVES].iter_mut().enumerate() {
            let part = &self.message[leaf * part..][..part];
            if start == 0 {
                *state = [0; 25];
                absorb(state, self.key);
                absorb(
                    &mut state[self.key.len() / 8..],
                    &part[..RATE - self.key.len()],
                );
            } else if let Some(block) = part[start - self.key.len()..].first_chunk::<RATE>() {
                absorb(state, block);
            } else {
                let rest = &part[start - self.key.len()..];
                absorb(state, rest);
                self.domain.finish(state, rest.len() / 8, leaf);
            }
        }
    }
}

impl Background for Tree<'_> {
    #[inline(always)]
    fn before_call(&mut self, states: &mut [State; BATCH]) -> usize {
        if self.calls_made < self.leaf_calls() {
            self.absorb_leaves(states);
            return LEAVES;
        }
        if self.calls_made > self.leaf_calls() {
            return 0;
        }
        let [root, others @ ..] = states;
        root[4..].fill(0);
        for (leaf, state) in others[..LEAVES - 1].iter().enumerate() {
            root[4 * (leaf + 1)..][..4].copy_from_slice(&state[..4]);
        }
        self.domain.finish(root, 4 * LEAVES, LEAVES);
        1
    }

    #[inline(always)]
    fn after_call(&mut self, states: &[State; BATCH]) {
        if self.calls_made == self.leaf_calls() {
            squeeze(&states[0], &mut self.digest);
        }
        self.calls_made += 1;
    }
}

/// Runs short streams in the lanes that its background work leaves idle.
pub(super) struct Hasher<'a, S, B> {
    s: S,
    states: &'a mut [State; BATCH],
    background: B,
}

impl<'a, S: Permute, B: Background> Hasher<'a, S, B> {
    #[inline(always)]
    pub(super) fn new(s: S, states: &'a mut [State; BATCH], background: B) -> Self {
        Self {
            s,
            states,
            background,
        }
    }

    /// For each `i` below `count`, in order: `start(i)`, one permutation, `finish(i)`.
    #[inline(always)]
    pub(super) fn streams(
        &mut self,
        count: usize,
        start: impl Fn(usize, &mut State),
        mut finish: impl FnMut(usize, &mut State),
    ) {
        let mut done = 0;
        while done < count {
            let busy = self.background.before_call(self.states);
            let lanes = busy..BATCH.min(busy + count - done);
            for (i, state) in self.states[lanes.clone()].iter_mut().enumerate() {
                start(done + i, state);
            }
            self.s.permute(self.states, lanes.end);
            self.background.after_call(self.states);
            for state in &mut self.states[lanes] {
                finish(done, state);
                done += 1;
            }
        }
    }

    /// The first 32·N bytes of stream 0 of `input`.
    #[inline(always)]
    pub(super) fn derive<const N: usize>(
        &mut self,
        input: &[&[u8; 32]],
        domain: Domain,
    ) -> [[u8; 32]; N] {
        let mut out = [[0; 32]; N];
        self.streams(
            1,
            #[inline(always)]
            |_, state| domain.start(state, input, 0),
            #[inline(always)]
            |_, state| squeeze(state, out.as_flattened_mut()),
        );
        out
    }
}

impl<S: Permute> Hasher<'_, S, Tree<'_>> {
    /// Makes the calls that the tree still needs.
    #[inline(always)]
    pub(super) fn finish_tree(&mut self) -> [u8; 32] {
        while let busy @ 1.. = self.background.before_call(self.states) {
            self.s.permute(self.states, busy);
            self.background.after_call(self.states);
        }
        self.background.digest
    }
}
