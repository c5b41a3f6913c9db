//! The public-key encryption under the KEM, from noise that is already drawn.

use super::expanded::PublicElements;
use super::hamming::{self, Codeword, PLACES};
use super::parameters::{Parameters, Values};
use crate::backend::bounds::Interval;
use crate::backend::chunk::{Chunk, view, view_mut};
use crate::backend::kernel;
use crate::backend::lanes::Words;
use crate::backend::modular::Modular;
use crate::ring::encoding::offset;
use crate::ring::parameters::Tables;
use crate::ring::sampling::binomial;
use crate::ring::{Ring, kernels};

/// Vectors in an element, and in its top 512 coefficients.
const fn vectors<S: Words, P: Parameters>() -> (usize, usize) {
    (P::Ring::DEGREE / S::LANES, PLACES / S::LANES)
}

/// Whether the unreduced coefficients of a product have room for noise and a message bit, and can
/// be taken from a residue.
const fn products_have_room<P: Parameters>() -> bool {
    let (product, q) = (P::Ring::SCHEDULE.output, P::Ring::Q.q);
    let noisy = product.plus(Interval::of_size(P::ETA as i16));
    let from_residue = Interval::point(0)
        .union(Interval::point(q as i64))
        .minus(product);
    noisy.fits() && noisy.plus(Interval::point((q as i64 + 1) / 2)).fits() && from_residue.fits()
}

/// The weighted values of the element that the first m fields of `noise` give.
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
    kernels::weigh::<S, P::Ring>(s, out);
}

/// Takes the noise s ‖ e. Transforms s into `secret`, and leaves b = a·s + e in `scratch`, with
/// coefficients of size below q.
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
    const { assert!(products_have_room::<P>()) };
    kernels::multiply::<S, P::Ring>(s, a.as_ref(), secret.as_ref(), scratch);
    kernels::inverse::<S, P::Ring>(
        s,
        scratch,
        P::Ring::DEGREE,
        #[inline(always)]
        |i, product| {
            let b = s.add(product, binomial(s, noise, len + i, P::ETA));
            s.reduce_centred(b, P::Ring::Q)
        },
    );
}

/// Takes the noise r ‖ e1 ‖ e2. Nothing is reduced, since `compress` takes any size.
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

        kernels::multiply::<S, P::Ring>(s, key.a.as_ref(), r, scratch);
        kernels::inverse::<S, P::Ring>(
            s,
            scratch,
            P::Ring::DEGREE,
            #[inline(always)]
            |i, ar| s.add(ar, binomial(s, noise, len + i, P::ETA)),
        );
        P::U.compress_all(s, &view(scratch)[..len], u_bytes);

        let codeword = Codeword::new(message);
        kernels::multiply::<S, P::Ring>(s, key.b.as_ref(), r, scratch);
        kernels::inverse::<S, P::Ring>(
            s,
            scratch,
            PLACES,
            #[inline(always)]
            |i, br| {
                let masked = s.add(br, binomial(s, noise, len + top + i, P::ETA));
                s.add(masked, codeword.scaled(s, i - (len - top), P::Ring::Q))
            },
        );
        P::V.compress_all(s, &view(scratch)[len - top..len], v_bytes);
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
        P::U.decompress_all(s, u_bytes, &mut view_mut(scratch)[..len]);
        kernels::forward::<S, P::Ring>(s, scratch, values);
        kernels::multiply::<S, P::Ring>(s, values, secret.as_ref(), scratch);
        kernels::inverse::<S, P::Ring>(
            s,
            scratch,
            PLACES,
            #[inline(always)]
            |i, us| s.sub(P::V.read(s, v_bytes, i - (len - top)), us),
        );
        let w = &scratch[(P::Ring::DEGREE - PLACES) / Chunk::LEN..];
        hamming::decode(s, w, P::Ring::Q)
    })
}
