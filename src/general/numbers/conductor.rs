//! The family n = 2^r·p^s, and the shape of Ψ_n.

use super::limits::{MAX_DEGREE, MAX_MODULUS};
use super::modulo::{factorize, primes_beside_multiples};
use super::{Error, memory};
use alloc::vec::Vec;
use core::fmt;

/// A conductor n = 2^r·p^s or n = 2^r, which names the ring Z\[x\]/Ψ_n(x).
///
/// Ψ_n is the minimal polynomial of 2·cos(2π/n).
///
/// ```
/// use realcyclo::general::Conductor;
///
/// assert_eq!(Conductor::new(5120)?.degree(), 1024);
/// assert!(Conductor::new(15).is_err());
/// # Ok::<(), realcyclo::general::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Conductor {
    n: usize,
    /// p, or 1 for a power of two.
    odd_prime: usize,
    /// L. It is stored, so that a product divides nothing.
    spacing: usize,
}

impl Conductor {
    /// Checks that `n` is in the family.
    ///
    /// # Errors
    ///
    /// If `n` is below 3, has two odd prime factors, or gives a degree above [`MAX_DEGREE`].
    pub fn new(n: u64) -> Result<Self, Error> {
        if n < 3 {
            return Err(Error::Conductor { conductor: n });
        }
        let (odd_prime, odd_totient) = match factorize(n >> n.trailing_zeros())[..] {
            [] => (1, 1),
            [(p, s)] => (p, (p - 1) * p.pow(s - 1)),
            _ => return Err(Error::Conductor { conductor: n }),
        };
        let degree = (odd_totient << n.trailing_zeros().saturating_sub(1)) / 2;
        if degree > MAX_DEGREE as u64 {
            return Err(Error::Degree {
                conductor: n,
                degree,
            });
        }
        Ok(Self {
            n: n as usize,
            odd_prime: odd_prime as usize,
            spacing: (degree / (odd_prime / 2).max(1)) as usize,
        })
    }

    /// The conductor whose Ψ_n is V_size, for a power of two.
    pub(in crate::general) const fn of_chebyshev(size: usize) -> Self {
        Self {
            n: 4 * size,
            odd_prime: 1,
            spacing: size,
        }
    }

    /// The number n.
    pub const fn get(self) -> u64 {
        self.n as u64
    }

    /// The degree m = φ(n)/2 of Ψ_n: the number of coefficients of a ring element.
    pub const fn degree(self) -> usize {
        self.terms() * self.spacing()
    }

    /// The m + 1 coefficients of Ψ_n in the V basis. Each is −1, 0 or 1.
    ///
    /// ```
    /// let conductor = realcyclo::general::Conductor::new(20)?;
    /// assert_eq!(conductor.minimal_polynomial(), [1, 0, -1, 0, 1]);
    /// # Ok::<(), realcyclo::general::Error>(())
    /// ```
    pub fn minimal_polynomial(self) -> Vec<i8> {
        memory::or_abort(self.minimal_polynomial_as([0, 1, -1]))
    }

    /// The odd primes of exactly `bits` bits that are ±1 mod n, largest first.
    ///
    /// Ψ_n splits into linear factors modulo each of them.
    ///
    /// # Errors
    ///
    /// Unless `bits` is from 2 to 62.
    ///
    /// ```
    /// let conductor = realcyclo::general::Conductor::new(20)?;
    /// assert!(conductor.primes(6)?.eq([61, 59, 41]));
    /// # Ok::<(), realcyclo::general::Error>(())
    /// ```
    pub fn primes(self, bits: u32) -> Result<impl Iterator<Item = u64>, Error> {
        let conductor = self.get();
        if !(2..=MAX_MODULUS.ilog2()).contains(&bits) {
            return Err(Error::TooFewPrimes { conductor, bits });
        }
        // The search starts above 2^bits, since n may divide that.
        let primes = primes_beside_multiples(conductor, (1 << bits) + 2);
        Ok(primes
            .skip_while(move |&prime| prime > 1 << bits)
            .take_while(move |&prime| prime > 1 << (bits - 1)))
    }

    /// [`Self::minimal_polynomial`], in the caller's kind of number.
    pub(in crate::general) fn minimal_polynomial_as<T: Copy>(
        self,
        [zero, one, minus_one]: [T; 3],
    ) -> Result<Vec<T>, Error> {
        let mut psi = memory::filled(zero, self.degree() + 1)?;
        psi[self.degree()] = one;
        if self.odd_prime().is_some() {
            for j in 0..self.terms() {
                psi[j * self.spacing()] = if self.is_negative_term(j) {
                    minus_one
                } else {
                    one
                };
            }
        }
        Ok(psi)
    }

    pub(in crate::general) fn odd_prime(self) -> Option<usize> {
        (self.odd_prime > 1).then_some(self.odd_prime)
    }

    pub(in crate::general) const fn is_even(self) -> bool {
        self.n.is_multiple_of(2)
    }

    /// The least P for which y^P = ±1, where x = y + 1/y. It is −1 for an even conductor.
    pub(in crate::general) const fn period(self) -> usize {
        if self.is_even() { self.n / 2 } else { self.n }
    }

    /// L, where Ψ_n = Σ ±V_jL over 0 ≤ j ≤ k, or Ψ_n = V_L for a power of two.
    pub(in crate::general) const fn spacing(self) -> usize {
        self.spacing
    }

    /// k = m/L.
    pub(in crate::general) const fn terms(self) -> usize {
        match self.odd_prime {
            1 => 1,
            p => p / 2,
        }
    }

    /// Whether V_jL has the sign −1 in Ψ_n.
    pub(in crate::general) const fn is_negative_term(self, j: usize) -> bool {
        self.is_even() && (self.terms() - j) % 2 == 1
    }

    /// The largest power of two that divides L.
    pub(in crate::general) const fn binary_block(self) -> usize {
        1 << self.spacing().trailing_zeros()
    }
}

impl fmt::Debug for Conductor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Conductor").field(&self.n).finish()
    }
}

impl fmt::Display for Conductor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.n.fmt(f)
    }
}
