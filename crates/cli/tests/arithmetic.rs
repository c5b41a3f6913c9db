//! `minpoly` and `mul`, run as a user runs them.

use std::process::{Command, Output};

/// Runs in a folder that has the files `a` and `b`. Standard input is `a`.
fn run(arguments: &str, a: &[u8], b: &[u8]) -> Output {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a"), a).unwrap();
    std::fs::write(folder.path().join("b"), b).unwrap();
    Command::new(env!("CARGO_BIN_EXE_realcyclo"))
        .args(arguments.split(' '))
        .current_dir(&folder)
        .stdin(std::fs::File::open(folder.path().join("a")).unwrap())
        .output()
        .unwrap()
}

/// The lines printed, joined by spaces.
fn printed(arguments: &str, a: impl AsRef<[u8]>, b: &str) -> String {
    let output = run(arguments, a.as_ref(), b.as_bytes());
    assert!(output.status.success(), "{arguments}: {output:?}");
    let text = String::from_utf8(output.stdout).unwrap();
    assert!(!text.contains(' '));
    text.lines().collect::<Vec<_>>().join(" ")
}

fn assert_refused(arguments: &str, a: &str, cause: &str) {
    let output = run(arguments, a.as_bytes(), b"1");
    let message = String::from_utf8(output.stderr).unwrap();
    assert!(matches!(output.status.code(), Some(1 | 2)), "{message}");
    assert!(message.contains(cause), "{arguments}: {message}");
    assert!(output.stdout.is_empty());
}

#[test]
fn minpoly_prints_either_basis() {
    assert_eq!(printed("minpoly --conductor 20", "", ""), "1 0 -1 0 1");
    let in_powers = "minpoly --conductor 2^2*5 --basis power";
    assert_eq!(printed(in_powers, "", ""), "5 0 -5 0 1");
}

#[test]
fn mul_pads_short_lists_and_reduces_long_ones() {
    assert_eq!(
        printed("mul --conductor 20 a b", "0 0 1", "0 0 -1"),
        "-1 0 -1 0"
    );
    assert_eq!(printed("mul --conductor 5 a b", "0 0 0 0 0 1", "3"), "6 0");
    let in_powers = "mul --conductor 5 --basis power a b";
    assert_eq!(printed(in_powers, "0 0 0 1", "1"), "-1 2");
    assert_eq!(printed(in_powers, "[]", "1"), "0 0");
}

#[test]
fn mul_takes_numbers_of_any_size() {
    let (large, square) = (format!("-1{:030}", 0), format!("1{:060}", 0));
    assert_eq!(printed("mul --conductor 3 a b", &large, &large), square);
    // 10 is −1 mod 11.
    let modular = "mul --conductor 5 --modulus 11 a b";
    assert_eq!(printed(modular, &large, "1 -2"), "10 2");
    let widest = "mul --conductor 3 --modulus 2^62 - b";
    assert_eq!(printed(widest, "-1", "1"), "4611686018427387903");
}

#[test]
fn mul_reads_what_powershell_saves() {
    let text = "\u{feff}# Ψ\r\n[1,\r\n -2]\r\n".encode_utf16();
    let bytes: Vec<u8> = text.flat_map(u16::to_le_bytes).collect();
    assert_eq!(printed("mul --conductor 5 a b", bytes, "1"), "1 -2");
}

#[test]
fn bad_requests_are_refused_with_their_cause() {
    assert_refused("minpoly --conductor 60", "", "60 = 2^2*3*5");
    assert_refused("minpoly --conductor 2", "", "at least 3");
    assert_refused("minpoly --conductor -5", "", "whole number");
    assert_refused("minpoly --conductor 2^23", "", "limit is 2^20");
    assert_refused("minpoly --conductor 2^22 --basis power", "", "--basis v");
    assert_refused("mul --conductor 5 --modulus 0 a b", "1", "2 to 2^62");
    assert_refused("mul --conductor 5 --modulus 2^63 a b", "1", "2 to 2^62");
    assert_refused("mul --conductor 5 --modulus 1 a b", "x", "2 to 2^62");
    assert_refused("mul --conductor 5 a b", "1\r\n2x", "a, line 2: `2x`");
    assert_refused("mul --conductor 5 a missing", "1", "cannot read missing");
    assert_refused("mul --conductor 5 - -", "1", "only one");
    assert_refused("mul --conductor 5 a b", &"9".repeat(30_000), "a, line 1");
    let long = "1 ".repeat(70_000);
    assert_refused("mul --conductor 5 --basis power a b", &long, "--modulus");
}
