//! Four lanes of 32 bits.

use super::{Wide, WideLanes, intrinsics, table};
use crate::backend::{neon::Neon, scalar::Scalar};
use core::arch::aarch64::*;

type V = uint32x4_t;

impl WideLanes<u32> for Neon {
    type Vector = V;
    const LANES: usize = 4;
    const WIDENS: bool = true;

    intrinsics! {
        fn splat(self, x: u32) -> V { vdupq_n_u32(x) }
        fn load(self, from: &[u32]) -> V { vld1q_u32(from[..4].as_ptr()) }
        fn store(self, v: V, to: &mut [u32]) { vst1q_u32(to[..4].as_mut_ptr(), v) }
        fn load_u64(self, from: &[u64]) -> [V; 2] {
            let first = vreinterpretq_u32_u64(vld1q_u64(from[..2].as_ptr()));
            let second = vreinterpretq_u32_u64(vld1q_u64(from[2..4].as_ptr()));
            [vuzp1q_u32(first, second), vuzp2q_u32(first, second)]
        }
        fn store_u64(self, v: V, to: &mut [u64]) {
            vst1q_u64(to[..2].as_mut_ptr(), vmovl_u32(vget_low_u32(v)));
            vst1q_u64(to[2..4].as_mut_ptr(), vmovl_high_u32(v));
        }
        fn add(self, a: V, b: V) -> V { vaddq_u32(a, b) }
        fn sub(self, a: V, b: V) -> V { vsubq_u32(a, b) }
        fn lift(self, x: V, bound: V) -> V { vminq_u32(x, vaddq_u32(x, bound)) }
        fn mul_low(self, a: V, b: V) -> V { vmulq_u32(a, b) }
        fn mul_high(self, a: V, b: V) -> V {
            let first = vreinterpretq_u32_u64(vmull_u32(vget_low_u32(a), vget_low_u32(b)));
            vuzp2q_u32(first, vreinterpretq_u32_u64(vmull_high_u32(a, b)))
        }
        fn add_product(self, sum: [V; 2], a: V, b: V) -> [V; 2] {
            let first = vmlal_u32(vreinterpretq_u64_u32(sum[0]), vget_low_u32(a), vget_low_u32(b));
            let second = vmlal_high_u32(vreinterpretq_u64_u32(sum[1]), a, b);
            [vreinterpretq_u32_u64(first), vreinterpretq_u32_u64(second)]
        }
        fn high_words(self, sum: [V; 2]) -> V { vuzp2q_u32(sum[0], sum[1]) }
        fn shuffle(self, v: V, order: V) -> V {
            vreinterpretq_u32_u8(vqtbl1q_u8(vreinterpretq_u8_u32(v), vreinterpretq_u8_u32(order)))
        }
        fn zip(self, a: V, b: V) -> [V; 2] { [vzip1q_u32(a, b), vzip2q_u32(a, b)] }
        fn slide(self, previous: V, v: V) -> V { vextq_u32::<3>(previous, v) }
    }

    #[inline(always)]
    fn order(self, source: impl Fn(usize) -> usize) -> V {
        // The indices of the source lane's four bytes.
        self.load(&table::<u32, 4>(|i| 0x0302_0100 + 0x0404_0404 * source(i)))
    }
}

/// NEON has no 64-bit multiplication, and the scalar unit has both halves of one.
impl Wide for Neon {
    type Token = Scalar;

    fn wide(self) -> Scalar {
        Scalar
    }
}
