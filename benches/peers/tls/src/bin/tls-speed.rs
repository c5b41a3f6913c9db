//! Times the TLS groups beside X25519MLKEM768, through the calls that rustls makes.

use realcyclo_rustls::{HYBRID768, HYBRID1024};
use rustls::Error;
use rustls::crypto::{SupportedKxGroup, aws_lc_rs};
use std::time::Instant;

const ROUNDS: usize = 501;
/// Exchanges in a row with one group, before the next has its turn.
const BATCH: usize = 8;

/// Microseconds for the client's start, the server, and the client's finish.
type Steps = [f64; 3];

fn exchange(group: &dyn SupportedKxGroup) -> Result<Steps, Error> {
    let began = Instant::now();
    let client = group.start()?;
    let started = Instant::now();
    let server = group.start_and_complete(client.pub_key())?;
    let served = Instant::now();
    let secret = client.complete(&server.pub_key)?;
    let finished = Instant::now();
    assert_eq!(secret.secret_bytes(), server.secret.secret_bytes());
    Ok([started - began, served - started, finished - served].map(|time| time.as_secs_f64() * 1e6))
}

fn medians(samples: &mut [Steps]) -> Steps {
    std::array::from_fn(|step| {
        samples.sort_by(|a, b| a[step].total_cmp(&b[step]));
        samples[samples.len() / 2][step]
    })
}

fn main() -> Result<(), Error> {
    let groups = [
        (
            "aws-lc-rs, X25519MLKEM768",
            aws_lc_rs::kx_group::X25519MLKEM768,
        ),
        (
            "rustls-graviola, X25519MLKEM768",
            rustls_graviola::kx::X25519MLKEM768,
        ),
        ("`HYBRID768`", HYBRID768),
        ("`HYBRID1024`", HYBRID1024),
    ];
    let mut samples = groups.map(|_| Vec::with_capacity(ROUNDS * BATCH));
    for _ in 0..ROUNDS {
        for ((_, group), samples) in groups.iter().zip(&mut samples) {
            for _ in 0..BATCH {
                samples.push(exchange(*group)?);
            }
        }
    }
    let times = samples.map(|mut samples| medians(&mut samples));
    let [aws_lc, graviola, ..] = times;
    let best_server = aws_lc[1].min(graviola[1]);
    let best_client = (aws_lc[0] + aws_lc[2]).min(graviola[0] + graviola[2]);

    let backend = realcyclo::Backend::active();
    println!("back end: {backend}; medians in µs; speed as a multiple of the faster peer's\n");
    println!("| group | client start | server | client finish | server's speed | client's speed |");
    println!("|---|---|---|---|---|---|");
    for ((name, _), [start, server, finish]) in groups.iter().zip(times) {
        let ratios = (best_server / server, best_client / (start + finish));
        println!(
            "| {name} | {start:.1} | {server:.1} | {finish:.1} | {:.2} | {:.2} |",
            ratios.0, ratios.1
        );
    }
    Ok(())
}
