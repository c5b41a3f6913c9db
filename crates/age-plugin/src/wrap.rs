//! `recipient-v1`, which age runs to encrypt.
//!
//! `age-plugin`'s state machine refuses a client that knows no labels, such as age 1.1, once a
//! plugin has any, and does not tell the plugin which kind of client it has. So this half stands
//! directly on the connection that `age-plugin` uses.

use crate::format::{FileKey, Identity, Recipient, TAG, Wrapped};
use age_core::format::Stanza;
use age_core::plugin::{BidirSend, Connection};
use anyhow::Result;
use std::io::{self, Stdin, Stdout};

/// Keeps a client that knows labels from adding a recipient that a quantum computer could break.
const LABEL: &str = "postquantum";

struct Request {
    recipients: Vec<Stanza>,
    identities: Vec<Stanza>,
    file_keys: Vec<Stanza>,
    knows_labels: bool,
}

/// An `error` command.
struct Refusal {
    /// The kind of thing at fault, and its index if it has one.
    subject: Vec<String>,
    message: String,
}

impl Refusal {
    fn internal(message: impl ToString) -> Self {
        let (subject, message) = (vec!["internal".into()], message.to_string());
        Self { subject, message }
    }
}

/// Parses the one argument of each command, which adds a key of this `kind`.
fn parse_keys(
    kind: &str,
    commands: &[Stanza],
    parse: impl Fn(&str) -> Result<Recipient>,
) -> Result<Vec<Recipient>, Refusal> {
    let parse = |(index, command): (usize, &Stanza)| match (&command.args[..], &command.body[..]) {
        ([text], []) => parse(text).map_err(|error| Refusal {
            subject: vec![kind.into(), index.to_string()],
            message: format!("{error:#}"),
        }),
        _ => Err(Refusal::internal(format!("malformed add-{kind} command"))),
    };
    commands.iter().enumerate().map(parse).collect()
}

impl Request {
    fn receive(connection: &mut Connection<Stdin, Stdout>) -> io::Result<Self> {
        let keep = Ok::<Stanza, ()>;
        let (recipients, identities, file_keys, labels) = connection.unidir_receive(
            ("add-recipient", keep),
            ("add-identity", keep),
            (Some("wrap-file-key"), keep),
            (Some("extension-labels"), keep),
        )?;
        let kept = |commands: Option<Result<Vec<_>, _>>| commands.and_then(Result::ok);
        Ok(Self {
            recipients: recipients.unwrap_or_default(),
            identities: identities.unwrap_or_default(),
            file_keys: kept(file_keys).unwrap_or_default(),
            knows_labels: kept(labels).is_some_and(|commands| !commands.is_empty()),
        })
    }

    /// Each file's index, with its key wrapped for each recipient. One bad key refuses them all.
    fn wrap(&self) -> Result<Vec<(usize, Wrapped)>, Refusal> {
        let of_identity = |text: &str| Ok(Identity::parse(text)?.recipient());
        let mut recipients = parse_keys("recipient", &self.recipients, Recipient::parse)?;
        recipients.extend(parse_keys("identity", &self.identities, of_identity)?);
        if recipients.is_empty() || self.file_keys.is_empty() {
            return Err(Refusal::internal("age sent no recipient, or no file key"));
        }
        let mut stanzas = Vec::new();
        for (file, command) in self.file_keys.iter().enumerate() {
            let file_key = <&FileKey>::try_from(&command.body[..])
                .map_err(|_| Refusal::internal("a file key must have 16 bytes"))?;
            for recipient in &recipients {
                stanzas.push((file, recipient.wrap(file_key).map_err(Refusal::internal)?));
            }
        }
        Ok(stanzas)
    }
}

/// Sends a command that the client has to accept.
fn tell(
    client: &mut BidirSend<Stdin, Stdout>,
    command: &str,
    arguments: &[&str],
    body: &[u8],
) -> io::Result<()> {
    match client.send(command, arguments, body)? {
        Ok(_) => Ok(()),
        Err(_) => Err(io::Error::other(format!("age refused {command}"))),
    }
}

pub fn run() -> io::Result<()> {
    let mut connection = Connection::accept();
    let request = Request::receive(&mut connection)?;
    connection.bidir_send(|mut client| match request.wrap() {
        Ok(stanzas) => {
            if request.knows_labels {
                tell(&mut client, "labels", &[LABEL], b"")?;
            }
            stanzas.iter().try_for_each(|(file, wrapped)| {
                let (argument, body) = wrapped.encode();
                let arguments = [&file.to_string(), TAG, &argument];
                tell(&mut client, "recipient-stanza", &arguments, body)
            })
        }
        Err(Refusal { subject, message }) => {
            let subject: Vec<_> = subject.iter().map(String::as_str).collect();
            tell(&mut client, "error", &subject, message.as_bytes())
        }
    })
}
