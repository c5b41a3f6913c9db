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
        fn lift(self, x: v128, bound: v128) -> v128 { u32x4_min(x, u32x4_add(x, bound)) }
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

#[test]
fn each_operation_matches_the_model() {
    /// The result of each operation on two vectors.
    fn results<L: WideLanes<u32>>(l: L, words: [u32; 8]) -> [[u64; 4]; 14] {
        let (a, b) = (l.load(&words), l.load(&words[4..]));
        let numbers = [0, 1, 2, 3].map(|i| u64::from(words[i]) << 32 | u64::from(words[4 + i]));
        let ([low, high], [front, back]) = (l.load_u64(&numbers), l.zip(a, b));
        let sum = l.add_product([l.splat(0); 2], a, b);
        let modulus = l.splat(1 << 31);
        let vectors = [
            low,
            high,
            front,
            back,
            l.add(a, b),
            l.sub(a, b),
            l.lift(a, modulus),
            l.lower(l.mul_high(a, l.splat(10238)), l.splat(5119)),
            l.mul_low(a, b),
            l.mul_high(a, b),
            l.high_words(sum),
            l.high_words(l.add_product(sum, b, b)),
            l.shuffle(a, l.order(|i| words[i] as usize % 4)),
            l.slide(a, b),
        ];
        vectors.map(|vector| {
            let (mut narrow, mut wide) = ([0; 4], [0; 4]);
            l.store(vector, &mut narrow);
            l.store_u64(vector, &mut wide);
            assert_eq!(narrow.map(u64::from), wide);
            wide
        })
    }

    let edges = [0, 1, (1 << 31) - 1, 1 << 31, u32::MAX];
    let edges = edges
        .iter()
        .flat_map(|&a| edges.map(|b| [a, b, a, b, a, a, b, b]));
    let scrambled =
        (0..10_000).map(|i| core::array::from_fn(|k| (16 * i + 2 * k as u32 + 1).wrapping_pow(41)));
    for words in edges.chain(scrambled) {
        let expected = results(super::model::Model::<4, false>, words);
        assert_eq!(results(Simd128, words), expected, "{words:?}");
    }
}
