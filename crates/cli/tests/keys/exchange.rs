//! What the commands do when all is well.

use crate::{Folder, SETS, printed};
use std::fs::File;

#[test]
fn the_pinned_files_keep_their_meaning() {
    let folder = Folder::new();
    for set in SETS {
        let public = folder.run(&format!("pubkey {set}.key"));
        assert_eq!(public, folder.read(&format!("{set}.pub")));
        let secret = folder.run(&format!("decaps {set}.key {set}.ct"));
        assert_eq!(secret, folder.read(&format!("{set}.secret")));
    }
}

#[test]
fn each_set_makes_an_exchange_in_files_shaped_like_the_pinned_ones() {
    let shape = |text: String| -> Vec<String> {
        let line = |line: &str| match line.starts_with('-') {
            true => line.to_owned(),
            false => line.len().to_string(),
        };
        text.split('\n').map(line).collect()
    };
    for set in SETS {
        let folder = Folder::new();
        assert_eq!(folder.run(&format!("keygen --set {set} --out a.key")), "");
        assert_eq!(folder.run("pubkey a.key --out a.pub"), "");
        let sent = folder.run("encaps a.pub --out a.ct");
        assert_eq!(folder.run("decaps a.key a.ct --secret-out a.secret"), "");
        assert_eq!(folder.read("a.secret"), sent);
        for kind in ["key", "pub", "ct", "secret"] {
            let [new, pinned] = ["a", set].map(|name| folder.read(&format!("{name}.{kind}")));
            assert_eq!(shape(new), shape(pinned));
        }
        assert_ne!(folder.run("encaps a.pub --out b.ct"), sent);
        assert_ne!(folder.run(&format!("decaps {set}.key a.ct")), sent);
    }
}

#[test]
fn keys_are_fresh_and_hybrid_unless_asked() {
    let folder = Folder::new();
    let key = folder.run("keygen -o -");
    assert!(key.starts_with("-----BEGIN REALCYCLO HYBRID1024 PRIVATE KEY-----\n"));
    assert_ne!(folder.run("keygen -o -"), key);
    assert!(folder.run("keygen -o - --set 768").contains(" KEM768 "));
    folder.assert_refuses("keygen -o - --set 256", "hybrid768");
    folder.assert_refuses("keygen", "--out");
}

#[test]
fn a_dash_is_a_standard_stream() {
    let folder = Folder::new();
    folder.write(
        "a.ct",
        folder.run("encaps kem768.pub --out - --secret-out a.secret"),
    );
    for (arguments, input) in [
        ("decaps - a.ct", "kem768.key"),
        ("decaps kem768.key -", "a.ct"),
    ] {
        let input = File::open(folder.0.path().join(input)).unwrap();
        let output = folder.command(arguments).stdin(input).output().unwrap();
        assert_eq!(printed(output), folder.read("a.secret"));
    }
    folder.assert_refuses("decaps - -", "only one file");
    folder.assert_refuses("encaps kem768.pub --out -", "--secret-out");
}

#[test]
fn the_demo_shows_sizes_back_end_and_times() {
    let folder = Folder::new();
    let all = folder.run("demo");
    assert!(all.contains(&format!("back end: {}", realcyclo::Backend::active())));
    assert_eq!(all.matches(" µs").count(), 4 * SETS.len());
    let one = folder.run("demo --set kem512");
    assert!(one.contains(" 864 B") && one.contains(" 960 B") && !one.contains("kem768"));
}

#[test]
fn completions_know_the_commands() {
    let folder = Folder::new();
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = folder.run(&format!("completions {shell}"));
        assert!(
            ["keygen", "secret-out", "minpoly"]
                .iter()
                .all(|word| script.contains(word))
        );
    }
}
