//! The prime field F_q, and its extensions of degree at most 8.

use crate::conductor::prime_divisors;
use crate::error::Error;
use num_modular::{ModularCoreOps, ModularPow};
use num_prime::nt_funcs::is_prime64;
use std::array;

/// F_q for an odd prime q. Elements are below q.
#[derive(Clone, Debug)]
pub(super) struct PrimeField {
    pub q: u64,
    /// The primes that divide q − 1.
    group_primes: Vec<u64>,
}

impl PrimeField {
    pub fn new(q: u64) -> Result<Self, Error> {
        if q == 2 || !is_prime64(q) {
            return Err(Error::NotOddPrime { modulus: q });
        }
        Ok(Self {
            q,
            group_primes: prime_divisors(q - 1),
        })
    }

    /// The multiplicative order of a non-zero `a`.
    pub fn order(&self, a: u64) -> u64 {
        let mut order = self.q - 1;
        for &p in &self.group_primes {
            while order.is_multiple_of(p) && a.powm(order / p, &self.q) == 1 {
                order /= p;
            }
        }
        order
    }

    /// 1, a, a², …
    pub fn powers(&self, a: u64) -> impl Iterator<Item = u64> {
        std::iter::successors(Some(1), move |power: &u64| Some(power.mulm(a, &self.q)))
    }

    /// The absolute value of the centred residue.
    pub fn magnitude(&self, a: u64) -> u64 {
        a.min(self.q - a)
    }
}

pub(super) const MAX_EXTENSION: usize = 8;

/// Coefficients in F_q, lowest first, and zero from the extension's degree on.
pub(super) type Element = [u64; MAX_EXTENSION];

pub(super) const ONE: Element = [1, 0, 0, 0, 0, 0, 0, 0];

/// F_q\[y\]/(y^degree − tail), a field of q^degree elements.
pub(super) struct Extension {
    q: u64,
    degree: usize,
    tail: Element,
}

impl Extension {
    pub fn new(q: u64, degree: usize) -> Self {
        let mut random = fastrand::Rng::with_seed(0);
        let mut ring = Self {
            q,
            degree,
            tail: ONE,
        };
        while degree > 1 && !ring.is_field() {
            ring.tail = ring.sample(&mut random);
        }
        ring
    }

    /// Rabin's test, for degree ≥ 2: y is fixed by the last power of Frobenius, and each earlier
    /// power moves it by a unit.
    fn is_field(&self) -> bool {
        let y: Element = array::from_fn(|i| u64::from(i == 1));
        let mut image = y;
        for _ in 1..self.degree {
            image = self.pow(&image, self.q);
            if self.pow_cofactor(&self.sub(&image, &y), 1) != ONE {
                return false;
            }
        }
        self.pow(&image, self.q) == y
    }

    /// An element of order n. `primes` are those of n, which must divide q^degree − 1.
    pub fn root_of_unity(&self, n: u64, primes: &[u64]) -> Element {
        let mut random = fastrand::Rng::with_seed(1);
        loop {
            let root = self.pow_cofactor(&self.sample(&mut random), n);
            if root != [0; MAX_EXTENSION] && primes.iter().all(|p| self.pow(&root, n / p) != ONE) {
                return root;
            }
        }
    }

    fn sample(&self, random: &mut fastrand::Rng) -> Element {
        array::from_fn(|i| {
            if i < self.degree {
                random.u64(..self.q)
            } else {
                0
            }
        })
    }

    pub fn add(&self, a: &Element, b: &Element) -> Element {
        array::from_fn(|i| a[i].addm(b[i], &self.q))
    }

    fn sub(&self, a: &Element, b: &Element) -> Element {
        array::from_fn(|i| a[i].subm(b[i], &self.q))
    }

    pub fn mul(&self, a: &Element, b: &Element) -> Element {
        let (q, degree) = (&self.q, self.degree);
        let mut product = [0; MAX_EXTENSION];
        for digit in b[..degree].iter().rev() {
            let overflow = product[degree - 1];
            for i in (0..degree).rev() {
                let shifted = if i == 0 { 0 } else { product[i - 1] };
                let folded = overflow.mulm(self.tail[i], q);
                product[i] = shifted.addm(folded, q).addm(a[i].mulm(digit, q), q);
            }
        }
        product
    }

    pub fn pow(&self, base: &Element, exponent: u64) -> Element {
        let bits = (0..u64::BITS - exponent.leading_zeros()).rev();
        bits.fold(ONE, |power, bit| {
            let square = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 {
                self.mul(&square, base)
            } else {
                square
            }
        })
    }

    /// base^((q^degree − 1)/n). The exponent comes digit by digit from a long division in base q.
    fn pow_cofactor(&self, base: &Element, n: u64) -> Element {
        let (q, n) = (u128::from(self.q), u128::from(n));
        let (mut power, mut remainder) = (ONE, 0);
        for _ in 0..self.degree {
            let dividend = remainder * q + (q - 1);
            let digit = (dividend / n) as u64;
            power = self.mul(&self.pow(&power, self.q), &self.pow(base, digit));
            remainder = dividend % n;
        }
        power
    }
}
