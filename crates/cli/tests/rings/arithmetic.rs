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

fn text(arguments: &str, a: impl AsRef<[u8]>, b: &str) -> String {
    let output = run(arguments, a.as_ref(), b.as_bytes());
    assert!(output.status.success(), "{arguments}: {output:?}");
    String::from_utf8(output.stdout).unwrap()
}

/// The lines printed, joined by spaces.
fn printed(arguments: &str, a: impl AsRef<[u8]>, b: &str) -> String {
    let text = text(arguments, a, b);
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
fn files_are_read_for_the_basis_and_modulus_of_the_call() {
    let call = "mul --conductor 20 --modulus 7 a b";
    let in_powers = format!("{call} --basis power");
    assert_eq!(printed(&in_powers, "x^3 - 2*x + 1", "1.0"), "1 5 0 1");
    assert_eq!(printed(&in_powers, "2 7  1 2", "Mod(2, 7)"), "2 4 0 0");
    assert_refused(call, "x + 1", "add --basis power");
    assert_refused(call, "Mod(1, 11)", "modulo `11`, but --modulus is 7");
    assert_refused(&in_powers, "x^99999999999", "a, line 1: the exponent");
}

#[test]
fn a_polynomial_is_printed_in_powers_from_either_basis() {
    for (arguments, a, expected) in [
        ("minpoly --conductor 20", "", "x^4 - 5*x^2 + 5"),
        (
            "minpoly --conductor 7 --basis power",
            "",
            "x^3 + x^2 - 2*x - 1",
        ),
        ("mul --conductor 20 a b", "0 1 -1", "-x^2 + x + 2"),
        ("mul --conductor 20 --modulus 7 a b", "0 0 1", "x^2 + 5"),
        ("mul --conductor 20 --basis power a b", "0 0 1", "x^2"),
        ("mul --conductor 20 a b", "0", "0"),
        // The manual's example.
        (
            "mul --conductor 2^2*5 --basis power a a",
            "x^3 - 2*x + 1\n",
            "2*x^3 + 4*x^2 - 4*x - 4",
        ),
    ] {
        let found = text(&format!("{arguments} --polynomial"), a, "1");
        assert_eq!(found, format!("{expected}\n"));
    }
    assert_refused(
        "minpoly --conductor 5 --polynomial --json",
        "",
        "cannot be used with",
    );
}

#[test]
fn json_names_the_ring_and_keeps_every_digit() {
    let json = text("mul --conductor 5 --modulus 11 a b --json", "-1 2", "1");
    assert_eq!(
        serde_json::from_str::<serde_json::Value>(&json).unwrap(),
        serde_json::json!({
            "conductor": 5, "degree": 2, "modulus": 11, "basis": "v", "coefficients": [10, 2],
        })
    );
    let large = "9".repeat(40);
    let json = text("mul --conductor 3 a b --json", &large, "1");
    assert_eq!(printed("mul --conductor 3 a b", &json, "1"), large);
    assert_refused(
        "mul --conductor 3 a b --basis power",
        &json,
        "basis is `\"v\"`",
    );
    let psi = text("minpoly --conductor 20 --json", "", "");
    assert_eq!(printed("mul --conductor 20 a b", psi, "1"), "0 0 0 0");
}

#[test]
fn a_long_polynomial_reads_back_here_and_in_pari() {
    let call = "mul --conductor 2^16 --modulus 3329 --basis power a b";
    let list: Vec<_> = (0..1 << 14).map(|i| (1 + i % 9).to_string()).collect();
    let polynomial = text(&format!("{call} --polynomial"), list.join(" "), "1");
    assert_eq!(printed(call, &polynomial, "1"), list.join(" "));

    let psi = text("minpoly --conductor 320 --polynomial", "", "");
    let script = tempfile::NamedTempFile::new().unwrap();
    let checks = format!(
        "p = {polynomial}print(Vecrev(p) == [{}])\n\
         p = {psi}print(p == minpoly(Mod(x + x^319, polcyclo(320))))\nquit\n",
        list.join(",")
    );
    std::fs::write(&script, checks).unwrap();
    let mut pari = Command::new("gp");
    match pari.args(["-qf", "-s", "400M"]).arg(script.path()).output() {
        Ok(output) => assert_eq!(output.stdout, b"1\n1\n", "{output:?}"),
        Err(_) => eprintln!("skipped: PARI's gp is not installed"),
    }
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
    assert_refused("mul --conductor 5 a b", "1\r\n2?", "a, line 2: `2?`");
    assert_refused("mul --conductor 5 a missing", "1", "cannot read missing");
    assert_refused("mul --conductor 5 - -", "1", "only one");
    assert_refused("mul --conductor 5 a b", &"9".repeat(30_000), "a, line 1");
    let long = "1 ".repeat(70_000);
    assert_refused("mul --conductor 5 --basis power a b", &long, "--modulus");
}
