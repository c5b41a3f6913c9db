//! Files that were edited, damaged or mixed up.

use crate::{Folder, SETS};

fn edited_forms(text: &str) -> Vec<Vec<u8>> {
    let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let texts = [
        text.replace('\n', "\r"),
        text.replace('\n', "\n\n"),
        text.replace('\n', " \t\n  \u{a0}"),
        text.replace('\n', " "),
        text.replace('\n', ""),
        text.trim_end().to_owned(),
        // In an environment variable, in JSON, and in JSON within JSON.
        format!("KEY=\"{}\"", text.replace('\n', r"\n")),
        text.replace('\n', r"\r\n\t").replace('/', r"\/"),
        text.replace('+', r"\u002B").replace('=', r"\u003d"),
        text.replace('\n', r"\\n"),
        text.replace('\n', "\\n\\\n"),
        format!("For Zoë, from the -----BEGIN line on:\n\n{text}\n-- \nRegards\n"),
        format!("-----BEGIN CERTIFICATE-----\nAAAA\n-----END CERTIFICATE-----\n{text}"),
        windows.clone(),
    ];
    let mut forms = Vec::from(texts.map(String::into_bytes));
    forms.push(windows.encode_utf16().flat_map(u16::to_le_bytes).collect());
    forms.push(windows.encode_utf16().flat_map(u16::to_be_bytes).collect());
    forms.push([b"cl\xe9 in a legacy code page\n", text.as_bytes()].concat());
    forms
}

#[test]
fn edited_files_read_the_same() {
    let folder = Folder::new();
    let [keys, publics, ciphertexts] =
        ["key", "pub", "ct"].map(|kind| edited_forms(&folder.read(&format!("hybrid768.{kind}"))));
    for i in 0..keys.len() {
        folder.write("key", &keys[i]);
        folder.write("pub", &publics[i]);
        folder.write("ct", &ciphertexts[i]);
        assert_eq!(folder.run("decaps key ct"), folder.read("hybrid768.secret"));
        let sent = folder.run("encaps pub --out new --force");
        assert_eq!(folder.run("decaps hybrid768.key new"), sent);
    }
}

#[test]
fn a_file_may_hold_one_block_of_each_kind() {
    let folder = Folder::new();
    folder.write(
        "all",
        ["kem512.pub", "kem512.ct", "kem512.key"]
            .map(|f| folder.read(f))
            .concat(),
    );
    assert_eq!(folder.run("decaps all all"), folder.read("kem512.secret"));
    folder.write(
        "two",
        folder.read("kem512.key") + &folder.read("kem768.key"),
    );
    folder.assert_refuses("pubkey two", "two: it holds 2 private keys");
}

#[test]
fn the_wrong_kind_or_set_is_named() {
    let folder = Folder::new();
    for (arguments, cause) in [
        (
            "pubkey kem512.pub",
            "kem512.pub: it holds a kem512 public key, not a private key",
        ),
        (
            "encaps kem768.key -o x",
            "private key, not a public key: `realcyclo pubkey`",
        ),
        (
            "decaps kem768.ct kem768.key",
            "a kem768 ciphertext, not a private key",
        ),
        (
            "decaps kem768.key kem768.pub",
            "a kem768 public key, not a ciphertext",
        ),
        ("pubkey kem768.secret", "no PEM block"),
        ("pubkey missing", "cannot read missing"),
        ("pubkey .", "cannot read ."),
    ] {
        folder.assert_refuses(arguments, cause);
    }
    for key in SETS {
        for ct in SETS.into_iter().filter(|&set| set != key) {
            let cause = format!("a {ct} ciphertext, but {key}.key holds a {key} key");
            folder.assert_refuses(&format!("decaps {key}.key {ct}.ct"), &cause);
        }
    }
}

#[test]
fn damage_is_named_and_the_key_is_never_quoted() {
    let folder = Folder::new();
    let key = folder.read("kem512.key");
    let body = key.lines().nth(1).unwrap();
    for (text, cause) in [
        (String::new(), "it is empty"),
        (key[..key.len() - 10].to_owned(), "cut short"),
        (
            key.replacen("KEM512", "KEM768", 1),
            "-----END REALCYCLO KEM768 PRIVATE KEY----- is missing",
        ),
        (key.replacen("KEY-----", "KEY", 1), "no PEM block"),
        (
            key.replace("KEM512", "KEM2048"),
            "this version does not know",
        ),
        (
            key.replace("REALCYCLO KEM512 ", ""),
            "\"PRIVATE KEY\", not a realcyclo private key",
        ),
        (key.replace(body, ""), "nothing between"),
        (key.replace(body, &body[4..]), "29 bytes instead of 32"),
        (key.replace(body, &body[1..]), "not valid Base64"),
        (key.replace('=', "é"), "not valid Base64"),
        (key.replace(body, &format!(r"\{body}")), "not valid Base64"),
        (key.clone() + &" ".repeat(1 << 20), "larger than 1 MiB"),
    ] {
        folder.write("bad", text);
        let message = folder.assert_fails(&mut folder.command("pubkey bad"), cause);
        assert!(!message.contains(&body[8..16]), "{message}");
    }
}

#[test]
fn invalid_contents_are_named() {
    let folder = Folder::new();
    let write_changed = |name: &str, change: fn(&mut Vec<u8>)| {
        let text = folder.read(name);
        let (label, mut bytes) = pem_rfc7468::decode_vec(text.as_bytes()).unwrap();
        change(&mut bytes);
        let changed = pem_rfc7468::encode_string(label, pem_rfc7468::LineEnding::LF, &bytes);
        folder.write("bad", changed.unwrap());
    };
    write_changed("kem768.pub", |bytes| bytes[..2].fill(0xff));
    folder.assert_refuses(
        "encaps bad -o x",
        "bad: not a valid kem768 public key: coefficient 0",
    );
    write_changed("kem768.ct", |bytes| bytes.truncate(1200));
    folder.assert_refuses("decaps kem768.key bad", "1200 bytes instead of 1216");
    write_changed("hybrid768.ct", |bytes| bytes[1216..].fill(0));
    folder.assert_refuses("decaps hybrid768.key bad", "low order");
}
