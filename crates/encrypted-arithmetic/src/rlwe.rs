//! What both lessons share. A pair with c_0 + c_1·s = message + t·noise mod Q is a ciphertext. Keys
//! live mod Q·P for a *special* prime P, and dividing by P shrinks the noise that they bring in.

use crate::Result;
use rand_core::CryptoRng;
use realcyclo::general::Scratch;
use realcyclo::general::rns::{Converter, Element, Ring, Slots, Transformed};
use std::borrow::Cow;
use std::sync::{Mutex, MutexGuard};

const SIGMA: f64 = 3.2;

pub type Pair = [Transformed; 2];

/// The ternary element s, which wipes itself.
pub struct SecretKey(Transformed);

/// All that is needed to encrypt and to compute: encryptions of 0, s² and rotations of s.
pub struct PublicKey {
    zero: Pair,
    square: Vec<Pair>,
    rotations: Vec<([i64; 2], Vec<Pair>)>,
}

impl PublicKey {
    /// The coefficients of the noise that hides s in the encryption of 0.
    pub fn noise(&self, key: &SecretKey) -> Result<Vec<i64>> {
        open(key, &self.zero)
    }
}

pub struct Rlwe {
    pub slots: Slots,
    /// Modulo Q.
    pub ring: Ring,
    key_ring: Ring,
    t: i64,
    levels: Vec<Mutex<Level>>,
}

/// The constants and the working memory for ciphertexts with some number of primes.
struct Level {
    parts: [Transformed; 3],
    digits: Vec<(Converter, Transformed)>,
    sum: Transformed,
    /// By P, and by P and the last prime.
    divisions: Vec<Converter>,
    scratch: Scratch,
}

impl Level {
    /// Gives the pair for c_0 + … + c_last·secret, with `dropped` primes fewer. Each digit of c_last
    /// is small, and `key` encrypts P·secret times the weight of that digit.
    fn switch_key(&mut self, last: usize, key: &[Pair], dropped: usize) -> Result<Pair> {
        let division = self.divisions.get(dropped).ok_or("no prime is left")?;
        for (converter, digit) in &mut self.digits {
            self.parts[last].convert_into(converter, digit, &mut self.scratch)?;
        }
        let (sum, mut pair) = (&mut self.sum, zeros(division.target()));
        for i in 0..2 {
            sum.assign_dot(self.digits.iter().zip(key).map(|(d, key)| (&d.1, &key[i])))?;
            if i < last {
                sum.add_raised(&self.parts[i])?;
            }
            sum.convert_into(division, &mut pair[i], &mut self.scratch)?;
        }
        Ok(pair)
    }
}

impl Rlwe {
    /// The last of the ring's four primes is P.
    pub fn new(key_ring: Ring, t: u64) -> Result<Self> {
        let (q, p) = key_ring.primes().split_at(3);
        let first = |count| key_ring.with_primes(&q[..count]);
        let level = |count| -> Result<_> {
            let (ring, wide) = (first(count)?, [&q[..count], p].concat());
            let wide = &ring.with_primes(&wide)?;
            let digit = |q| Ok((Converter::digit(&ring, wide, q)?, Transformed::zero(wide)));
            let division = |kept| Ok(Converter::division(wide, &first(kept)?, t)?);
            let divisions = (1..=count).rev().take(2).map(division);
            Ok(Mutex::new(Level {
                parts: zeros(&ring),
                digits: q[..count].chunks(1).map(digit).collect::<Result<_>>()?,
                sum: Transformed::zero(wide),
                divisions: divisions.collect::<Result<_>>()?,
                scratch: Scratch::new(),
            }))
        };
        Ok(Self {
            slots: Slots::new(key_ring.conductor()),
            levels: (1..=3).map(level).collect::<Result<_>>()?,
            ring: first(3)?,
            t: t.try_into()?,
            key_ring,
        })
    }

    /// t times Gaussian noise.
    fn noise(&self, rng: &mut impl CryptoRng) -> Result<Element> {
        let noise = Element::gaussian(&self.key_ring, SIGMA, rng)?;
        Ok(if self.t == 1 { noise } else { noise * self.t })
    }

