//! Keccak on one state at a time, or two on x86-64.

use super::Scalar;
use crate::backend::keccak::{Permute, Quad, Wanted};

impl Permute for Scalar {
    #[inline(never)]
    fn permute(self, quad: &mut Quad, count: usize, wanted: Wanted) {
        let pairs = if cfg!(x86_simd) { count / 2 } else { 0 };
        #[cfg(x86_simd)]
        for pair in 0..pairs {
            super::sse2::permute_pair(quad, pair, wanted);
        }
        for state in 2 * pairs..count {
            permute_one(quad, state, wanted);
        }
    }
}

#[cfg(target_pointer_width = "64")]
#[inline(never)]
fn permute_one(quad: &mut Quad, state: usize, wanted: Wanted) {
    use crate::backend::keccak::{rounds, single::Single};
    rounds::permute(Single::<true>, (quad, state), wanted);
}

#[cfg(target_arch = "wasm32")]
fn permute_one(quad: &mut Quad, state: usize, wanted: Wanted) {
    use crate::backend::keccak::{in_memory, single::Single};
    in_memory::permute(Single::<true>, (quad, state), wanted);
}

#[cfg(not(any(target_pointer_width = "64", target_arch = "wasm32")))]
fn permute_one(quad: &mut Quad, state: usize, wanted: Wanted) {
    use crate::backend::keccak::interleaved;
    interleaved::permute::<{ cfg!(free_rotations) }>(quad, state, wanted);
}
