//! Keccak-f[1600] (FIPS 202) on eight states, one in each 64-bit lane.
//!
//! It is written with plain XOR and AND-NOT, which the compiler fuses into ternary logic:
//! MemorySanitizer cannot follow the ternary intrinsic.

use super::Avx512;
use crate::backend::keccak::{self, BATCH, Permute, State};
use crate::backend::kernel;
use crate::backend::lanes::{Lanes, Words, register_ops};
use core::arch::x86_64::*;

/// The rotation of step ρ for word x + 5y (FIPS 202, algorithm 2).
const RHO: [i64; 25] = {
    let (mut offsets, mut x, mut y, mut t) = ([0; 25], 1, 0, 0);
    while t < 24 {
        offsets[x + 5 * y] = (t + 1) * (t + 2) / 2 % 64;
        (x, y) = (y, (2 * x + 3 * y) % 5);
        t += 1;
    }
    offsets
};

/// The constant of step ι for each round (FIPS 202, algorithms 5 and 6).
const IOTA: [u64; 24] = {
    let (mut constants, mut register, mut t) = ([0; 24], 1u64, 0);
    while t < 7 * 24 {
        constants[t / 7] |= (register & 1) << ((1 << (t % 7)) - 1);
        register = (register << 1) ^ ((register >> 7) * 0x171);
        t += 1;
    }
    constants
};

/// `[value, ..]` for the listed values of `i`. Spelt out, so that the words stay in registers.
macro_rules! unrolled {
    ($i:ident in [$($index:literal)*] => $value:expr) => {
        [$({ const $i: usize = $index; $value }),*]
    };
}

type Words25 = [__m512i; 25];

impl Avx512 {
    register_ops! {
        fn rotate(self, a: __m512i, by: i64) -> __m512i {
            _mm512_rolv_epi64(a, _mm512_set1_epi64(by))
        }
        fn round(self, a: &Words25, constant: u64) -> Words25 {
            let parity = unrolled!(X in [0 1 2 3 4] => {
                let three = self.xor(self.xor(a[X], a[X + 5]), a[X + 10]);
                self.xor(self.xor(three, a[X + 15]), a[X + 20])
            });
            let theta = unrolled!(X in [0 1 2 3 4] => {
                self.xor(parity[(X + 4) % 5], self.rotate(parity[(X + 1) % 5], 1))
            });
            let rows = unrolled!(Y in [0 1 2 3 4] => {
                let b = unrolled!(X in [0 1 2 3 4] => {
                    const COLUMN: usize = (X + 3 * Y) % 5;
                    self.rotate(self.xor(a[COLUMN + 5 * X], theta[COLUMN]), RHO[COLUMN + 5 * X])
                });
                unrolled!(X in [0 1 2 3 4] => {
                    self.xor(b[X], _mm512_andnot_si512(b[(X + 1) % 5], b[(X + 2) % 5]))
                })
            });
            let mut next = unrolled!(
                I in [0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24]
                    => rows[I / 5][I % 5]
            );
            next[0] = self.xor(next[0], _mm512_set1_epi64(constant as i64));
            next
        }
        fn gather_last(self, states: &[State; BATCH]) -> __m512i {
            let [a, b, c, d, e, f, g, h] = unrolled!(I in [0 1 2 3 4 5 6 7] => states[I][24] as i64);
            _mm512_setr_epi64(a, b, c, d, e, f, g, h)
        }
    }

    /// Transposes eight rows of eight words.
    #[cfg_attr(not(unoptimized), inline(always))]
    fn transpose(self, rows: [__m512i; 8]) -> [__m512i; 8] {
        let a = unrolled!(I in [0 1 2 3] => self.interleave(rows[2 * I], rows[2 * I + 1], 4));
        let b =
            unrolled!(I in [0 1 2 3] => self.interleave(a[I & 2][I & 1], a[(I & 2) + 1][I & 1], 8));
        let c = unrolled!(I in [0 1 2 3] => self.interleave(b[I & 1][I / 2], b[2 + (I & 1)][I / 2], 16));
        unrolled!(I in [0 1 2 3 4 5 6 7] => c[I % 4][I / 4])
    }

    #[inline(always)]
    fn load_words(self, words: &[u64]) -> __m512i {
        // SAFETY: the token proves AVX-512, and the slice is checked to hold the 8 words read.
        unsafe { _mm512_loadu_si512(words[..8].as_ptr().cast()) }
    }

    #[inline(always)]
    fn store_words(self, a: __m512i, words: &mut [u64]) {
        // SAFETY: the token proves AVX-512, and the slice is checked to hold the 8 words written.
        unsafe { _mm512_storeu_si512(words[..8].as_mut_ptr().cast(), a) }
    }

    #[inline(always)]
    fn permute_eight(self, states: &mut [State; BATCH]) {
        let mut a = [self.gather_last(states); 25];
        let _ = unrolled!(AT in [0 8 16] => {
            let rows = unrolled!(I in [0 1 2 3 4 5 6 7] => self.load_words(&states[I][AT..]));
            a[AT..AT + 8].copy_from_slice(&self.transpose(rows));
        });
        for &constant in &IOTA {
            a = self.round(&a, constant);
        }
        let _ = unrolled!(AT in [0 8 16] => {
            let rows = self.transpose(unrolled!(I in [0 1 2 3 4 5 6 7] => a[AT + I]));
            let _ = unrolled!(I in [0 1 2 3 4 5 6 7] => self.store_words(rows[I], &mut states[I][AT..]));
        });
        let mut last = [0; BATCH];
        self.store_words(a[24], &mut last);
        let _ = unrolled!(I in [0 1 2 3 4 5 6 7] => states[I][24] = last[I]);
    }
}

impl Permute for Avx512 {
    #[inline(always)]
    fn permute(self, states: &mut [State; BATCH], count: usize) {
        // A CPU that splits 512-bit operations in two is faster on the crate's four lanes.
        if count <= 4 {
            return keccak::permute(states, count);
        }
        kernel!(self, self.permute_eight(states));
    }
}
