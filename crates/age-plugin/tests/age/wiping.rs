//! What the plugin's freed blocks hold. It replaces glibc's `free`.

use crate::folder::*;
use base64ct::{Base64Unpadded, Encoding};

const WATCH: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/age/watch.c");
const FILE_KEY: &[u8; 16] = b"a secret of 16 B";

/// The plugin's output, and how many freed blocks held the identity, the seed and the file key.
fn watched_run(folder: &Folder, arguments: &str, commands: &str) -> (String, [u32; 3]) {
    // age answers each of the plugin's commands, and some of those are random.
    let answers = "-> ok\n\n".repeat(4);
    folder.write("input", format!("{commands}-> done\n\n{answers}"));
    let output = folder.run(&format!(
        "LD_PRELOAD=./watch.so age-plugin-realcyclo {arguments} <input"
    ));
    let errors = String::from_utf8(output.stderr).unwrap();
    let counts = errors.strip_prefix("sightings: ").expect(&errors);
    let counts = Vec::from_iter(counts.split(' ').map(|count| count.parse().unwrap()));
    let [identity, seed, file_key, zeros] = counts[..] else {
        panic!("{errors}")
    };
    assert_ne!(zeros, 0, "no freed block was searched");
    let text = String::from_utf8(output.stdout).unwrap();
    (text, [identity, seed, file_key])
}

#[test]
#[cfg_attr(not(target_env = "gnu"), ignore = "it needs glibc")]
fn no_freed_block_holds_an_identity_or_a_file_key() {
    let (folder, identity) = (Folder::new(), identity_in(PINNED_KEY));
    let (text, seed) = (&identity.as_bytes()[24..56], Vec::from_iter(0..32));
    folder.write(
        "watched",
        [text, &seed, FILE_KEY, FILE_KEY, &[0; 32]].concat(),
    );
    folder.ok(&format!("cc -shared -fPIC -o watch.so '{WATCH}'"));
    let add_identity = format!("-> add-identity {identity}\n\n");
    let file_key = Base64Unpadded::encode_string(FILE_KEY);

    let (recipient, converting) = watched_run(&folder, "-y pinned.key", "");
    assert_eq!(recipient.trim(), recipient_in(PINNED_KEY));

    let commands = format!("{add_identity}-> wrap-file-key\n{file_key}\n");
    let (wrapped, wrapping) = watched_run(&folder, "--age-plugin recipient-v1", &commands);
    let mut answers = wrapped.split("-> ");
    let stanza = answers.find(|answer| answer.starts_with("recipient-stanza "));

    let commands = format!("{add_identity}-> {}", stanza.expect(&wrapped));
    let (unwrapped, unwrapping) = watched_run(&folder, "--age-plugin identity-v1", &commands);
    assert!(unwrapped.contains(&file_key), "{unwrapped}");

    assert_eq!([converting, wrapping, unwrapping], [[0; 3]; 3]);
}
