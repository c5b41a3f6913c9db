//! Parallel Keccak against the `keccak` crate's single permutation.

use super::on_each_backend;
use crate::backend::keccak::{BATCH, Permute};

on_each_backend!(any_number_of_states_is_permuted);

fn any_number_of_states_is_permuted<S: Permute>(s: S) {
    let mut states =
        core::array::from_fn(|lane| core::array::from_fn(|word| (25 * lane + word) as u64));
    for count in 1..=BATCH {
        let mut expected = states;
        keccak::Keccak::new().with_f1600(|permute| expected.iter_mut().for_each(permute));
        s.permute(&mut states, count);
        assert_eq!(states[..count], expected[..count]);
    }
}
