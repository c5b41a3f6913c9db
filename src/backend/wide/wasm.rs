//! Four lanes of 32 bits.

use super::{Wide, WideLanes, table};
use crate::backend::scalar::Scalar;
use crate::backend::wasm::{Simd128, inlined, load, store};
use core::arch::wasm32::*;

/// The low halves of the 64-bit lanes of both, and their high halves.
#[inline(always)]
fn halves(a: v128, b: v128) -> [v128; 2] {
    [
        u32x4_shuffle::<0, 2, 4, 6>(a, b),
        u32x4_shuffle::<1, 3, 5, 7>(a, b),
    ]
}

#[inline(always)]
fn products(a: v128, b: v128) -> [v128; 2] {
    [u64x2_extmul_low_u32x4(a, b), u64x2_extmul_high_u32x4(a, b)]
}

impl WideLanes<u32> for Simd128 {
    type Vector = v128;
    const LANES: usize = 4;
    const WIDENS: bool = true;

    inlined! {
        fn splat(self, x: u32) -> v128 { u32x4_splat(x) }
        fn load(self, from: &[u32]) -> v128 { load(from) }
        fn store(self, v: v128, to: &mut [u32]) { store(v, to) }
        fn load_u64(self, from: &[u64]) -> [v128; 2] { halves(load(from), load(&from[2..])) }
        fn store_u64(self, v: v128, to: &mut [u64]) {
            store(u64x2_extend_low_u32x4(v), to);
            store(u64x2_extend_high_u32x4(v), &mut to[2..]);
        }
        fn add(self, a: v128, b: v128) -> v128 { u32x4_add(a, b) }
        fn sub(self, a: v128, b: v128) -> v128 { u32x4_sub(a, b) }
        fn lift(self, x: v128, m: v128) -> v128 { u32x4_min(x, u32x4_add(x, m)) }
        fn mul_low(self, a: v128, b: v128) -> v128 { u32x4_mul(a, b) }
        fn mul_high(self, a: v128, b: v128) -> v128 { self.high_words(products(a, b)) }
        fn add_product(self, sum: [v128; 2], a: v128, b: v128) -> [v128; 2] {
            let [first, second] = products(a, b);
            [u64x2_add(sum[0], first), u64x2_add(sum[1], second)]
        }
        fn high_words(self, sum: [v128; 2]) -> v128 { halves(sum[0], sum[1])[1] }
        fn order(self, source: impl Fn(usize) -> usize) -> v128 {
            // The indices of the source lane's four bytes.
            load(&table::<u32, 4>(|i| 0x0302_0100 + 0x0404_0404 * source(i)))
        }
        fn shuffle(self, v: v128, order: v128) -> v128 { u8x16_swizzle(v, order) }
        fn zip(self, a: v128, b: v128) -> [v128; 2] {
            [u32x4_shuffle::<0, 4, 1, 5>(a, b), u32x4_shuffle::<2, 6, 3, 7>(a, b)]
        }
        fn slide(self, previous: v128, v: v128) -> v128 { u32x4_shuffle::<3, 4, 5, 6>(previous, v) }
    }
}

/// There is no high product of 64-bit lanes.
impl Wide for Simd128 {
    type Token = Scalar;

    fn wide(self) -> Scalar {
        Scalar
    }
}
