//! Keccak on AArch64: two states in vectors beside two in general registers, or one in those alone.
//!
//! Apple's cores have the SHA3 instructions on every vector unit, so there pairs run alone.

mod deferred;
mod pairs;

use super::Neon;
use crate::backend::keccak::{Permute, Quad, Wanted, rounds, steps};
use deferred::Deferring;
use pairs::Sha3;

#[inline(never)]
fn permute_one(quad: &mut Quad, state: usize) {
    steps::permute(Deferring, quad.strided(state));
}

#[inline(never)]
fn permute_four(quad: &mut Quad) {
    steps::permute_beside(Neon, Deferring, quad);
}

#[target_feature(enable = "sha3")]
#[inline(never)]
fn permute_four_with_sha3(sha3: Sha3<true>, quad: &mut Quad) {
    steps::permute_beside(sha3, Deferring, quad);
}

#[target_feature(enable = "sha3")]
#[inline(never)]
fn permute_pair(sha3: Sha3<false>, quad: &mut Quad, pair: usize, wanted: Wanted) {
    rounds::permute(sha3, (quad, pair), wanted);
}

fn permute_in_pairs(sha3: Sha3<false>, quad: &mut Quad, count: usize, wanted: Wanted) {
    for pair in 0..(count + 1) >> 1 {
        // SAFETY: `sha3` proves that the CPU has the SHA3 instructions.
        unsafe { permute_pair(sha3, quad, pair, wanted) };
    }
}

impl Permute for Neon {
    #[inline(never)]
    fn permute(self, quad: &mut Quad, count: usize, wanted: Wanted) {
        if cfg!(target_vendor = "apple") {
            if let Some(sha3) = Sha3::detect() {
                return permute_in_pairs(sha3, quad, count, wanted);
            }
        } else if count >= 3
            && let Some(sha3) = Sha3::detect()
        {
            // SAFETY: `sha3` proves that the CPU has the SHA3 instructions.
            return unsafe { permute_four_with_sha3(sha3, quad) };
        }
        match count {
            4 => permute_four(quad),
            _ => (0..count).for_each(|state| permute_one(quad, state)),
        }
    }
}

/// `backend::tests` holds `permute` to the `keccak` crate, but reaches only this CPU's choice.
#[test]
fn the_choices_for_other_cpus_agree() {
    let permuted = |permute: &dyn Fn(&mut Quad)| {
        let word = |i: usize, k: usize| ((25 * k + i) as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let mut quad = Quad(core::array::from_fn(|i| [0, 1, 2, 3].map(|k| word(i, k))));
        permute(&mut quad);
        quad.0
    };
    let expected = permuted(&|quad| Neon.permute(quad, 4, Wanted::All));
    assert_eq!(permuted(&permute_four), expected);
    match Sha3::detect() {
        Some(sha3) => assert_eq!(
            permuted(&|quad| permute_in_pairs(sha3, quad, 4, Wanted::All)),
            expected
        ),
        None => std::eprintln!("skipped the pairs: this CPU lacks the SHA3 instructions"),
    }
}
