//! A back end for tests, which runs the code for eight states on any CPU and records its calls.

use super::rounds::{self, Logic};
use super::{Permute, Quad, Wanted};
use crate::backend::{Token, scalar::Scalar};
use core::{array, cell::RefCell};
use std::vec::Vec;

/// Holds the number of states of each call so far.
#[derive(Clone, Copy)]
pub(crate) struct Portable<'a, const EIGHT: bool>(pub(crate) &'a RefCell<Vec<usize>>);

impl<const EIGHT: bool> Token for Portable<'_, EIGHT> {
    fn vectorize<R>(self, kernel: impl FnOnce() -> R) -> R {
        kernel()
    }
}

impl<const EIGHT: bool> Permute for Portable<'_, EIGHT> {
    const PERMUTES_EIGHT: bool = EIGHT;

    /// It spoils all that the caller may not rely on.
    fn permute(self, quad: &mut Quad, count: usize, wanted: Wanted) {
        self.0.borrow_mut().push(count);
        Scalar.permute(quad, count, wanted);
        for (i, four) in quad.0.iter_mut().enumerate() {
            let unwanted = wanted == Wanted::FirstRow && i >= 5;
            four[if unwanted { 0 } else { count }..].fill(!0);
        }
    }

    fn permute_both(self, quads: [&mut Quad; 2]) {
        self.0.borrow_mut().push(8);
        rounds::permute(Eight, quads, Wanted::All);
    }
}

#[derive(Clone, Copy)]
struct Eight;

impl Logic for Eight {
    type Word = [u64; 8];
    type Place<'a> = [&'a mut Quad; 2];

    fn read(self, quads: &Self::Place<'_>, i: usize) -> [u64; 8] {
        array::from_fn(|k| quads[k / 4].0[i][k % 4])
    }

    fn write(self, quads: &mut Self::Place<'_>, i: usize, word: [u64; 8]) {
        (0..8).for_each(|k| quads[k / 4].0[i][k % 4] = word[k]);
    }

    fn repeat(self, value: u64) -> [u64; 8] {
        [value; 8]
    }

    #[inline(never)]
    fn xor(self, a: [u64; 8], b: [u64; 8]) -> [u64; 8] {
        array::from_fn(|k| a[k] ^ b[k])
    }

    #[inline(never)]
    fn xor_and_not(self, a: [u64; 8], b: [u64; 8], c: [u64; 8]) -> [u64; 8] {
        array::from_fn(|k| a[k] ^ (!b[k] & c[k]))
    }

    #[inline(never)]
    fn rotate(self, a: [u64; 8], by: u32) -> [u64; 8] {
        a.map(|word| word.rotate_left(by))
    }
}
