//! The commands on keys, run as a user runs them.
//!
//! `pinned/` holds the first published vector of each set as files. They pin the file format.

mod exchange;
mod reading;
#[cfg(unix)]
mod unix;
mod writing;

use std::process::{Command, Output};
use std::{fs, path::Path};

const SETS: [&str; 5] = ["kem512", "kem768", "kem1024", "hybrid768", "hybrid1024"];

/// A temporary folder that starts with the pinned files.
struct Folder(tempfile::TempDir);

impl Folder {
    fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        let pinned = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/keys/pinned");
        for file in fs::read_dir(pinned).unwrap().map(Result::unwrap) {
            fs::copy(file.path(), folder.0.path().join(file.file_name())).unwrap();
        }
        folder
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::write(self.0.path().join(name), bytes).unwrap();
    }

    /// The names and contents of all files.
    fn snapshot(&self) -> std::collections::BTreeMap<std::ffi::OsString, Option<Vec<u8>>> {
        let files = fs::read_dir(&self.0).unwrap().map(Result::unwrap);
        // Reading a FIFO would wait for a writer.
        let read = |path: &Path| path.is_file().then(|| fs::read(path).unwrap());
        files
            .map(|file| (file.file_name(), read(&file.path())))
            .collect()
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_realcyclo"));
        command.args(arguments.split(' ')).current_dir(&self.0);
        command
    }

    /// What a command prints. It must succeed, and say nothing else.
    fn run(&self, arguments: &str) -> String {
        printed(self.command(arguments).output().unwrap())
    }

    fn assert_refuses(&self, arguments: &str, cause: &str) {
        self.assert_fails(&mut self.command(arguments), cause);
    }

    /// It must name the cause, print nothing and change no file.
    fn assert_fails(&self, command: &mut Command, cause: &str) -> String {
        let before = self.snapshot();
        let output = command.output().unwrap();
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(
            matches!(output.status.code(), Some(1 | 2)),
            "{command:?}: {message}"
        );
        assert!(message.contains(cause), "{command:?}: {message}");
        assert!(
            output.stdout.is_empty() && before == self.snapshot(),
            "{command:?}"
        );
        message
    }
}

fn printed(output: Output) -> String {
    assert!(
        output.status.success() && output.stderr.is_empty(),
        "{output:?}"
    );
    String::from_utf8(output.stdout).unwrap()
}
