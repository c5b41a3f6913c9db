//! `Noise(seed, purpose, count)`: its bytes are drawn at once, and its values as they are used.

use super::hash::{Hasher, NOISE_PER_STREAM, Purpose};
use super::parameters::Parameters;
use crate::backend::bounds::Interval;
use crate::backend::keccak::Permute;
use crate::backend::lanes::Words;
use crate::ring::Ring;
use crate::ring::forms::Term;
use crate::ring::parameters::Array;
use crate::ring::sampling::binomial;
use core::marker::PhantomData;

/// Room for the bits of 2m + 512 values. `lengths` asserts that each draw is whole streams.
pub(super) struct Noise<P: Parameters>(P::NoiseBytes);

/// One of s, e, r, e1 and e2: the bits from its first value to the end of the [`Noise`].
#[derive(Clone, Copy)]
pub(super) struct Part<'a, P>(&'a [u8], PhantomData<P>);

impl<P: Parameters> Noise<P> {
    pub(super) const ZERO: Self = Self(Array::ZERO);
    /// The bytes of m values.
    const ELEMENT_BYTES: usize = P::Ring::DEGREE * 2 * P::ETA / 8;

    /// s ‖ e = `Noise(σ, 2, 2m)`.
    #[inline(always)]
    pub(super) fn draw_for_key<S: Permute>(&mut self, hash: &mut Hasher<'_, S>, sigma: &[u8; 32]) {
        let streams = const { 2 * Self::ELEMENT_BYTES / NOISE_PER_STREAM };
        let rows = &mut self.0.as_mut().as_chunks_mut().0[..streams];
        hash.noise(sigma, Purpose::KeyNoise, rows);
    }

    /// r ‖ e1 ‖ e2 = `Noise(coins, 5, 2m + 512)`.
    #[inline(always)]
    pub(super) fn draw_for_ciphertext<S: Permute>(
        &mut self,
        hash: &mut Hasher<'_, S>,
        coins: &[u8; 32],
    ) {
        let rows = self.0.as_mut().as_chunks_mut().0;
        hash.noise(coins, Purpose::CiphertextNoise, rows);
    }

    /// The parts that start at the values 0, m and 2m. A key's draw leaves the third unfilled.
    #[inline(always)]
    pub(super) fn parts(&self) -> [Part<'_, P>; 3] {
        let (bytes, step) = (self.0.as_ref(), Self::ELEMENT_BYTES);
        [
            Part(bytes, PhantomData),
            Part(&bytes[step..], PhantomData),
            Part(&bytes[2 * step..], PhantomData),
        ]
    }
}

impl<P: Parameters> Term<P::Ring> for Part<'_, P> {
    const RANGE: Interval = Interval::of_size(P::ETA as i16);

    /// Value j takes bits 2ηj..2η(j+1): the sum of the first η of them, less that of the others.
    #[inline(always)]
    fn vector<S: Words>(self, cpu: S, i: usize) -> S::Vector {
        binomial(cpu, self.0, i, P::ETA)
    }
}
