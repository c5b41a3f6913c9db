//! BGV-style arithmetic on encrypted vectors of integers mod a prime t, in which each slot is exact.
//!
//! **It claims no security level either.** The noise is a multiple of t, so it vanishes mod t as long
//! as it does not wrap mod Q. A product multiplies the noise, and a switch to a smaller modulus
//! shrinks it again.

use crate::rlwe::{self, Pair, Rlwe, primes};
use crate::{PRIME_BITS, PublicKey, Result, SecretKey};
use rand_core::CryptoRng;
use realcyclo::general::rns::{self, Converter, Element, Ring, Transformed};
use realcyclo::general::{Conductor, Scratch};

/// An encrypted vector.
#[derive(Clone)]
pub struct Ciphertext(Pair);

/// The parameters.
pub struct Scheme {
    rlwe: Rlwe,
    /// The ring modulo t.
    plain: Ring,
    /// From two primes to one, and from three to two.
    switches: [Converter; 2],
}

impl Scheme {
    /// For a prime `t` below 2^18 that is ±1 mod the conductor `n`.
    pub fn new(n: u64, t: u64) -> Result<Self> {
        if t >= 1 << 18 {
            return Err("t must be below 2^18, to leave room for the noise".into());
        }
        let conductor = Conductor::new(n)?;
        let (plain, q) = (
            Ring::new(conductor, &[t])?,
            rns::primes(conductor, &PRIME_BITS)?,
        );
        let ring = Ring::new(conductor, &q)?;
        let level = |count| ring.with_primes(&q[..count]);
        let switch = |count| Converter::switch(&level(count + 1)?, &level(count)?, t);
        Ok(Self {
            switches: [switch(1)?, switch(2)?],
            rlwe: Rlwe::new(ring, t)?,
            plain,
        })
    }

    /// The length of a vector. It is laid out in rows, as [`rns::Slots`] describes.
    pub fn slots(&self) -> usize {
        self.plain.conductor().degree()
    }

    /// Makes a secret, and the public keys that belong to it.
    pub fn generate_keys(&self, rng: &mut impl CryptoRng) -> Result<(SecretKey, PublicKey)> {
        self.rlwe.generate_keys(rng)
    }

    /// Encrypts the values mod t.
    pub fn encrypt(
        &self,
        key: &PublicKey,
        values: &[u64],
        rng: &mut impl CryptoRng,
    ) -> Result<Ciphertext> {
        let encoded = Element::from(Transformed::from_slots(&self.plain, values)?);
        let lifted = encoded.to_ring(&self.rlwe.ring)?;
        Ok(Ciphertext(self.rlwe.encrypt(key, &lifted, rng)?))
    }

    /// The values, each below t. Noise that has wrapped fills the modulus, and is refused.
    pub fn decrypt(&self, key: &SecretKey, x: &Ciphertext) -> Result<Vec<u64>> {
        let integers = rlwe::open(key, &x.0)?;
        if integers
            .iter()
            .any(|c| c.unsigned_abs() > primes(&x.0)[0] >> 8)
        {
            return Err("the key is wrong, or the noise has grown too large".into());
        }
        Ok(Element::from_fn(&self.plain, |j| integers[j])
            .transform()
            .to_slots()?)
    }

    /// Multiplies slot by slot. The result has one prime fewer than the operand with the fewest.
    pub fn multiply(&self, key: &PublicKey, a: &Ciphertext, b: &Ciphertext) -> Result<Ciphertext> {
        let product = self.rlwe.multiply(key, [&a.0, &b.0], 0)?;
        let level = primes(&product).len().checked_sub(2);
        let switch = &self.switches[level.ok_or("no prime is left")?];
        let mut parts = rlwe::zeros(switch.target());
        for (from, to) in product.iter().zip(&mut parts) {
            from.convert_into(switch, to, &mut Scratch::new())?;
        }
        Ok(Ciphertext(parts))
    }

    /// Moves each slot `steps[0]` columns to the left and `steps[1]` rows up, cyclically.
    pub fn rotate(&self, key: &PublicKey, x: &Ciphertext, steps: [i64; 2]) -> Result<Ciphertext> {
        Ok(Ciphertext(self.rlwe.rotate(key, &x.0, steps)?))
    }
}
