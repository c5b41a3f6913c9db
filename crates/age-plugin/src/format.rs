//! Recipients, identities and stanzas, as docs/protocols.md defines them.
//!
//! The fuzzer compiles this file on its own, so it uses no other module. No error quotes its
//! input, which may be a key.

use anyhow::{Context, Result, anyhow, bail, ensure};
use base64ct::{Base64Unpadded, Encoding};
use bech32::primitives::decode::CheckedHrpstring;
use bech32::{Bech32, Checksum, Hrp};
use realcyclo_hpke::Hybrid1024;
use realcyclo_hpke::hpke::{self, Deserializable, HpkeError, Kem, OpModeR, OpModeS, Serializable};
use realcyclo_hpke::hpke::{aead::ChaCha20Poly1305 as Aead, kdf::HkdfSha256 as Kdf};

/// The first argument of our stanzas.
pub const TAG: &str = "realcyclo-hybrid1024";
const RECIPIENT_PREFIX: &str = "age1realcyclo";
const IDENTITY_PREFIX: &str = "AGE-PLUGIN-REALCYCLO-";
/// The first byte of both keys: the lattice's degree over 256.
const KEY_TYPE: u8 = 4;
const INFO: &[u8] = b"realcyclo/age/hybrid1024";

pub type FileKey = [u8; 16];

/// Bech32 as age has it, with no limit on the length.
pub enum LongBech32 {}

impl Checksum for LongBech32 {
    type MidstateRepr = u32;
    const CODE_LENGTH: usize = usize::MAX;
    const CHECKSUM_LENGTH: usize = Bech32::CHECKSUM_LENGTH;
    const GENERATOR_SH: [u32; 5] = Bech32::GENERATOR_SH;
    const TARGET_RESIDUE: u32 = Bech32::TARGET_RESIDUE;
}

fn encode(prefix: &str, key: &impl Serializable) -> String {
    let payload = [&[KEY_TYPE], &key.to_bytes()[..]].concat();
    bech32::encode_lower::<LongBech32>(Hrp::parse_unchecked(prefix), &payload)
        .expect("no length is too long")
}

fn decode(prefix: &str, text: &str) -> Result<Vec<u8>> {
    let start = format!("{prefix}1");
    ensure!(text.starts_with(&start), "it does not start with {start}");
    let checked = CheckedHrpstring::new::<LongBech32>(text).ok();
    let checked = checked.filter(|checked| checked.hrp().as_str() == prefix);
    let checked = checked.context("it is mistyped or cut short: its Bech32 checksum fails")?;
    let is_canonical = checked.validate_segwit_padding().is_ok();
    ensure!(is_canonical, "its Bech32 padding is not canonical");
    Ok(checked.byte_iter().collect())
}

fn parse_key<Key: Deserializable>(payload: &[u8]) -> Result<Key> {
    match payload.split_first() {
        Some((&KEY_TYPE, key)) => Key::from_bytes(key).map_err(|error| match error {
            HpkeError::IncorrectInputLength(right, given) => {
                anyhow!("its key has {given} bytes instead of {right}")
            }
            _ => anyhow!("its key has a coefficient out of range, or a point of low order"),
        }),
        Some((other, _)) => bail!("its key is of type {other}, and only {KEY_TYPE} is known"),
        None => bail!("it holds no key"),
    }
}

pub struct Recipient(<Hybrid1024 as Kem>::PublicKey);

impl Recipient {
    pub fn parse(text: &str) -> Result<Self> {
        let key = decode(RECIPIENT_PREFIX, text).and_then(|payload| parse_key(&payload));
        key.map(Self).context("not a realcyclo recipient")
    }

    pub fn encode(&self) -> String {
        encode(RECIPIENT_PREFIX, &self.0)
    }

