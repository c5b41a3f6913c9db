//! A conductor and its primes.

use super::Slots;
use super::prime::Prime;
use crate::general::numbers::limits::MAX_MODULUS;
use crate::general::numbers::modulo::{is_prime, primes_beside_multiples};
use crate::general::numbers::{Conductor, Error};
use crate::general::transforms::kernels::MAX_RADIX;
use alloc::{sync::Arc, vec::Vec};
use core::fmt;

const MAX_DEGREE: usize = 1 << 17;
const MAX_PRIMES: usize = 64;
const MAX_ODD_PRIME: usize = 19;
const _: () = assert!(MAX_ODD_PRIME <= MAX_RADIX);

/// Distinct primes for a [`Ring`], one for each entry of `bits`.
///
/// Each is the largest of exactly that many bits that is ±1 mod n and not yet in the list, so equal
/// arguments always give equal primes.
///
/// # Errors
///
/// If [`Ring::new`] would refuse the conductor or the number of primes, or there are too few
/// primes of some size. A prime has at most 62 bits.
///
/// ```
/// use realcyclo::general::{Conductor, rns};
///
/// assert_eq!(rns::primes(Conductor::new(20)?, &[7, 6, 7])?, [101, 61, 79]);
/// # Ok::<(), realcyclo::general::Error>(())
/// ```
pub fn primes(conductor: Conductor, bits: &[u32]) -> Result<Vec<u64>, Error> {
    check_shape(conductor, bits.len())?;
    let (mut found, n) = (Vec::<u64>::new(), conductor.get());
    for &bits in bits {
        let missing = Error::TooFewPrimes { conductor: n, bits };
        if !(2..=MAX_MODULUS.ilog2()).contains(&bits) {
            return Err(missing);
        }
        let has_the_size = |prime: &u64| prime.ilog2() + 1 == bits && *prime > 2;
        let limit = found.iter().copied().rfind(has_the_size);
        let limit = limit.unwrap_or(1 << bits);
        let next = primes_beside_multiples(n, limit + 2).find(|&prime| prime < limit);
        found.push(next.filter(has_the_size).ok_or(missing)?);
    }
    Ok(found)
}

fn check_shape(conductor: Conductor, count: usize) -> Result<(), Error> {
    let degree = conductor.degree();
    if degree > MAX_DEGREE || conductor.odd_prime().is_some_and(|p| p > MAX_ODD_PRIME) {
        let conductor = conductor.get();
        return Err(Error::RnsConductor { conductor, degree });
    }
    match count {
        1..=MAX_PRIMES => Ok(()),
        _ => Err(Error::PrimeCount { count }),
    }
}

pub(super) fn check_range(
    what: &'static str,
    value: u64,
    least: u64,
    most: u64,
) -> Result<(), Error> {
    match (least..=most).contains(&value) {
        true => Ok(()),
        false => Err(Error::OutOfRange {
            what,
            value,
            least,
            most,
        }),
    }
}

pub(super) fn check_count(what: &'static str, count: usize, expected: usize) -> Result<(), Error> {
    check_range(what, count as u64, expected as u64, expected as u64)
}

/// Z\[x\]/Ψ_n(x) modulo a product Q of primes, with the tables of its transforms.
///
/// A clone shares the tables, and so can threads.
#[derive(Clone)]
pub struct Ring {
    chain: Arc<Chain>,
    /// How many of the chain's primes it has. Rescaling lowers this, and so allocates no ring.
    count: usize,
}

struct Chain {
    conductor: Conductor,
    primes: Vec<u64>,
    tables: Vec<Arc<Prime>>,
}

impl Ring {
    /// Computes the tables.
    ///
    /// # Errors
    ///
    /// Unless the degree is at most 2^17, the conductor's odd prime is at most 19, and `primes` has
    /// 1 to 64 distinct odd primes below 2^62 that are ±1 mod n.
    pub fn new(conductor: Conductor, primes: &[u64]) -> Result<Self, Error> {
        Self::sharing(conductor, primes, &[])
    }

