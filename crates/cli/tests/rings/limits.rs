//! The command where memory or threads are short.

use std::process::{Command, Output};

/// Runs with 64 threads wanted, in a folder that has the file `a`.
fn run(setup: &str, arguments: &str) -> Output {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a"), "1 2 3").unwrap();
    let mut shell = Command::new("sh");
    shell.args(["-c", &format!("{setup} exec \"$0\" {arguments}")]);
    shell.arg(env!("CARGO_BIN_EXE_realcyclo"));
    shell.current_dir(&folder).env("RAYON_NUM_THREADS", "64");
    shell.output().unwrap()
}

#[test]
fn analyses_give_the_same_answers_on_fewer_threads() {
    for arguments in [
        "cond --conductor 20",
        "roots --conductor 320 --modulus 641",
        "scan --p 7",
        "params --conductor 17 --modulus 479 --eta 2 --du 8 --dv 4 --failure",
    ] {
        let expected = run("", arguments);
        assert!(expected.status.success(), "{expected:?}");
        // Room for no helper, room for a few, and stacks that no system grants.
        for setup in [
            "ulimit -v 102400;",
            "ulimit -v 512000;",
            "RUST_MIN_STACK=1000000000000000000",
        ] {
            assert_eq!(run(setup, arguments), expected, "{setup} {arguments}");
        }
    }
}

#[test]
fn memory_that_runs_out_is_status_1() {
    for arguments in [
        "cond --conductor 2^14",
        "roots --conductor 80 --modulus 1048559",
        "mul --conductor 2^22 --modulus 2^62 a a",
        "mul --conductor 2^22 a a",
        "mul --conductor 20 a /dev/zero",
    ] {
        let output = run("ulimit -v 40000;", arguments);
        assert_eq!(output.status.code(), Some(1), "{arguments}: {output:?}");
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(message.starts_with("error: out of memory"), "{message}");
        assert!(output.stdout.is_empty());
    }
}
