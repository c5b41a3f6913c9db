//! An exchange in memory, with its sizes and times.

use super::{random_bytes, sets::Set};
use anyhow::ensure;
use comfy_table::{Table, presets};
use std::{hint::black_box, io::Write, time::Instant};

const RUNS: usize = 101;

pub fn run(sets: &[Set], out: &mut dyn Write) -> anyhow::Result<()> {
    let mut table = Table::new();
    table.load_preset(presets::ASCII_MARKDOWN).set_header([
        "set",
        "public key",
        "ciphertext",
        "keygen",
        "parse key",
        "encaps",
        "decaps",
    ]);
    for &set in sets {
        table.add_row(exchange(set)?);
    }
    writeln!(out, "RealCyclo-KEM is new and unaudited: prefer a hybrid.")?;
    writeln!(
        out,
        "back end: {}\n\n{table}\n",
        realcyclo::Backend::active()
    )?;
    writeln!(
        out,
        "Both sides got the same 32-byte secret. A private key is a 32-byte seed."
    )?;
    Ok(writeln!(out, "Each time is the median of {RUNS} runs.")?)
}

fn exchange(set: Set) -> anyhow::Result<[String; 7]> {
    let (seed, randomness) = (random_bytes()?, random_bytes()?);
    let (private, keygen) = timed(|| set.private_key(&seed));
    let (public, parse) = timed(|| set.public_key(private.public().bytes()));
    let public = public?;
    let ((ciphertext, sent), encaps) = timed(|| public.encapsulate(&randomness));
    let (received, decaps) = timed(|| private.decapsulate(&ciphertext));
    ensure!(
        received? == sent,
        "the two sides of {set} got different secrets"
    );
    let [key, ciphertext] = [public.bytes(), &ciphertext].map(|bytes| format!("{} B", bytes.len()));
    Ok([
        set.to_string(),
        key,
        ciphertext,
        keygen,
        parse,
        encaps,
        decaps,
    ])
}

fn timed<T>(operation: impl Fn() -> T) -> (T, String) {
    let mut times = [(); RUNS].map(|()| {
        let start = Instant::now();
        black_box(operation());
        start.elapsed()
    });
    times.sort();
    (
        operation(),
        format!("{:.1} µs", times[RUNS / 2].as_secs_f64() * 1e6),
    )
}
