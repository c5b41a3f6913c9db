//! The streams X(x, purpose, i) and the hash `Tree`, scheduled to keep Keccak's lanes full.
//!
//! Streams run four at a time. A tree that is given `beside` them shares their calls.

mod domain;
#[cfg(test)]
mod tests;
mod tree;

use crate::backend::keccak::{Permute, Quad, Wanted};
use crate::backend::kernel;
pub(super) use domain::{Domain, Purpose, SHAKE128_WORDS};
pub(super) use tree::Tree;

/// The bytes of noise that each stream gives.
const NOISE_PER_STREAM: usize = 128;

/// Runs streams `0..count` of `input`. For i = 0, 4, …, `take(i, quad)` gets the first blocks of
/// those from i on.
#[inline(always)]
pub(super) fn streams<S: Permute>(
    s: S,
    domain: Domain,
    input: &[&[u8; 32]],
    count: usize,
    mut beside: Option<&mut Tree>,
    mut take: impl FnMut(usize, &Quad),
) {
    let mut first = 0;
    while first < count {
        let (quad, left) = (&mut domain.start(input, first), count - first);
        match &mut beside {
            Some(tree) => tree.share_call(s, quad, left.min(4)),
            None if S::PERMUTES_EIGHT && left > 4 => {
                let next = &mut domain.start(input, first + 4);
                s.permute_both([quad, next]);
                take(first, quad);
                take(first + 4, next);
                first += 8;
                continue;
            }
            None => s.permute(quad, left.min(4), Wanted::All),
        }
        take(first, quad);
        first += 4;
    }
}

/// Writes the first 32·`squares` bytes of state k to `rows[k]`, for each such row.
#[inline(always)]
pub(super) fn squeeze<S: Permute, const N: usize>(
    s: S,
    quad: &Quad,
    squares: usize,
    rows: &mut [[u8; N]],
) {
    for (i, square) in quad.0.as_chunks().0[..squares].iter().enumerate() {
        for (k, bytes) in s.squeeze(square).iter().enumerate() {
            if let Some(row) = rows.get_mut(k) {
                row.as_chunks_mut().0[i] = *bytes;
            }
        }
    }
}

/// The first 32·N bytes of stream 0 of `input`.
#[inline(always)]
pub(super) fn derive<S: Permute, const N: usize>(
    s: S,
    domain: Domain,
    input: &[&[u8; 32]],
    beside: Option<&mut Tree>,
) -> [[u8; 32]; N] {
    let mut out = [[0; 32]; N];
    kernel!(
        s,
        streams(s, domain, input, 1, beside, |_, quad| {
            quad.read_state(0, out.as_flattened_mut());
        })
    );
    out
}

/// Fills `out`, whose length is a multiple of 128, with the bytes that `Noise` cuts into fields.
#[inline(always)]
pub(super) fn noise<S: Permute>(
    s: S,
    domain: Domain,
    seed: &[u8; 32],
    beside: Option<&mut Tree>,
    out: &mut [u8],
) {
    kernel!(s, {
        let rows = out.as_chunks_mut::<NOISE_PER_STREAM>().0;
        streams(
            s,
            domain,
            &[seed],
            rows.len(),
            beside,
            #[inline(always)]
            |first, quad| squeeze(s, quad, NOISE_PER_STREAM / 32, &mut rows[first..]),
        );
    });
}

/// The hashing of `Encaps`: returns K, and fills `out` with the noise of the coins.
#[inline(always)]
pub(super) fn secret_and_noise<S: Permute>(
    s: S,
    set: u8,
    message_and_key_hash: [&[u8; 32]; 2],
    mut beside: Option<&mut Tree>,
    out: &mut [u8],
) -> [u8; 32] {
    // The root takes an idle state of the noise if there is one: then the coins, which are alone,
    // can take a faster call.
    if let Some(tree) = &mut beside
        && (out.len() / NOISE_PER_STREAM) & 3 == 0
    {
        tree.hurry(s);
    }
    let domain = |purpose| Domain { set, purpose };
    let input = &message_and_key_hash;
    let [shared, coins] = derive(s, domain(Purpose::Coins), input, beside.as_deref_mut());
    if let Some(tree) = &mut beside {
        tree.hurry(s);
    }
    noise(s, domain(Purpose::EncryptionNoise), &coins, beside, out);
    shared
}
