//! The commands on keys and ciphertexts.
//!
//! Secrets on the heap are wiped by the allocator, and those on the stack by [`Command::run`].

mod demo;
mod input;
mod output;
mod pem;
mod sets;

use crate::source;
use anyhow::{anyhow, ensure};
use clap::{ValueEnum, builder::PossibleValue};
use input::Input;
use output::{Contents, Output};
use pem::Kind;
use realcyclo::kem::SharedSecret;
use sets::Set;
use std::io::Write;
use std::path::{Path, PathBuf};

#[derive(clap::Subcommand)]
pub enum Command {
    /// Make a private key, in a file that only you can read
    Keygen {
        /// The parameter set
        #[arg(long, value_enum, default_value_t = Set::Hybrid1024, ignore_case = true)]
        set: Set,
        /// The file for the private key, or - for standard output
        #[arg(short, long, value_name = "FILE")]
        out: PathBuf,
        #[command(flatten)]
        existing: Existing,
    },
    /// Derive the public key of a private key
    Pubkey {
        /// The file of the private key, or - for standard input
        private_key: PathBuf,
        /// The file for the public key, or - for standard output
        #[arg(short, long, value_name = "FILE", default_value = "-")]
        out: PathBuf,
        #[command(flatten)]
        existing: Existing,
    },
    /// Make a shared secret, and a ciphertext that carries it to a key's owner
    Encaps {
        /// The file of the public key, or - for standard input
        public_key: PathBuf,
        /// The file for the ciphertext, or - for standard output
        #[arg(short, long, value_name = "FILE")]
        out: PathBuf,
        #[command(flatten)]
        secret: Secret,
        #[command(flatten)]
        existing: Existing,
    },
    /// Recover the shared secret of a ciphertext
    ///
    /// A ciphertext that was changed, or made for another key of the same set, is no error: it
    /// gives a secret that differs from the sender's.
    Decaps {
        /// The file of the private key, or - for standard input
        private_key: PathBuf,
        /// The file of the ciphertext, or - for standard input
        ciphertext: PathBuf,
        #[command(flatten)]
        secret: Secret,
        #[command(flatten)]
        existing: Existing,
    },
    /// Run an exchange in memory, and show its sizes, back end and times
    Demo {
        /// The parameter set [default: each in turn]
        #[arg(long, value_enum, ignore_case = true)]
        set: Option<Set>,
    },
}

#[derive(clap::Args)]
pub struct Existing {
    /// Replace files that already exist
    #[arg(long)]
    force: bool,
}

#[derive(clap::Args)]
pub struct Secret {
    /// The file for the shared secret, in hex, or - for standard output
    #[arg(long, value_name = "FILE", default_value = "-")]
    secret_out: PathBuf,
}

impl ValueEnum for Set {
    fn value_variants<'a>() -> &'a [Self] {
        Self::ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        let (alias, help) = match self {
            Self::Kem512 => (Some("512"), "The lattice KEM alone, at degree 512"),
            Self::Kem768 => (Some("768"), "The lattice KEM alone, at degree 768"),
            Self::Kem1024 => (Some("1024"), "The lattice KEM alone, at degree 1024"),
            Self::Hybrid768 => (None, "kem768 with X25519"),
            Self::Hybrid1024 => (None, "kem1024 with X25519"),
        };
        Some(PossibleValue::new(self.name()).aliases(alias).help(help))
    }
}

impl Command {
    pub fn run(self, stdout: &mut dyn Write) -> anyhow::Result<()> {
        realcyclo::with_stack_wiped::<{ 256 << 10 }, _>(|| self.run_unwiped(stdout))
    }

    fn run_unwiped(self, stdout: &mut dyn Write) -> anyhow::Result<()> {
        match self {
            Self::Keygen { set, out, existing } => {
                let key = pem_file(&out, set, Kind::PrivateKey, &random_bytes()?)?;
                output::write(&[key], &[], existing.force)
            }
            Self::Pubkey {
                private_key,
                out,
                existing,
            } => {
                let input = Input::read(&private_key, Kind::PrivateKey)?;
                let key = input.private_key()?;
                let public = pem_file(&out, input.set, Kind::PublicKey, key.public().bytes())?;
                output::write(&[public], &[input], existing.force)
            }
            Self::Encaps {
                public_key,
                out,
                secret,
                existing,
            } => {
                ensure!(
                    out != Path::new("-") || secret.secret_out != out,
                    "the secret would be printed with the ciphertext: give --secret-out a file"
                );
                let input = Input::read(&public_key, Kind::PublicKey)?;
                let key = input.parse(|bytes| input.set.public_key(bytes))?;
                let (ciphertext, shared) = key.encapsulate(&random_bytes()?);
                let ciphertext = pem_file(&out, input.set, Kind::Ciphertext, &ciphertext)?;
                // The secret goes first, so that no pipe gets a ciphertext whose secret was lost.
                let outputs = [secret.file(&shared), ciphertext];
                output::write(&outputs, &[input], existing.force)
            }
            Self::Decaps {
                private_key,
                ciphertext,
                secret,
                existing,
            } => {
                let (shared, inputs) = decapsulate(&private_key, &ciphertext)?;
                output::write(&[secret.file(&shared)], &inputs, existing.force)
            }
            Self::Demo { set: Some(set) } => demo::run(&[set], stdout),
            Self::Demo { set: None } => demo::run(Set::ALL, stdout),
        }
    }
}

fn decapsulate(
    private_key: &Path,
    ciphertext: &Path,
) -> anyhow::Result<(SharedSecret, [Input; 2])> {
    ensure!(
        !(source::is_standard(private_key) && source::is_standard(ciphertext)),
        "only one file can come from standard input"
    );
    let private = Input::read(private_key, Kind::PrivateKey)?;
    let key = private.private_key()?;
    let sent = Input::read(ciphertext, Kind::Ciphertext)?;
    ensure!(
        sent.set == private.set,
        "{}: the sets differ: it holds a {} ciphertext, but {} holds a {} key",
        sent.name,
        sent.set,
        private.name,
        private.set
    );
    let secret = sent.parse(|bytes| key.decapsulate(bytes))?;
    Ok((secret, [private, sent]))
}

fn pem_file<'a>(path: &'a Path, set: Set, kind: Kind, bytes: &[u8]) -> anyhow::Result<Output<'a>> {
    Ok(Output {
        path,
        text: pem::encode(set, kind, bytes)?,
        contents: match kind {
            Kind::PrivateKey => Contents::PrivateKey,
            Kind::PublicKey | Kind::Ciphertext => Contents::Public,
        },
    })
}

impl Secret {
    fn file(&self, secret: &SharedSecret) -> Output<'_> {
        Output {
            path: &self.secret_out,
            text: base16ct::lower::encode_string(secret.as_bytes()) + "\n",
            contents: Contents::SharedSecret,
        }
    }
}

fn random_bytes() -> anyhow::Result<[u8; 32]> {
    let mut bytes = [0; 32];
    getrandom::fill(&mut bytes)
        .map_err(|error| anyhow!("the system gave no randomness: {error}"))?;
    Ok(bytes)
}
