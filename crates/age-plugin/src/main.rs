//! An age plugin for the hybrid of RealCyclo-KEM and X25519. The scheme is new and unaudited.

mod format;
mod keygen;
mod unwrap;
mod wrap;

use age_core::plugin::{IDENTITY_V1, RECIPIENT_V1};
use anyhow::{Result, bail};
use clap::Parser;
use std::alloc::System;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use zeroizing_alloc::ZeroAlloc;

/// Identities and file keys pass through the buffers of several crates.
#[global_allocator]
static ALLOCATOR: ZeroAlloc<System> = ZeroAlloc(System);

/// Makes identities for age, on the hybrid of RealCyclo-KEM and X25519.
///
/// The scheme is new and unaudited. With no arguments, this prints a new identity, with its
/// recipient in a comment. age runs this command to encrypt and decrypt, so it must be on the PATH.
#[derive(Parser)]
#[command(version, after_help = EXAMPLE)]
struct Arguments {
    /// Write to FILE, which must not exist yet
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Print the recipient of each identity in INPUT
    #[arg(short = 'y')]
    convert: bool,
    /// The identity file for -y [default: standard input]
    #[arg(requires = "convert")]
    input: Option<PathBuf>,
    /// The state machine that age asks for
    #[arg(long, hide = true, exclusive = true)]
    age_plugin: Option<String>,
}

const EXAMPLE: &str = "Example:
  age-plugin-realcyclo -o key.txt
  age-plugin-realcyclo -y -o recipient.txt key.txt
  age -R recipient.txt -o notes.age notes.txt
  age -d -i key.txt notes.age";

fn run(arguments: Arguments) -> Result<()> {
    let is_a_file = |path: &PathBuf| path.as_os_str() != "-";
    let input = arguments.input.filter(is_a_file);
    let output = arguments.output.filter(is_a_file);
    match arguments.age_plugin.as_deref() {
        Some(RECIPIENT_V1) => Ok(wrap::run()?),
        Some(IDENTITY_V1) => Ok(unwrap::run()?),
        Some(other) => bail!("age asked for the unknown state machine {other:?}"),
        None if arguments.convert => keygen::convert(input.as_deref(), output.as_deref()),
        None => keygen::generate(output.as_deref()),
    }
}

fn main() -> ExitCode {
    match run(Arguments::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            _ = writeln!(io::stderr(), "age-plugin-realcyclo: error: {error:#}");
            ExitCode::FAILURE
        }
    }
}
