//! A folder to run commands in, with the plugin on their `PATH`.

use std::process::{Command, Output, Stdio};
use std::{env, fs, path::Path, path::PathBuf};

pub const PLUGIN: &str = env!("CARGO_BIN_EXE_age-plugin-realcyclo");
/// Its seed is the bytes 0 to 31.
pub const PINNED_KEY: &str = include_str!("pinned/key.txt");
pub const PINNED_FILE: &[u8] = include_bytes!("pinned/notes.age");
pub const NOTES: &str = "The rings are real.\n";

pub struct Folder(tempfile::TempDir);

impl Folder {
    /// It holds `notes.txt`, and the pinned `pinned.key` and `pinned.age`.
    pub fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        folder.write("notes.txt", NOTES);
        folder.write("pinned.key", PINNED_KEY);
        folder.write("pinned.age", PINNED_FILE);
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn run(&self, script: &str) -> Output {
        let mut path = vec![Path::new(PLUGIN).parent().unwrap().to_owned()];
        path.extend(env::split_paths(&env::var_os("PATH").unwrap()));
        let mut shell = Command::new("sh");
        shell.args(["-ec", script]).current_dir(&self.0);
        shell.env("PATH", env::join_paths(path).unwrap());
        shell.stdin(Stdio::null()).output().unwrap()
    }

    /// The output of a script that must succeed.
    pub fn ok(&self, script: &str) -> String {
        let output = self.run(script);
        let errors = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success(), "{script}: {errors}");
        String::from_utf8(output.stdout).unwrap()
    }

    /// The script must fail with status 1, print nothing, and name `cause`.
    #[track_caller]
    pub fn refused(&self, script: &str, cause: &str) -> String {
        let output = self.run(script);
        let errors = String::from_utf8(output.stderr).unwrap();
        assert_eq!(output.status.code(), Some(1), "{script}: {errors}");
        assert!(errors.contains(cause), "{script}: {errors}");
        assert_eq!(output.stdout, b"", "{script}");
        errors
    }

    /// Makes `NAME.key` and `NAME.pub` for each name.
    pub fn with_keys(self, names: &[&str]) -> Self {
        for name in names {
            self.ok(&format!("age-plugin-realcyclo -o {name}.key"));
            self.ok(&format!("age-plugin-realcyclo -y {name}.key >{name}.pub"));
        }
        self
    }
}

/// The identity in a file that the plugin wrote.
pub fn identity_in(file: &str) -> &str {
    file.lines().last().unwrap()
}

/// The recipient in the comment of such a file.
pub fn recipient_in(file: &str) -> &str {
    let mut lines = file.lines();
    let comment = lines.find_map(|line| line.strip_prefix("# public key: "));
    comment.unwrap()
}

pub fn bech32(prefix: &str, payload: &[u8]) -> String {
    age_core::primitives::bech32_encode(bech32::Hrp::parse(prefix).unwrap(), payload)
}

pub fn identity_of(payload: &[u8]) -> String {
    bech32("age-plugin-realcyclo-", payload).to_uppercase()
}
