//! Timing tests after Reparaz, Balasch and Verbauwhede's dudect, on each back end of this CPU.
//!
//! usage: cargo run --release --manifest-path benches/dudect/Cargo.toml [SAMPLES [BACKEND]]
//!
//! It fails if two classes of inputs take different times, or if the planted leak goes unseen.

mod cases;

use cases::{CASES, Case};
use dudect_bencher::ctbench::{BenchMetadata, BenchName, BenchOpts, run_benches_console};
use realcyclo::Backend;
use realcyclo::testing::{backends, with_backend};
use std::process::{Command, ExitCode};

/// The |t| above which dudect-bencher advises to assume a leak.
const THRESHOLD: f64 = 5.0;
/// Tells a child process which case to time.
const CHILD: &str = "DUDECT_CASE";

fn time_here(case: &Case, backend: Backend) {
    let bench = BenchMetadata {
        name: BenchName(case.name),
        seed: None,
        benchfn: case.run,
    };
    with_backend(backend, || {
        run_benches_console(BenchOpts::default(), vec![bench])
    })
    .expect("cannot print the result");
}

/// The largest |t| of a case. The crate only prints it, so a child runs the case.
fn time_in_child(case: &Case, backend: Backend, samples: usize) -> Option<f64> {
    let output = Command::new(std::env::current_exe().ok()?)
        .args([&samples.to_string(), backend.name()])
        .env(CHILD, case.name)
        .stderr(std::process::Stdio::inherit())
        .output()
        .ok()?;
    let text = String::from_utf8(output.stdout).ok()?;
    let t: f64 = text
        .split_once("max t = ")?
        .1
        .split_once(',')?
        .0
        .parse()
        .ok()?;
    Some(t.abs()).filter(|t| !t.is_nan())
}

fn main() -> ExitCode {
    let mut arguments = std::env::args().skip(1);
    let samples = arguments.next().map_or(Ok(1_000_000), |word| word.parse());
    let (mut chosen, wanted) = (backends(), arguments.next());
    chosen.retain(|backend| wanted.as_ref().is_none_or(|name| name == backend.name()));
    let (Ok(samples @ 1000..), [first, ..]) = (samples, &chosen[..]) else {
        eprintln!(
            "usage: dudect [SAMPLES [BACKEND]], with 1000 samples or more, and a back end of this CPU"
        );
        return ExitCode::from(2);
    };
    if let Ok(name) = std::env::var(CHILD) {
        cases::SAMPLES.get_or_init(|| samples);
        CASES
            .iter()
            .filter(|case| case.name == name)
            .for_each(|case| time_here(case, *first));
        return ExitCode::SUCCESS;
    }

    println!("{samples} samples for each case; |t| above {THRESHOLD} counts as a leak");
    let mut failed = false;
    for backend in chosen {
        for case in &CASES {
            let t = time_in_child(case, backend, samples);
            let (verdict, fine) = match (t.map(|t| t > THRESHOLD), case.planted) {
                (Some(false), false) => ("ok", true),
                (Some(true), true) => ("caught", true),
                (Some(true), false) => ("LEAK", false),
                (Some(false), true) => ("MISSED", false),
                (None, _) => ("NO RESULT", false),
            };
            failed |= !fine;
            println!(
                "{backend:7} {:45} |t| = {:7.2}  {verdict}",
                case.name,
                t.unwrap_or(f64::NAN)
            );
        }
    }
    ExitCode::from(u8::from(failed))
}
