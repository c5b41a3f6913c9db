//! `identity-v1`, which age runs to decrypt.

use crate::format::{Identity, TAG, Wrapped};
use age_core::format::{FileKey, Stanza};
use age_core::plugin::IDENTITY_V1;
use age_plugin::identity::{Error, IdentityPluginV1};
use age_plugin::{Callbacks, PluginHandler};
use std::collections::HashMap;
use std::convert::Infallible;
use std::io;

struct Identities(Vec<Identity>);

impl Identities {
    /// Others' stanzas are ignored. A malformed one of ours refuses the file, wherever it stands.
    fn file_key(&self, file_index: usize, stanzas: &[Stanza]) -> Result<Option<FileKey>, Error> {
        let blame = |stanza_index| {
            move |error: anyhow::Error| Error::Stanza {
                file_index,
                stanza_index,
                message: format!("{error:#}"),
            }
        };
        let mut ours = Vec::new();
        for (index, Stanza { tag, args, body }) in stanzas.iter().enumerate() {
            if tag == TAG {
                ours.push((index, Wrapped::parse(args, body).map_err(blame(index))?));
            }
        }
        for (index, wrapped) in &ours {
            for identity in &self.0 {
                if let Some(key) = identity.unwrap(wrapped).map_err(blame(*index))? {
                    return Ok(Some(FileKey::new(key)));
                }
            }
        }
        Ok(None)
    }
}

impl IdentityPluginV1 for Identities {
    fn add_identity(&mut self, index: usize, plugin: &str, payload: &[u8]) -> Result<(), Error> {
        let identity = match plugin {
            "realcyclo" => Identity::from_payload(payload).map_err(|error| format!("{error:#}")),
            _ => Err(format!("this identity is for the plugin {plugin:?}")),
        };
        let identity = identity.map_err(|message| Error::Identity { index, message })?;
        self.0.push(identity);
        Ok(())
    }

    fn unwrap_file_keys(
        &mut self,
        files: Vec<Vec<Stanza>>,
        _: impl Callbacks<Error>,
    ) -> io::Result<HashMap<usize, Result<FileKey, Vec<Error>>>> {
        let outcomes = files.iter().enumerate().filter_map(|(index, stanzas)| {
            let outcome = self.file_key(index, stanzas).transpose()?;
            Some((index, outcome.map_err(|error| vec![error])))
        });
        Ok(outcomes.collect())
    }
}

impl PluginHandler for Identities {
    type RecipientV1 = Infallible;
    type IdentityV1 = Self;

    fn identity_v1(self) -> io::Result<Self> {
        Ok(self)
    }
}

pub fn run() -> io::Result<()> {
    age_plugin::run_state_machine(IDENTITY_V1, Identities(Vec::new()))
}
