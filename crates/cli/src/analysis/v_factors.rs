//! The part of `realcyclo roots` on the factors V_h − c.

use super::output::{describe_bias, log2_bias, write_table};
use realcyclo_analysis::{Roots, VFactors};
use serde_json::{Value, json};
use std::io::{self, Write};

pub fn report(found: &Roots) -> Value {
    let entry = |factors: &VFactors| {
        json!({
            "degree": factors.degree,
            "count": found.degree / factors.degree,
            "log2_constant_bias": log2_bias(factors.constant_bias),
        })
    };
    found.v_factors.iter().map(entry).collect()
}

pub fn write(out: &mut dyn Write, found: &Roots, modulus: u64) -> io::Result<()> {
    if found.v_factors.is_empty() {
        return Ok(());
    }
    writeln!(out, "\nIt is also a product of factors V_h - c:\n")?;
    let row = |factors: &VFactors| {
        [
            factors.degree.to_string(),
            (found.degree / factors.degree).to_string(),
            describe_bias(factors.constant_bias),
            format!("2^{:.0}", factors.degree as f64 * (modulus as f64).log2()),
        ]
    };
    let header = ["h", "factors", "bias, V basis", "secrets, q^h"];
    write_table(out, header, found.v_factors.iter().map(row))?;
    writeln!(
        out,
        "\nThis bias is that of the reduced error's constant coefficient, for the worst c. It enters no\n\
         verdict: a bias at large h is usual, and is of use only if all q^h secrets can be tried."
    )
}
