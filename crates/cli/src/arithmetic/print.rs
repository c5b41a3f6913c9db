//! Coefficients as a column, as a polynomial or as JSON.

use realcyclo::general::{Basis, Conductor};
use std::fmt::Display;
use std::io::{self, Write};

/// PARI and Python parse a sum by recursion, and fail on some thousands of terms in a row.
const MAX_SUMMANDS: usize = 1024;

#[derive(Clone, Copy, clap::Args)]
pub struct Format {
    /// Print a polynomial that PARI and Sage read: in powers of x, whatever the basis
    #[arg(long)]
    pub polynomial: bool,
    /// Print JSON
    #[arg(long, conflicts_with = "polynomial")]
    json: bool,
}

/// What a list of coefficients stands for.
pub struct Report {
    pub format: Format,
    pub conductor: Conductor,
    pub modulus: Option<u64>,
    pub basis: Basis,
}

impl Report {
    /// For a polynomial, the coefficients must be those of the powers.
    pub fn write(&self, out: &mut dyn Write, coefficients: &[impl Display]) -> anyhow::Result<()> {
        if self.format.polynomial {
            write_polynomial(out, coefficients)?;
        } else if self.format.json {
            self.write_json(out, coefficients)?;
        } else {
            coefficients.iter().try_for_each(|x| writeln!(out, "{x}"))?;
        }
        Ok(())
    }

    /// By hand, because a `serde_json::Value` holds no number above 64 bits.
    fn write_json(&self, out: &mut dyn Write, coefficients: &[impl Display]) -> io::Result<()> {
        let (n, degree) = (self.conductor.get(), self.conductor.degree());
        let modulus = serde_json::json!(self.modulus);
        let basis = if self.basis == Basis::V { "v" } else { "power" };
        write!(
            out,
            r#"{{"conductor": {n}, "degree": {degree}, "modulus": {modulus}, "basis": "{basis}", "coefficients": ["#
        )?;
        for (i, coefficient) in coefficients.iter().enumerate() {
            write!(out, "{}{coefficient}", if i == 0 { "" } else { ", " })?;
        }
        writeln!(out, "]}}")
    }
}

/// On one line, since PARI ends a statement at the end of a line.
fn write_polynomial(out: &mut dyn Write, coefficients: &[impl Display]) -> io::Result<()> {
    let terms = coefficients.iter().map(ToString::to_string).enumerate();
    let terms: Vec<_> = terms.rev().filter(|(_, text)| text != "0").collect();
    match terms.len() {
        0 => write!(out, "0")?,
        1..=MAX_SUMMANDS => write_sum(out, &terms)?,
        _ => {
            for (i, group) in terms.chunks(MAX_SUMMANDS).enumerate() {
                write!(out, "{}(", if i == 0 { "" } else { " + " })?;
                write_sum(out, group)?;
                write!(out, ")")?;
            }
        }
    }
    writeln!(out)
}

fn write_sum(out: &mut dyn Write, terms: &[(usize, String)]) -> io::Result<()> {
    for (i, (exponent, coefficient)) in terms.iter().enumerate() {
        let magnitude = coefficient.trim_start_matches('-');
        let sign = match (i, coefficient.starts_with('-')) {
            (0, false) => "",
            (0, true) => "-",
            (_, false) => " + ",
            (_, true) => " - ",
        };
        match (magnitude, exponent) {
            (_, 0) => write!(out, "{sign}{magnitude}")?,
            ("1", _) => write!(out, "{sign}x")?,
            _ => write!(out, "{sign}{magnitude}*x")?,
        }
        if *exponent > 1 {
            write!(out, "^{exponent}")?;
        }
    }
    Ok(())
}
