//! `Uniform(ρ)`: rejection sampling of the public element a. Nothing here is secret.

use super::hash::{self, Hasher, Purpose, SHAKE128_WORDS};
use crate::backend::chunk::{Chunk, view_mut};
use crate::backend::keccak::{Permute, Quad};
use crate::backend::kernel;
use crate::backend::lanes::Words;
use crate::ring::Ring;
use crate::ring::forms::Coefficients;

/// The coefficients that each stream gives.
pub(super) const PER_STREAM: usize = 64;
/// The 16-bit words that vectors look at. Fewer than one stream in 100,000 needs more.
const CANDIDATES: usize = 80;
/// The candidates, rounded up to whole vectors.
const PADDED: usize = CANDIDATES.next_multiple_of(Chunk::LEN);
// Vectors are squeezed 32 bytes at a time, all from a stream's first block.
const _: () = assert!(CANDIDATES.is_multiple_of(16) && 2 * CANDIDATES <= 8 * SHAKE128_WORDS);
// What a stream writes past its own coefficients fits the spare chunk.
const _: () = assert!(PADDED <= PER_STREAM + Chunk::LEN);

/// The least word that is skipped, and the multiple of q that is subtracted from the other words
/// so that they fit an `i16`.
const fn limit_and_centre<R: Ring>() -> (u16, u16) {
    let multiples = u16::MAX / R::MODULUS;
    (R::MODULUS * multiples, R::MODULUS * (multiples / 2))
}

/// `Uniform(ρ)`. The `room` needs a spare chunk.
#[inline(always)]
pub(super) fn uniform<'a, S: Words + Permute, R: Ring>(
    cpu: S,
    hash: &mut Hasher<'_, S>,
    rho: &[u8; 32],
    room: &'a mut [Chunk],
) -> Coefficients<'a, R> {
    kernel!(cpu, {
        let room = room;
        // Words of 0xffff are skipped, so the padding gives no coefficients.
        let mut rows = [[0xff; 2 * PADDED]; 4];
        // for i in 0..m/64: read X(ρ, 1, i)
        hash.streams(
            rho,
            Purpose::Uniform,
            const { R::DEGREE / PER_STREAM },
            #[inline(always)]
            |i, quad| {
                accept_four::<S, R>(cpu, quad, &mut rows, &mut view_mut(room)[i * PER_STREAM..])
            },
        );
        // coefficients 64i..64i+64 are the first 64 words left, mod q
        Coefficients::reduce(cpu, room)
    })
}

/// Takes the coefficients of four streams, as residues of any size. It overwrites up to a chunk
/// more, so streams must come in order.
#[inline(always)]
fn accept_four<S: Words + Permute, R: Ring>(
    cpu: S,
    quad: &Quad,
    rows: &mut [[u8; 2 * PADDED]; 4],
    out: &mut [i16],
) {
    kernel!(cpu, {
        let (limit, centre) = const { limit_and_centre::<R>() };
        hash::squeeze(cpu, quad, 2 * CANDIDATES / 32, rows);
        for (k, row) in rows.iter().enumerate() {
            let (out, mut kept) = (&mut out[k * PER_STREAM..][..PADDED], 0);
            for i in 0..const { CANDIDATES.div_ceil(S::LANES) } {
                let words = cpu.load_bytes(&row[2 * S::LANES * i..]);
                // skip each word ≥ q·⌊2^16/q⌋
                // The unsigned comparison is a signed one of both sides less 2^15.
                let below = cpu.greater(
                    cpu.splat(limit as i16 ^ i16::MIN),
                    cpu.xor(words, cpu.splat(i16::MIN)),
                );
                let signed = cpu.wrapping_sub(words, cpu.splat(centre as i16));
                kept += cpu.compact(signed, below, &mut out[kept..]);
            }
            if kept < PER_STREAM {
                accept_word_by_word(cpu, &quad.state(k), (limit, centre), &mut out[..PER_STREAM]);
            }
        }
    });
}

/// Fills `out` from the stream whose first block is in `state`, however many blocks that takes.
#[cold]
#[inline(never)]
fn accept_word_by_word<S: Permute>(
    cpu: S,
    state: &[u64; 25],
    (limit, centre): (u16, u16),
    out: &mut [i16],
) {
    let mut out = out.iter_mut();
    hash::blocks_until(cpu, state, |block| {
        let words = block.as_chunks().0.iter().map(|b| u16::from_le_bytes(*b));
        for (word, place) in words.filter(|&word| word < limit).zip(&mut out) {
            *place = word.wrapping_sub(centre) as i16;
        }
        out.len() == 0
    });
}
