//! Each lane operation of each back end, the scalar one included, against one plain definition.

pub(super) mod model;
mod operations;
mod permutation;
mod reducers;

use super::chunk::{Chunk, view, view_mut};
use super::lanes::Words;
use std::vec::Vec;

/// Makes a test of each generic function, which runs it on every back end that this CPU has.
macro_rules! on_each_backend {
    ($($test:ident),*) => {
        mod on_each_backend {
            $(#[test]
            fn $test() {
                crate::testing::for_each_backend(|_| {
                    crate::backend::dispatch!(cpu => super::$test(cpu))
                });
            })*
        }
    };
}
use on_each_backend;

fn lanes<S: Words>(_: S, vector: S::Vector) -> Vec<i16> {
    let mut memory = [Chunk::ZERO];
    view_mut(&mut memory)[0] = vector;
    view(&memory)[..S::LANES].to_vec()
}

/// Every `i16` once, in a scrambled order that `multiplier`, which is odd, picks.
fn all_values(multiplier: u16) -> Vec<i16> {
    let scramble = |x: u16| {
        x.wrapping_mul(multiplier)
            .rotate_left(5)
            .wrapping_mul(multiplier)
    };
    (0..=u16::MAX).map(|x| scramble(x) as i16).collect()
}
