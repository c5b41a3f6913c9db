//! Rings and randomness to test with.

use rand_core::{Infallible, TryCryptoRng, TryRng, utils::next_word_via_fill};
use realcyclo::general::{Conductor, rns};
use shake::Shake128;
use shake::digest::{ExtendableOutput, Update, XofReader};

pub fn ring(n: u64, bits: &[u32]) -> rns::Ring {
    let conductor = Conductor::new(n).unwrap();
    rns::Ring::new(conductor, &rns::primes(conductor, bits).unwrap()).unwrap()
}

/// A generator whose bytes come from a function.
pub struct Source<F>(pub F);

/// SHAKE128 of a label.
pub fn seeded(label: &str) -> Source<impl FnMut(&mut [u8]) + use<>> {
    let mut reader = Shake128::default().chain(label).finalize_xof();
    Source(move |bytes: &mut [u8]| reader.read(bytes))
}

impl<F: FnMut(&mut [u8])> TryRng for Source<F> {
    type Error = Infallible;

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        self.0(bytes);
        Ok(())
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        next_word_via_fill(self)
    }

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        next_word_via_fill(self)
    }
}

impl<F: FnMut(&mut [u8])> TryCryptoRng for Source<F> {}
