//! `realcyclo roots`.

use super::output::{
    ARTEFACT, TESTS, describe_bias, factor_json, factor_name, log2_bias, progress, write_json,
    write_table,
};
use super::v_factors;
use crate::args::whole_number;
use realcyclo_analysis::{self as analysis, Bias, Noise, Roots, TestedFactor};
use serde_json::{Value, json};
use std::io::{self, Write};

/// A bias this large shows in 2^128 samples.
const WEAK_LOG2_BIAS: f64 = -64.0;
/// How many factors of each degree the table lists without `--all`.
const LISTED: usize = 8;

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Family {
    /// Ψ_n
    Real,
    /// Φ_(n/2), the paper's counterpart of Ψ_n
    Cyclotomic,
}

impl Family {
    pub fn name(self) -> &'static str {
        match self {
            Self::Real => "real",
            Self::Cyclotomic => "cyclotomic",
        }
    }
}

impl From<Family> for analysis::Family {
    fn from(family: Family) -> Self {
        match family {
            Family::Real => Self::Real,
            Family::Cyclotomic => Self::Cyclotomic,
        }
    }
}

#[derive(clap::Args)]
pub struct Args {
    /// Any n of degree 2 to 16384, such as 5120 or 2^10*5
    #[arg(long, value_name = "N", value_parser = whole_number)]
    conductor: u64,
    /// An odd prime that does not divide n
    #[arg(long, value_name = "Q", value_parser = whole_number)]
    modulus: u64,
    /// The polynomial that n stands for
    #[arg(long, value_enum, default_value = "real")]
    family: Family,
    /// Discrete Gaussian errors with this standard deviation
    #[arg(long, default_value_t = 2.0, allow_negative_numbers = true)]
    sigma: f64,
    /// Centred binomial errors of variance η/2, in place of Gaussian ones
    #[arg(long, conflicts_with = "sigma")]
    eta: Option<u32>,
    /// List every factor, not only 8 of each degree (flagged ones first, then by order)
    #[arg(long)]
    all: bool,
    /// Print JSON, with every factor
    #[arg(long)]
    json: bool,
}

/// The exact bias of errors in one basis.
struct BiasTest {
    key: &'static str,
    label: &'static str,
    of: fn(&TestedFactor) -> Bias,
}

const BIAS_TESTS: [BiasTest; 2] = [
    BiasTest {
        key: "bias_v",
        label: "bias, V basis",
        of: |tested| tested.bias_v,
    },
    BiasTest {
        key: "bias_power",
        label: "bias, power basis",
        of: |tested| tested.bias_power,
    },
];

impl BiasTest {
    fn log2(&self, tested: &TestedFactor) -> Option<f64> {
        log2_bias((self.of)(tested))
    }

    fn largest(&self, factors: &[TestedFactor]) -> Option<f64> {
        factors
            .iter()
            .filter_map(|tested| self.log2(tested))
            .reduce(f64::max)
    }

    /// `None` if no computed bias is large, but an irreducible factor's was not computed.
    fn flags(&self, factors: &[TestedFactor]) -> Option<bool> {
        let weak = self
            .largest(factors)
            .is_some_and(|log2| log2 > WEAK_LOG2_BIAS);
        let mut irreducible = factors.iter().filter(|tested| tested.factor.irreducible);
        let complete = irreducible.all(|tested| self.log2(tested).is_some());
        (weak || complete).then_some(weak)
    }

    /// The largest bias among some factors, in words.
    fn describe(&self, factors: &[TestedFactor]) -> String {
        let largest = self.largest(factors).map(Bias::Log2);
        describe_bias(
            largest
                .or(factors.first().map(self.of))
                .unwrap_or(Bias::NotApplicable),
        )
    }
}

impl Args {
    pub fn run(self, out: &mut dyn Write) -> anyhow::Result<()> {
        let noise = self
            .eta
            .map_or(Noise::Gaussian(self.sigma), Noise::Binomial);
        let (n, q) = (self.conductor, self.modulus);
        let found = analysis::roots(self.family.into(), n, q, noise, progress("factors"))?;
        if self.json {
            return Ok(write_json(out, &self.report(&found))?);
        }
        self.write_summary(out, &found)?;
        if !found.small_factors.is_empty() {
            self.write_factors(out, &found.small_factors)?;
            self.write_verdicts(out, &found.small_factors)?;
        }
        Ok(v_factors::write(out, &found, q)?)
    }

    fn report(&self, found: &Roots) -> Value {
        let (mut roots, mut small_factors) = (Vec::new(), Vec::new());
        for tested in &found.small_factors {
            let factor = &tested.factor;
            if factor.degree == 1 {
                roots.push(json!({ "value": factor.constant, "order": factor.order }));
            }
            let mut entry = factor_json(factor);
            for test in &TESTS {
                entry[test.key] = (test.flags)(&tested.verdict).into();
            }
            for test in &BIAS_TESTS {
                entry[format!("log2_{}", test.key)] = test.log2(tested).into();
            }
            small_factors.push(entry);
        }
        let all = &found.small_factors;
        let mut vulnerable = json!({});
        for test in &TESTS {
            vulnerable[test.key] = all
                .iter()
                .any(|tested| (test.flags)(&tested.verdict))
                .into();
        }
        for test in &BIAS_TESTS {
            vulnerable[test.key] = test.flags(all).into();
        }
        json!({
            "family": self.family.name(),
            "conductor": self.conductor,
            "modulus": self.modulus,
            "sigma": self.eta.map_or(self.sigma, |eta| (f64::from(eta) / 2.0).sqrt()),
            "eta": self.eta,
            "degree": found.degree,
            "factor_count": found.degree / found.factor_degree,
            "factor_degree": found.factor_degree,
            "roots": roots,
            "small_factors": small_factors,
            "v_factors": v_factors::report(found),
            "vulnerable": vulnerable,
            "bias_too_costly": too_costly(all),
        })
    }

