//! Keccak-f\[1600\] on several independent states at once.

#[cfg(target_arch = "wasm32")]
pub(super) mod in_memory;
#[cfg(any(test, not(any(target_pointer_width = "64", target_arch = "wasm32"))))]
pub(super) mod interleaved;
#[cfg(test)]
pub(crate) mod portable;
mod quad;
// 32-bit targets take only parts of it.
#[cfg_attr(not(target_pointer_width = "64"), allow(dead_code))]
pub(super) mod rounds;
#[cfg(any(x86_simd, target_pointer_width = "64", target_arch = "wasm32"))]
pub(super) mod single;
#[cfg(arm_simd)]
pub(super) mod steps;

use super::Token;
#[cfg(arm_simd)]
pub(super) use quad::Strided;
pub(crate) use quad::{Quad, Wanted};

/// Four words of each state of a [`Quad`].
pub(crate) type Square = [[u64; 4]; 4];

pub(crate) trait Permute: Token {
    /// Whether [`Self::permute_both`] is faster than two calls of [`Self::permute`].
    const PERMUTES_EIGHT: bool = false;

    /// Permutes the first `count` states, for `count` in 1..=4, and leaves any value in the others.
    fn permute(self, quad: &mut Quad, count: usize, wanted: Wanted);

    /// Permutes all eight states.
    #[inline(always)]
    fn permute_both(self, quads: [&mut Quad; 2]) {
        for quad in quads {
            self.permute(quad, 4, Wanted::All);
        }
    }

    /// XORs the little-endian words of `rows[k]` into state `k`.
    #[inline(always)]
    fn absorb(self, square: &mut Square, rows: [&[u8; 32]; 4]) {
        for (k, row) in rows.iter().enumerate() {
            for (words, bytes) in square.iter_mut().zip(row.as_chunks().0) {
                words[k] ^= u64::from_le_bytes(*bytes);
            }
        }
    }

    /// The 32 little-endian bytes that `square` holds of each state.
    #[inline(always)]
    fn squeeze(self, square: &Square) -> [[u8; 32]; 4] {
        let mut rows = [[0; 32]; 4];
        for (k, row) in rows.iter_mut().enumerate() {
            for (words, bytes) in square.iter().zip(row.as_chunks_mut().0) {
                *bytes = words[k].to_le_bytes();
            }
        }
        rows
    }
}
