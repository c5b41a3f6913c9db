//! Making and converting identities.

use crate::folder::*;
use std::os::unix::fs::{PermissionsExt, symlink};

fn pinned_recipient() -> String {
    format!("{}\n", recipient_in(PINNED_KEY))
}

#[test]
fn with_no_arguments_it_prints_a_new_identity() {
    let folder = Folder::new();
    let output = folder.run("age-plugin-realcyclo");
    let key = String::from_utf8(output.stdout).unwrap();
    let [created, _, identity] = key.lines().collect::<Vec<_>>()[..] else {
        panic!("{key}")
    };
    chrono::DateTime::parse_from_rfc3339(created.strip_prefix("# created: ").unwrap()).unwrap();
    assert!(identity.starts_with("AGE-PLUGIN-REALCYCLO-1"));
    assert_ne!(identity, identity_in(&folder.ok("age-plugin-realcyclo")));

    let recipient = format!("{}\n", recipient_in(&key));
    assert_eq!(output.stderr, format!("Public key: {recipient}").as_bytes());
    folder.write("key", &key);
    for input in ["key", "<key", "- <key", "-o - key"] {
        let converted = folder.ok(&format!("age-plugin-realcyclo -y {input}"));
        assert_eq!(converted, recipient);
    }
}

#[test]
fn a_key_is_for_its_owner_alone() {
    let folder = Folder::new();
    assert_eq!(folder.ok("umask 0; age-plugin-realcyclo -o key"), "");
    let permissions = folder.path("key").metadata().unwrap().permissions();
    assert_eq!(permissions.mode() & 0o777, 0o600);
    for (mask, warns) in [("022", true), ("077", false)] {
        let notes = folder.ok(&format!("umask {mask}; age-plugin-realcyclo 2>&1 >{mask}"));
        assert_eq!(notes.contains("warning"), warns);
    }
}

#[test]
fn no_file_is_replaced() {
    let folder = Folder::new();
    symlink("absent", folder.path("link")).unwrap();
    for arguments in ["-o pinned.key", "-y -o pinned.key pinned.key", "-o link"] {
        let script = format!("age-plugin-realcyclo {arguments}");
        folder.refused(&script, "already exists");
    }
    assert_eq!(folder.read("pinned.key"), PINNED_KEY);
    assert!(!folder.path("absent").exists());
}

#[test]
fn a_failed_write_is_an_error_and_leaves_no_file() {
    let folder = Folder::new();
    let script = "trap '' XFSZ; ulimit -f 1; age-plugin-realcyclo -o key";
    folder.refused(script, "cannot write key");
    assert!(!folder.path("key").exists());
    let script = "trap '' XFSZ; ulimit -f 1; age-plugin-realcyclo >key";
    folder.refused(script, "cannot write to standard output");
}

#[test]
fn an_identity_file_may_come_from_any_editor() {
    let folder = Folder::new();
    let identity = identity_in(PINNED_KEY);
    for file in [
        PINNED_KEY.replace('\n', "\r\n").into_bytes(),
        format!("\u{feff}{PINNED_KEY}").into_bytes(),
        format!("\n  {identity}\t\n\n").into_bytes(),
        [b"# caf\xe9\n", identity.as_bytes()].concat(),
    ] {
        folder.write("key", file);
        assert_eq!(folder.ok("age-plugin-realcyclo -y key"), pinned_recipient());
    }
}

#[test]
fn each_identity_gives_a_line() {
    let folder = Folder::new().with_keys(&["a"]);
    let recipients = folder.ok("cat a.key pinned.key | age-plugin-realcyclo -y");
    assert_eq!(recipients, folder.read("a.pub") + &pinned_recipient());
}

#[test]
fn a_bad_identity_is_located_and_never_quoted() {
    let folder = Folder::new();
    let identity = identity_in(PINNED_KEY);
    for (line, cause) in [
        (identity[..identity.len() - 1].into(), "checksum"),
        (identity.to_lowercase(), "does not start with"),
        (recipient_in(PINNED_KEY).into(), "does not start with"),
        (identity_of(&[4; 32]), "31 bytes instead of 32"),
        (identity_of(&[3; 33]), "of type 3"),
        (identity_of(&[]), "holds no key"),
    ] {
        folder.write("key", format!("{PINNED_KEY}{line}\n"));
        let error = folder.refused("age-plugin-realcyclo -y -o out key", cause);
        assert!(error.contains("line 4") && !error.contains(&line[22..]));
        assert!(!folder.path("out").exists());
    }
}

#[test]
fn a_file_of_another_kind_is_named() {
    let folder = Folder::new();
    folder.write("wide", b"\xff\xfe#\0");
    folder.write("mac", PINNED_KEY.replace('\n', "\r"));
    folder.write("long", vec![b'\n'; (16 << 20) + 1]);
    for (input, cause) in [
        ("", "standard input holds no identity"),
        ("absent", "cannot read absent"),
        ("pinned.age", "it is encrypted"),
        ("wide", "UTF-16"),
        ("mac", "lone CR"),
        ("long", "over 16 MiB"),
    ] {
        folder.refused(&format!("age-plugin-realcyclo -y {input}"), cause);
    }
    let without_y = folder.run("age-plugin-realcyclo pinned.key");
    assert_eq!(without_y.status.code(), Some(2));
}
