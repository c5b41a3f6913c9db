//! The text of key and ciphertext files. Errors never quote a block's body, which may be secret.

use super::sets::Set;
use anyhow::{Context, anyhow, bail, ensure};
use pem_rfc7468::{BASE64_WRAP_WIDTH, LineEnding};
use std::fmt;

const BEGIN: &str = "-----BEGIN ";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    PrivateKey,
    PublicKey,
    Ciphertext,
}

impl Kind {
    pub const ALL: [Self; 3] = [Self::PrivateKey, Self::PublicKey, Self::Ciphertext];
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::PrivateKey => "private key",
            Self::PublicKey => "public key",
            Self::Ciphertext => "ciphertext",
        })
    }
}

fn label(set: Set, kind: Kind) -> String {
    format!("realcyclo {set} {kind}").to_uppercase()
}

pub fn encode(set: Set, kind: Kind, bytes: &[u8]) -> anyhow::Result<String> {
    Ok(pem_rfc7468::encode_string(
        &label(set, kind),
        LineEnding::LF,
        bytes,
    )?)
}

/// The one block of this kind in `text`, whatever surrounds it.
pub fn decode(text: &str, wanted: Kind) -> anyhow::Result<(Set, Vec<u8>)> {
    let blocks: Vec<Block> = text.split(BEGIN).skip(1).filter_map(Block::new).collect();
    let mut fitting = blocks.iter().filter_map(|block| match block.contents()? {
        (set, kind) if kind == wanted => Some((set, block)),
        _ => None,
    });
    match (fitting.next(), fitting.count(), blocks.first()) {
        (Some((set, block)), 0, _) => Ok((set, block.decode()?)),
        (Some(_), more, _) => bail!("it holds {} {wanted}s: keep only one", more + 1),
        (None, _, Some(other)) => bail!("it holds {}", other.describe_instead_of(wanted)),
        (None, ..) if text.trim().is_empty() => bail!("it is empty, and should hold a {wanted}"),
        (None, ..) => bail!(
            "it holds no PEM block: a {wanted} starts with a line such as {BEGIN}{}-----",
            label(Set::Hybrid1024, wanted)
        ),
    }
}

struct Block<'a> {
    label: &'a str,
    /// From the end of the BEGIN line to the start of the next one.
    rest: &'a str,
}

impl<'a> Block<'a> {
    fn new(after_begin: &'a str) -> Option<Self> {
        let (label, rest) = after_begin.split_once("-----")?;
        // If the line lost its last dashes, this "label" has run on through the body.
        let is_label = label
            .bytes()
            .all(|b| matches!(b, b'A'..=b'Z' | b'0'..=b'9' | b' ' | b'-'));
        (is_label && label.len() <= 64).then_some(Self { label, rest })
    }

    fn contents(&self) -> Option<(Set, Kind)> {
        Set::ALL
            .iter()
            .flat_map(|&set| Kind::ALL.map(|kind| (set, kind)))
            .find(|&(set, kind)| label(set, kind) == self.label)
    }

    fn describe_instead_of(&self, wanted: Kind) -> String {
        match self.contents() {
            Some((set, Kind::PrivateKey)) if wanted == Kind::PublicKey => {
                format!("a {set} private key, not a public key: `realcyclo pubkey` derives that")
            }
            Some((set, kind)) => format!("a {set} {kind}, not a {wanted}"),
            None if self.label.starts_with("REALCYCLO ") => {
                format!(
                    "\"{}\", a label that this version does not know",
                    self.label
                )
            }
            None => format!("\"{}\", not a realcyclo {wanted}", self.label),
        }
    }

    fn decode(&self) -> anyhow::Result<Vec<u8>> {
        let end = format!("-----END {}-----", self.label);
        let (body, _) = (self.rest.split_once(&end))
            .with_context(|| format!("it is cut short or damaged: {end} is missing"))?;
        // The decoder takes only RFC 7468's strict form, so undo indents, blank lines and wrapping.
        let mut strict = format!("{BEGIN}{}-----", self.label);
        let mut count = 0;
        for character in unescape(body).split_whitespace().flat_map(str::chars) {
            if count % BASE64_WRAP_WIDTH == 0 {
                strict.push('\n');
            }
            strict.push(character);
            count += 1;
        }
        ensure!(
            count > 0,
            "there is nothing between its BEGIN and END lines"
        );
        let (_, bytes) = pem_rfc7468::decode_vec(format!("{strict}\n{end}").as_bytes())
            .map_err(|_| anyhow!("the text between its BEGIN and END lines is not valid Base64"))?;
        Ok(bytes)
    }
}

/// Undoes the escapes of JSON, shells and `.env` files, however often they were applied. Base64 has
/// no backslash, so this changes no valid body.
fn unescape(body: &str) -> String {
    let mut pieces = body.split('\\');
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let coded = || {
            let code = u32::from_str_radix(piece.strip_prefix('u')?.get(..4)?, 16);
            char::from_u32(code.ok()?)
        };
        match (piece.chars().next(), coded()) {
            (Some('n' | 'r' | 't'), _) => plain += &piece[1..],
            (_, Some(character)) => {
                plain.push(character);
                plain += &piece[5..];
            }
            (Some(other), _) if other.is_alphanumeric() => plain.extend(["\\", piece]),
            _ => plain += piece,
        }
    }
    plain
}
