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

/// On Cortex-M4 the `keccak` crate is as fast as our rounds, in half the code.
#[cfg(not(any(target_pointer_width = "64", target_arch = "wasm32")))]
#[inline(never)]
fn permute_one(quad: &mut Quad, state: usize, _: Wanted) {
    let mut words = quad.state(state);
    keccak::Keccak::new().with_f1600(|permute| permute(&mut words));
    quad.set_state(state, &words);
}
