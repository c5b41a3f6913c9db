//! Reads key and ciphertext files. Each error names its file.

use super::pem::{self, Kind};
use super::sets::{PrivateKey, Set};
use crate::system::{self, Identity};
use crate::{source, text};
use anyhow::{Context, anyhow, ensure};
use std::path::Path;
use subtle::ConstantTimeEq;

const MAX_FILE_BYTES: usize = 1 << 20;

/// The block of one kind in a file, and where it came from.
pub struct Input {
    pub name: String,
    pub identity: Option<Identity>,
    /// If not, any file may be behind it, as in `cat FILE |`.
    is_plain_file: bool,
    pub set: Set,
    kind: Kind,
    bytes: Vec<u8>,
}

impl Input {
    pub fn read(path: &Path, kind: Kind) -> anyhow::Result<Self> {
        let name = source::name(path);
        let (metadata, bytes) = source::open(path)
            .and_then(|file| Ok((file.metadata().ok(), source::read(&file, MAX_FILE_BYTES)?)))
            .with_context(|| format!("cannot read {name}"))?;
        ensure!(
            bytes.len() <= MAX_FILE_BYTES,
            "{name}: it is larger than 1 MiB, so it is no {kind}"
        );
        let (set, bytes) = pem::decode(&text::decode(&bytes), kind).context(name.clone())?;
        let identity = (metadata.as_ref()).and_then(|file| system::identity(path, file));
        Ok(Self {
            name,
            is_plain_file: identity.is_some() && metadata.is_some_and(|file| file.is_file()),
            identity,
            set,
            kind,
            bytes,
        })
    }

    pub fn parse<T, E: Into<anyhow::Error>>(
        &self,
        convert: impl FnOnce(&[u8]) -> Result<T, E>,
    ) -> anyhow::Result<T> {
        let failure = || format!("{}: not a valid {} {}", self.name, self.set, self.kind);
        convert(&self.bytes).map_err(|cause| cause.into().context(failure()))
    }

    pub fn private_key(&self) -> anyhow::Result<Box<dyn PrivateKey>> {
        self.parse(|bytes| match bytes.try_into() {
            Ok(seed) => Ok(self.set.private_key(seed)),
            Err(_) => Err(anyhow!("wrong length: {} bytes instead of 32", bytes.len())),
        })
    }

    /// Whether this came through a pipe, and the plain file at `path` holds the same.
    pub fn may_be_piped_from(&self, path: &Path) -> bool {
        let is_same = |other: Self| other.bytes.ct_eq(&self.bytes).into();
        !self.is_plain_file && Self::read(path, self.kind).is_ok_and(is_same)
    }
}
