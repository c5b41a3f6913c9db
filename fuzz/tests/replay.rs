//! Runs each fuzz target on its saved inputs, in an ordinary build.

use std::fs;
use std::path::Path;
use std::process::Command;

fn targets() -> impl Iterator<Item = &'static str> {
    let entries = include_str!("../Cargo.toml").split("[[bin]]").skip(1);
    entries.map(|entry| entry.split('"').nth(1).expect("the name comes first"))
}

#[test]
fn each_target_passes_its_saved_inputs() {
    assert_ne!(targets().count(), 0);
    for target in targets() {
        let folder = Path::new("seeds").join(target);
        let entries = fs::read_dir(&folder).unwrap_or_else(|e| panic!("{folder:?}: {e}"));
        let inputs: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
        assert!(!inputs.is_empty(), "{folder:?} is empty");

        // Given files and no folder, libFuzzer runs each once.
        let program = Path::new(env!("CARGO_BIN_EXE_parsers")).with_file_name(target);
        let output = Command::new(program).args(&inputs).output().unwrap();
        let log = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success(), "{target}:\n{log}");
        assert_eq!(log.matches("\nExecuted ").count(), inputs.len(), "{log}");
        println!("{target}: {} inputs", inputs.len());
    }
}