    /// The ring of the same conductor over other primes: fewer, more or in another order.
    ///
    /// It shares the tables of the primes that both have.
    ///
    /// # Errors
    ///
    /// As [`new`](Self::new).
    pub fn with_primes(&self, primes: &[u64]) -> Result<Self, Error> {
        Self::sharing(self.conductor(), primes, &self.chain.tables)
    }

    fn sharing(conductor: Conductor, primes: &[u64], known: &[Arc<Prime>]) -> Result<Self, Error> {
        check_shape(conductor, primes.len())?;
        let n = conductor.get();
        let unsuitable = |prime| Error::Prime {
            conductor: n,
            prime,
        };
        for (i, &prime) in primes.iter().enumerate() {
            let has_roots = [1, n - 1].contains(&(prime % n));
            if !(has_roots && (3..MAX_MODULUS).contains(&prime) && is_prime(prime)) {
                return Err(unsuitable(prime));
            }
            if primes[..i].contains(&prime) {
                return Err(Error::RepeatedPrime { prime });
            }
        }
        let mut tables = Vec::<Arc<Prime>>::with_capacity(primes.len());
        for &q in primes {
            let sibling = tables.last().or(known.last()).map(Arc::as_ref);
            tables.push(match known.iter().find(|prime| prime.z.0 == q) {
                Some(prime) => prime.clone(),
                None => Arc::new(Prime::new(conductor, q, sibling)?),
            });
        }
        let chain = Chain {
            conductor,
            primes: primes.to_vec(),
            tables,
        };
        Ok(Self {
            chain: Arc::new(chain),
            count: primes.len(),
        })
    }

    /// The conductor n, which also gives the degree.
    pub fn conductor(&self) -> Conductor {
        self.chain.conductor
    }

    /// The primes of Q, in order.
    pub fn primes(&self) -> &[u64] {
        &self.chain.primes[..self.count]
    }

    pub(super) fn tables(&self) -> &[Arc<Prime>] {
        &self.chain.tables[..self.count]
    }

    pub(super) fn slots(&self) -> &Slots {
        &self.tables()[0].layout.slots
    }

    /// The place of a prime in its list.
    pub(super) fn position(&self, prime: u64) -> Result<usize, Error> {
        let position = self.primes().iter().position(|&q| q == prime);
        position.ok_or(Error::MissingPrime { prime })
    }

    /// Whether it has the conductor and all the primes of `part`.
    pub(super) fn check_covers(&self, part: &Self) -> Result<(), Error> {
        part.check(self.identity().take(1))?;
        (part.primes().iter()).try_for_each(|&prime| self.position(prime).map(drop))
    }

    pub(super) fn without_last_prime(&self) -> Result<Self, Error> {
        let (chain, count) = (self.chain.clone(), self.count - 1);
        check_shape(chain.conductor, count)?;
        Ok(Self { chain, count })
    }

    /// The numbers that tell it from other rings: n, the number of primes, and the primes.
    pub(super) fn identity(&self) -> impl Iterator<Item = u64> {
        let shape = [self.conductor().get(), self.count as u64];
        shape.into_iter().chain(self.primes().iter().copied())
    }

    /// Compares as much of an [identity](Self::identity) as there is with this ring's.
    pub(super) fn check(&self, identity: impl IntoIterator<Item = u64>) -> Result<(), Error> {
        for (i, (expected, found)) in self.identity().zip(identity).enumerate() {
            if expected != found {
                return Err(Error::Mismatch {
                    what: ["conductor", "number of primes", "prime"][i.min(2)],
                    expected,
                    found,
                });
            }
        }
        Ok(())
    }
}

impl PartialEq for Ring {
    fn eq(&self, other: &Self) -> bool {
        self.identity().eq(other.identity())
    }
}

impl Eq for Ring {}

impl fmt::Debug for Ring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Ring")
            .field("conductor", &self.conductor().get())
            .field("primes", &self.primes())
            .finish()
    }
}
