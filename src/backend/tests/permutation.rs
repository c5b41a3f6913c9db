//! Keccak against the `keccak` crate's permutation.

use super::on_each_backend;
use crate::backend::keccak::{Permute, Quad, Wanted, interleaved, portable::Portable};
use core::array::from_fn;

on_each_backend!(
    any_number_of_states_is_permuted,
    eight_states_are_permuted,
    bytes_are_transposed
);

/// Four states, and what the permutation makes of them.
fn case(seed: usize) -> (Quad, [[u64; 25]; 4]) {
    let word = |n: usize| (n as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let quad = Quad(from_fn(|i| from_fn(|k| word(100 * seed + 25 * k + i))));
    let mut expected = from_fn(|k| quad.state(k));
    keccak::Keccak::new().with_f1600(|permute| expected.iter_mut().for_each(permute));
    (quad, expected)
}

fn any_number_of_states_is_permuted<S: Permute>(cpu: S) {
    for count in 1..=4 {
        for (wanted, words) in [(Wanted::All, 25), (Wanted::FirstRow, 5)] {
            let (mut quad, expected) = case(count);
            cpu.permute(&mut quad, count, wanted);
            for (k, expected) in expected[..count].iter().enumerate() {
                assert_eq!(quad.state(k)[..words], expected[..words]);
            }
        }
    }
}

fn eight_states_are_permuted<S: Permute>(cpu: S) {
    let (mut low, mut high) = (case(0), case(1));
    cpu.permute_both([&mut low.0, &mut high.0]);
    for (quad, expected) in [low, high] {
        assert_eq!(from_fn(|k| quad.state(k)), expected);
    }
}

#[test]
fn the_rounds_run_on_eight_lanes() {
    eight_states_are_permuted(Portable::<true>(&Default::default()));
}

#[test]
fn the_interleaved_rounds_permute_one_state() {
    for permute in [interleaved::permute::<false>, interleaved::permute::<true>] {
        for (k, wanted, words) in [(0, Wanted::All, 25), (3, Wanted::FirstRow, 5)] {
            let (mut quad, expected) = case(k);
            permute(&mut quad, k, wanted);
            assert_eq!(quad.state(k)[..words], expected[k][..words]);
        }
    }
}

fn bytes_are_transposed<S: Permute>(cpu: S) {
    let rows: [[u8; 32]; 4] = from_fn(|k| from_fn(|j| (32 * k + j) as u8));
    let words = from_fn(|i| from_fn(|k| u64::from_le_bytes(rows[k].as_chunks().0[i])));
    assert_eq!(cpu.squeeze(&words), rows);
    let mut square = [[!0; 4]; 4];
    cpu.absorb(&mut square, rows.each_ref());
    assert_eq!(square, words.map(|four| four.map(|word| !word)));
}
