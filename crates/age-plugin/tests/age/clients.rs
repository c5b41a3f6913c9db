//! Through the `age` on the `PATH`. scripts/protocols runs these with Debian's and a current one.

use crate::folder::*;
use base64ct::{Base64Unpadded, Encoding};

const NO_MATCH: &str = "no identity matched";

#[test]
#[ignore = "needs age: scripts/protocols runs it"]
fn the_manuals_commands_work_as_written() {
    let manual = include_str!("../../../../docs/protocols.md");
    for page in [manual, include_str!("../../README.md")] {
        let block = page.split_once("```sh\n").unwrap().1;
        let commands = block.split_once("```").unwrap().0;
        assert_eq!(Folder::new().ok(commands), NOTES);
    }
}

#[test]
#[ignore = "needs age: scripts/protocols runs it"]
fn the_pinned_file_opens() {
    assert_eq!(Folder::new().ok("age -d -i pinned.key pinned.age"), NOTES);
}

#[test]
#[ignore = "needs age: scripts/protocols runs it"]
fn each_recipient_opens_the_file_and_a_stranger_does_not() {
    let folder = Folder::new().with_keys(&["a", "b", "c", "stranger"]);
    folder.ok("age -e -R a.pub -r $(cat b.pub) -i c.key -o file notes.txt");
    for name in ["a", "b", "c"] {
        assert_eq!(folder.ok(&format!("age -d -i {name}.key file")), NOTES);
    }
    folder.refused("age -d -i stranger.key file", NO_MATCH);
}

#[test]
#[ignore = "needs age: scripts/protocols runs it"]
fn any_of_several_identities_serves() {
    let folder = Folder::new().with_keys(&["a"]);
    folder.ok("age-keygen -o classical.key; cat classical.key a.key pinned.key >all");
    assert_eq!(folder.ok("age -d -i all pinned.age"), NOTES);
    assert_eq!(folder.ok("age -d -i a.key -i pinned.key pinned.age"), NOTES);
    folder.ok("age -r $(age-keygen -y classical.key) -o file notes.txt");
    folder.refused("age -d -i a.key file", NO_MATCH);
}

#[test]
#[ignore = "needs age: scripts/protocols runs it"]
fn key_files_may_have_crlf() {
    let folder = Folder::new();
    folder.write("key", PINNED_KEY.replace('\n', "\r\n"));
    folder.write("public", format!("{}\r\n", recipient_in(PINNED_KEY)));
    let opened = folder.ok("age -a -R public notes.txt | age -d -i key");
    assert_eq!(opened, NOTES);
}

#[test]
#[ignore = "needs age: scripts/protocols runs it"]
fn a_client_that_knows_labels_adds_no_classical_recipient() {
    let folder = Folder::new().with_keys(&["a"]);
    folder.ok("age-keygen | age-keygen -y >classical.pub");
    let mix = "age -R a.pub -R classical.pub -o file notes.txt";
    if folder.ok("age --version").starts_with("1.1.") {
        assert!(std::env::var_os("REALCYCLO_EXPECT_CURRENT").is_none());
        assert_eq!(folder.ok(&format!("{mix}; age -d -i a.key file")), NOTES);
        return;
    }
    folder.refused(mix, "incompatible recipients");
    // Age's own post-quantum recipients have the same label.
    folder.ok("age-keygen -pq -o own.key; age-keygen -y own.key >own.pub");
    folder.ok("age -R a.pub -R own.pub -o both notes.txt");
    let opened = folder.ok("age -d -i a.key both; age -d -i own.key both");
    assert_eq!(opened, NOTES.repeat(2));
}

#[test]
#[ignore = "needs age: scripts/protocols runs it"]
fn a_damaged_stanza_is_refused() {
    let lines: Vec<_> = PINNED_FILE.splitn(4, |&byte| byte == b'\n').collect();
    let [version, stanza, body] = [0, 1, 2].map(|i| str::from_utf8(lines[i]).unwrap());
    let (start, enc) = stanza.rsplit_once(' ').unwrap();
    let changed = |text, change: fn(&mut Vec<u8>)| {
        let mut bytes = Base64Unpadded::decode_vec(text).unwrap();
        change(&mut bytes);
        Base64Unpadded::encode_string(&bytes)
    };
    let with_enc = |change| format!("{start} {}\n{body}", changed(enc, change));
    let with_body = |change| format!("{stanza}\n{}", changed(body, change));
    // The last character of `enc` has four spare bits, and this one sets the lowest.
    let (rest, last) = enc.split_at(enc.len() - 1);
    let loose = char::from(last.as_bytes()[0] + 1);

    let folder = Folder::new();
    for (damaged, cause) in [
        (format!("{start}\n{body}"), "2 arguments, and has 1"),
        (format!("{stanza} more\n{body}"), "2 arguments, and has 3"),
        (format!("{stanza}==\n{body}"), "canonical Base64"),
        (format!("{start} {rest}{loose}\n{body}"), "canonical Base64"),
        (format!("{stanza}\n{body}\n{start}\n"), "and has 1"),
        (with_enc(|enc| enc.push(0)), "1697 bytes instead of 1696"),
        (with_enc(|enc| enc[1664..].fill(0)), "low order"),
        (with_enc(|enc| enc[0] ^= 1), NO_MATCH),
        (with_enc(|enc| enc[1695] ^= 0x80), NO_MATCH),
        (with_body(|body| body.push(0)), "33 bytes instead of 32"),
        (with_body(|body| body.truncate(16)), "16 bytes instead of"),
        (with_body(|body| body[0] ^= 1), NO_MATCH),
        (format!("{start}0 {enc}\n{body}"), NO_MATCH),
    ] {
        let header = format!("{version}\n{damaged}\n");
        folder.write("file", [header.as_bytes(), lines[3]].concat());
        folder.refused("age -d -i pinned.key file", cause);
    }
}

#[test]
#[ignore = "needs age: scripts/protocols runs it"]
fn a_bad_key_is_named() {
    let folder = Folder::new();
    for (payload, cause) in [
        (vec![4; 1728], "1727 bytes instead of 1728"),
        ([&[4][..], &[0xff; 1728]].concat(), "out of range"),
        ([&[4][..], &[0; 1728]].concat(), "low order"),
        (vec![3; 1217], "of type 3"),
    ] {
        folder.write("public", bech32("age1realcyclo", &payload));
        folder.refused("age -R public notes.txt", cause);
    }
    folder.write("key", identity_of(&[4; 34]));
    folder.refused("age -d -i key pinned.age", "33 bytes instead of 32");
    folder.refused("age -d -j realcyclo pinned.age", "holds no key");
}
