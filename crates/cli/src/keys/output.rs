//! Writes files whole or not at all, and over another only when told to.

use anyhow::{Context, anyhow, ensure};
use std::io::{self, ErrorKind, Write};
use std::{fs, path::Path};
use tempfile::NamedTempFile;

#[derive(Clone, Copy)]
pub enum Access {
    Owner = 0o600,
    /// As the umask allows.
    Anyone = 0o666,
}

pub struct Output<'a> {
    /// `-` is standard output.
    pub path: &'a Path,
    pub text: String,
    pub access: Access,
}

/// Writes all of `outputs`. No file appears before each is on the disk and the rest is printed.
pub fn write(
    outputs: &[Output],
    inputs: &[&Path],
    force: bool,
    stdout: &mut dyn Write,
) -> anyhow::Result<()> {
    let (printed, files): (Vec<_>, Vec<_>) = outputs.iter().partition(|o| o.path == "-");
    let mut in_use: Vec<_> = inputs
        .iter()
        .filter_map(|path| path.canonicalize().ok())
        .collect();
    let mut staged = Vec::new();
    for output in &files {
        let mut prepare = || {
            let place = output.folder().canonicalize()?.join(output.file_name()?);
            ensure!(
                !in_use.contains(&place),
                "this command also uses that file for something else"
            );
            in_use.push(place);
            output.check_vacancy(force)?;
            Ok(output.stage()?)
        };
        staged.push(prepare().with_context(|| output.failure())?);
    }

    let print = printed
        .iter()
        .try_for_each(|output| stdout.write_all(output.text.as_bytes()));
    match print.and_then(|()| stdout.flush()) {
        Ok(()) => {}
        Err(error) if files.is_empty() => return Err(error).context("cannot print"),
        // Not an `io::Error`, as a closed pipe must not pass for success here.
        Err(error) => return Err(anyhow!("cannot print, so no file was written: {error}")),
    }

    for (output, file) in files.iter().zip(staged) {
        output
            .publish(file, force)
            .with_context(|| output.failure())?;
    }
    Ok(())
}

impl Output<'_> {
    fn failure(&self) -> String {
        format!("cannot write {}", self.path.display())
    }

    fn folder(&self) -> &Path {
        let parent = self.path.parent().filter(|parent| *parent != "");
        parent.unwrap_or(Path::new("."))
    }

    fn file_name(&self) -> anyhow::Result<&std::ffi::OsStr> {
        self.path
            .file_name()
            .context("it is not the name of a file")
    }

    fn check_vacancy(&self, force: bool) -> anyhow::Result<()> {
        match fs::symlink_metadata(self.path) {
            Err(error) if error.kind() == ErrorKind::NotFound => {}
            found => {
                // A rename would replace the link or the device itself.
                ensure!(
                    found?.is_file(),
                    "it is a folder, a link or a device: name a plain file, or - for standard output"
                );
                ensure!(force, "it already exists: use --force to replace it");
            }
        }
        Ok(())
    }

    /// A file beside the final one, which is deleted unless it is published.
    fn stage(&self) -> io::Result<NamedTempFile> {
        let mut options = fs::OpenOptions::new();
        options.write(true).create_new(true);
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, self.access as u32);
        #[cfg(not(unix))]
        let _ = self.access;
        let mut builder = tempfile::Builder::new();
        let staged = builder
            .prefix(".realcyclo-")
            .make_in(self.folder(), |path| options.open(path))?;
        staged.as_file().write_all(self.text.as_bytes())?;
        staged.as_file().sync_all()?;
        Ok(staged)
    }

    fn publish(&self, staged: NamedTempFile, force: bool) -> io::Result<()> {
        match force {
            true => staged.persist(self.path)?,
            // Another program may have taken the name since it was checked.
            false => staged.persist_noclobber(self.path)?,
        };
        // The new name should survive a crash too, but not every system can sync a folder.
        let _ = fs::File::open(self.folder()).and_then(|folder| folder.sync_all());
        Ok(())
    }
}
