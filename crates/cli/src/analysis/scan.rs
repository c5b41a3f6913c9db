//! `realcyclo scan`.

use super::output::{
    ARTEFACT, TESTS, Test, factor_json, factor_name, progress, write_json, write_table,
};
use super::ranges::{Sigmas, range, sigmas};
use super::roots::Family;
use anyhow::{Context, ensure};
use realcyclo_analysis::{Finding, Scan};
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::io::{self, Write};
use std::ops::RangeInclusive;
use std::path::PathBuf;

type Range = RangeInclusive<u64>;

#[derive(clap::Args)]
pub struct Args {
    /// A file of odd primes to use as moduli, or - for standard input
    #[arg(long, value_name = "FILE", conflicts_with = "modulus")]
    primes: Option<PathBuf>,
    /// Use every odd prime in this range as a modulus
    #[arg(long, value_name = "RANGE", default_value = "2048..4192", value_parser = range)]
    modulus: Range,
    /// The odd prime p of the conductors
    #[arg(long, value_name = "RANGE", default_value = "5..50", value_parser = range)]
    p: Range,
    /// The exponent of 2 in the conductors
    #[arg(long, value_name = "RANGE", default_value = "2..9", value_parser = range)]
    r: Range,
    /// The exponent of p in the conductors
    #[arg(long, value_name = "RANGE", default_value = "1..3", value_parser = range)]
    s: Range,
    /// Keep the conductors whose degree is in this range
    #[arg(long, value_name = "RANGE", default_value = "256..512", value_parser = range)]
    degree: Range,
    /// Standard deviations of the error: a range, or a list such as 1.5,3.19
    #[arg(long, value_name = "LIST", default_value = "2..7", value_parser = sigmas)]
    sigma: Sigmas,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

/// n = 2^r·p^s.
#[derive(Clone, Copy)]
struct Shape {
    p: u64,
    s: u32,
    r: u32,
}

struct Outcome {
    conductors: BTreeMap<u64, Shape>,
    primes: Vec<u64>,
    sigmas: Vec<f64>,
    families: Vec<(Family, Vec<Finding>)>,
}

impl Args {
    pub fn run(self, out: &mut dyn Write) -> anyhow::Result<()> {
        let conductors = self.conductors()?;
        let (primes, sigmas) = (self.moduli()?, self.sigma.0);
        let mut families = Vec::new();
        for (family, divisor) in [(Family::Real, 1), (Family::Cyclotomic, 4)] {
            let chosen: Vec<_> = conductors
                .keys()
                .copied()
                .filter(|n| n % divisor == 0)
                .collect();
            if !chosen.is_empty() {
                let scan = Scan::new(family.into(), &chosen, &primes, &sigmas)?;
                families.push((family, scan.try_run(progress(family.name()))?));
            }
        }
        let outcome = Outcome {
            conductors,
            primes,
            sigmas,
            families,
        };
        if self.json {
            return Ok(write_json(out, &outcome.report())?);
        }
        outcome.write_counts(out)?;
        Ok(outcome.write_flagged(out)?)
    }

    fn conductors(&self) -> anyhow::Result<BTreeMap<u64, Shape>> {
        let exponents =
            |range: &Range| *range.start().min(&64) as u32..=*range.end().min(&64) as u32;
        let mut conductors = BTreeMap::new();
        for p in Scan::odd_primes(self.p.clone()).context("--p")? {
            for s in exponents(&self.s).filter(|&s| s > 0) {
                let Some(odd) = p.checked_pow(s) else { break };
                for r in exponents(&self.r) {
                    let Some(n) = 2u64.checked_pow(r).and_then(|even| even.checked_mul(odd)) else {
                        break;
                    };
                    let degree = ((odd / p * (p - 1)) << r.saturating_sub(1)) / 2;
                    if degree > *self.degree.end() {
                        break;
                    }
                    if degree >= *self.degree.start() {
                        conductors.insert(n, Shape { p, s, r });
                    }
                }
            }
            ensure!(
                conductors.len() <= 100_000,
                "the ranges hold more than 100000 conductors"
            );
        }
        ensure!(
            !conductors.is_empty(),
            "no conductor 2^r*p^s with these --p, --r and --s has a --degree in {}..{}",
            self.degree.start(),
            self.degree.end()
        );
        Ok(conductors)
    }

    fn moduli(&self) -> anyhow::Result<Vec<u64>> {
        if let Some(path) = &self.primes {
            return super::primes::read(path);
        }
        let primes = Scan::odd_primes(self.modulus.clone()).context("--modulus")?;
        ensure!(
            !primes.is_empty(),
            "the range of --modulus holds no odd prime"
        );
        Ok(primes)
    }
}

/// How many roots, and how many binomials of higher degree, a test flags at one σ.
fn count(findings: &[Finding], test: &Test, sigma_index: usize) -> (usize, usize) {
    let flagged = findings
        .iter()
        .filter(|finding| (test.flags)(&finding.verdicts[sigma_index]));
    let roots = flagged
        .clone()
        .filter(|finding| finding.factor.degree == 1)
        .count();
    (roots, flagged.count() - roots)
}

impl Outcome {
    /// The σ at which a test flags a finding.
    fn flagged_at(&self, finding: &Finding, test: &Test) -> Vec<f64> {
        let verdicts = self.sigmas.iter().zip(&finding.verdicts);
        verdicts
            .filter(|(_, verdict)| (test.flags)(verdict))
            .map(|(&sigma, _)| sigma)
            .collect()
    }

