//! From random bytes to coefficients, in constant time.

use super::Ring;
use super::encoding::offset;
use crate::backend::chunk::{Chunk, view_mut};
use crate::backend::kernel;
use crate::backend::lanes::Words;
use crate::backend::modular::Modular;

/// Vector `i` of the centred binomial noise in `bytes`, for `eta` in 1..=4. Gives −eta..=eta.
///
/// A field of 2·eta bits gives the ones of its low half less those of its high half.
#[inline(always)]
pub(crate) fn binomial<S: Words>(s: S, bytes: &[u8], i: usize, eta: usize) -> S::Vector {
    let fields = s.unpack(&bytes[offset::<S>(i, 2 * eta)..], 2 * eta);
    let high_half_flipped = s.xor(fields, s.splat(((1 << eta) - 1) << eta));
    s.sub(s.count_ones(high_half_flipped), s.splat(eta as i16))
}

/// Adds the noise in `bytes` to `out`, whose coefficients must leave room for it.
#[inline(always)]
pub(super) fn add_binomial<S: Words>(s: S, bytes: &[u8], eta: usize, out: &mut [Chunk]) {
    kernel!(s, {
        for (i, out) in view_mut(out).iter_mut().enumerate() {
            *out = s.add(*out, binomial(s, bytes, i, eta));
        }
    });
}

/// Replaces each coefficient a, of size below q, by a/2^16 + (a signed word of `bytes`) mod q.
///
/// After j rounds from zero, a is a fixed unit times a uniform integer of 16j bits.
#[inline(always)]
pub(super) fn absorb_words<S: Words, R: Ring>(s: S, bytes: &[u8], out: &mut [Chunk]) {
    kernel!(s, {
        for (i, out) in view_mut(out).iter_mut().enumerate() {
            *out = absorb_word::<S, R>(s, *out, s.load_bytes(&bytes[offset::<S>(i, 16)..]));
        }
    });
}

#[inline(always)]
pub(super) fn absorb_word<S: Modular, R: Ring>(s: S, a: S::Vector, word: S::Vector) -> S::Vector {
    let sum = s.add(
        s.montgomery(a, s.splat(1), R::Q),
        s.reduce_centred(word, R::Q),
    );
    s.reduce_centred(sum, R::Q)
}
