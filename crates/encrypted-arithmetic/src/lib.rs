//! CKKS-style arithmetic on encrypted vectors of real numbers, as a lesson in `general::rns`.
//!
//! **It claims no security level. Do not protect data with it.** Nobody has analysed its parameters,
//! its encoder is not constant-time, and a decrypted result shows its noise, which can betray the key.
//!
//! The m roots of Ψ_n are real, so the values of an element are m real *slots*, which add and
//! multiply one by one. Kim and Song built such a scheme for powers of two. Here m may be 12288.
//!
//! - A vector is encoded as the element whose slots are nearest to it times a large *scale*.
//! - A ciphertext is a pair with c_0 + c_1·s = that element + noise, modulo a product Q of primes.
//! - A product has the square of the scale. Rescaling divides it by a prime of Q, and uses that up.
//! - Keys live modulo Q·P, for *special* primes with a product P of about Q. Dividing by P shrinks
//!   the noise that a key brings in.

use rand_core::CryptoRng;
use realcyclo::general::Conductor;
use realcyclo::general::rns::{self, Element, Ring, Transformed};
use realcyclo_analysis::Embedding;
use std::collections::BTreeSet;
use std::iter::successors;

/// Errors come from the ring, the embedding or the encoder.
pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const SCALE_BITS: u32 = 45;
/// The first prime holds the result, so slots must stay below 2^14. Each other pays for a product.
const PRIME_BITS: [u32; 3] = [60, SCALE_BITS, SCALE_BITS];
const SPECIAL_BITS: [u32; 3] = [50; 3];
const SIGMA: f64 = 3.2;

type Pair = [Transformed; 2];

/// An encrypted vector.
#[derive(Clone)]
pub struct Ciphertext {
    parts: Pair,
    scale: f64,
}

/// The ternary element s, which wipes itself.
pub struct SecretKey(Transformed);

/// All that is needed to encrypt and to compute.
pub struct PublicKey {
    /// An encryption of zero.
    zero: Pair,
    /// An encryption of P·s².
    square: Pair,
    /// For each of the [`summation_steps`], an encryption of P times that automorphism of s.
    rotations: Vec<(Step, Pair)>,
}

/// The parameters.
pub struct Scheme {
    /// Modulo Q·P.
    key_ring: Ring,
    embedding: Embedding,
}

impl Scheme {
    /// Finds the primes for the conductor `n`, and computes the tables.
    pub fn new(n: u64) -> Result<Self> {
        let conductor = Conductor::new(n)?;
        let primes = rns::primes(conductor, &[PRIME_BITS, SPECIAL_BITS].concat())?;
        Ok(Self {
            key_ring: Ring::new(conductor, &primes)?,
            embedding: Embedding::new(n)?,
        })
    }

    /// The length of a vector.
    pub fn slots(&self) -> usize {
        self.embedding.degree()
    }

    fn special_primes(&self) -> &[u64] {
        &self.key_ring.primes()[PRIME_BITS.len()..]
    }

    /// Makes a secret, and the public keys that belong to it.
    pub fn generate_keys(&self, rng: &mut impl CryptoRng) -> Result<(SecretKey, PublicKey)> {
        let s = Element::ternary(&self.key_ring, rng).transform();
        let mut hide = |mut message: Transformed| -> Result<Pair> {
            for &prime in self.special_primes() {
                message *= prime.cast_signed();
            }
            let a = Element::uniform(&self.key_ring, rng).transform();
            message.add_assign(&self.noise(rng)?)?;
            message.add_product(&a, &s)?;
            Ok([message, -a])
        };
        let zero = hide(Transformed::zero(&self.key_ring))?;
        let square = hide((&s * &s)?)?;
        let mut rotations = Vec::new();
        for step in summation_steps(self.key_ring.conductor().get()) {
            rotations.push((step, hide(step.apply(&s))?));
        }
        let public = PublicKey {
            zero,
            square,
            rotations,
        };
        Ok((SecretKey(s), public))
    }

    fn noise(&self, rng: &mut impl CryptoRng) -> Result<Transformed> {
        Ok(Element::gaussian(&self.key_ring, SIGMA, rng)?.into())
    }

    /// Encodes a vector, and adds a fresh encryption of zero to it.
    pub fn encrypt(
        &self,
        key: &PublicKey,
        values: &[f64],
        rng: &mut impl CryptoRng,
    ) -> Result<Ciphertext> {
        if !values.iter().all(|value| value.abs() < 16384.0) {
            return Err("each value must be a number of size below 2^14".into());
        }
        let u = Element::ternary(&self.key_ring, rng).transform();
        let mut parts = [self.noise(rng)?, self.noise(rng)?];
        for (part, zero) in parts.iter_mut().zip(&key.zero) {
            part.add_product(zero, &u)?;
            divide_by_special_primes(part)?;
        }
        let (scale, exact) = (f64::from(SCALE_BITS).exp2(), self.embedding.invert(values)?);
        let encoded = Element::from_fn(parts[0].ring(), |j| (exact[j] * scale).round() as i64);
        parts[0].add_assign(&encoded.into())?;
        Ok(Ciphertext { parts, scale })
    }

