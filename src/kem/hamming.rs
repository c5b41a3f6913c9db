//! The message code: 64 interleaved words of the \[8,4,4\] extended Hamming code.

use crate::backend::bounds::Interval;
use crate::backend::chunk::{Chunk, view};
use crate::backend::lanes::{Lanes, Words};
use crate::backend::modular::{Modular, Modulus};
use crate::ring::Ring;
use crate::ring::forms::{Term, Unreduced};

/// The coefficients that carry a message: eight rows of 64.
pub(super) const PLACES: usize = 512;
const GROUPS: usize = 64;
const _: () = assert!(PLACES == ROTATIONS.len() * GROUPS);
/// D: how far each row is rotated.
const ROTATIONS: [usize; 8] = [0, 51, 0, 53, 32, 39, 2, 11];

/// `Encode(μ)`: bit t of row j is the bit at place 64j + t. As a [`Term`] it is `H·Encode(μ)`.
pub(super) struct Encoded([u64; 8]);

/// All 64 groups at once, one in each bit of a word.
#[inline(always)]
pub(super) fn encode(mu: &[u8; 32]) -> Encoded {
    // value(g) = Σ_i 2^i · (bit g of μ_i)
    let words = mu.as_chunks().0;
    // bit(y, j) = (bit 3 of y) XOR parity(y AND j)
    let mut rows = [u64::from_le_bytes(words[3]); 8];
    for (j, row) in rows.iter_mut().enumerate() {
        for (i, word) in words[..3].iter().enumerate() {
            if j >> i & 1 == 1 {
                *row ^= u64::from_le_bytes(*word);
            }
        }
        // place(g, j) = 64j + (g + D_j) mod 64
        *row = row.rotate_left(ROTATIONS[j] as u32);
    }
    Encoded(rows)
}

impl<R: Ring> Term<R> for &Encoded {
    const RANGE: Interval = Interval::point(0).union(Interval::point(h(R::Q) as i64));

    #[inline(always)]
    fn vector<S: Words>(self, cpu: S, i: usize) -> S::Vector {
        let place = i * S::LANES;
        let bits = self.0[place / GROUPS] >> (place % GROUPS);
        cpu.and(cpu.bits_to_mask(bits as u32), cpu.splat(h(R::Q)))
    }
}

/// H = (q + 1)/2.
#[inline(always)]
const fn h(modulus: Modulus) -> i16 {
    (modulus.q + 1) >> 1
}

/// c = H − 2·min(w, q − w), of size at most H, for any w.
#[inline(always)]
fn cost<S: Words>(cpu: S, w: S::Vector, modulus: Modulus) -> S::Vector {
    let (zero, w) = (cpu.splat(0), cpu.reduce_centred(w, modulus));
    let size = cpu.max(w, cpu.sub(zero, w));
    // With |w| below q, this is −min(|w|, q − |w|).
    let minus_distance = cpu.max(cpu.sub(zero, size), cpu.sub(size, cpu.splat(modulus.q)));
    cpu.add(
        cpu.splat(h(modulus)),
        cpu.add(minus_distance, minus_distance),
    )
}

/// Takes sizes up to H, and gives sizes up to 8·H.
#[inline(always)]
fn walsh_hadamard<S: Lanes>(cpu: S, mut f: [S::Vector; 8]) -> [S::Vector; 8] {
    for step in [1, 2, 4] {
        for j in 0..8 {
            if j & step == 0 {
                (f[j], f[j + step]) = (cpu.add(f[j], f[j + step]), cpu.sub(f[j], f[j + step]));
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
fn best_value<S: Words>(cpu: S, costs: [S::Vector; 8]) -> S::Vector {
    let f = walsh_hadamard(cpu, costs);
    let (mut best_score, mut best) = (f[0], cpu.splat(0));
    for y in 1..16 {
        let score = if y < 8 {
            f[y]
        } else {
            cpu.sub(cpu.splat(0), f[y - 8])
        };
        // y only grows, so `max` takes it just where its score is strictly better.
        best = cpu.max(
            best,
            cpu.and(cpu.greater(score, best_score), cpu.splat(y as i16)),
        );
        best_score = cpu.max(best_score, score);
    }
    best
}

/// The vector of a row that starts at its place `start`, and wraps round its end.
#[inline(always)]
fn rotated<S: Words>(cpu: S, w: &[i16], row: usize, start: usize) -> S::Vector {
    let (at, before_end) = (GROUPS * row + start, GROUPS - start);
    let straight = cpu.load(&w[at..]);
    if before_end >= S::LANES {
        return straight;
    }
    // The lanes past the end come from 64 places earlier. D_0 is 0, so row 0 never gets here.
    let change = cpu.xor(straight, cpu.load(&w[at - GROUPS..]));
    cpu.xor(
        straight,
        cpu.and(change, cpu.bits_to_mask(u32::MAX << before_end)),
    )
}

/// `Decode(w)`, with one group in each lane.
#[inline(always)]
pub(super) fn decode<S: Words, R: Ring>(cpu: S, w: Unreduced<'_, R, PLACES>) -> [u8; 32] {
    // The last row's loads reach into the spare chunk, whose lanes `rotated` masks off.
    let (w, modulus) = (&view::<i16>(w.chunks())[..PLACES + Chunk::LEN], R::Q);
    let mut words = [0u64; 4];
    for i in 0..const { GROUPS / S::LANES } {
        let (group, mut costs) = (i * S::LANES, [cpu.splat(0); 8]);
        // c_t = H − 2·min(w_t, q − w_t), at t = place(g, j)
        for (row, c) in costs.iter_mut().enumerate() {
            *c = cost(
                cpu,
                rotated(cpu, w, row, (group + ROTATIONS[row]) % GROUPS),
                modulus,
            );
        }
        // value(g) = the least y in 0..16 that minimises Σ_j bit(y, j)·c_place(g, j)
        let y = best_value(cpu, costs);
        // The product moves one bit of each value to its lane's sign, from where μ_i collects it.
        for (bit, word) in words.iter_mut().enumerate() {
            *word |= u64::from(cpu.sign_bits(cpu.mul_low(y, cpu.splat(1 << (15 - bit))))) << group;
        }
    }
    let mut mu = [0; 32];
    for (bytes, word) in mu.as_chunks_mut().0.iter_mut().zip(words) {
        *bytes = u64::to_le_bytes(word);
    }
    mu
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::backend::circuit::Circuit;
    use crate::backend::scalar::Scalar;
    use crate::ring::parameters::Tables;
    use crate::ring::{Ring768, Ring1024};

    fn scores_overflow(cost_size: i16) -> bool {
        let negated_scores = Circuit::record::<8, 1>(Ring768::Q, 64, |cpu, costs| {
            let scores = walsh_hadamard(cpu, core::array::from_fn(|row| costs[row]));
            scores.map(|score| cpu.sub(cpu.splat(0), score)).into()
        });
        negated_scores.range(Interval::of_size(cost_size)).is_none()
    }

    #[test]
    fn costs_are_exact_and_their_sums_cannot_overflow() {
        for modulus in [Ring768::Q, Ring1024::Q] {
            let half = (modulus.q + 1) / 2;
            for w in i16::MIN..=i16::MAX {
                let residue = w.rem_euclid(modulus.q);
                let expected = half - 2 * residue.min(modulus.q - residue);
                assert_eq!(cost(Scalar, [w; 8], modulus), [expected; 8]);
                assert!(expected.abs() <= half);
            }
            assert!(!scores_overflow(half));
        }
        assert!(scores_overflow(1 << 12));
    }
}