    fn write_summary(&self, out: &mut dyn Write, found: &Roots) -> io::Result<()> {
        let polynomial = match self.family {
            Family::Real => format!("Ψ_{}", self.conductor),
            Family::Cyclotomic => format!("Φ_{}", self.conductor / 2),
        };
        let (degree, each) = (found.degree, found.factor_degree);
        let shape = match degree / each {
            1 => "is irreducible".into(),
            count => format!("has {count} irreducible factors of degree {each}"),
        };
        writeln!(
            out,
            "{polynomial}, of degree {degree}, {shape} mod {}.",
            self.modulus
        )?;
        if found.small_factors.is_empty() {
            return writeln!(
                out,
                "It has no roots and no factors x^k - a with k <= 4: no test flags it."
            );
        }
        match self.eta {
            Some(eta) => writeln!(out, "Errors are centred binomial with eta = {eta}.\n"),
            None => writeln!(out, "Errors are Gaussian with sigma = {}.\n", self.sigma),
        }
    }

    fn write_factors(&self, out: &mut dyn Write, factors: &[TestedFactor]) -> io::Result<()> {
        let limit = if self.all { usize::MAX } else { LISTED };
        let mut rows = Vec::new();
        for kind in by_degree(factors) {
            // A weak factor need not have a small order, and must not hide behind those that do.
            let mut listed: Vec<_> = kind.iter().collect();
            listed.sort_by_key(|tested| !is_weak(tested));
            for tested in listed.into_iter().take(limit) {
                let mut row = vec![factor_name(&tested.factor), tested.factor.order.to_string()];
                row.extend(BIAS_TESTS.iter().map(|test| test.describe(&[*tested])));
                row.push(if is_weak(tested) { "yes" } else { "no" }.into());
                rows.push(row);
            }
            if kind.len() > limit {
                rows.push(vec![format!("{} more (--all)", kind.len() - limit)]);
            }
        }
        let header = [
            "factor x^k - a",
            "order of a",
            BIAS_TESTS[0].label,
            BIAS_TESTS[1].label,
            "flagged",
        ];
        write_table(out, header, rows)?;
        writeln!(
            out,
            "\nThe last column counts every test below but the paper's small-error test.\n"
        )
    }

    fn write_verdicts(&self, out: &mut dyn Write, factors: &[TestedFactor]) -> io::Result<()> {
        let mut header = vec!["test".to_owned(), "verdict".to_owned()];
        header.extend(by_degree(factors).map(|kind| match kind[0].factor {
            factor if factor.degree == 1 => "roots".into(),
            factor if factor.irreducible => format!("x^{} - a", factor.degree),
            factor => format!("reducible x^{} - a", factor.degree),
        }));
        let row = |label: &str, flagged, detail: &dyn Fn(&[TestedFactor]) -> String| {
            let verdict = match flagged {
                Some(true) => "flagged",
                Some(false) => "passed",
                None => "unknown",
            };
            let cells = [label, verdict].map(String::from).into_iter();
            cells
                .chain(by_degree(factors).map(detail))
                .collect::<Vec<_>>()
        };
        let mut rows = Vec::new();
        for test in &TESTS {
            let count =
                |kind: &[TestedFactor]| kind.iter().filter(|t| (test.flags)(&t.verdict)).count();
            let detail = |kind: &[TestedFactor]| format!("{} of {}", count(kind), kind.len());
            rows.push(row(test.label, Some(count(factors) > 0), &detail));
        }
        for test in BIAS_TESTS
            .iter()
            .filter(|test| (test.of)(&factors[0]) != Bias::NotApplicable)
        {
            rows.push(row(test.label, test.flags(factors), &|kind| {
                test.describe(kind)
            }));
        }
        write_table(out, header, rows)?;

        writeln!(
            out,
            "\nThe first three tests assume power-basis errors, and count the factors that they flag.\n\
             A bias is exact, and the largest of its column. It is flagged above 2^{WEAK_LOG2_BIAS}."
        )?;
        if too_costly(factors) {
            writeln!(
                out,
                "Too costly: the exact bias needs q <= 2^20, q times the number of factors <= 2^26,\n\
                 and k <= 2 in the V basis. A verdict is unknown if an irreducible factor lacks it."
            )?;
        }
        if self.modulus % 4 == 3 {
            writeln!(out, "{ARTEFACT}")?;
        }
        Ok(())
    }
}

/// Whether a test flags this factor, other than the one with the artefact.
fn is_weak(tested: &TestedFactor) -> bool {
    let biased = |test: &BiasTest| test.flags(&[*tested]) == Some(true);
    tested.verdict.small_set || tested.verdict.small_error_strict || BIAS_TESTS.iter().any(biased)
}

fn by_degree(factors: &[TestedFactor]) -> impl Iterator<Item = &[TestedFactor]> {
    factors.chunk_by(|a, b| a.factor.degree == b.factor.degree)
}

fn too_costly(factors: &[TestedFactor]) -> bool {
    factors
        .iter()
        .any(|tested| [tested.bias_v, tested.bias_power].contains(&Bias::TooCostly))
}
