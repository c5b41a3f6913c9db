//! `realcyclo lwe`.

use super::output::{primal_cells, write_json, write_table};
use crate::args::whole_number;
use anyhow::ensure;
use realcyclo_analysis::{Lwe, Noise, Secret};
use serde_json::json;
use std::io::Write;

#[derive(clap::Args)]
pub struct Args {
    /// The ring's degree m, up to 2^17, such as 12288 or 3*2^12
    #[arg(long, value_name = "M", value_parser = whole_number)]
    degree: u64,
    /// The module's rank, up to 64
    #[arg(long, value_name = "K", default_value_t = 1)]
    rank: usize,
    #[command(flatten)]
    modulus: Modulus,
    #[command(flatten)]
    error: ErrorDistribution,
    /// ternary, gaussian:SIGMA or binomial:ETA [default: as the errors]
    #[arg(long, value_parser = secret)]
    secret: Option<Secret>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

#[derive(clap::Args)]
#[group(required = true, multiple = false)]
struct Modulus {
    /// q, below 2^64
    #[arg(long, value_name = "Q", value_parser = whole_number)]
    modulus: Option<u64>,
    /// log2 q, from 1 to 65536; count the special primes of key switching too
    #[arg(long, value_name = "BITS", allow_negative_numbers = true)]
    modulus_bits: Option<f64>,
}

#[derive(clap::Args)]
#[group(required = true, multiple = false)]
struct ErrorDistribution {
    /// Discrete Gaussian errors with this standard deviation
    #[arg(long, allow_negative_numbers = true)]
    sigma: Option<f64>,
    /// Centred binomial errors of variance η/2
    #[arg(long)]
    eta: Option<u32>,
}

fn secret(text: &str) -> Result<Secret, &'static str> {
    const FORMS: &str = "expected ternary, gaussian:SIGMA or binomial:ETA";
    let text = text.to_lowercase();
    let noise = match text.split_once(':') {
        None if text == "ternary" => return Ok(Secret::Ternary),
        Some(("gaussian", sigma)) => sigma.parse().ok().map(Noise::Gaussian),
        Some(("binomial", eta)) => eta.parse().ok().map(Noise::Binomial),
        _ => None,
    };
    noise.map(Secret::Noise).ok_or(FORMS)
}

/// The form that `--secret` reads.
fn name(distribution: Secret) -> String {
    match distribution {
        Secret::Noise(Noise::Gaussian(sigma)) => format!("gaussian:{sigma}"),
        Secret::Noise(Noise::Binomial(eta)) => format!("binomial:{eta}"),
        _ => "ternary".into(),
    }
}

impl Args {
    pub fn run(self, out: &mut dyn Write) -> anyhow::Result<()> {
        const GROUP: &str = "its group requires one flag";
        let mut bits = self.modulus.modulus_bits;
        if let Some(q) = self.modulus.modulus {
            ensure!(q >= 2, "the modulus is {q}, and must be at least 2");
            bits = Some((q as f64).log2());
        }
        let bits = bits.expect(GROUP);
        let gaussian = self.error.sigma.map(Noise::Gaussian);
        let error = gaussian.or(self.error.eta.map(Noise::Binomial));
        let error = error.expect(GROUP);
        let secret = self.secret.unwrap_or(Secret::Noise(error));
        let degree = self.degree.try_into().unwrap_or(usize::MAX);
        let primal = Lwe::new(degree, self.rank, bits, secret, error)?.primal_attack();

        let (secret, error) = (name(secret), name(Secret::Noise(error)));
        if self.json {
            let report = json!({
                "degree": degree,
                "rank": self.rank,
                "modulus_bits": bits,
                "secret": secret,
                "error": error,
                "block_size": primal.map(|primal| primal.block_size),
                "core_svp_bits": primal.map(|primal| primal.core_svp_bits),
            });
            return Ok(write_json(out, &report)?);
        }
        let [block_size, cost] = primal_cells(primal);
        let columns = [
            ("degree", degree.to_string()),
            ("rank", self.rank.to_string()),
            ("log2 q", format!("{bits:.1}")),
            ("secret", secret),
            ("error", error),
            ("block size", block_size),
            ("core-SVP bits", cost),
        ];
        let (header, row): (Vec<_>, Vec<_>) = columns.into_iter().unzip();
        write_table(out, header, [row])?;
        Ok(writeln!(
            out,
            "\nThe attack is the primal one on plain LWE, with as many samples as unknowns.\n\
             It assumes that the ring's structure gives an attacker nothing. Other attacks may be cheaper.\n\
             Core-SVP bits are 0.292 times the block size, and leave out all other costs."
        )?)
    }
}
