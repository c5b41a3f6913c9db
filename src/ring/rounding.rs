//! Rounding between Z_q and d-bit values, without a division.

use super::packing::offset;
use crate::backend::lanes::Words;
use crate::backend::modular::Modulus;

/// The constants of `Compress_d` and `Decompress_d`, where d is `bits`.
#[derive(Clone, Copy)]
pub struct Rounding {
    pub(crate) bits: usize,
    q: i16,
    /// 2^(16+bits)/q, rounded. It is below 2^16.
    ratio: i32,
}

impl Rounding {
    pub(crate) const fn new(bits: usize, modulus: Modulus) -> Self {
        assert!(
            bits >= 1 && bits <= modulus.q.ilog2() as usize,
            "compression needs 1 bit or more, and 2^bits below the modulus"
        );
        Self {
            bits,
            q: modulus.q,
            ratio: modulus.ratio(1 << (16 + bits)),
        }
    }

    /// round(2^bits·x/q) mod 2^bits, for any x.
    #[cfg_attr(not(small_code), inline(always))]
    pub(crate) fn compress<S: Words>(self, cpu: S, x: S::Vector) -> S::Vector {
        // The ratio errs by at most ½, so this is the floor of a number within ¼ of 2^bits·x/q:
        // the answer or one less. The remainder, which is small enough to be exact, says which.
        let mut estimate = cpu.mul_high(x, cpu.splat(self.ratio as i16));
        // As an `i16`, such a ratio is 2^16 too small, which took x from the estimate.
        if self.ratio > i16::MAX.into() {
            estimate = cpu.add(estimate, x);
        }
        let scaled = cpu.mul_low(x, cpu.splat(1 << self.bits));
        let remainder = cpu.wrapping_sub(scaled, cpu.mul_low(estimate, cpu.splat(self.q)));
        let rounded = cpu.sub(estimate, cpu.greater(remainder, cpu.splat(self.q >> 1)));
        cpu.and(rounded, cpu.splat((1 << self.bits) - 1))
    }

    /// round(q·y/2^bits), which is in 0..q, for y in 0..2^bits.
    #[cfg_attr(not(small_code), inline(always))]
    pub(crate) fn decompress<S: Words>(self, cpu: S, y: S::Vector) -> S::Vector {
        cpu.mul_round(
            cpu.mul_low(y, cpu.splat(1 << (15 - self.bits))),
            cpu.splat(self.q),
        )
    }

    /// Packs the compressed `vectors` into `bytes`.
    #[inline(always)]
    pub(super) fn compress_all<S: Words>(self, cpu: S, vectors: &[S::Vector], bytes: &mut [u8]) {
        for (i, &x) in vectors.iter().enumerate() {
            cpu.pack(
                self.compress(cpu, x),
                self.bits,
                &mut bytes[offset::<S>(i, self.bits)..],
            );
        }
    }

    /// Vector `i` of what [`compress_all`](Self::compress_all) wrote, decompressed.
    #[inline(always)]
    pub(super) fn read<S: Words>(self, cpu: S, bytes: &[u8], i: usize) -> S::Vector {
        self.decompress(
            cpu,
            cpu.unpack(&bytes[offset::<S>(i, self.bits)..], self.bits),
        )
    }

    #[inline(always)]
    pub(super) fn decompress_all<S: Words>(self, cpu: S, bytes: &[u8], vectors: &mut [S::Vector]) {
        for (i, x) in vectors.iter_mut().enumerate() {
            *x = self.read(cpu, bytes, i);
        }
    }
}
