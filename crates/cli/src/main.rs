//! The `realcyclo` command.

mod analysis;
mod args;
mod arithmetic;
mod keys;
mod numbers;
mod text;

use clap::Parser;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

/// Real cyclotomic rings: a new, unaudited KEM, ring products and parameter analysis.
#[derive(Parser)]
#[command(name = "realcyclo", version)]
enum Cli {
    #[command(flatten)]
    Keys(keys::Command),
    #[command(flatten)]
    Arithmetic(arithmetic::Command),
    #[command(flatten)]
    Analysis(analysis::Command),
}

fn run(cli: Cli) -> anyhow::Result<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    match cli {
        Cli::Keys(command) => command.run(&mut out),
        Cli::Arithmetic(command) => command.run(&mut out),
        Cli::Analysis(command) => command.run(&mut out),
    }?;
    Ok(out.flush()?)
}

/// Whether the reader of our output has left, as `head` does once it has enough.
fn is_closed_pipe(error: &anyhow::Error) -> bool {
    let cause = error.downcast_ref::<io::Error>();
    cause.is_some_and(|cause| cause.kind() == io::ErrorKind::BrokenPipe)
}

fn main() -> ExitCode {
    match run(Cli::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) if is_closed_pipe(&error) => ExitCode::SUCCESS,
        Err(error) => {
            // `eprintln!` would panic if standard error is closed too.
            let _ = writeln!(io::stderr(), "error: {error:#}");
            ExitCode::FAILURE
        }
    }
}
