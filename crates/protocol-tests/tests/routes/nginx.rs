//! nginx and its clients, from the manual's own blocks. Only the port differs.

use crate::manual::{TLS, blocks};
use crate::site::{Running, Site};
use std::net::{TcpListener, TcpStream};
use std::{thread, time::Duration};

fn nginx(site: &Site, server: &str) -> (String, Running) {
    let free = TcpListener::bind("127.0.0.1:0").and_then(|listener| listener.local_addr());
    let address = free.unwrap();
    let port = address.port().to_string();
    let server = server.replace("8443", &port);
    // It stays in the foreground, and writes nothing outside the folder.
    let paths = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"];
    let paths = paths.map(|kind| format!("{kind}_temp_path temp;")).concat();
    let config = format!(
        "daemon off; master_process off; pid nginx.pid; events {{}}
         http {{ access_log off; {paths} {server} }}"
    );
    site.write("nginx.conf", &config);
    let script = "exec nginx -p $PWD -c $PWD/nginx.conf -e stderr";
    let mut running = Running(site.shell(script).spawn().unwrap());
    while TcpStream::connect(address).is_err() {
        assert_eq!(running.0.try_wait().unwrap(), None, "nginx did not start");
        thread::sleep(Duration::from_millis(20));
    }
    (port, running)
}

fn curl(port: &str, options: &str) -> String {
    format!("curl -sS --cacert cert.pem {options} https://localhost:{port}")
}

#[test]
#[ignore = "needs the provider: scripts/protocols runs it"]
fn the_manuals_checks_show_the_hybrid() {
    let site = Site::new();
    let (port, _nginx) = nginx(&site, blocks(TLS, "nginx")[0]);
    let checks = blocks(TLS, "sh").pop().unwrap().replace("8443", &port);
    let printed = site.run(&checks).unwrap();
    let lines: Vec<_> = printed.lines().map(str::trim).take(2).collect();
    assert_eq!(lines, ["0xfec4", "NamedGroup: UNKNOWN (65220)"]);

    // The config alone is enough, for curl and for Python.
    assert_eq!(site.run(&curl(&port, "")).unwrap(), "0xfec4\n");
    let python = format!(
        "SSL_CERT_FILE=cert.pem /usr/bin/python3 -c 'import urllib.request as r
print(r.urlopen(\"https://localhost:{port}\").read().decode(), end=\"\")'"
    );
    assert_eq!(site.run(&python).unwrap(), "0xfec4\n");
}

/// What the manual warns of, and its remedy.
#[test]
#[ignore = "needs the provider: scripts/protocols runs it"]
fn a_wrong_path_is_silent_unless_the_program_names_the_group() {
    let site = Site::new();
    let lenient = blocks(TLS, "nginx")[0].replace("hybrid1024;", "hybrid1024:secp384r1;");
    let (port, _nginx) = nginx(&site, &lenient);
    let astray = |command: &str| site.run(&format!("OPENSSL_CONF=wrong.cnf {command}"));
    assert_eq!(astray(&curl(&port, "")).unwrap(), "secp384r1\n");
    let named = astray(&curl(&port, "--curves realcyclo_hybrid1024"));
    assert!(named.unwrap_err().contains("realcyclo_hybrid1024"));
    let server = astray("nginx -t -p $PWD -c $PWD/nginx.conf -e stderr");
    assert!(server.unwrap_err().contains("cannot be set"));
}
