//! Straight-line code on public data, in the registers of each back end.
//!
//! Zeros stay zeros in it, and random words stay random, so the same instructions run with the
//! least and the most switching. If the two differ in time, the cause is in the host.

use super::{Case, Role};
use realcyclo::Backend;
use std::hint::black_box;

/// Twenty-five of the widest vectors.
#[repr(align(64))]
struct State([u8; 25 * 64]);

/// `[value; 5]` for `i` in 0..5, spelt out so that no loop is left.
macro_rules! five {
    ($i:ident => $value:expr) => { five!($i => $value; 0 1 2 3 4) };
    ($i:ident => $value:expr; $($index:literal)*) => {
        [$({ const $i: usize = $index; $value }),*]
    };
}

/// Keccak's rotations (FIPS 202, table 2), by column and row.
const ROTATIONS: [[u32; 5]; 5] = [
    [0, 36, 3, 41, 18],
    [1, 44, 10, 45, 2],
    [62, 6, 43, 15, 61],
    [28, 55, 25, 21, 56],
    [27, 20, 39, 8, 14],
];

/// Defines `run` for one type of word, from a ^ b, !a & b, a rotation, and a product plus a.
macro_rules! controls {
    ($(#[$features:meta])? $word:ty, $xor:expr, $and_not:expr, $rotate:expr, $multiply:expr) => {
        /// Keccak's rounds without their constants, or else a network of products.
        $(#[$features])?
        #[inline(never)]
        pub fn run(state: &super::State, multiplies: bool) {
            let (xor, and_not, rotate, multiply) = ($xor, $and_not, $rotate, $multiply);
            // SAFETY: a `State` is large enough and aligned, and any bytes are a word.
            let mut a = unsafe { state.0.as_ptr().cast::<[[$word; 5]; 5]>().read() };
            if multiplies {
                for _ in 0..400 {
                    a = five!(X => five!(Y => multiply(a[X][Y], a[(X + 1) % 5][(Y + 2) % 5])));
                }
            } else {
                for _ in 0..8 * 24 {
                    let sums =
                        five!(X => xor(xor(xor(a[X][0], a[X][1]), xor(a[X][2], a[X][3])), a[X][4]));
                    let mix = five!(X => xor(sums[(X + 4) % 5], rotate(sums[(X + 1) % 5], 1)));
                    let b = five!(X => five!(Y => {
                        let from = (X + 3 * Y) % 5;
                        rotate(xor(a[from][X], mix[from]), super::ROTATIONS[from][X])
                    }));
                    a = five!(X => five!(Y => {
                        xor(b[X][Y], and_not(b[(X + 1) % 5][Y], b[(X + 2) % 5][Y]))
                    }));
                }
            }
            super::black_box(&a);
        }
    };
}

mod scalar {
    controls!(
        u64,
        |a: u64, b: u64| a ^ b,
        |a: u64, b: u64| !a & b,
        u64::rotate_left,
        |a: u64, b: u64| a.wrapping_add(((u128::from(a) * u128::from(b)) >> 64) as u64)
    );
}

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use std::arch::x86_64::*;
    controls!(
        #[target_feature(enable = "avx2")]
        __m256i,
        |a, b| _mm256_xor_si256(a, b),
        |a, b| _mm256_andnot_si256(a, b),
        |a, by: u32| _mm256_or_si256(
            _mm256_sll_epi64(a, _mm_cvtsi32_si128(by as i32)),
            _mm256_srl_epi64(a, _mm_cvtsi32_si128(64 - by as i32))
        ),
        |a, b| _mm256_add_epi16(a, _mm256_mulhi_epu16(a, b))
    );
}

#[cfg(target_arch = "x86_64")]
mod avx512 {
    use std::arch::x86_64::*;
    controls!(
        #[target_feature(enable = "avx512f,avx512bw")]
        __m512i,
        |a, b| _mm512_xor_si512(a, b),
        |a, b| _mm512_andnot_si512(a, b),
        |a, by: u32| _mm512_rolv_epi64(a, _mm512_set1_epi64(by.into())),
        |a, b| _mm512_add_epi16(a, _mm512_mulhi_epu16(a, b))
    );
}

#[cfg(target_arch = "aarch64")]
mod neon {
    use std::arch::aarch64::*;
    controls!(
        #[target_feature(enable = "neon")]
        uint64x2_t,
        |a, b| veorq_u64(a, b),
        |a, b| vbicq_u64(b, a),
        |a, by: u32| vorrq_u64(
            vshlq_u64(a, vdupq_n_s64(by.into())),
            vshlq_u64(a, vdupq_n_s64(i64::from(by) - 64))
        ),
        |a, b| {
            let high = vqdmulhq_s16(vreinterpretq_s16_u64(a), vreinterpretq_s16_u64(b));
            vaddq_u64(a, vreinterpretq_u64_s16(high))
        }
    );
}

fn case(name: &str, multiplies: bool) -> Case {
    Case::new(Role::Control, name, "zero or random words", move |trial| {
        let run: unsafe fn(&State, bool) = match Backend::active() {
            #[cfg(target_arch = "x86_64")]
            Backend::Avx2 => avx2::run,
            #[cfg(target_arch = "x86_64")]
            Backend::Avx512 => avx512::run,
            #[cfg(target_arch = "aarch64")]
            Backend::Neon => neon::run,
            _ => scalar::run,
        };
        trial.compare(
            |source| State(source.or_random(&[0; _])),
            // SAFETY: the CPU has the instructions of the active back end.
            |state| unsafe { run(state, multiplies) },
        )
    })
}

pub fn cases() -> Vec<Case> {
    vec![case("control/logic", false), case("control/products", true)]
}
