//! `Uniform(ρ)`: rejection sampling of the public element a. Nothing here is secret.

use super::hash::{self, Domain, SHAKE128_WORDS, Tree};
use crate::backend::chunk::{Chunk, view_mut};
use crate::backend::keccak::{Permute, Quad, Wanted};
use crate::backend::kernel;
use crate::backend::lanes::Words;
use crate::backend::modular::Modular;
use crate::ring::Ring;

/// The coefficients that each stream gives.
const PER_STREAM: usize = 64;
/// The 16-bit words that vectors look at. Fewer than one stream in 100,000 needs more.
const CANDIDATES: usize = 80;
/// Room for the candidates in whole vectors.
const ROOM: usize = CANDIDATES.next_multiple_of(Chunk::LEN);

/// The least word that is dropped, and the multiple of q that is taken from the others to sign them.
const fn limit_and_centre<R: Ring>() -> (u16, u16) {
    let multiples = u16::MAX / R::MODULUS;
    (R::MODULUS * multiples, R::MODULUS * (multiples / 2))
}

/// Fills `a`, which has a spare chunk, with coefficients of size below q.
#[inline(always)]
pub(super) fn sample<S: Words + Permute, R: Ring>(
    s: S,
    domain: Domain,
    rho: &[u8; 32],
    beside: Option<&mut Tree>,
    a: &mut [Chunk],
) {
    kernel!(s, {
        // The padding is above the limit.
        let mut rows = [[0xff; 2 * ROOM]; 4];
        hash::streams(
            s,
            domain,
            &[rho],
            R::DEGREE / PER_STREAM,
            beside,
            #[inline(always)]
            |first, quad| {
                accept_four::<S, R>(s, quad, &mut rows, &mut view_mut(a)[first * PER_STREAM..])
            },
        );
        for a in &mut view_mut(a)[..const { R::DEGREE / S::LANES }] {
            *a = s.reduce_centred(*a, R::Q);
        }
    });
}

/// Takes the coefficients of four streams, as residues of any size. It overwrites up to a chunk
/// more, so streams must come in order.
#[inline(always)]
fn accept_four<S: Words + Permute, R: Ring>(
    s: S,
    quad: &Quad,
    rows: &mut [[u8; 2 * ROOM]; 4],
    out: &mut [i16],
) {
    kernel!(s, {
        let (limit, centre) = const { limit_and_centre::<R>() };
        hash::squeeze(s, quad, 2 * CANDIDATES / 32, rows);
        for (k, row) in rows.iter().enumerate() {
            let (out, mut kept) = (&mut out[k * PER_STREAM..][..ROOM], 0);
            for i in 0..const { CANDIDATES.div_ceil(S::LANES) } {
                let words = s.load_bytes(&row[2 * S::LANES * i..]);
                // An unsigned comparison, as a signed one of both sides less 2^15.
                let below = s.greater(
                    s.splat(limit as i16 ^ i16::MIN),
                    s.xor(words, s.splat(i16::MIN)),
                );
                let signed = s.wrapping_sub(words, s.splat(centre as i16));
                kept += s.compact(signed, below, &mut out[kept..]);
            }
            if kept < PER_STREAM {
                accept_word_by_word(s, &quad.state(k), (limit, centre), &mut out[..PER_STREAM]);
            }
        }
    });
}

/// Fills `out` from the stream whose first block is in `state`, however many blocks that takes.
#[cold]
#[inline(never)]
fn accept_word_by_word<S: Permute>(
    s: S,
    state: &[u64; 25],
    (limit, centre): (u16, u16),
    out: &mut [i16],
) {
    let (mut quad, mut block, mut out) = (Quad::ZERO, [0; 8 * SHAKE128_WORDS], out.iter_mut());
    quad.set_state(0, state);
    loop {
        quad.read_state(0, &mut block);
        let words = block.as_chunks().0.iter().map(|b| u16::from_le_bytes(*b));
        for (word, place) in words.filter(|&word| word < limit).zip(&mut out) {
            *place = word.wrapping_sub(centre) as i16;
        }
        if out.len() == 0 {
            return;
        }
        s.permute(&mut quad, 1, Wanted::All);
    }
}
