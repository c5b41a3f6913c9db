//! The arithmetic commands.

use crate::args::{Basis, whole_number};
use crate::numbers::{self, Number};
use crate::source;
use anyhow::{Context, ensure};
use realcyclo::general::integer::{self, BigInt};
use realcyclo::general::{self, Conductor, Plan};
use std::path::{Path, PathBuf};
use std::{fmt::Display, io::Write};

#[derive(clap::Subcommand)]
pub enum Command {
    /// Print the minimal polynomial of 2cos(2pi/N), lowest coefficient first
    Minpoly(Ring),
    /// Multiply two polynomials modulo the minimal polynomial of 2cos(2pi/N)
    ///
    /// A file holds whole numbers, lowest coefficient first, separated by spaces, commas or lines.
    /// It may have brackets and # comments. A short list is padded with zeros, and a long one is
    /// reduced. The product is printed with one coefficient on each line.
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
}

impl Ring {
    fn check(&self) -> anyhow::Result<(Conductor, general::Basis)> {
        let basis = match self.basis {
            Basis::V => general::Basis::V,
            Basis::Power => general::Basis::Power,
        };
        Ok((Conductor::new(self.conductor)?, basis))
    }
}

impl Command {
    pub fn run(self, out: &mut dyn Write) -> anyhow::Result<()> {
        match self {
            Self::Minpoly(ring) => {
                let (conductor, basis) = ring.check()?;
                let psi = integer::minimal_polynomial(conductor, basis)
                    .context("too large for the power basis (try --basis v)")?;
                print(out, &psi)
            }
            Self::Mul {
                ring,
                modulus,
                a,
                b,
            } => mul(out, &ring, modulus, [&a, &b]),
        }
    }
}

fn mul(
    out: &mut dyn Write,
    ring: &Ring,
    modulus: Option<u64>,
    [a, b]: [&Path; 2],
) -> anyhow::Result<()> {
    let (conductor, basis) = ring.check()?;
    ensure!(
        !(source::is_standard(a) && source::is_standard(b)),
        "only one factor can come from standard input"
    );
    if let Some(q) = modulus {
        // The least ring checks the modulus, so that no error waits for large tables.
        Plan::new(Conductor::new(3)?, q, basis)?;
        let read = |path| numbers::read(path, |number| Ok(number.residue(q)));
        let (a, b) = (read(a)?, read(b)?);
        print(out, &Plan::new(conductor, q, basis)?.mul(&a, &b))
    } else {
        let (a, b) = (numbers::read(a, exact)?, numbers::read(b, exact)?);
        let product = integer::Plan::new(conductor, basis).mul(&a, &b);
        print(out, &product.context("too large without --modulus")?)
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

fn print(out: &mut dyn Write, coefficients: &[impl Display]) -> anyhow::Result<()> {
    Ok(coefficients.iter().try_for_each(|x| writeln!(out, "{x}"))?)
}
