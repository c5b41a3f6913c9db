//! Random elements, from the stream SHAKE256(message).

use super::arithmetic::Arithmetic;
use super::element::Element;
use crate::jobs::{Outcome, Refusal};
use crate::memory;
use pyo3::prelude::*;
use rand_core::utils::next_word_via_fill;
use realcyclo::general::sample;
use shake::{ExtendableOutput, Shake256, Shake256Reader, Update, XofReader};
use std::convert::Infallible;
use std::iter::repeat_n;

#[derive(Clone, Copy)]
pub enum Law {
    Uniform,
    Ternary,
    Binomial(u32),
    Gaussian(f64),
}

struct Stream(Shake256Reader);

impl rand_core::TryRng for Stream {
    type Error = Infallible;

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        self.0.read(bytes);
        Ok(())
    }

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        next_word_via_fill(self)
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        next_word_via_fill(self)
    }
}

impl rand_core::TryCryptoRng for Stream {}

impl<A: Arithmetic> Element<A> {
    pub fn sample(&self, py: Python<'_>, law: Law, message: &[u8]) -> PyResult<Self> {
        let mut stream = Stream(Shake256::default().chain(message).finalize_xof());
        let cost = 32 * self.numbers().len() as u64;
        self.compute(py, cost, move |ring, zero, stop| {
            let drawn = law.draw(zero.len(), ring.modulus(), &mut stream)?;
            let number = |c: i64| ring.small_number(c < 0, c.unsigned_abs());
            A::collect(64, drawn.into_iter().map(number), stop)
        })
    }
}

impl Law {
    fn draw(self, len: usize, modulus: Option<u64>, stream: &mut Stream) -> Outcome<Vec<i64>> {
        let mut drawn = memory::collect(repeat_n(0, len))?;
        match self {
            Self::Ternary => sample::ternary(&mut drawn, stream),
            Self::Binomial(eta) => sample::binomial(&mut drawn, eta, stream)?,
            Self::Gaussian(sigma) => sample::gaussian(&mut drawn, sigma, stream)?,
            Self::Uniform => {
                let no_modulus =
                    || Refusal::Value("a uniform element needs a ring with a modulus".into());
                let mut residues = memory::collect(repeat_n(0, len))?;
                sample::uniform(&mut residues, modulus.ok_or_else(no_modulus)?, stream)?;
                drawn.clear();
                drawn.extend(residues.into_iter().map(u64::cast_signed));
            }
        }
        Ok(drawn)
    }
}
