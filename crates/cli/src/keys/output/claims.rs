//! Decides, before anything is written, whether each output may go where it is sent.

use super::files::folder;
use crate::keys::input::Input;
use crate::source;
use crate::system::{self, Identity};
use anyhow::{Context, ensure};
use std::fs::{self, Metadata};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

const IN_USE: &str = "this command also uses that file for something else";

pub enum Target {
    /// Standard output, a pipe or a device: written in place.
    Stream,
    File {
        exists: bool,
    },
}

/// The files that a command reads, and those that it will write.
pub struct Claims<'a> {
    inputs: &'a [Input],
    force: bool,
    existing: Vec<Identity>,
    new: Vec<PathBuf>,
}

impl<'a> Claims<'a> {
    pub fn new(inputs: &'a [Input], force: bool) -> Self {
        Self {
            inputs,
            force,
            existing: Vec::new(),
            new: Vec::new(),
        }
    }

    pub fn claim(&mut self, path: &Path, is_secret: bool) -> anyhow::Result<Target> {
        if source::is_standard(path) {
            let stdout = system::unbuffered(io::stdout())?;
            if let Ok(file) = stdout.metadata() {
                self.claim_existing(path, &file, system::appends(&stdout))?;
            }
            return Ok(Target::Stream);
        }
        if let Some(stream) = fs::metadata(path).ok().filter(system::is_stream) {
            // In a shared folder, anyone could have put a pipe under the name.
            ensure!(
                self.force || !(is_secret && system::is_foreign(&stream)),
                "it is a pipe or device of another user: use --force to send a secret there"
            );
            self.claim_existing(path, &stream, false)?;
            return Ok(Target::Stream);
        }
        let exists = match fs::symlink_metadata(path) {
            Err(error) if error.kind() == ErrorKind::NotFound => {
                self.claim_new(path)?;
                false
            }
            found => {
                self.claim_replaced(path, &found?)?;
                true
            }
        };
        Ok(Target::File { exists })
    }

    fn claim_new(&mut self, path: &Path) -> anyhow::Result<()> {
        // `file_name` overlooks a final `/` or `/.`.
        let typed = path.as_os_str().as_encoded_bytes();
        let name = (path.file_name())
            .filter(|name| typed.ends_with(name.as_encoded_bytes()))
            .context("it is not the name of a file")?;
        let place = folder(path).canonicalize()?.join(name);
        ensure!(!self.new.contains(&place), IN_USE);
        self.new.push(place);
        Ok(())
    }

    fn claim_replaced(&mut self, path: &Path, file: &Metadata) -> anyhow::Result<()> {
        // A rename would replace the link or the disk's node itself.
        ensure!(
            file.is_file(),
            "it is a folder, a link, a socket or a disk: name a plain file, a pipe, or - for standard output"
        );
        self.claim_existing(path, file, false)?;
        ensure!(
            !(self.inputs.iter()).any(|input| input.may_be_piped_from(path)),
            "{IN_USE}: it holds what was piped in"
        );
        ensure!(self.force, "it already exists: use --force to replace it");
        Ok(())
    }

    /// Appending to an input loses nothing, as a file may hold one block of each kind.
    fn claim_existing(
        &mut self,
        path: &Path,
        file: &Metadata,
        appends: bool,
    ) -> anyhow::Result<()> {
        let Some(identity) = system::identity(path, file) else {
            return Ok(());
        };
        let is_input = (self.inputs.iter()).any(|input| input.identity.as_ref() == Some(&identity));
        ensure!(appends || !is_input, IN_USE);
        ensure!(!self.existing.contains(&identity), IN_USE);
        self.existing.push(identity);
        Ok(())
    }
}
