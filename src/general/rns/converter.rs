//! Maps from one ring to another: digits, divisions and scaling.

use super::constants::Constants;
use super::kernels;
use super::mixed_radix::{Digits, MixedRadix, Operand, Sum};
use super::prime::{BIAS, Prime};
use super::residues::{Form, Residues};
use super::ring::{Ring, check_range};
use crate::general::numbers::Error;
use crate::general::numbers::limits::MAX_MODULUS;
use crate::general::numbers::modulo::Modulo;
use crate::general::transforms::buffer::Buffer;
use crate::general::transforms::kernels::ShoupFactor;
use alloc::vec::Vec;
use core::fmt;

/// A map from one ring to another of the same conductor, with its constants computed once.
///
/// It takes each coefficient x between −Q/2 and Q/2, computes an integer from it exactly, and
/// reduces that into the second ring. [`Element::convert_into`](super::Element::convert_into) and
/// [`Transformed::convert_into`](super::Transformed::convert_into) apply it.
///
/// ```
/// use realcyclo::general::{Conductor, Scratch, rns::{Converter, Element, Ring}};
///
/// let ring = Ring::new(Conductor::new(5)?, &[1009, 11, 19])?;
/// let lower = ring.with_primes(&[1009])?;
/// let (x, mut y) = (Element::from_fn(&ring, |j| [2200, -100][j]), Element::zero(&lower));
/// x.convert_into(&Converter::division(&ring, &lower, 1)?, &mut y, &mut Scratch::new())?;
/// assert_eq!(y.centred_coefficients().unwrap(), [11, 0]); // Each over 11·19, rounded.
/// # Ok::<(), realcyclo::general::Error>(())
/// ```
#[derive(Clone)]
pub struct Converter {
    from: Ring,
    to: Ring,
    radix: MixedRadix,
    /// One for each prime of `to`.
    rules: Constants<Rule>,
}

/// A row of the result is a sum of digits, plus a multiple of the same prime's row in the operand.
#[derive(Clone)]
struct Rule {
    sum: Sum,
    own: Option<(usize, ShoupFactor<u64>)>,
}

impl Converter {
    /// One digit for key switching: x modulo the product D of `primes`, between −D/2 and D/2.
    ///
    /// Split the primes of `from` into groups, with a digit for each. Then x = Σ digit_i·g_i mod Q,
    /// where g_i has the residue 1 at the primes of group i, and 0 at the others. With all the
    /// primes in one group, this is the basis extension of `to_ring`.
    ///
    /// # Errors
    ///
    /// If the conductors differ, or `primes` is not one or more distinct primes of `from`.
    pub fn digit(from: &Ring, to: &Ring, primes: &[u64]) -> Result<Self, Error> {
        check_rings(from, to, primes)?;
        check_range("the number of a digit's primes", primes.len() as u64, 1, 64)?;
        Ok(Self::lifting(from, to, 1, &[], primes))
    }

    /// Divides by the product D of the primes that `to` lacks: (x − δ)/D, where δ is the multiple
    /// of `t` nearest to zero that makes the division exact.
    ///
    /// With t = 1 it rounds x/D to the nearest integer, as CKKS and BFV do. With BGV's plaintext
    /// modulus it takes D·m + t·e to m + t·e′, which ends a switch of keys.
    ///
    /// # Errors
    ///
    /// If the conductors differ, `from` lacks a prime of `to`, or `t` is not from 1 to 2^62 and
    /// coprime to D.
    pub fn division(from: &Ring, to: &Ring, t: u64) -> Result<Self, Error> {
        let divisor = dropped_primes(from, to, t, 1)?;
        Ok(Self::dividing(from, to, &divisor, 1, t))
    }

