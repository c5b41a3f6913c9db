//! The message code: 64 interleaved words of the \[8,4,4\] extended Hamming code.

use crate::backend::chunk::{Chunk, view};
use crate::backend::lanes::{Lanes, Words};
use crate::backend::modular::{Modular, Modulus};

/// The coefficients that carry a message: eight rows of 64.
pub(super) const PLACES: usize = 512;
const GROUPS: usize = 64;
/// D: how far each row is rotated.
const ROTATIONS: [usize; 8] = [0, 51, 0, 53, 32, 39, 2, 11];

/// `Encode(μ)`.
pub(super) struct Codeword([u64; 8]);

impl Codeword {
    #[inline(always)]
    pub(super) fn new(message: &[u8; 32]) -> Self {
        let words = message.as_chunks().0;
        let mut rows = [u64::from_le_bytes(words[3]); 8];
        for (j, row) in rows.iter_mut().enumerate() {
            for (i, word) in words[..3].iter().enumerate() {
                if j >> i & 1 == 1 {
                    *row ^= u64::from_le_bytes(*word);
                }
            }
            *row = row.rotate_left(ROTATIONS[j] as u32);
        }
        Self(rows)
    }

    /// Vector `i` of H·Encode(μ).
    #[inline(always)]
    pub(super) fn scaled<S: Words>(&self, s: S, i: usize, m: Modulus) -> S::Vector {
        let place = i * S::LANES;
        let bits = self.0[place / GROUPS] >> (place % GROUPS);
        s.and(s.bits_to_mask(bits as u32), s.splat((m.q + 1) >> 1))
    }
}

/// c = H − 2·min(w, q − w), of size at most H, for any w.
#[inline(always)]
fn cost<S: Words>(s: S, w: S::Vector, m: Modulus) -> S::Vector {
    let (zero, w) = (s.splat(0), s.reduce_centred(w, m));
    let size = s.max(w, s.sub(zero, w));
    let minus_distance = s.max(s.sub(zero, size), s.sub(size, s.splat(m.q)));
    s.add(
        s.splat((m.q + 1) >> 1),
        s.add(minus_distance, minus_distance),
    )
}

/// Takes sizes up to H, and gives sizes up to 8·H.
#[inline(always)]
fn walsh_hadamard<S: Lanes>(s: S, mut f: [S::Vector; 8]) -> [S::Vector; 8] {
    for step in [1, 2, 4] {
        for j in 0..8 {
            if j & step == 0 {
                (f[j], f[j + step]) = (s.add(f[j], f[j + step]), s.sub(f[j], f[j + step]));
            }
        }
    }
    f
}

/// The y of least cost in each lane, and the smallest on a tie.
///
/// With F the Walsh-Hadamard transform of the costs, y < 8 costs (F_0 − F_y)/2, and its
/// complement y + 8 costs (F_0 + F_y)/2.
#[inline(always)]
fn best_value<S: Words>(s: S, costs: [S::Vector; 8]) -> S::Vector {
    let f = walsh_hadamard(s, costs);
    let (mut best_score, mut best) = (f[0], s.splat(0));
    for y in 1..16 {
        let score = if y < 8 {
            f[y]
        } else {
            s.sub(s.splat(0), f[y - 8])
        };
        best = s.max(best, s.and(s.greater(score, best_score), s.splat(y as i16)));
        best_score = s.max(best_score, score);
    }
    best
}

/// The vector of a row that starts at its place `start`, and wraps round its end.
#[inline(always)]
fn rotated<S: Words>(s: S, w: &[i16], row: usize, start: usize) -> S::Vector {
    let (at, before_end) = (GROUPS * row + start, GROUPS - start);
    let straight = s.load(&w[at..]);
    if before_end >= S::LANES {
        return straight;
    }
    let change = s.xor(straight, s.load(&w[at - GROUPS..]));
    s.xor(
        straight,
        s.and(change, s.bits_to_mask(u32::MAX << before_end)),
    )
}

/// `Decode(w)`, for any residues w. A spare chunk must follow them.
#[inline(always)]
pub(super) fn decode<S: Words>(s: S, w: &[Chunk], m: Modulus) -> [u8; 32] {
    let w = &view::<i16>(w)[..PLACES + Chunk::LEN];
    let mut words = [0u64; 4];
    for i in 0..const { GROUPS / S::LANES } {
        let (group, mut costs) = (i * S::LANES, [s.splat(0); 8]);
        for (row, c) in costs.iter_mut().enumerate() {
            *c = cost(s, rotated(s, w, row, (group + ROTATIONS[row]) % GROUPS), m);
        }
        let y = best_value(s, costs);
        for (bit, word) in words.iter_mut().enumerate() {
            *word |= u64::from(s.sign_bits(s.mul_low(y, s.splat(1 << (15 - bit))))) << group;
        }
    }
    let mut message = [0; 32];
    for (bytes, word) in message.as_chunks_mut().0.iter_mut().zip(words) {
        *bytes = u64::to_le_bytes(word);
    }
    message
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::backend::bounds::Interval;
    use crate::backend::circuit::Circuit;
    use crate::backend::scalar::Scalar;
    use crate::ring::parameters::Tables;
    use crate::ring::{Ring768, Ring1024};

    fn scores_overflow(cost_size: i16) -> bool {
        let negated_scores = Circuit::record::<8, 1>(Ring768::Q, 64, |s, costs| {
            let scores = walsh_hadamard(s, core::array::from_fn(|row| costs[row]));
            scores.map(|score| s.sub(s.splat(0), score)).into()
        });
        negated_scores.range(Interval::of_size(cost_size)).is_none()
    }

    #[test]
    fn costs_are_exact_and_their_sums_cannot_overflow() {
        for m in [Ring768::Q, Ring1024::Q] {
            let half = (m.q + 1) / 2;
            for w in i16::MIN..=i16::MAX {
                let residue = w.rem_euclid(m.q);
                let expected = half - 2 * residue.min(m.q - residue);
                assert_eq!(cost(Scalar, [w; 8], m), [expected; 8]);
                assert!(expected.abs() <= half);
            }
            assert!(!scores_overflow(half));
        }
        assert!(scores_overflow(1 << 12));
    }
}
