//! `Uniform(ρ)`: rejection sampling of the public element a. Nothing here is secret.

use super::hash::{SHAKE128_WORDS, squeeze};
use crate::backend::chunk::{Chunk, view_mut};
use crate::backend::keccak::{self, State};
use crate::backend::lanes::Words;
use crate::backend::modular::Modular;
use crate::ring::Ring;

/// The coefficients that each stream gives.
pub(super) const PER_STREAM: usize = 64;

/// Takes coefficients 64·stream.. of a from a stream whose first block is in `state`, as residues
/// of any size. It overwrites up to a chunk more, so streams must come in order.
#[inline(always)]
pub(super) fn accept<S: Words, R: Ring>(s: S, state: &mut State, stream: usize, a: &mut [Chunk]) {
    let (limit, centre) = const {
        let (q, multiples) = (R::MODULUS as i32, (1 << 16) / R::MODULUS as i32);
        (q * multiples, q * (multiples / 2))
    };
    let out = &mut view_mut(a)[stream * PER_STREAM..][..PER_STREAM + Chunk::LEN];
    let mut kept = 0;
    loop {
        // The padding is above the limit.
        let mut block = [0xff; 3 * 2 * Chunk::LEN];
        squeeze(&state[..SHAKE128_WORDS], &mut block);
        for i in 0..const { (4 * SHAKE128_WORDS).div_ceil(S::LANES) } {
            let words = s.load_bytes(&block[2 * S::LANES * i..]);
            // An unsigned comparison, as a signed one of both sides less 2^15.
            let below = s.greater(
                s.splat((limit - (1 << 15)) as i16),
                s.xor(words, s.splat(i16::MIN)),
            );
            let signed = s.wrapping_sub(words, s.splat(centre as i16));
            kept += s.compact(signed, below, &mut out[kept.min(PER_STREAM)..]);
        }
        if kept >= PER_STREAM {
            return;
        }
        keccak::permute(core::slice::from_mut(state), 1);
    }
}

/// Brings what [`accept`] left to a size below q.
#[inline(always)]
pub(super) fn reduce<S: Words, R: Ring>(s: S, a: &mut [Chunk]) {
    for a in &mut view_mut(a)[..const { R::DEGREE / S::LANES }] {
        *a = s.reduce_centred(*a, R::Q);
    }
}
