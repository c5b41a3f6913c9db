//! `realcyclo params`.

use super::declaration::Undeclarable;
use super::output::{primal_cells, progress, write_json, write_table};
use crate::args::whole_number;
use clap::builder::PossibleValue;
use realcyclo_analysis::{Failure, Parameters, Primal, ml_kem_failure, primal_attack};
use serde::Serialize;
use serde_json::json;
use std::io::{self, Write};

#[derive(clap::Args)]
pub struct Args {
    /// One shipped set
    #[arg(long, value_parser = shipped_sets(), conflicts_with = "Own")]
    set: Option<String>,
    #[command(flatten)]
    own: Option<Own>,
    /// Also bound decryption failures and failure boosting (minutes of CPU time at degree 1024)
    #[arg(long)]
    failure: bool,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

#[derive(Clone, Copy, clap::Args)]
#[command(next_help_heading = "A set of your own (give all five)")]
#[group(requires_all = ["conductor", "modulus", "eta", "du", "dv"])]
struct Own {
    /// Any n of degree 8 to 2048, such as 5120 or 2^10*5
    #[arg(long, required = false, value_name = "N", value_parser = whole_number)]
    conductor: u64,
    /// q, from 5 to 65536
    #[arg(long, required = false, value_name = "Q", value_parser = whole_number)]
    modulus: u64,
    /// η: secrets and errors are centred binomial, of variance η/2
    #[arg(long, required = false)]
    eta: u32,
    /// The bits kept of each coefficient of u
    #[arg(long, required = false, value_name = "BITS")]
    du: u32,
    /// The bits kept of each coefficient of v
    #[arg(long, required = false, value_name = "BITS")]
    dv: u32,
}

/// The names that `keygen` takes too.
fn shipped_sets() -> [PossibleValue; 3] {
    ["kem512", "kem768", "kem1024"].map(|name| PossibleValue::new(name).alias(&name[3..]))
}

const SHIPPED: [Own; 3] = [
    Own {
        conductor: 2560,
        modulus: 5119,
        eta: 4,
        du: 11,
        dv: 4,
    },
    Own {
        conductor: 3584,
        modulus: 3583,
        eta: 2,
        du: 10,
        dv: 4,
    },
    Own {
        conductor: 5120,
        modulus: 5119,
        eta: 3,
        du: 11,
        dv: 4,
    },
];

/// The dimension, η₁, d_u and d_v of FIPS 203.
const ML_KEM: [(usize, u32, u32, u32); 3] = [(512, 3, 10, 4), (768, 2, 10, 4), (1024, 2, 11, 5)];
const ML_KEM_MODULUS: u64 = 3329;

#[derive(Default, Serialize)]
struct Row {
    name: String,
    conductor: Option<u64>,
    degree: usize,
    modulus: u64,
    eta: u32,
    du: u32,
    dv: u32,
    encapsulation_key_bytes: usize,
    ciphertext_bytes: usize,
    block_size: Option<usize>,
    core_svp_bits: Option<f64>,
    noise_deviation: Option<f64>,
    log2_failure: Option<f64>,
    log2_boosting_work: Option<f64>,
    log2_grover_work: Option<f64>,
    rounding_variance: Option<f64>,
    rounding_proxy: Option<f64>,
    undeclarable: Option<Undeclarable>,
    #[serde(skip)]
    primal: Option<Primal>,
}

impl Row {
    fn new(name: String, own: Own, with_failure: bool) -> anyhow::Result<Self> {
        let Own {
            conductor,
            modulus,
            eta,
            du,
            dv,
        } = own;
        let set = Parameters::new(conductor, modulus, eta, du, dv)?;
        let deviations = set.noise_deviations();
        let variance = deviations.iter().map(|d| d * d).sum::<f64>() / deviations.len() as f64;
        let failure = with_failure.then(|| set.failure(progress(&format!("set {name}"))));
        let row = Self {
            name,
            conductor: Some(conductor),
            degree: set.degree(),
            modulus,
            eta,
            du,
            dv,
            encapsulation_key_bytes: set.encapsulation_key_len(),
            ciphertext_bytes: set.ciphertext_len(),
            noise_deviation: Some(variance.sqrt()),
            undeclarable: Undeclarable::of(conductor, modulus),
            ..Self::with_bounds(failure)
        };
        row.with_attack_cost()
    }

    fn ml_kem(
        (degree, eta, du, dv): (usize, u32, u32, u32),
        with_failure: bool,
    ) -> anyhow::Result<Self> {
        let failure = with_failure.then(|| ml_kem_failure(degree)).flatten();
        let row = Self {
            name: format!("ML-KEM-{degree}"),
            degree,
            modulus: ML_KEM_MODULUS,
            eta,
            du,
            dv,
            encapsulation_key_bytes: degree * 12 / 8 + 32,
            ciphertext_bytes: (degree * du as usize + 256 * dv as usize) / 8,
            ..Self::with_bounds(failure)
        };
        row.with_attack_cost()
    }

