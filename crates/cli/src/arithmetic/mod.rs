//! The arithmetic commands.

mod print;

use crate::args::{Basis, whole_number};
use crate::numbers::{self, Meaning, Number, Wanted};
use crate::source;
use anyhow::{Context, ensure};
use print::{Format, Report};
use realcyclo::general::integer::{self, BigInt};
use realcyclo::general::{self, BasisChange, Conductor, Plan};
use std::io::Write;
use std::path::{Path, PathBuf};

#[derive(clap::Subcommand)]
pub enum Command {
    /// Print the minimal polynomial of 2cos(2pi/N), lowest coefficient first
    Minpoly(Ring),
    /// Multiply two polynomials modulo the minimal polynomial of 2cos(2pi/N)
    ///
    /// A file holds whole numbers, lowest coefficient first, separated by spaces, commas or lines.
    /// It may have brackets, a header and # comments, as NumPy, pandas, PARI, Sage or FLINT write
    /// them. With --basis power it may hold a polynomial, such as x^3 - 2*x + 1. A short list is
    /// padded with zeros, and a long one is reduced. The product is printed with one coefficient
    /// on each line.
    ///
    /// A modulus or basis that the file states must match the call's, and a line such as n = 3
    /// above the numbers is refused. So is a float that %g may have rounded, such as 1.23457e+06.
    /// One of fewer than six digits is taken as exact.
    ///
    /// A file that fits a second reading throughout is refused: FLINT's length before the
    /// coefficients, a first column that counts the rows, grouped thousands (1,024 or 1 024) or
    /// decimal commas (1,05). Brackets mark it as a list.
    ///
    /// Some files cannot be told from a wrapped list, and are read as one, row by row: the rows
    /// 1,50 and 2,25 and 7,75 give six numbers. The same goes for a sparse index beside its values,
    /// a matrix without brackets, and the header 0 that pandas gives an unnamed column with
    /// index=False (add header=False).
    Mul {
        #[command(flatten)]
        ring: Ring,
        /// Work modulo Q, from 2 to 2^62 [default: exact integers]
        #[arg(long, value_name = "Q", value_parser = whole_number, allow_negative_numbers = true)]
        modulus: Option<u64>,
        /// The file of the first factor, or - for standard input
        a: PathBuf,
        /// The file of the second factor, or - for standard input
        b: PathBuf,
    },
}

#[derive(clap::Args)]
pub struct Ring {
    /// 2^r*p^s for an odd prime p, or 2^r: for example 5120 or 2^10*5
    #[arg(long, value_name = "N", value_parser = whole_number, allow_negative_numbers = true)]
    conductor: u64,
    /// The basis of the coefficients
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    basis: Basis,
    #[command(flatten)]
    format: Format,
}

impl Ring {
    fn check(&self, modulus: Option<u64>) -> anyhow::Result<Report> {
        Ok(Report {
            format: self.format,
            conductor: Conductor::new(self.conductor)?,
            modulus,
            basis: match self.basis {
                Basis::V => general::Basis::V,
                Basis::Power => general::Basis::Power,
            },
        })
    }
}

impl Command {
    pub fn run(self, out: &mut dyn Write) -> anyhow::Result<()> {
        match self {
            Self::Minpoly(ring) => {
                let report = ring.check(None)?;
                let basis = match report.format.polynomial {
                    true => general::Basis::Power,
                    false => report.basis,
                };
                let psi = integer::minimal_polynomial(report.conductor, basis)
                    .context("too large in powers of x (try --basis v, as a list or JSON)")?;
                report.write(out, &psi)
            }
            Self::Mul {
                ring,
                modulus,
                a,
                b,
            } => mul(out, &ring.check(modulus)?, [&a, &b]),
        }
    }
}

fn mul(out: &mut dyn Write, report: &Report, [a, b]: [&Path; 2]) -> anyhow::Result<()> {
    let (conductor, modulus, basis) = (report.conductor, report.modulus, report.basis);
    ensure!(
        !(source::is_standard(a) && source::is_standard(b)),
        "only one factor can come from standard input"
    );
    let meaning = match basis == general::Basis::V {
        true => Meaning::VCoefficients,
        false => Meaning::PowerCoefficients,
    };
    let wanted = Wanted { meaning, modulus };
    let needs_powers = report.format.polynomial && meaning == Meaning::VCoefficients;
    if let Some(q) = modulus {
        // The least ring checks the modulus, so that no error waits for large tables.
        Plan::new(Conductor::new(3)?, q, basis)?;
        let read = |path| numbers::read(path, wanted, |number| Ok(number.residue(q)));
        let (a, b) = (read(a)?, read(b)?);
        let mut product = Plan::new(conductor, q, basis)?.mul(&a, &b);
        if needs_powers {
            product = BasisChange::new(product.len(), q)?.to_power(&product)?;
        }
        report.write(out, &product)
    } else {
        let read = |path| numbers::read(path, wanted, exact);
        let (a, b) = (read(a)?, read(b)?);
        let mut product = integer::Plan::new(conductor, basis).mul(&a, &b);
        if needs_powers {
            product = product.and_then(|product| integer::to_power(&product));
        }
        report.write(out, &product.context("too large without --modulus")?)
    }
}

fn exact(number: Number<'_>) -> Result<BigInt, String> {
    // Parsing takes quadratic time. Each digit after the first is more than three bits.
    if number.digits.len() as u64 > integer::MAX_BITS / 3 {
        return Err(format!(
            "a number of {} digits is too large without --modulus: the limit is {} bits",
            number.digits.len(),
            integer::MAX_BITS
        ));
    }
    number.to_string().parse().map_err(|e| format!("{e}"))
}