    /// Computes c_0 + c_1·s, and decodes it.
    pub fn decrypt(&self, key: &SecretKey, ciphertext: &Ciphertext) -> Result<Vec<f64>> {
        let [mut encoded, c1] = ciphertext.parts.clone();
        encoded.add_product(&c1, &key.0.to_ring(c1.ring())?)?;
        let integers = Element::from(encoded).centred_coefficients().into_option();
        let integers = integers.ok_or("the key is wrong, or the values have grown too large")?;
        let unscaled = integers.iter().map(|&c| c as f64 / ciphertext.scale);
        Ok(self.embedding.embed(&Vec::from_iter(unscaled))?)
    }

    /// Multiplies slot by slot. The result has one prime fewer than the operand with the fewest.
    pub fn multiply(&self, key: &PublicKey, a: &Ciphertext, b: &Ciphertext) -> Result<Ciphertext> {
        let rings = [a.parts[0].ring(), b.parts[0].ring()];
        let ring = std::cmp::min_by_key(rings[0], rings[1], |ring| ring.primes().len());
        let ([a0, a1], [b0, b1]) = (to_ring(&a.parts, ring)?, to_ring(&b.parts, ring)?);

        // (a_0 + a_1·s)(b_0 + b_1·s) has a term in s², which relinearisation turns into a pair.
        let mut parts = self.switch_key(&(&a1 * &b1)?, &key.square)?;
        parts[0].add_product(&a0, &b0)?;
        parts[1].add_product(&a0, &b1)?;
        parts[1].add_product(&a1, &b0)?;

        parts.iter_mut().try_for_each(Transformed::rescale)?;
        let scale = a.scale * b.scale / ring.primes()[ring.primes().len() - 1] as f64;
        Ok(Ciphertext { parts, scale })
    }

    /// Puts the sum of all slots into each slot.
    pub fn sum_slots(&self, key: &PublicKey, mut sum: Ciphertext) -> Result<Ciphertext> {
        for (step, rotation) in &key.rotations {
            let mut term = sum.parts.clone();
            for _ in 1..step.terms {
                // The image of a ciphertext opens under the image of s, so it must change keys.
                let [c0, c1] = term.each_ref().map(|part| step.apply(part));
                term = self.switch_key(&c1, rotation)?;
                term[0].add_assign(&c0)?;
                sum.parts[0].add_assign(&term[0])?;
                sum.parts[1].add_assign(&term[1])?;
            }
        }
        Ok(sum)
    }

    /// From an encryption of P·t, makes one of c·t.
    fn switch_key(&self, c: &Transformed, key: &Pair) -> Result<Pair> {
        let primes = [c.ring().primes(), self.special_primes()].concat();
        let ring = self.key_ring.with_primes(&primes)?;
        let (extended, mut parts) = (c.to_ring(&ring)?, to_ring(key, &ring)?);
        for part in &mut parts {
            part.mul_assign(&extended)?;
            divide_by_special_primes(part)?;
        }
        Ok(parts)
    }
}

fn to_ring([a, b]: &Pair, ring: &Ring) -> Result<Pair> {
    Ok([a.to_ring(ring)?, b.to_ring(ring)?])
}

fn divide_by_special_primes(a: &mut Transformed) -> Result<()> {
    Ok(SPECIAL_BITS.iter().try_for_each(|_| a.rescale())?)
}

/// The sum of the first `terms` powers of the automorphism `k`.
#[derive(Clone, Copy)]
struct Step {
    k: u64,
    terms: usize,
}

impl Step {
    /// It fills the slot of each root 2·cos(2πj/n) from that of 2·cos(2πjk/n).
    fn apply(self, a: &Transformed) -> Transformed {
        a.automorphism(self.k).expect("k is coprime to n")
    }
}

/// Steps that together add each automorphism once: thirteen, for 12288 slots.
///
/// Automorphisms multiply as their k do, mod n and up to sign. Each step multiplies the size of the
/// group that has been summed by a prime.
fn summation_steps(n: u64) -> Vec<Step> {
    let times = |a: u64, b: u64| (a * b % n).min(n - a * b % n);
    let powers = |k| successors(Some(1), move |&power| Some(times(power, k)));
    let (mut summed, mut steps) = (BTreeSet::from([1]), Vec::new());
    for unit in (2..=n / 2).filter(|&k| gcd(k, n) == 1) {
        while !summed.contains(&unit) {
            let outside = powers(unit).skip(1).take_while(|k| !summed.contains(k));
            let outside = Vec::from_iter(outside);
            let order = outside.len() + 1;
            let terms = (2..order)
                .find(|&p| order.is_multiple_of(p))
                .unwrap_or(order);
            let k = outside[order / terms - 1];
            let multiples = |&a| powers(k).take(terms).map(move |power| times(a, power));
            summed = summed.iter().flat_map(multiples).collect();
            steps.push(Step { k, terms });
        }
    }
    steps
}

fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

/// The manual's page on schemes, as tests.
#[cfg(doctest)]
#[doc = include_str!("../../../docs/schemes.md")]
struct Manual;
