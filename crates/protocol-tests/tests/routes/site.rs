//! A folder with the manual's `openssl.cnf` and a certificate, and the programs that run in it.

use crate::manual::{TLS, blocks};
use crate::peers::IDENTITY;
use pem_rfc7468::{LineEnding, encode_string};
use std::process::{Child, Command, Stdio};
use std::{env, fs, path::Path};

pub struct Site(tempfile::TempDir);

/// A server that ends with its test.
pub struct Running(pub Child);

impl Drop for Running {
    fn drop(&mut self) {
        _ = self.0.kill();
        _ = self.0.wait();
    }
}

impl Site {
    /// Only the prefix differs from the manual.
    pub fn new() -> Self {
        let site = Self(tempfile::tempdir().unwrap());
        let prefix = env::var("REALCYCLO_PREFIX").expect("the prefix of the installed provider");
        let config = blocks(TLS, "ini")[0].replace("/usr/local", &prefix);
        site.write("wrong.cnf", &config.replace("realcyclo.so", "absent.so"));
        site.write("openssl.cnf", &config);
        let pem = |label, der: &[u8]| encode_string(label, LineEnding::LF, der).unwrap();
        site.write("cert.pem", &pem("CERTIFICATE", IDENTITY.cert.der()));
        let key = IDENTITY.signing_key.serialize_der();
        site.write("key.pem", &pem("PRIVATE KEY", &key));
        site
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn write(&self, name: &str, text: &str) {
        fs::write(self.path().join(name), text).unwrap();
    }

    /// A shell that inherits no proxy, and no other setting but the `PATH`.
    pub fn shell(&self, script: &str) -> Command {
        let mut shell = Command::new("sh");
        shell.args(["-ec", script]).current_dir(self.path());
        let path = env::var("PATH").unwrap() + ":/usr/sbin";
        shell.env_clear().env("PATH", path).env("no_proxy", "*");
        shell.env("HOME", self.path()).stdin(Stdio::null());
        shell.env("OPENSSL_CONF", self.path().join("openssl.cnf"));
        shell
    }

    /// All that the script printed, as an error if it failed.
    pub fn run(&self, script: &str) -> Result<String, String> {
        let output = self.shell(script).output().unwrap();
        let printed = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into();
        match output.status.success() {
            true => Ok(printed),
            false => Err(printed),
        }
    }
}
