//! The `realcyclo` command.

mod analysis;
mod args;
mod arithmetic;
mod keys;
mod numbers;
mod source;
mod system;
mod text;

use clap::{CommandFactory, Parser};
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
    /// Print a script that completes these commands in a shell
    Completions {
        #[arg(value_enum, ignore_case = true)]
        shell: clap_complete::Shell,
    },
}

fn completions(shell: clap_complete::Shell, out: &mut dyn Write) -> anyhow::Result<()> {
    // The generator would panic if a write failed.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "realcyclo", &mut script);
    Ok(out.write_all(&script)?)
}

fn run() -> anyhow::Result<()> {
    let cli = match Cli::try_parse() {
        Ok(cli) => cli,
        Err(mistake) if mistake.use_stderr() => mistake.exit(),
        // `exit` would report success even if the text could not be written.
        Err(help) => return Ok(help.print()?),
    };
    let mut out = BufWriter::new(io::stdout().lock());
    match cli {
        Cli::Keys(command) => command.run(&mut out),
        Cli::Arithmetic(command) => command.run(&mut out),
        Cli::Analysis(command) => {
            system::stop_wiping();
            command.run(&mut out)
        }
        Cli::Completions { shell } => completions(shell, &mut out),
    }?;
    Ok(out.flush()?)
}

/// Whether the reader of a report has left, as `head` does once it has enough. The commands on
/// keys never return such an error: what they print must arrive.
fn is_closed_pipe(error: &anyhow::Error) -> bool {
    let cause = error.downcast_ref::<io::Error>();
    cause.is_some_and(|cause| cause.kind() == io::ErrorKind::BrokenPipe)
}

fn main() -> ExitCode {
    system::survive_file_size_limit();
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) if is_closed_pipe(&error) => ExitCode::SUCCESS,
        Err(error) => {
            // `eprintln!` would panic if standard error is closed too.
            let _ = writeln!(io::stderr(), "error: {error:#}");
            ExitCode::FAILURE
        }
    }
}
