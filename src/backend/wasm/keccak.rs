//! Keccak on two states. A lone state is faster in 64-bit words.

use super::{Simd128, inlined, load, store};
use crate::backend::keccak::rounds::Logic;
use crate::backend::keccak::single::Single;
use crate::backend::keccak::{Permute, Quad, Square, Wanted, in_memory};
use core::arch::wasm32::*;

impl Logic for Simd128 {
    type Word = v128;
    /// A quad, and the number of one of its two pairs.
    type Place<'a> = (&'a mut Quad, usize);

    inlined! {
        fn read(self, place: &Self::Place<'_>, i: usize) -> v128 {
            load(&place.0.0[i][2 * (place.1 & 1)..])
        }
        fn write(self, place: &mut Self::Place<'_>, i: usize, word: v128) {
            store(word, &mut place.0.0[i][2 * (place.1 & 1)..]);
        }
        fn repeat(self, value: u64) -> v128 { u64x2_splat(value) }
        fn xor(self, a: v128, b: v128) -> v128 { v128_xor(a, b) }
        fn xor_and_not(self, a: v128, b: v128, c: v128) -> v128 { v128_xor(a, v128_andnot(c, b)) }
        // Shifts count mod 64, so this is right for 0 too.
        fn rotate(self, a: v128, by: u32) -> v128 { v128_or(u64x2_shl(a, by), u64x2_shr(a, 64 - by)) }
    }
}

/// Exchanges the high word of `a` and the low word of `b`.
#[inline(always)]
fn transpose(a: v128, b: v128) -> [v128; 2] {
    [u64x2_shuffle::<0, 2>(a, b), u64x2_shuffle::<1, 3>(a, b)]
}

impl Permute for Simd128 {
    #[inline(never)]
    fn permute(self, quad: &mut Quad, count: usize, wanted: Wanted) {
        for pair in 0..count >> 1 {
            in_memory::permute(self, (quad, pair), wanted);
        }
        if count & 1 == 1 {
            in_memory::permute(Single::<true>, (quad, count - 1), wanted);
        }
    }

    #[inline(always)]
    fn absorb(self, square: &mut Square, rows: [&[u8; 32]; 4]) {
        for (i, k) in [(0, 0), (0, 2), (2, 0), (2, 2)] {
            let words = transpose(load(&rows[k][8 * i..]), load(&rows[k + 1][8 * i..]));
            for (four, word) in square[i..].iter_mut().zip(words) {
                store(v128_xor(load(&four[k..]), word), &mut four[k..]);
            }
        }
    }

    #[inline(always)]
    fn squeeze(self, square: &Square) -> [[u8; 32]; 4] {
        let mut rows = [[0; 32]; 4];
        for (i, k) in [(0, 0), (0, 2), (2, 0), (2, 2)] {
            let words = transpose(load(&square[i][k..]), load(&square[i + 1][k..]));
            for (row, word) in rows[k..].iter_mut().zip(words) {
                store(word, &mut row[8 * i..]);
            }
        }
        rows
    }
}
