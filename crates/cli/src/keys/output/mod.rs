//! Delivers all that a command makes, or else changes no file.

mod claims;
mod files;
mod streams;

use super::input::Input;
use crate::{source, system};
use anyhow::{Context, anyhow};
use claims::{Claims, Target};
use files::Staged;
use std::{fs::File, io, path::Path};

#[derive(Clone, Copy, PartialEq)]
pub enum Contents {
    PrivateKey,
    SharedSecret,
    Public,
}

pub struct Output<'a> {
    /// `-` is standard output.
    pub path: &'a Path,
    pub text: String,
    pub contents: Contents,
}

/// Writes all of `outputs`, and pipes in their order.
///
/// Files come first, because they can be taken back if a pipe fails.
pub fn write(outputs: &[Output], inputs: &[Input], force: bool) -> anyhow::Result<()> {
    let mut claims = Claims::new(inputs, force);
    let (mut files, mut streams) = (Vec::new(), Vec::new());
    for output in outputs {
        let target = claims.claim(output.path, output.is_secret());
        match target.with_context(|| output.failure())? {
            Target::Stream => streams.push(output),
            Target::File { exists } => files.push((output, exists)),
        }
    }
    if files.is_empty() {
        // One at a time: a reader may open the second pipe only when the first has ended.
        return (streams.iter()).try_for_each(|output| output.send(output.open()?));
    }
    // All waiting for readers is done here, where Ctrl-C leaves nothing behind.
    let opened = streams.iter().map(|output| output.open());
    let opened = opened.collect::<Result<Vec<_>, _>>()?;

    system::uninterrupted(|| {
        let mut staged = Vec::new();
        for (output, _) in &files {
            let file = Staged::new(output.path, &output.text, output.is_secret());
            staged.push(output.blame(file)?);
        }
        let mut published = Vec::new();
        for ((output, exists), file) in files.iter().zip(staged) {
            if force && outputs.len() == 1 {
                // Nothing can fail after this, so the old file need not be kept.
                return output.blame(file.replace_for_good());
            }
            published.push(output.blame(file.publish(*exists))?);
        }
        for (output, stream) in streams.iter().zip(opened) {
            output.send(stream)?;
        }
        published.into_iter().for_each(files::Published::keep);
        Ok(())
    })
}

impl Output<'_> {
    fn is_secret(&self) -> bool {
        self.contents != Contents::Public
    }

    fn failure(&self) -> String {
        match source::is_standard(self.path) {
            true => "cannot write standard output".to_owned(),
            false => format!("cannot write {}", self.path.display()),
        }
    }

    /// The error is no `io::Error`, as a closed pipe must not pass for success here.
    fn blame<T>(&self, result: io::Result<T>) -> anyhow::Result<T> {
        result.map_err(|cause| anyhow!("{}: {cause}", self.failure()))
    }

    fn open(&self) -> anyhow::Result<File> {
        self.blame(streams::open(self.path))
    }

    fn send(&self, stream: File) -> anyhow::Result<()> {
        self.blame(streams::send(&stream, &self.text))?;
        match self.contents {
            Contents::PrivateKey => {
                streams::warn_if_readable(&stream, "private key");
                streams::warn_if_discarded(&stream, "private key");
            }
            Contents::SharedSecret => streams::warn_if_readable(&stream, "shared secret"),
            Contents::Public => {}
        }
        Ok(())
    }
}
