//! What the plugin's freed blocks hold. It replaces glibc's `free`.

use crate::folder::*;
use base64ct::{Base64Unpadded, Encoding};

const WATCH: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/age/watch.c");

#[test]
#[cfg_attr(not(target_env = "gnu"), ignore = "it needs glibc")]
fn no_freed_block_holds_an_identity_or_a_file_key() {
    let (folder, identity, file_key) =
        (Folder::new(), identity_in(PINNED_KEY), b"a secret of 16 B");
    let seed = Vec::from_iter(0..32);
    // Wiped blocks hold the zeros, which shows that the search ran.
    let watched = [
        &identity.as_bytes()[24..56],
        &seed,
        file_key,
        file_key,
        &[0; 32],
    ];
    folder.write("watched", watched.concat());
    let body = Base64Unpadded::encode_string(file_key);
    let commands = format!("-> add-identity {identity}\n\n-> wrap-file-key\n{body}\n-> done\n\n");
    // age answers each of the plugin's commands, one of which may be random.
    folder.write("commands", commands + &"-> ok\n\n".repeat(4));
    folder.ok(&format!("cc -shared -fPIC -o watch.so '{WATCH}'"));

    for (arguments, answer) in [
        ("-y pinned.key", recipient_in(PINNED_KEY)),
        ("--age-plugin recipient-v1 <commands", "-> recipient-stanza"),
    ] {
        let output = folder.run(&format!(
            "LD_PRELOAD=./watch.so age-plugin-realcyclo {arguments}"
        ));
        let errors = String::from_utf8(output.stderr).unwrap();
        assert!(
            String::from_utf8(output.stdout).unwrap().contains(answer),
            "{errors}"
        );
        let zeros = errors.strip_prefix("sightings: 0 0 0 ").expect(&errors);
        assert_ne!(zeros.parse::<u32>().unwrap(), 0);
    }
}
