//! The public-key encryption under the KEM, from noise that is already drawn.

use super::expanded::PublicElements;
use super::hamming::{self, Codeword, PLACES};
use super::parameters::{Parameters, Values};
use crate::backend::chunk::{Chunk, view, view_mut};
use crate::backend::kernel;
use crate::backend::lanes::Words;
use crate::ring::encoding::offset;
use crate::ring::parameters::Tables;
use crate::ring::sampling::binomial;
use crate::ring::{Ring, kernels};

/// Vectors in an element, and in its top 512 coefficients.
const fn vectors<S: Words, P: Parameters>() -> (usize, usize) {
    (P::Ring::DEGREE / S::LANES, PLACES / S::LANES)
}

/// Transforms the element that the first m fields of `noise` give.
#[inline(always)]
fn transform_noise<S: Words, P: Parameters>(
    s: S,
    noise: &[u8],
    scratch: &mut [Chunk],
    out: &mut [Chunk],
) {
    let (len, _) = const { vectors::<S, P>() };
    for (i, small) in view_mut(scratch)[..len].iter_mut().enumerate() {
        *small = binomial(s, noise, i, P::ETA);
    }
    kernels::forward::<S, P::Ring>(s, scratch, out);
}

/// Takes the noise s ‖ e. Transforms s into `secret`, and leaves b = a·s + e in `scratch`, with
/// coefficients of size below q: the inverse transform leaves room for e.
#[inline(always)]
pub(super) fn generate<S: Words, P: Parameters>(
    s: S,
    a: &Values<P>,
    noise: &[u8],
    secret: &mut Values<P>,
    scratch: &mut [Chunk],
) {
    let (len, _) = const { vectors::<S, P>() };
    transform_noise::<S, P>(s, noise, scratch, secret.as_mut());
    kernels::product::<S, P::Ring>(s, a.as_ref(), secret.as_ref(), scratch);
    for (i, b) in view_mut(scratch)[..len].iter_mut().enumerate() {
        *b = s.add(*b, binomial(s, noise, len + i, P::ETA));
    }
}

/// Takes the noise r ‖ e1 ‖ e2. Sums stay below 2q, and `compress` takes any.
#[inline(always)]
pub(super) fn encrypt<S: Words, P: Parameters>(
    s: S,
    key: &PublicElements<P>,
    message: &[u8; 32],
    noise: &P::Noise,
    [r, scratch]: [&mut [Chunk]; 2],
    ciphertext: &mut [u8],
) {
    kernel!(s, {
        let ((len, top), noise) = (const { vectors::<S, P>() }, noise.as_ref());
        let (u_bytes, v_bytes) =
            ciphertext[..P::CIPHERTEXT_BYTES].split_at_mut(offset::<S>(len, P::U.bits));
        transform_noise::<S, P>(s, noise, scratch, r);

        kernels::product::<S, P::Ring>(s, key.a.as_ref(), r, scratch);
        for (i, &ar) in view(scratch)[..len].iter().enumerate() {
            let u = s.add(ar, binomial(s, noise, len + i, P::ETA));
            s.pack(
                P::U.compress(s, u),
                P::U.bits,
                &mut u_bytes[offset::<S>(i, P::U.bits)..],
            );
        }

        kernels::product::<S, P::Ring>(s, key.b.as_ref(), r, scratch);
        let codeword = Codeword::new(message);
        for (i, &br) in view(scratch)[len - top..len].iter().enumerate() {
            let masked = s.add(br, binomial(s, noise, 2 * len + i, P::ETA));
            let v = s.add(masked, codeword.scaled(s, i, P::Ring::Q));
            s.pack(
                P::V.compress(s, v),
                P::V.bits,
                &mut v_bytes[offset::<S>(i, P::V.bits)..],
            );
        }
    });
}

#[inline(always)]
pub(super) fn decrypt<S: Words, P: Parameters>(
    s: S,
    secret: &Values<P>,
    ciphertext: &[u8],
    [values, scratch]: [&mut [Chunk]; 2],
) -> [u8; 32] {
    kernel!(s, {
        let (len, top) = const { vectors::<S, P>() };
        let (u_bytes, v_bytes) =
            ciphertext[..P::CIPHERTEXT_BYTES].split_at(offset::<S>(len, P::U.bits));
        for (i, u) in view_mut(scratch)[..len].iter_mut().enumerate() {
            *u = P::U.decompress(
                s,
                s.unpack(&u_bytes[offset::<S>(i, P::U.bits)..], P::U.bits),
            );
        }
        kernels::forward::<S, P::Ring>(s, scratch, values);
        kernels::product::<S, P::Ring>(s, values, secret.as_ref(), scratch);

        let w = &mut scratch[(P::Ring::DEGREE - PLACES) / Chunk::LEN..];
        for (i, w) in view_mut(w)[..top].iter_mut().enumerate() {
            let v = s.unpack(&v_bytes[offset::<S>(i, P::V.bits)..], P::V.bits);
            *w = s.sub(P::V.decompress(s, v), *w);
        }
        hamming::decode(s, w, P::Ring::Q)
    })
}
