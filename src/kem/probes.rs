//! Steps that honest ciphertexts hardly exercise, laid open for the tests.

use super::parameters::Parameters;
use super::{ParameterSet, hamming};
use crate::backend::chunk::{Chunk, view, view_mut};
use crate::backend::{dispatch, kernel};
use crate::ring::Ring;
use crate::ring::forms::{Coefficients, Unreduced, Weighted};
use crate::ring::parameters::Array;
use std::vec::Vec;

/// `Decode(w)`, for any residues.
pub fn decode<P: ParameterSet>(w: &[i16; hamming::PLACES]) -> [u8; 32] {
    let mut input = [Chunk::ZERO; hamming::PLACES / Chunk::LEN + 1];
    view_mut(&mut input)[..w.len()].copy_from_slice(w);
    let w = Unreduced::<<P::KeyScheme as Parameters>::Ring, _>::new(&input);
    dispatch!(cpu => kernel!(cpu, hamming::decode(cpu, w)))
}

/// The bytes of `a` as the KEM holds a transformed secret.
pub fn weighted<R: Ring>(a: &[i16]) -> Vec<u8> {
    let (mut room, mut weighted) = (R::Storage::ZERO, Weighted::<R>::ZERO);
    view_mut(room.as_mut()).copy_from_slice(a);
    dispatch!(cpu => weighted.set(cpu, Coefficients::unchecked(room.as_ref())));
    view(weighted.chunks()).to_vec()
}

/// `Compress` and `Decompress` of 32 values, with d_u and then with d_v.
///
/// `Decompress` takes only the low d bits of each.
pub fn round<P: ParameterSet>(values: [i16; 32]) -> [[[i16; 32]; 2]; 2] {
    [P::KeyScheme::U, P::KeyScheme::V].map(|rounding| {
        let mut x = [Chunk(values)];
        let mut y = [Chunk(values.map(|y| y & ((1 << rounding.bits) - 1)))];
        dispatch!(cpu => kernel!(cpu, {
            for (x, y) in view_mut(&mut x).iter_mut().zip(view_mut(&mut y)) {
                (*x, *y) = (rounding.compress(cpu, *x), rounding.decompress(cpu, *y));
            }
        }));
        [x[0].0, y[0].0]
    })
}
