//! CKKS-style arithmetic on encrypted vectors of real numbers, as a lesson in `general::rns`.
//! [`exact`] is a second lesson, on integers.
//!
//! **It claims no security level. Do not protect data with it.** Nobody has analysed its parameters,
//! and its encoder is not constant-time. A ciphertext shows a bound on its values, and a decrypted
//! result shows its noise, which can betray the key.
//!
//! The values of an element at the m roots of Ψ_n are real *slots*, which add and multiply one by
//! one. Kim and Song built such a scheme for powers of two. Here m may be 12288. A vector is encoded
//! as the element whose slots are nearest to it times a large *scale*. A product has the square of
//! the scale. Rescaling divides it by a prime of the modulus Q, and uses that up.

pub mod exact;
mod linear;
mod rlwe;

use rand_core::CryptoRng;
use realcyclo::general::Conductor;
use realcyclo::general::rns::{self, Element, Ring};
use realcyclo_analysis::Embedding;
use rlwe::{Pair, Rlwe, primes};
pub use rlwe::{PublicKey, SecretKey};

/// Errors come from the ring, the embedding or the lesson's own checks.
pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// The first prime holds the result, the next two each pay for a product, and the last is special.
const PRIME_BITS: [u32; 4] = [60, 45, 45, 60];
const SCALE: f64 = (1u64 << 45) as f64;
const UNREADABLE: &str = "the key is wrong, or the values may have grown too large";

/// An encrypted vector.
#[derive(Clone)]
pub struct Ciphertext {
    parts: Pair,
    scale: f64,
    /// No slot is larger. For a fresh vector it is the least power of two from 1 that will do.
    bound: f64,
}

/// The parameters.
pub struct Scheme {
    rlwe: Rlwe,
    embedding: Embedding,
}

impl Scheme {
    /// Finds the primes for the conductor `n`, and computes the tables.
    pub fn new(n: u64) -> Result<Self> {
        Self::with_primes(n, &rns::primes(Conductor::new(n)?, &PRIME_BITS)?)
    }

    /// Takes other primes of the same sizes: 60, 45, 45 and 60 bits.
    pub fn with_primes(n: u64, primes: &[u64]) -> Result<Self> {
        let ring = Ring::new(Conductor::new(n)?, primes)?;
        if !primes.iter().map(|q| q.ilog2() + 1).eq(PRIME_BITS) {
            return Err("the primes must have 60, 45, 45 and 60 bits".into());
        }
        let rlwe = Rlwe::new(ring, 1)?;
        let embedding = Embedding::with_angles(n, &Vec::from_iter(rlwe.slots.angles()))?;
        Ok(Self { rlwe, embedding })
    }

    /// The length of a vector. It is laid out in rows, as [`rns::Slots`] describes.
    pub fn slots(&self) -> usize {
        self.embedding.degree()
    }

    /// Makes a secret, and the public keys that belong to it.
    pub fn generate_keys(&self, rng: &mut impl CryptoRng) -> Result<(SecretKey, PublicKey)> {
        self.rlwe.generate_keys(rng)
    }

    /// The element and its bound.
    fn encode(&self, values: &[f64], ring: &Ring) -> Result<(Element, f64)> {
        if !values.iter().all(|value| value.abs() < 16384.0) {
            return Err("each value must be a number of size below 2^14".into());
        }
        let exact = self.embedding.invert(values)?;
        let encoded = Element::from_fn(ring, |j| (exact[j] * SCALE).round() as i64);
        Ok((encoded, largest(values).max(1.0).log2().ceil().exp2()))
    }

    /// Encodes a vector, and adds a fresh encryption of zero to it.
    pub fn encrypt(
        &self,
        key: &PublicKey,
        values: &[f64],
        rng: &mut impl CryptoRng,
    ) -> Result<Ciphertext> {
        let (encoded, bound) = self.encode(values, &self.rlwe.ring)?;
        let (parts, scale) = (self.rlwe.encrypt(key, &encoded, rng)?, SCALE);
        Ok(Ciphertext {
            parts,
            scale,
            bound,
        })
    }

    /// Computes c_0 + c_1·s, and decodes it. It refuses a result that may have wrapped mod Q.
    pub fn decrypt(&self, key: &SecretKey, x: &Ciphertext) -> Result<Vec<f64>> {
        let unscaled = rlwe::open(key, &x.parts)?
            .into_iter()
            .map(|c| c as f64 / x.scale);
        let values = self.embedding.embed(&Vec::from_iter(unscaled))?;
        // The values of a non-zero element multiply to an integer other than 0, so a wrap moves
        // some slot by Q/scale or more. The bound gets a little room for noise.
        let wrap = primes(&x.parts).iter().map(|&q| q as f64).product::<f64>() / x.scale;
        let (found, bound) = (largest(&values), 1.001 * x.bound);
        let is_right = found <= bound && found + bound < wrap;
        Ok(is_right.then_some(values).ok_or(UNREADABLE)?)
    }

    /// Multiplies slot by slot. The result has one prime fewer than the operand with the fewest.
    pub fn multiply(&self, key: &PublicKey, a: &Ciphertext, b: &Ciphertext) -> Result<Ciphertext> {
        let parts = self.rlwe.multiply(key, [&a.parts, &b.parts], 1)?;
        let dropped = primes(&a.parts)[primes(&parts).len()] as f64;
        let (scale, bound) = (a.scale * b.scale / dropped, a.bound * b.bound);
        Ok(Ciphertext {
            parts,
            scale,
            bound,
        })
    }

    /// Puts the sum of all slots into each slot.
    pub fn sum_slots(&self, key: &PublicKey, x: Ciphertext) -> Result<Ciphertext> {
        let ([columns, rows], bound) = (self.rlwe.slots.orders(), x.bound * self.slots() as f64);
        let parts = self.sum(key, self.sum(key, x.parts, [1, 0], columns)?, [0, 1], rows)?;
        Ok(Ciphertext { parts, bound, ..x })
    }

    /// Adds the rotations of x by the first `count` multiples of `step`.
    fn sum(&self, key: &PublicKey, x: Pair, step: [i64; 2], count: usize) -> Result<Pair> {
        let add_rotated = |y: &Pair| -> Result<Pair> {
            let [c0, c1] = self.rlwe.rotate(key, y, step)?;
            Ok([(c0 + &x[0])?, (c1 + &x[1])?])
        };
        match (count, count % 2) {
            (1, _) => Ok(x),
            (_, 0) => self.sum(key, add_rotated(&x)?, step.map(|s| 2 * s), count / 2),
            _ => add_rotated(&self.sum(key, x.clone(), step, count - 1)?),
        }
    }
}

fn largest(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |most, value| value.abs().max(most))
}

/// The manual's page on schemes, as tests.
#[cfg(doctest)]
#[doc = include_str!("../../../docs/schemes.md")]
struct Manual;
