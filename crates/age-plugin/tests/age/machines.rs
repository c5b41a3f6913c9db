//! The formats and the state machines, through the client of `age-core`. They need no age.

use crate::folder::*;
use age_core::format::Stanza;
use age_core::plugin::{Connection, IDENTITY_V1, RECIPIENT_V1};
use base64ct::{Base64Unpadded, Encoding};
use realcyclo_hpke::Hybrid1024;
use realcyclo_hpke::hpke::{self, Deserializable, Kem, OpModeR, Serializable};
use realcyclo_hpke::hpke::{aead::ChaCha20Poly1305, kdf::HkdfSha256};

type Command<'a> = (&'a str, &'a [&'a str], &'a [u8]);

/// What the plugin answers to these commands.
fn converse(machine: &str, commands: &[Command]) -> Vec<Stanza> {
    let mut plugin = Connection::open(PLUGIN.as_ref(), machine).unwrap();
    let sent = plugin.unidir_send(|mut phase| {
        let mut commands = commands.iter();
        commands.try_for_each(|(name, arguments, body)| phase.send(name, arguments, body))
    });
    let mut answers = Vec::new();
    let known = ["recipient-stanza", "labels", "file-key", "error"];
    let received = plugin.bidir_receive(&known, |answer, reply| {
        answers.push(answer);
        reply.ok(None)
    });
    sent.and(received).unwrap();
    answers
}

fn pinned_key() -> <Hybrid1024 as Kem>::PrivateKey {
    Deserializable::from_bytes(&Vec::from_iter(0..32)).unwrap()
}

/// Opens a stanza as the manual says, without the plugin.
fn open(enc: &str, body: &[u8]) -> Vec<u8> {
    let enc = Deserializable::from_bytes(&Base64Unpadded::decode_vec(enc).unwrap()).unwrap();
    let open = hpke::single_shot_open::<ChaCha20Poly1305, HkdfSha256, Hybrid1024>;
    let info = b"realcyclo/age/hybrid1024";
    open(&OpModeR::Base, &pinned_key(), &enc, info, body, b"").unwrap()
}

#[test]
fn the_pinned_keys_have_the_manuals_form() {
    let seed = [&[4], &pinned_key().to_bytes()[..]].concat();
    assert_eq!(identity_in(PINNED_KEY), identity_of(&seed));
    let public = [&[4], &Hybrid1024::sk_to_pk(&pinned_key()).to_bytes()[..]].concat();
    assert_eq!(recipient_in(PINNED_KEY), bech32("age1realcyclo", &public));
}

#[test]
fn the_pinned_stanza_opens_as_the_manual_says() {
    let header = PINNED_FILE
        .strip_prefix(b"age-encryption.org/v1\n")
        .unwrap();
    let stanza = Stanza::from(age_core::format::read::age_stanza(header).unwrap().1);
    assert_eq!(stanza.tag, "realcyclo-hybrid1024");
    let ours = ["1", &stanza.tag, &stanza.args[0]];
    let commands: [Command; _] = [
        ("add-identity", &[identity_in(PINNED_KEY)], b""),
        ("recipient-stanza", &["0", "realcyclo-other"], b"ignored"),
        ("recipient-stanza", &ours, &stanza.body),
    ];
    let file_key = Stanza {
        tag: "file-key".into(),
        args: vec!["1".into()],
        body: open(&stanza.args[0], &stanza.body),
    };
    assert_eq!(converse(IDENTITY_V1, &commands), [file_key]);
}

#[test]
fn each_file_key_is_wrapped_for_each_key() {
    let commands: [Command; _] = [
        ("add-recipient", &[recipient_in(PINNED_KEY)], b""),
        ("add-identity", &[identity_in(PINNED_KEY)], b""),
        ("wrap-file-key", &[], &[0; 16]),
        ("wrap-file-key", &[], &[1; 16]),
        ("extension-labels", &[], b""),
    ];
    let mut labelled = converse(RECIPIENT_V1, &commands);
    let labels = labelled.remove(0);
    assert_eq!(
        [labels.tag, labels.args.concat()],
        ["labels", "postquantum"]
    );
    for stanzas in [labelled, converse(RECIPIENT_V1, &commands[..4])] {
        assert_eq!(stanzas.len(), 4);
        for (stanza, file) in stanzas.iter().zip([0, 0, 1, 1]) {
            let start = [&file.to_string(), "realcyclo-hybrid1024"];
            assert_eq!(stanza.args[..stanza.args.len() - 1], start);
            assert_eq!(open(&stanza.args[2], &stanza.body), [file; 16]);
        }
    }
}

#[test]
fn a_bad_request_gets_one_error_and_no_stanza() {
    let good: Command = ("add-recipient", &[recipient_in(PINNED_KEY)], b"");
    let file_key: Command = ("wrap-file-key", &[], &[0; 16]);
    let check = |commands: &[Command], subject: &[&str]| {
        let [error] = &converse(RECIPIENT_V1, commands)[..] else {
            panic!("not one answer")
        };
        assert_eq!(error.tag, "error");
        assert_eq!(error.args, subject);
    };
    let bad = |name| (name, &["bad"][..], &b""[..]);
    check(&[good, bad("add-recipient"), file_key], &["recipient", "1"]);
    check(&[good, bad("add-identity"), file_key], &["identity", "0"]);
    check(&[("add-recipient", &[], b""), file_key], &["internal"]);
    check(&[good, bad("wrap-file-key")], &["internal"]);
    check(&[good], &["internal"]);
    check(&[file_key], &["internal"]);
}