    fn with_bounds(failure: Option<Failure>) -> Self {
        let figure = |pick: fn(Failure) -> f64| failure.map(pick);
        Self {
            log2_failure: figure(|failure| failure.log2_probability),
            log2_boosting_work: figure(|failure| failure.log2_boosting_work),
            log2_grover_work: figure(|failure| failure.log2_grover_work),
            rounding_variance: figure(|failure| failure.rounding_variance),
            rounding_proxy: figure(|failure| failure.rounding_proxy),
            ..Self::default()
        }
    }

    fn with_attack_cost(mut self) -> anyhow::Result<Self> {
        self.primal = primal_attack(self.degree, self.modulus, self.eta)?;
        self.block_size = self.primal.map(|primal| primal.block_size);
        self.core_svp_bits = self.primal.map(|primal| primal.core_svp_bits);
        Ok(self)
    }

    fn cells(&self) -> [String; 12] {
        let one_decimal = |value: Option<f64>| value.map_or("-".into(), |v| format!("{v:.1}"));
        let [block_size, cost] = primal_cells(self.primal);
        [
            self.name.clone(),
            self.conductor.map_or("-".into(), |n| n.to_string()),
            self.degree.to_string(),
            self.modulus.to_string(),
            self.eta.to_string(),
            self.du.to_string(),
            self.dv.to_string(),
            self.encapsulation_key_bytes.to_string(),
            self.ciphertext_bytes.to_string(),
            one_decimal(self.noise_deviation),
            block_size,
            cost,
        ]
    }

    /// Bounds are rounded to the safe side.
    fn failure_cells(&self) -> Option<[String; 6]> {
        Some([
            self.name.clone(),
            match (self.log2_failure? * 10.0).ceil() / 10.0 {
                0.0 => "no bound".into(),
                log2 => format!("<= 2^{log2:.1}"),
            },
            format!(">= 2^{}", self.log2_boosting_work?.floor()),
            format!("2^{}", self.log2_grover_work?.floor()),
            format!("{:.6}", self.rounding_variance?),
            format!("{:.6}", self.rounding_proxy?),
        ])
    }
}

impl Args {
    pub fn run(self, out: &mut dyn Write) -> anyhow::Result<()> {
        let mut rows = Vec::new();
        if let Some(own) = self.own {
            rows.push(Row::new("custom".into(), own, self.failure)?);
        } else {
            for (shipped, peer) in SHIPPED.into_iter().zip(ML_KEM) {
                let name = format!("kem{}", peer.0);
                if self.set.as_ref().is_none_or(|set| name.ends_with(set)) {
                    rows.push(Row::new(name, shipped, self.failure)?);
                    rows.push(Row::ml_kem(peer, self.failure)?);
                }
            }
        }
        if self.json {
            return Ok(write_json(out, &json!({ "sets": rows }))?);
        }
        Ok(self.write_tables(out, &rows)?)
    }

    fn write_tables(&self, out: &mut dyn Write, rows: &[Row]) -> io::Result<()> {
        let header = [
            "set",
            "n",
            "m",
            "q",
            "eta",
            "du",
            "dv",
            "key",
            "ciphertext",
            "noise",
            "block size",
            "core-SVP bits",
        ];
        write_table(out, header, rows.iter().map(Row::cells))?;
        writeln!(
            out,
            "\nSizes are in bytes, and noise is the predicted standard deviation at decryption.\n\
             The attack is the primal one on plain LWE with m samples, at 0.292 bits a block dimension.\n\
             It assumes that the ring's structure gives an attacker nothing."
        )?;
        if rows[0].degree < 512 {
            writeln!(
                out,
                "Below degree 512 the message shrinks, here to {} bits.",
                rows[0].degree / 8 * 4
            )?;
        }
        if let Some(undeclarable) = &rows[0].undeclarable {
            writeln!(out, "\n{undeclarable}")?;
        }
        if !self.failure {
            return Ok(());
        }
        writeln!(out)?;
        let header = [
            "set",
            "failure probability",
            "boosting work",
            "with Grover",
            "rounding variance",
            "rounding proxy",
        ];
        write_table(out, header, rows.iter().filter_map(Row::failure_cells))?;
        writeln!(
            out,
            "\nThe bounds treat rounding errors as independent, and as those of uniform values.\n\
             Boosting work is the number of ciphertexts that a classical attacker must make for the\n\
             best 2^64 of them to give one expected failure. One key has only 2^256.\n\
             With Grover, each of the 2^64 is found by a quantum search. Both need a key that is reused."
        )
    }
}

#[cfg(test)]
mod tests {
    use super::{ML_KEM, Row};

    #[test]
    fn ml_kem_gets_its_bounds_when_they_are_asked_for() {
        let cells = |with_failure| {
            Row::ml_kem(ML_KEM[1], with_failure)
                .unwrap()
                .failure_cells()
        };
        assert_eq!(cells(false), None);
        assert_eq!(
            cells(true).unwrap()[..4],
            ["ML-KEM-768", "<= 2^-154.8", ">= 2^533", "2^298"]
        );
    }
}