    fn flagged(&self) -> impl Iterator<Item = (Family, &Finding)> {
        let all = self
            .families
            .iter()
            .flat_map(|(family, list)| list.iter().map(|f| (*family, f)));
        all.filter(|(_, finding)| {
            TESTS
                .iter()
                .any(|test| finding.verdicts.iter().any(test.flags))
        })
    }

    /// The pairs that cannot be tested, because q divides n.
    fn skipped(&self) -> usize {
        self.conductors
            .values()
            .filter(|shape| self.primes.binary_search(&shape.p).is_ok())
            .count()
    }

    fn report(&self) -> Value {
        let mut counts = Vec::new();
        for (family, findings) in &self.families {
            for (test, i) in TESTS
                .iter()
                .flat_map(|test| (0..self.sigmas.len()).map(move |i| (test, i)))
            {
                let (roots, binomials) = count(findings, test, i);
                counts.push(json!({
                    "family": family.name(),
                    "test": test.key,
                    "sigma": self.sigmas[i],
                    "roots": roots,
                    "binomials": binomials,
                }));
            }
        }
        let instance = |(family, finding): (Family, &Finding)| {
            let Shape { p, s, r } = self.conductors[&finding.conductor];
            let sigmas = TESTS
                .iter()
                .map(|test| (test.key, self.flagged_at(finding, test)));
            json!({
                "family": family.name(),
                "conductor": finding.conductor,
                "p": p,
                "s": s,
                "r": r,
                "modulus": finding.modulus,
                "factor": factor_json(&finding.factor),
                "sigmas": sigmas.collect::<Value>(),
            })
        };
        json!({
            "conductors": self.conductors.keys().collect::<Vec<_>>(),
            "primes": self.primes,
            "sigmas": self.sigmas,
            "skipped_pairs": self.skipped(),
            "counts": counts,
            "flagged": self.flagged().map(instance).collect::<Value>(),
        })
    }

    fn write_counts(&self, out: &mut dyn Write) -> io::Result<()> {
        let (conductors, primes) = (self.conductors.len(), self.primes.len());
        writeln!(
            out,
            "Conductors: {conductors}. Primes: {primes}. Pairs: {}.",
            conductors * primes
        )?;
        if self.skipped() > 0 {
            writeln!(
                out,
                "Pairs skipped because q divides n: {}.",
                self.skipped()
            )?;
        }
        writeln!(
            out,
            "Flagged pairs, as roots / factors x^k - a with k = 2, 3 or 4:\n"
        )?;
        let mut header = vec!["family".to_owned(), "test".to_owned()];
        header.extend(self.sigmas.iter().map(|sigma| format!("sigma {sigma}")));
        let mut rows = Vec::new();
        for (family, findings) in &self.families {
            for test in &TESTS {
                let counts = (0..self.sigmas.len()).map(|i| count(findings, test, i));
                let mut row = vec![family.name().to_owned(), test.label.to_owned()];
                row.extend(counts.map(|(roots, binomials)| format!("{roots} / {binomials}")));
                rows.push(row);
            }
        }
        write_table(out, header, rows)
    }

    fn write_flagged(&self, out: &mut dyn Write) -> io::Result<()> {
        if self.flagged().next().is_none() {
            return writeln!(out, "\nNo pair is flagged.");
        }
        writeln!(
            out,
            "\nEach flagged pair, and the sigmas at which each test flags it:\n"
        )?;
        let row = |(family, finding): (Family, &Finding)| {
            let Shape { p, s, r } = self.conductors[&finding.conductor];
            let mut row = vec![
                family.name().to_owned(),
                finding.conductor.to_string(),
                format!("({p}, {s}, {r}, {})", finding.modulus),
                factor_name(&finding.factor),
                finding.factor.order.to_string(),
            ];
            row.extend(TESTS.iter().map(|test| {
                match self.flagged_at(finding, test) {
                    sigmas if sigmas.is_empty() => "-".to_owned(),
                    sigmas if sigmas.len() == self.sigmas.len() => "all".to_owned(),
                    sigmas => sigmas
                        .iter()
                        .map(f64::to_string)
                        .collect::<Vec<_>>()
                        .join(", "),
                }
            }));
            row
        };
        let header = [
            "family",
            "n",
            "(p, s, r, q)",
            "factor",
            "order",
            "small set",
            "strict",
            "paper's",
        ];
        write_table(out, header, self.flagged().map(row))?;
        writeln!(out, "\n{ARTEFACT}")
    }
}
