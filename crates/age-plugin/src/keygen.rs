//! What a person runs: the counterpart of `age-keygen`.

use crate::format::Identity;
use anyhow::{Context, Result, bail, ensure};
use chrono::{Local, SecondsFormat};
use std::fs::{self, File};
use std::io::{self, ErrorKind, IsTerminal, Read, Write};
use std::path::Path;
use zeroize::Zeroizing;

/// The longest identity file, as in age itself.
const MAX_INPUT_MIB: usize = 16;

/// Writes a new identity, and shows its recipient unless the terminal has just done so.
pub fn generate(output: Option<&Path>) -> Result<()> {
    let mut seed = Zeroizing::new([0; 32]);
    getrandom::fill(&mut *seed).context("the system gave no randomness")?;
    let identity = Identity::from_seed(&seed);
    let recipient = identity.recipient().encode();
    let created = Local::now().to_rfc3339_opts(SecondsFormat::Secs, true);
    let identity = identity.encode();
    let text = format!("# created: {created}\n# public key: {recipient}\n{identity}\n");
    write(output, &text)?;

    let mut notes = io::stderr();
    if output.is_none() && standard_output_is_a_public_file() {
        _ = writeln!(notes, "warning: other users can read the file of this key");
    }
    if output.is_some() || !io::stdout().is_terminal() {
        _ = writeln!(notes, "Public key: {recipient}");
    }
    Ok(())
}

/// Writes the recipient of each identity, or nothing if any is bad.
pub fn convert(input: Option<&Path>, output: Option<&Path>) -> Result<()> {
    let name = input.map_or("standard input".into(), Path::to_string_lossy);
    let recipients = read(input).and_then(|text| {
        let lines = Identity::parse_file(&text).map(|key| Ok(key?.recipient().encode() + "\n"));
        lines.collect::<Result<String>>()
    });
    let recipients = recipients.with_context(|| format!("cannot read {name}"))?;
    ensure!(!recipients.is_empty(), "{name} holds no identity");
    write(output, &recipients)
}

fn read(input: Option<&Path>) -> Result<String> {
    let source: Box<dyn Read> = match input {
        Some(path) => Box::new(File::open(path)?),
        None => Box::new(io::stdin()),
    };
    let (mut bytes, limit) = (Vec::new(), MAX_INPUT_MIB << 20);
    source.take(limit as u64 + 1).read_to_end(&mut bytes)?;
    ensure!(bytes.len() <= limit, "it is over {MAX_INPUT_MIB} MiB");
    if bytes.starts_with(b"\xff\xfe") || bytes.starts_with(b"\xfe\xff") {
        bail!("it is in UTF-16, which age cannot read: save it as UTF-8");
    }
    if bytes.starts_with(b"age-encryption.org/") || bytes.starts_with(b"-----BEGIN AGE") {
        bail!("it is encrypted: pipe it through `age -d` first");
    }
    if bytes.trim_ascii_end().contains(&b'\r') && !bytes.contains(&b'\n') {
        bail!("its lines end in a lone CR, which age cannot read: save it with LF or CRLF");
    }
    // A comment may be in any encoding.
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

fn write(output: Option<&Path>, text: &str) -> Result<()> {
    match output {
        Some(path) => {
            create(path, text).with_context(|| format!("cannot write {}", path.display()))
        }
        None => {
            let mut stdout = io::stdout();
            let written = stdout.write_all(text.as_bytes());
            let flushed = written.and_then(|()| stdout.flush());
            flushed.context("cannot write to standard output")
        }
    }
}

/// Makes a new file for its owner alone. It never replaces one, and leaves none half written.
fn create(path: &Path, text: &str) -> Result<()> {
    let mut options = File::options();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    let mut file = match options.write(true).create_new(true).open(path) {
        Err(error) if error.kind() == ErrorKind::AlreadyExists => bail!("it already exists"),
        opened => opened?,
    };
    let written = file.write_all(text.as_bytes());
    let stored = written.and_then(|()| file.sync_all());
    drop(file);
    Ok(stored.inspect_err(|_| _ = fs::remove_file(path))?)
}

#[cfg(unix)]
fn standard_output_is_a_public_file() -> bool {
    use std::os::{fd::AsFd, unix::fs::PermissionsExt};
    let stdout = io::stdout().as_fd().try_clone_to_owned().map(File::from);
    let metadata = stdout.and_then(|file| file.metadata());
    metadata.is_ok_and(|file| file.is_file() && file.permissions().mode() & 0o004 != 0)
}

#[cfg(not(unix))]
fn standard_output_is_a_public_file() -> bool {
    false
}
