//! Rotations, and the product with a matrix that they give.

use crate::rlwe::{primes, zeros};
use crate::{Ciphertext, PublicKey, Result, SCALE, Scheme};
use realcyclo::general::rns::Transformed;

impl Scheme {
    /// Moves each slot `steps[0]` columns to the left and `steps[1]` rows up, cyclically.
    pub fn rotate(&self, key: &PublicKey, x: &Ciphertext, steps: [i64; 2]) -> Result<Ciphertext> {
        let parts = self.rlwe.rotate(key, &x.parts, steps)?;
        Ok(Ciphertext { parts, ..*x })
    }

    /// Multiplies by a public matrix, which takes one prime. Slot i of the result is the sum over k
    /// of `diagonals[k][i]` times the slot k columns to the right of i.
    pub fn multiply_matrix(
        &self,
        key: &PublicKey,
        diagonals: &[Vec<f64>],
        x: &Ciphertext,
    ) -> Result<Ciphertext> {
        let (ring, mut bound) = (x.parts[0].ring(), 0.0);
        let mut parts = zeros::<2>(ring);
        for (k, diagonal) in (0..).zip(diagonals) {
            let (factor, size) = self.encode(diagonal, ring)?;
            let (factor, rotated) = (factor.into(), self.rotate(key, x, [k, 0])?.parts);
            (0..2).try_for_each(|i| parts[i].add_product(&rotated[i], &factor))?;
            bound += size * x.bound;
        }
        parts.iter_mut().try_for_each(Transformed::rescale)?;
        let scale = x.scale * SCALE / ring.primes()[primes(&parts).len()] as f64;
        Ok(Ciphertext {
            parts,
            scale,
            bound,
        })
    }
}
