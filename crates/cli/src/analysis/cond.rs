//! `realcyclo cond`.

use super::output::{write_json, write_table};
use crate::args::{Basis, whole_number};
use indicatif::ProgressBar;
use realcyclo_analysis as analysis;
use serde_json::json;
use std::io::Write;

#[derive(clap::Args)]
pub struct Args {
    /// Any n from 3, such as 5120 or 2^10*5, up to degree 4096 (about 600 in the power basis)
    #[arg(long, value_name = "N", value_parser = whole_number)]
    conductor: u64,
    /// The basis to embed
    #[arg(long, value_enum, default_value_t)]
    basis: Basis,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

impl Args {
    pub fn run(self, out: &mut dyn Write) -> anyhow::Result<()> {
        let (basis, name) = match self.basis {
            Basis::V => (analysis::Basis::V, "v"),
            Basis::Power => (analysis::Basis::Power, "power"),
        };
        // The iteration's length is not known beforehand, so there is no bar. Nor does the spinner
        // turn: that takes a thread, which the system may refuse.
        let spinner = ProgressBar::new_spinner().with_message("computing condition numbers");
        spinner.tick();
        let found = analysis::condition(self.conductor, basis);
        spinner.finish_and_clear();
        let found = found?;

        if self.json {
            let report = json!({
                "conductor": self.conductor,
                "degree": found.degree,
                "basis": name,
                "frobenius": found.frobenius,
                "spectral": found.spectral,
                "paper_bound": found.paper_bound,
                "gamma": found.gamma,
            });
            return Ok(write_json(out, &report)?);
        }
        let (n, degree) = (self.conductor, found.degree);
        writeln!(out, "Conductor {n}, degree {degree}, basis {name}\n")?;
        let bound = found.paper_bound.map_or("none".into(), six_digits);
        // The spectral condition number never exceeds the Frobenius one.
        let rows = [("Frobenius", found.frobenius), ("spectral", found.spectral)]
            .map(|(norm, value)| [norm.into(), six_digits(value), bound.clone()]);
        write_table(out, ["norm", "condition number", "paper's bound"], rows)?;
        if found.paper_bound.is_none() {
            writeln!(
                out,
                "\nThe paper's bound covers only the V basis, and n = 2^r*p^s with p an odd prime."
            )?;
        }
        if let Some(gamma) = found.gamma {
            writeln!(
                out,
                "\nProducts grow by gamma = {gamma}: max|a*b| <= {gamma} * sum|a| * max|b|, over the coefficients.\n\
                 Modulo x^m + 1, gamma is 1."
            )?;
        }
        Ok(())
    }
}

/// For values from 1.
fn six_digits(value: f64) -> String {
    match 5usize.checked_sub(value.log10() as usize) {
        Some(decimals) => format!("{value:.decimals$}"),
        None => format!("{value:.5e}"),
    }
}
