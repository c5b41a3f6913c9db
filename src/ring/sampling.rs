//! From random bytes to coefficients, in constant time.

use super::packing::offset;
use super::parameters::Ring;
use crate::backend::chunk::{Chunk, view_mut};
use crate::backend::kernel;
use crate::backend::lanes::Words;
use crate::backend::modular::Modular;

/// Vector `i` of the centred binomial noise in `bytes`, for `eta` in 1..=4. Gives −eta..=eta.
///
/// A field of 2·eta bits gives the ones of its low half less those of its high half.
#[cfg_attr(not(small_code), inline(always))]
pub(crate) fn binomial<S: Words>(cpu: S, bytes: &[u8], i: usize, eta: usize) -> S::Vector {
    let fields = cpu.unpack(&bytes[offset::<S>(i, 2 * eta)..], 2 * eta);
    let high_half_flipped = cpu.xor(fields, cpu.splat(((1 << eta) - 1) << eta));
    cpu.sub(cpu.count_ones(high_half_flipped), cpu.splat(eta as i16))
}

/// Adds the noise in `bytes` to `out`, whose coefficients must leave room for it.
#[inline(always)]
pub(super) fn add_binomial<S: Words>(cpu: S, bytes: &[u8], eta: usize, out: &mut [Chunk]) {
    kernel!(cpu, {
        for (i, out) in view_mut(out).iter_mut().enumerate() {
            *out = cpu.add(*out, binomial(cpu, bytes, i, eta));
        }
    });
}

/// Replaces each coefficient a, of size below q, by a/2^16 + (a signed word of `bytes`) mod q.
///
/// After j rounds from zero, a is a fixed unit times a uniform integer of 16j bits.
#[inline(always)]
pub(super) fn absorb_words<S: Words, R: Ring>(cpu: S, bytes: &[u8], out: &mut [Chunk]) {
    kernel!(cpu, {
        for (i, out) in view_mut(out).iter_mut().enumerate() {
            let word = cpu.reduce_centred(cpu.load_bytes(&bytes[offset::<S>(i, 16)..]), R::Q);
            *out = cpu.reduce_centred(
                cpu.add(cpu.montgomery(*out, cpu.splat(1), R::Q), word),
                R::Q,
            );
        }
    });
}

/// Reads each 24 bytes as a little-endian fraction. Its first 32 ternary digits, less 1, are a chunk.
///
/// They are within 3^32/2^192 < 2^-141 of uniform.
pub(super) fn ternary(bytes: &[u8], out: &mut [Chunk]) {
    for (i, chunk) in out.iter_mut().enumerate() {
        let mut digits = [0u32; Chunk::LEN];
        for j in 0..6 {
            // Each product by 3 passes its low word on to the next, and keeps its carry.
            let mut word = u32::from_le_bytes(*bytes[24 * i + 4 * j..].first_chunk().unwrap());
            for carry in &mut digits {
                let tripled = u64::from(word)
                    .wrapping_mul(3)
                    .wrapping_add((*carry).into());
                (word, *carry) = (tripled as u32, (tripled >> 32) as u32);
            }
        }
        chunk.0 = digits.map(|digit| (digit as i16).wrapping_sub(1));
    }
}

#[test]
fn each_field_gives_its_noise_in_each_lane() {
    fn check<S: Words>(cpu: S, eta: usize, field: u64, lane: usize, others: u8) {
        let (mut bytes, mut out) = ([others; 32], [Chunk::ZERO]);
        for bit in 0..2 * eta {
            let (at, flip) = (2 * eta * lane + bit, (others ^ (field >> bit) as u8) & 1);
            bytes[at / 8] ^= flip << (at % 8);
        }
        add_binomial(cpu, &bytes[..8 * eta], eta, &mut out);
        let mut expected = [0; Chunk::LEN];
        expected[lane] =
            (field % (1 << eta)).count_ones() as i16 - (field >> eta).count_ones() as i16;
        assert_eq!(out[0].0, expected);
    }
    crate::testing::for_each_backend(|_| {
        for (eta, field) in (1..=4).flat_map(|eta| (0..1 << (2 * eta)).map(move |f| (eta, f))) {
            for (lane, others) in (0..Chunk::LEN).flat_map(|lane| [(lane, 0), (lane, 0xff)]) {
                crate::backend::dispatch!(cpu => check(cpu, eta, field, lane, others));
            }
        }
    });
}
