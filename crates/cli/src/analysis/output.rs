//! Tables, JSON and progress bars, and the wording that two commands share.

use comfy_table::{Table, presets};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use realcyclo_analysis::{Bias, Factor, Primal, Verdict};
use serde_json::{Value, json};
use std::io::{self, Write};

/// One of the paper's tests.
pub struct Test {
    pub key: &'static str,
    pub label: &'static str,
    pub flags: fn(&Verdict) -> bool,
}

pub const TESTS: [Test; 3] = [
    Test {
        key: "small_set",
        label: "small set",
        flags: |v| v.small_set,
    },
    Test {
        key: "small_error_strict",
        label: "small error, strict",
        flags: |v| v.small_error_strict,
    },
    Test {
        key: "small_error_paper",
        label: "small error, paper's",
        flags: |v| v.small_error_paper,
    },
];

pub const ARTEFACT: &str = "\
The paper's small-error test flags every factor when q = 3 mod 4, as it compares a
continuous mass with a count. That artefact shows no weakness, and rules out none:
the exact bias, from `realcyclo roots`, decides.";

pub fn factor_name(factor: &Factor) -> String {
    match factor.degree {
        1 => format!("x - {}", factor.constant),
        k => format!("x^{k} - {}", factor.constant),
    }
}

pub fn factor_json(factor: &Factor) -> Value {
    json!({
        "degree": factor.degree,
        "constant": factor.constant,
        "order": factor.order,
        "irreducible": factor.irreducible,
    })
}

pub fn log2_bias(bias: Bias) -> Option<f64> {
    match bias {
        Bias::Log2(log2) => Some(log2),
        _ => None,
    }
}

pub fn describe_bias(bias: Bias) -> String {
    match bias {
        Bias::Log2(log2) if log2 > -10.0 => format!("{:.4}", log2.exp2()),
        Bias::Log2(log2) => format!("2^{log2:.1}"),
        Bias::TooCostly => "too costly".into(),
        _ => "-".into(),
    }
}

/// The block size and the core-SVP bits.
pub fn primal_cells(primal: Option<Primal>) -> [String; 2] {
    let Some(primal) = primal else {
        return ["none succeeds".into(), "-".into()];
    };
    let at_most = if primal.block_size == 40 { "<= " } else { "" };
    [
        format!("{at_most}{}", primal.block_size),
        format!("{at_most}{:.1}", primal.core_svp_bits),
    ]
}

pub fn write_json(out: &mut dyn Write, value: &Value) -> io::Result<()> {
    writeln!(out, "{value:#}")
}

pub fn write_table<Row: Into<comfy_table::Row>>(
    out: &mut dyn Write,
    header: impl Into<comfy_table::Row>,
    rows: impl IntoIterator<Item = Row>,
) -> io::Result<()> {
    let mut table = Table::new();
    table
        .load_preset(presets::ASCII_MARKDOWN)
        .set_header(header)
        .add_rows(rows);
    writeln!(out, "{table}")
}

/// A bar on standard error, if that is a terminal. It is cleared when the callback is dropped.
pub fn progress(label: &str) -> impl Fn(usize, usize) + Sync + use<> {
    let style = ProgressStyle::with_template("{msg} {wide_bar} {percent}%, {eta} left");
    let bar = ProgressBar::no_length()
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        .with_message(label.to_owned())
        .with_finish(ProgressFinish::AndClear);
    move |done, total| {
        bar.set_length(total as u64);
        bar.set_position(done as u64);
    }
}