    pub fn generate_keys(&self, rng: &mut impl CryptoRng) -> Result<(SecretKey, PublicKey)> {
        let s = Element::ternary(&self.key_ring, rng).transform();
        let mut hide = |mut secret: Transformed, residues: [u64; 4]| -> Result<Pair> {
            let a = Element::uniform(&self.key_ring, rng).into();
            secret.mul_residues(&residues)?;
            secret.add_product(&a, &s)?;
            Ok([(secret + self.noise(rng)?.transform())?, -a])
        };
        let (zero, p) = (hide(s.clone(), [0; 4])?, self.key_ring.primes()[3]);
        // The weight of a digit is 1 modulo its own prime, and 0 modulo the others.
        let weights = [[p, 0, 0, 0], [0, p, 0, 0], [0, 0, p, 0]];
        let mut key = |x: Transformed| Result::from_iter(weights.map(|w| hide(x.clone(), w)));
        let (square, mut rotations) = (key((&s * &s)?)?, Vec::new());
        for (order, unit) in self.slots.orders().into_iter().zip([[1, 0], [0, 1]]) {
            for step in (0..order.next_power_of_two().ilog2()).map(|i| unit.map(|x| x << i)) {
                let rotated = s.automorphism(self.slots.rotation(step));
                rotations.push((step, key(rotated.ok_or("k is not coprime to n")?)?));
            }
        }
        let public = PublicKey {
            zero,
            square,
            rotations,
        };
        Ok((SecretKey(s), public))
    }

    /// Adds P·message to a fresh encryption of 0, and divides by P.
    pub fn encrypt(&self, key: &PublicKey, m: &Element, rng: &mut impl CryptoRng) -> Result<Pair> {
        let u = Element::ternary(&self.key_ring, rng).into();
        // A new scratch wipes what it has seen of u and the noise when it is dropped.
        let (mut pair, mut scratch) = (zeros(&self.ring), Scratch::new());
        for (i, part) in pair.iter_mut().enumerate() {
            let mut noise = self.noise(rng)?;
            if i == 0 {
                noise.add_raised(m)?;
            }
            let Level { sum, divisions, .. } = &mut *self.level(3);
            sum.assign_dot([(&key.zero[i], &u)])?;
            let outcome = sum.convert_sum_into(&noise, &divisions[0], part, &mut scratch);
            sum.assign_dot([])?; // The product would betray u, so it goes even after an error.
            outcome?;
        }
        Ok(pair)
    }

    fn level(&self, primes: usize) -> MutexGuard<'_, Level> {
        self.levels[primes - 1].lock().expect("no holder panics")
    }

    /// (a_0 + a_1·s)(b_0 + b_1·s) has a term in s², which a switch of keys removes.
    pub fn multiply(&self, key: &PublicKey, [a, b]: [&Pair; 2], dropped: usize) -> Result<Pair> {
        let mut level = self.level(primes(a).len().min(primes(b).len()));
        level.parts[0].assign_dot([(&a[0], &b[0])])?;
        level.parts[1].assign_dot([(&a[0], &b[1]), (&a[1], &b[0])])?;
        level.parts[2].assign_dot([(&a[1], &b[1])])?;
        level.switch_key(2, &key.square, dropped)
    }

    /// A rotated pair opens under the rotated s, so it switches keys: once for each bit of `steps`.
    pub fn rotate(&self, key: &PublicKey, pair: &Pair, steps: [i64; 2]) -> Result<Pair> {
        let bits = [0, 1].map(|i| steps[i].rem_euclid(self.slots.orders()[i] as i64));
        let (mut level, mut pair) = (self.level(primes(pair).len()), Cow::Borrowed(pair));
        for (step, key) in &key.rotations {
            if bits[0] & step[0] != 0 || bits[1] & step[1] != 0 {
                let k = self.slots.rotation(*step);
                (0..2).try_for_each(|i| pair[i].automorphism_into(k, &mut level.parts[i]))?;
                pair = Cow::Owned(level.switch_key(1, key, 0)?);
            }
        }
        Ok(pair.into_owned())
    }
}

pub fn zeros<const N: usize>(ring: &Ring) -> [Transformed; N] {
    [(); N].map(|()| Transformed::zero(ring))
}

pub fn primes(pair: &Pair) -> &[u64] {
    pair[0].ring().primes()
}

/// The coefficients of c_0 + c_1·s.
pub fn open(key: &SecretKey, [c0, c1]: &Pair) -> Result<Vec<i64>> {
    let mut product = Transformed::zero(c0.ring());
    product.assign_dot([(c1, &key.0)])?;
    let integers = Element::from((product + c0)?).centred_coefficients();
    Ok(integers.into_option().ok_or(crate::UNREADABLE)?)
}
