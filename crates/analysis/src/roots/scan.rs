//! The paper's experiment: its tests over many conductors, primes and σ.

use super::factors::{Factor, Family, Polynomial};
use super::field::PrimeField;
use super::noise::Noise;
use super::verdict::{Verdict, judge};
use crate::error::{Error, within};
use crate::memory;
use crate::progress::{BATCH_LISTS_BYTES, Progress, checkpoint, in_batches};
use num_prime::nt_funcs::is_prime64;
use std::ops::RangeInclusive;

const MAX_PAIRS: u64 = 10_000_000;
const MAX_SIGMAS: u64 = 64;
/// More than a conductor or a prime takes here, with the growth of its list.
const ENTRY_BYTES: usize = 256;
/// Many times what a finding takes, since other threads allocate too.
const BATCH_BYTES_PER_PAIR: usize = 4096;

/// Every pair of a conductor and a prime, tested at every σ.
///
/// As in the paper, a pair is judged by one factor: of the irreducible x^k − a with k ≤ 4, the one
/// where a has the smallest order (and is smallest, on a tie).
///
/// ```
/// use realcyclo_analysis::{Family, Scan};
///
/// let scan = Scan::new(Family::Real, &[1792, 2560], &[2687, 3329], &[2.0, 7.0])?;
/// let findings = scan.run(|_, _| {});
/// let weak = findings.iter().filter(|finding| finding.verdicts[0].small_error_strict);
/// assert!(weak.map(|finding| (finding.conductor, finding.modulus)).eq([(1792, 2687)]));
/// # Ok::<(), realcyclo_analysis::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Scan {
    polynomials: Vec<(u64, Polynomial)>,
    fields: Vec<PrimeField>,
    sigmas: Vec<f64>,
}

/// A pair of a [`Scan`] that has a factor to test.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding {
    /// n.
    pub conductor: u64,
    /// q.
    pub modulus: u64,
    /// The factor that was tested.
    pub factor: Factor,
    /// One verdict for each σ, in the scan's order.
    pub verdicts: Vec<Verdict>,
}

impl Scan {
    /// The odd primes in a range at most 10^7 wide, ascending.
    ///
    /// ```
    /// assert_eq!(realcyclo_analysis::Scan::odd_primes(2048..=4192)?.len(), 265);
    /// # Ok::<(), realcyclo_analysis::Error>(())
    /// ```
    pub fn odd_primes(range: RangeInclusive<u64>) -> Result<Vec<u64>, Error> {
        let width = range.end().saturating_sub(*range.start());
        within("the width of the range", width, 0..=MAX_PAIRS)?;
        Ok(range.filter(|&q| q != 2 && is_prime64(q)).collect())
    }

    /// Checks each input as [`roots`](crate::roots) does, except that a pair whose prime divides
    /// its conductor is only passed over. Takes up to 10^7 pairs, and 1 to 64 values of σ.
    pub fn new(
        family: Family,
        conductors: &[u64],
        primes: &[u64],
        sigmas: &[f64],
    ) -> Result<Self, Error> {
        let pairs = (conductors.len() as u64).saturating_mul(primes.len() as u64);
        within("the number of conductor-prime pairs", pairs, 0..=MAX_PAIRS)?;
        within("the number of sigmas", sigmas.len() as u64, 1..=MAX_SIGMAS)?;
        memory::check(ENTRY_BYTES * (conductors.len() + primes.len()))?;
        let polynomials = conductors
            .iter()
            .inspect(|_| checkpoint())
            .map(|&n| Ok((n, Polynomial::new(family, n)?)));
        let sigmas = sigmas.iter().map(|&sigma| Noise::Gaussian(sigma).sigma());
        Ok(Self {
            sigmas: sigmas.collect::<Result<_, _>>()?,
            polynomials: polynomials.collect::<Result<_, _>>()?,
            fields: primes
                .iter()
                .inspect(|_| checkpoint())
                .map(|&q| PrimeField::new(q))
                .collect::<Result<_, _>>()?,
        })
    }

    /// The pairs that have a factor to test, flagged or not, by conductor and then by prime.
    ///
    /// # Panics
    ///
    /// If the findings do not fit into memory. [`try_run`](Self::try_run) returns that as an error.
    pub fn run(&self, progress: impl Fn(usize, usize) + Sync) -> Vec<Finding> {
        let findings = self.try_run(progress);
        findings.unwrap_or_else(|error| panic!("{error}"))
    }

    /// [`run`](Self::run), or [`Error::OutOfMemory`].
    pub fn try_run(&self, progress: impl Fn(usize, usize) + Sync) -> Result<Vec<Finding>, Error> {
        let primes = self.fields.len();
        let pairs = self.polynomials.len() * primes;
        let progress = Progress::new(&progress, pairs);
        let test = |pair: usize| {
            let (conductor, polynomial) = &self.polynomials[pair / primes];
            progress.step(|| self.test(*conductor, polynomial, &self.fields[pair % primes]))
        };
        // The lists of batches grow beside the findings, so each check keeps room for them.
        memory::check(BATCH_LISTS_BYTES)?;
        let batches = in_batches(pairs, |batch| {
            memory::check(BATCH_LISTS_BYTES + BATCH_BYTES_PER_PAIR * batch.len())?;
            Ok(Vec::from_iter(batch.filter_map(test)))
        });
        let batches = batches.into_iter().collect::<Result<Vec<_>, Error>>()?;
        let mut findings = memory::reserved(batches.iter().map(Vec::len).sum())?;
        findings.extend(batches.into_iter().flatten());
        Ok(findings)
    }

    fn test(&self, conductor: u64, polynomial: &Polynomial, field: &PrimeField) -> Option<Finding> {
        let factor = polynomial
            .binomial_factors(field)
            .into_iter()
            .find(|f| f.irreducible)?;
        let verdict_at = judge(field, polynomial.degree, factor);
        let verdicts = self.sigmas.iter().map(|&sigma| verdict_at(sigma)).collect();
        Some(Finding {
            conductor,
            modulus: field.q,
            factor,
            verdicts,
        })
    }
}
