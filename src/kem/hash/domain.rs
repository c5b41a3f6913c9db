//! How the input of a stream X(input, purpose, i) ends.
//!
//! Every input is a whole number of 64-bit words, so the sponge works in words.

use crate::backend::keccak::Quad;

/// The `purpose` of X, with the values of the specification's table.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::kem) enum Purpose {
    Seed = 0,
    Uniform = 1,
    KeyNoise = 2,
    KeyHash = 3,
    Coins = 4,
    CiphertextNoise = 5,
    Rejection = 6,
}

// The rates of SHAKE128 and SHAKE256, in 64-bit words.
pub(in crate::kem) const SHAKE128_WORDS: usize = 21;
pub(super) const SHAKE256_WORDS: usize = 17;

/// The last bit of SHAKE's padding, in the last word of a block.
pub(super) const END_OF_BLOCK: u64 = 1 << 63;

/// What separates one stream from all others with the same input.
#[derive(Clone, Copy)]
pub(super) struct Domain {
    /// m/256.
    pub(super) set: u8,
    pub(super) purpose: Purpose,
}

impl Domain {
    /// The word that follows the input of stream `index`: the bytes m/256, `purpose` and `index`,
    /// then 0x1f, which starts SHAKE's padding.
    #[inline(always)]
    pub(super) fn suffix(self, index: usize) -> u64 {
        u64::from_le_bytes([self.set, self.purpose as u8, 0, 0x1f, 0, 0, 0, 0])
            | (index as u64) << 16
    }

    /// Ends streams `first..first + 4`, whose last block has `words` words of input.
    #[inline(always)]
    pub(super) fn finish(self, quad: &mut Quad, words: usize, first: usize) {
        let rate = match self.purpose {
            Purpose::Uniform => SHAKE128_WORDS,
            _ => SHAKE256_WORDS,
        };
        quad.xor(words, [0, 1, 2, 3].map(|k| self.suffix(first + k)));
        quad.xor(rate - 1, [END_OF_BLOCK; 4]);
    }

    /// Streams `first..first + 4` of `input`, one permutation short of their first block.
    #[inline(always)]
    pub(super) fn start(self, input: &[&[u8; 32]], first: usize) -> Quad {
        let mut quad = Quad::broadcast(input);
        self.finish(&mut quad, 4 * input.len(), first);
        quad
    }
}