    /// # Panics
    /// If the system gives no randomness. age has just drawn the file key from it.
    pub fn wrap(&self, file_key: &FileKey) -> Result<Wrapped> {
        let seal = hpke::single_shot_seal::<Aead, Kdf, Hybrid1024>;
        let (enc, body) = seal(&OpModeS::Base, &self.0, INFO, file_key, b"")?;
        Ok(Wrapped { enc, body })
    }
}

pub struct Identity(<Hybrid1024 as Kem>::PrivateKey);

impl Identity {
    pub fn from_seed(seed: &[u8; 32]) -> Self {
        Self(Deserializable::from_bytes(seed).expect("every seed is a key"))
    }

    /// From the bytes that its Bech32 holds.
    pub fn from_payload(payload: &[u8]) -> Result<Self> {
        let key = parse_key(payload);
        key.map(Self).context("not a realcyclo identity")
    }

    pub fn parse(text: &str) -> Result<Self> {
        Self::from_payload(&decode(IDENTITY_PREFIX, text).context("not a realcyclo identity")?)
    }

    /// An identity file has one on each line that is neither blank nor a comment.
    pub fn parse_file(text: &str) -> impl Iterator<Item = Result<Self>> {
        let lines = text.trim_start_matches('\u{feff}').lines().map(str::trim);
        let lines = lines.zip(1usize..);
        lines
            .filter(|(line, _)| !line.is_empty() && !line.starts_with('#'))
            .map(|(line, number)| Self::parse(line).with_context(|| format!("line {number}")))
    }

    pub fn encode(&self) -> String {
        encode(IDENTITY_PREFIX, &self.0).to_ascii_uppercase()
    }

    pub fn recipient(&self) -> Recipient {
        Recipient(Hybrid1024::sk_to_pk(&self.0))
    }

    /// `None` if the file key was wrapped for someone else, which looks the same as most damage.
    pub fn unwrap(&self, Wrapped { enc, body }: &Wrapped) -> Result<Option<Box<FileKey>>> {
        let open = hpke::single_shot_open::<Aead, Kdf, Hybrid1024>;
        match open(&OpModeR::Base, &self.0, enc, INFO, body, b"") {
            Ok(key) => Ok(Some(key.try_into().expect("the body's length is checked"))),
            Err(HpkeError::OpenError) => Ok(None),
            Err(_) => bail!("invalid {TAG} stanza: its X25519 part is a point of low order"),
        }
    }
}

/// A file key that is sealed to one recipient: the content of a stanza.
pub struct Wrapped {
    enc: <Hybrid1024 as Kem>::EncappedKey,
    body: Vec<u8>,
}

impl Wrapped {
    /// The file key and the AEAD's tag.
    const BODY_LEN: usize = size_of::<FileKey>() + 16;

    /// `arguments` are those after [`TAG`].
    pub fn parse(arguments: &[String], body: &[u8]) -> Result<Self> {
        let invalid = |cause: String| anyhow!("invalid {TAG} stanza: {cause}");
        let [enc] = arguments else {
            let count = arguments.len() + 1;
            return Err(invalid(format!("it needs 2 arguments, and has {count}")));
        };
        let enc = Base64Unpadded::decode_vec(enc)
            .map_err(|_| invalid("its argument is not canonical Base64".into()))?;
        let wrong_length = |part, given, right| {
            invalid(format!("its {part} has {given} bytes instead of {right}"))
        };
        if body.len() != Self::BODY_LEN {
            return Err(wrong_length("body", body.len(), Self::BODY_LEN));
        }
        let right = <Hybrid1024 as Kem>::EncappedKey::size();
        Ok(Self {
            enc: Deserializable::from_bytes(&enc)
                .map_err(|_| wrong_length("argument", enc.len(), right))?,
            body: body.to_vec(),
        })
    }

    /// The argument after [`TAG`], and the body.
    pub fn encode(&self) -> (String, &[u8]) {
        let argument = Base64Unpadded::encode_string(&self.enc.to_bytes());
        (argument, &self.body)
    }
}