    /// BGV's switch to a smaller modulus, which keeps the value mod t.
    ///
    /// It is the [`division`](Self::division) of c·x, where c ≡ D mod t and −t/2 < c ≤ t/2. So the
    /// noise shrinks by D/|c|, which is all of D if the dropped primes are ±1 mod t.
    ///
    /// # Errors
    ///
    /// As [`division`](Self::division), and if `t` is 1.
    pub fn switch(from: &Ring, to: &Ring, t: u64) -> Result<Self, Error> {
        let divisor = dropped_primes(from, to, t, 2)?;
        let c = product(Modulo(t), &divisor);
        let centred = c.wrapping_sub(if c > t / 2 { t } else { 0 }).cast_signed();
        Ok(Self::dividing(from, to, &divisor, centred, t))
    }

    /// The integer nearest to t·x/D, where D is the product of `divisor`. `to` may have any primes.
    ///
    /// BFV multiplies modulo Q·P, and scales by t/Q into the ring of Q. It decrypts by scaling by
    /// t/Q into the ring of t.
    ///
    /// # Errors
    ///
    /// If the conductors differ, `t` is not from 1 to 2^62, or `divisor` is not a list of distinct
    /// primes of `from`.
    pub fn scaling(from: &Ring, to: &Ring, t: u64, divisor: &[u64]) -> Result<Self, Error> {
        check_rings(from, to, divisor)?;
        check_range(PLAINTEXT_MODULUS, t, 1, MAX_MODULUS)?;
        let rest = without(from.primes(), divisor);
        Ok(match to.primes().iter().all(|q| rest.contains(q)) {
            true => Self::dividing(from, to, divisor, t.cast_signed(), 1),
            false => Self::lifting(from, to, t, divisor, &rest),
        })
    }

    /// The ring of its results.
    pub fn target(&self) -> &Ring {
        &self.to
    }

    /// (c·x − t·v)/D, where v is c·x/t mod D, centred. Only D's primes need digits, since `to` has
    /// other primes of `from`.
    fn dividing(from: &Ring, to: &Ring, divisor: &[u64], c: i64, t: u64) -> Self {
        let c = |z: Modulo| c.rem_euclid(z.0.cast_signed()).cast_unsigned();
        let rule = |prime: &Prime| {
            let (z, inverse) = (prime.z, prime.z.inverse(product(prime.z, divisor)));
            let factor = z.mul(z.neg(z.mul(t, inverse)), prime.radix);
            let own = ShoupFactor::new(z.mul(c(z), inverse), z.0);
            Rule {
                sum: Sum::of_digits(z, 0, divisor, factor),
                own: from.position(z.0).ok().map(|index| (index, own)),
            }
        };
        let radix = MixedRadix::new(from, divisor, |z| z.mul(c(z), z.inverse(t)));
        Self::assemble(from, to, radix, rule)
    }

    /// With x = r + D·u, where the digits of r are at `divisor` and those of u at `rest`, this is
    /// t·u plus the integer nearest to t·r/D.
    fn lifting(from: &Ring, to: &Ring, t: u64, divisor: &[u64], rest: &[u64]) -> Self {
        let (primes, carries) = ([divisor, rest].concat(), t > 1 && !divisor.is_empty());
        let rule = |prime: &Prime| {
            let z = prime.z;
            if divisor.is_empty() && rest.contains(&z.0) {
                let own = ShoupFactor::new(t % z.0, z.0);
                return Rule {
                    sum: Sum::default(),
                    own: from.position(z.0).ok().map(|index| (index, own)),
                };
            }
            let mut sum = Sum::of_digits(z, divisor.len(), rest, z.mul(t, prime.radix));
            if carries {
                sum.push(z, primes.len(), prime.radix, BIAS);
            }
            Rule { sum, own: None }
        };
        let radix = MixedRadix::new(from, &primes, |_| 1);
        let radix = radix.carrying(if carries { divisor } else { &[] }, t);
        Self::assemble(from, to, radix, rule)
    }

    fn assemble(from: &Ring, to: &Ring, radix: MixedRadix, rule: impl Fn(&Prime) -> Rule) -> Self {
        Self {
            from: from.clone(),
            to: to.clone(),
            radix,
            rules: Constants::of(to.tables().iter().map(|prime| rule(prime))),
        }
    }

