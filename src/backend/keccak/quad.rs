//! The memory of Keccak's states.

/// The words of its result that a permutation must give. The others are left with any value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Wanted {
    /// The first five, which saves most of the last round.
    FirstRow,
    All,
}

/// Four states, interleaved: `[i][k]` is word `i` of state `k`.
///
/// Vectors load them as they lie, so only what is absorbed or squeezed is ever transposed.
#[repr(align(32))]
pub(crate) struct Quad(pub(crate) [[u64; 4]; 25]);

/// The part of a [`Quad`] in which word `i` of one state has the index 4·i.
#[cfg(arm_simd)]
pub(in crate::backend) type Strided = [u64; 4 * 24 + 1];

impl Quad {
    pub(crate) const ZERO: Self = Self([[0; 4]; 25]);

    /// Four equal states that start with the little-endian words of `parts`, and are zero after.
    #[inline(always)]
    pub(crate) fn broadcast(parts: &[&[u8; 32]]) -> Self {
        let mut quad = Self::ZERO;
        for (i, part) in parts.iter().enumerate() {
            for (j, bytes) in part.as_chunks().0.iter().enumerate() {
                quad.0[4 * i + j] = [u64::from_le_bytes(*bytes); 4];
            }
        }
        quad
    }

    /// XORs `words[k]` into word `i` of state `k`.
    #[inline(always)]
    pub(crate) fn xor(&mut self, i: usize, words: [u64; 4]) {
        for (own, word) in self.0[i].iter_mut().zip(words) {
            *own ^= word;
        }
    }

    #[inline(always)]
    pub(crate) fn state(&self, k: usize) -> [u64; 25] {
        core::array::from_fn(|i| self.0[i][k])
    }

    #[cfg(arm_simd)]
    #[inline(always)]
    pub(in crate::backend) fn strided(&mut self, k: usize) -> &mut Strided {
        let words = self.0.as_flattened_mut()[k & 3..].first_chunk_mut();
        // Hidden, or the compiler keeps 25 addresses from the reads for the writes, and spills them.
        core::hint::black_box(words.unwrap())
    }

    #[inline(always)]
    pub(crate) fn set_state(&mut self, k: usize, state: &[u64; 25]) {
        for (four, &word) in self.0.iter_mut().zip(state) {
            four[k] = word;
        }
    }

    /// Fills `out`, which is a whole number of words, from the front of state `k`.
    #[inline(always)]
    pub(crate) fn read_state(&self, k: usize, out: &mut [u8]) {
        for (bytes, four) in out.as_chunks_mut().0.iter_mut().zip(&self.0) {
            *bytes = four[k].to_le_bytes();
        }
    }
}
