//! `Pack_dq` and its inverse: d_q = ⌈log₂ q⌉ bits for each coefficient, least significant first.

use super::parameters::Ring;
use crate::Error;
use crate::backend::chunk::{Chunk, view, view_mut};
use crate::backend::kernel;
use crate::backend::lanes::Words;
use crate::backend::modular::canonical;

/// Where vector `i` starts in a string of `bits`-bit fields.
#[inline(always)]
pub(super) const fn offset<S: Words>(i: usize, bits: usize) -> usize {
    i * (S::LANES / 8) * bits
}

/// Takes coefficients of size below q.
#[inline(always)]
pub(super) fn pack<S: Words, R: Ring>(cpu: S, a: &[Chunk], bytes: &mut [u8]) {
    kernel!(cpu, {
        let bytes = &mut bytes[..size_of::<R::Bytes>()];
        for (i, &a) in view(a)[..const { R::DEGREE / S::LANES }].iter().enumerate() {
            cpu.pack(
                canonical(cpu, a, R::Q),
                R::BITS,
                &mut bytes[offset::<S>(i, R::BITS)..],
            );
        }
    });
}

/// Gives fields in 0..2^BITS, and returns 0 if all are below q.
#[inline(always)]
pub(super) fn unpack<S: Words, R: Ring>(cpu: S, bytes: &[u8], out: &mut [Chunk]) -> u32 {
    kernel!(cpu, {
        let bytes = &bytes[..size_of::<R::Bytes>()];
        let mut largest = cpu.splat(0);
        for (i, out) in view_mut(out)[..const { R::DEGREE / S::LANES }]
            .iter_mut()
            .enumerate()
        {
            *out = cpu.unpack(&bytes[offset::<S>(i, R::BITS)..], R::BITS);
            largest = cpu.max(largest, *out);
        }
        cpu.sign_bits(cpu.greater(largest, cpu.splat(R::Q.q - 1)))
    })
}

/// Gives coefficients in 0..q, or names the first that is not. It branches on which it is.
#[inline(always)]
pub(super) fn unpack_public<S: Words, R: Ring>(
    cpu: S,
    bytes: &[u8],
    out: &mut [Chunk],
) -> Result<(), Error> {
    if unpack::<S, R>(cpu, bytes, out) == 0 {
        return Ok(());
    }
    let index = view::<i16>(out)
        .iter()
        .take_while(|&&value| value < R::Q.q)
        .count();
    Err(Error::Coefficient {
        index,
        modulus: R::MODULUS,
    })
}