    /// `result` gets the form of `x`.
    pub(super) fn apply(
        &self,
        x: Operand,
        result: &mut Residues,
        space: &mut Buffer<u64>,
    ) -> Result<(), Error> {
        result.of(&self.to)?;
        let digits = self.radix.digits(x.of(&self.from)?, space)?;
        result.update(|i, prime, row| self.rules[i].fill(prime, x, digits, row));
        Ok(())
    }
}

impl Rule {
    fn fill(&self, prime: &Prime, x: Operand, digits: Digits, row: &mut [u64]) {
        let modulus = &prime.modulus;
        match self.own {
            Some((index, factor)) if self.sum.is_zero() && x.addend.is_none() => {
                match factor.value {
                    1 => prime.copy(row, x.rows.row(index)),
                    _ => kernels::set_multiple(modulus, row, x.rows.row(index), factor, 0),
                }
            }
            _ => {
                self.sum.evaluate(prime, digits, row);
                if let Some(((index, factor), addend)) = self.own.zip(x.addend) {
                    kernels::add_multiple(modulus, row, addend.row(index), factor);
                }
                if x.form == Form::Values {
                    prime.forward(row);
                }
                if let Some((index, factor)) = self.own {
                    kernels::add_multiple(modulus, row, x.rows.row(index), factor);
                }
            }
        }
    }
}

pub(super) fn to_ring(x: &Residues, ring: &Ring, form: Form) -> Result<Residues, Error> {
    let converter = Converter::scaling(&x.ring, ring, 1, &[])?;
    let mut result = Residues::zero(ring)?;
    converter.apply(Operand::new(x, form), &mut result, &mut Buffer::default())?;
    Ok(result)
}

/// Divides in place. Once it has its digits, the last row is free to hold each new one.
pub(super) fn rescale(x: &mut Residues, form: Form) -> Result<(), Error> {
    let converter = Converter::division(&x.ring, &x.ring.without_last_prime()?, 1)?;
    let mut space = Buffer::default();
    let digits = converter.radix.digits(Operand::new(x, form), &mut space)?;
    x.drop_last_row(converter.to.clone(), |i, prime, row, spare| {
        let Rule { sum, own } = &converter.rules[i];
        sum.evaluate(prime, digits, spare);
        if form == Form::Values {
            prime.forward(spare);
        }
        let (_, factor) = own.expect("a division keeps each prime's own row");
        kernels::add_multiple(&prime.modulus, spare, row, factor);
        prime.copy(row, spare);
    });
    Ok(())
}

const PLAINTEXT_MODULUS: &str = "the plaintext modulus t";

/// The rings have one conductor, and `primes` are distinct primes of `from`.
fn check_rings(from: &Ring, to: &Ring, primes: &[u64]) -> Result<(), Error> {
    to.check(from.identity().take(1))?;
    for (i, &prime) in primes.iter().enumerate() {
        from.position(prime)?;
        if primes[..i].contains(&prime) {
            return Err(Error::RepeatedPrime { prime });
        }
    }
    Ok(())
}

fn dropped_primes(from: &Ring, to: &Ring, t: u64, least: u64) -> Result<Vec<u64>, Error> {
    check_rings(from, to, to.primes())?;
    check_range(PLAINTEXT_MODULUS, t, least, MAX_MODULUS)?;
    let divisor = without(from.primes(), to.primes());
    match divisor.iter().find(|&&prime| t.is_multiple_of(prime)) {
        Some(&prime) => Err(Error::SharedFactor {
            what: PLAINTEXT_MODULUS,
            value: t,
            prime,
        }),
        None => Ok(divisor),
    }
}

fn without(primes: &[u64], others: &[u64]) -> Vec<u64> {
    Vec::from_iter(primes.iter().copied().filter(|q| !others.contains(q)))
}

fn product(z: Modulo, primes: &[u64]) -> u64 {
    primes.iter().fold(1, |product, &q| z.mul(product, q))
}

impl fmt::Debug for Converter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Converter")
            .field("from", &self.from)
            .field("to", &self.to)
            .finish_non_exhaustive()
    }
}
