//! The provider under the `openssl` on the `PATH`, against itself and against rustls.
//! scripts/protocols runs these with Debian's and with a 3.5.

use crate::peers::{self, Chooser, always, plain_client, roots, server_config};
use crate::site::{Running, Site};
use crate::{client::client, server::chooser};
use realcyclo_rustls::{HYBRID768, HYBRID1024, only};
use rustls::crypto::{SupportedKxGroup, aws_lc_rs::default_provider};
use rustls::{ClientConfig, ClientConnection, HandshakeKind, NamedGroup, Stream};
use std::io::{BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::{process::Stdio, thread};

use HandshakeKind::{Full, FullWithHelloRetryRequest as Retried, Resumed};

type Outcome = (NamedGroup, HandshakeKind);

fn hybrids() -> [(&'static str, &'static dyn SupportedKxGroup); 2] {
    [
        ("realcyclo_hybrid768", HYBRID768),
        ("realcyclo_hybrid1024", HYBRID1024),
    ]
}

/// Its port. It answers each line with its reverse, until the line `CLOSE`.
fn s_server(site: &Site, options: &str) -> (u16, Running) {
    let script = "exec openssl s_server -accept 127.0.0.1:0 -cert cert.pem -key key.pem -rev";
    let mut shell = site.shell(&format!("{script} {options} 2>server.log"));
    let mut server = Running(shell.stdout(Stdio::piped()).spawn().unwrap());
    let port = BufReader::new(server.0.stdout.as_mut().unwrap())
        .lines()
        .find_map(|line| line.ok()?.strip_prefix("ACCEPT 127.0.0.1:")?.parse().ok());
    (port.expect("s_server did not start"), server)
}

/// Reads the outcome from the trace of a connection that carried data both ways.
fn s_client(site: &Site, port: u16, options: &str) -> Result<Outcome, String> {
    let trace = site.run(&format!(
        "printf 'hello\\nCLOSE\\n' | timeout 60 openssl s_client -connect 127.0.0.1:{port} \
         -CAfile cert.pem -verify_return_error -trace -ign_eof {options}"
    ))?;
    assert!(
        trace.contains("olleh") || trace.contains("HELLO"),
        "{trace}"
    );
    let hellos: Vec<_> = trace.split("ServerHello, Length").skip(1).collect();
    let share = hellos.last().unwrap().split_once("NamedGroup: ").unwrap().1;
    let number = share.lines().next().unwrap().rsplit('(').next().unwrap();
    let group: u16 = number.trim_end_matches(')').parse().unwrap();
    let kind = match (trace.contains("Reused, TLSv1.3"), hellos.len()) {
        (false, 1) => Full,
        (false, 2) => Retried,
        (true, 1) => Resumed,
        _ => panic!("{trace}"),
    };
    Ok((group.into(), kind))
}

fn s_client_to_rustls(site: &Site, options: &str, choose: impl Chooser) -> Outcome {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap();
    thread::scope(|scope| {
        // The socket outlives the thread: to close it could reset it before the client has read.
        let server = scope.spawn(|| {
            let mut socket = listener.accept().unwrap().0;
            (peers::serve(&mut socket, choose), socket)
        });
        let outcome = s_client(site, address.port(), options);
        // Frees the server if the client never came.
        drop(TcpStream::connect(address));
        let served = server.join().unwrap().0;
        let outcome = outcome.unwrap();
        served.unwrap();
        outcome
    })
}

fn rustls_to_s_server(config: &ClientConfig, port: u16) -> Outcome {
    let name = "localhost".try_into().unwrap();
    let mut client = ClientConnection::new(config.clone().into(), name).unwrap();
    let mut socket = TcpStream::connect(("127.0.0.1", port)).unwrap();
    let (mut stream, mut reply) = (Stream::new(&mut client, &mut socket), [0; 6]);
    stream.write_all(b"hello\n").unwrap();
    stream.read_exact(&mut reply).unwrap();
    assert_eq!(&reply, b"olleh\n");
    stream.write_all(b"CLOSE\n").unwrap();
    stream.read_to_end(&mut Vec::new()).unwrap();
    let group = client.negotiated_key_exchange_group().unwrap();
    (group.name(), client.handshake_kind().unwrap())
}

#[test]
#[ignore = "needs the provider: scripts/protocols runs it"]
fn the_manuals_config_gives_the_hybrid_both_ways() {
    let (site, hybrid) = (Site::new(), (HYBRID1024.name(), Full));
    let (port, _server) = s_server(&site, "");
    assert_eq!(s_client(&site, port, ""), Ok(hybrid));
    let ours = client(default_provider(), roots()).unwrap();
    assert_eq!(rustls_to_s_server(&ours, port), hybrid);
    let ours = chooser(default_provider(), server_config);
    assert_eq!(s_client_to_rustls(&site, "", ours), hybrid);
}

mod slow {
    use super::*;

    fn is_current(site: &Site) -> bool {
        let version = site.run("openssl version").unwrap();
        let is_current = !version.starts_with("OpenSSL 3.0.");
        assert!(is_current || std::env::var_os("REALCYCLO_EXPECT_CURRENT").is_none());
        is_current
    }

    #[test]
    #[ignore = "needs the provider: scripts/protocols runs it"]
    fn s_client_retries_and_resumes_with_either_server() {
        for (name, group) in hybrids() {
            let site = Site::new();
            let (port, _server) = s_server(&site, &format!("-groups {name}"));
            let strict = server_config(only(default_provider(), group));
            for (options, kind) in [
                (format!("-groups X25519:{name}"), Retried),
                (format!("-groups {name} -sess_out SESSION"), Full),
                (format!("-groups {name} -sess_in SESSION"), Resumed),
            ] {
                let expected = (group.name(), kind);
                let own = options.replace("SESSION", "own.pem");
                assert_eq!(s_client(&site, port, &own), Ok(expected));
                let server = always(strict.clone());
                assert_eq!(s_client_to_rustls(&site, &options, server), expected);
            }
        }
    }

    #[test]
    #[ignore = "needs the provider: scripts/protocols runs it"]
    fn rustls_retries_and_resumes_with_s_server() {
        for (name, group) in hybrids() {
            let site = Site::new();
            let (port, _server) = s_server(&site, &format!("-groups {name}"));
            let mut last = default_provider();
            last.kx_groups.push(group);
            for (provider, first) in [(only(default_provider(), group), Full), (last, Retried)] {
                let client = plain_client(provider);
                for kind in [first, Resumed] {
                    assert_eq!(rustls_to_s_server(&client, port), (group.name(), kind));
                }
            }
        }
    }

    #[test]
    #[ignore = "needs the provider: scripts/protocols runs it"]
    fn the_rustls_recipe_finds_a_hybrid_that_is_not_first() {
        let site = Site::new();
        let mut lists = vec!["X448:realcyclo_hybrid1024", "X25519:realcyclo_hybrid1024"];
        if is_current(&site) {
            lists.push("SecP384r1MLKEM1024:realcyclo_hybrid1024:X25519");
        }
        for list in lists {
            let server = chooser(default_provider(), server_config);
            let outcome = s_client_to_rustls(&site, &format!("-groups {list}"), server);
            assert_eq!(outcome, (HYBRID1024.name(), Retried), "{list}");
        }
    }

    #[test]
    #[ignore = "needs the provider: scripts/protocols runs it"]
    fn the_manuals_config_refuses_every_other_exchange() {
        let site = Site::new();
        let (port, _server) = s_server(&site, "");
        for (options, alert) in [
            ("-groups X25519", "handshake failure"),
            ("-groups realcyclo_hybrid768", "handshake failure"),
            ("-groups P-256 -tls1_2", "protocol version"),
        ] {
            let error = s_client(&site, port, options).unwrap_err();
            assert!(error.contains(&format!("alert {alert}")), "{error}");
        }
    }

    #[test]
    #[ignore = "needs the provider: scripts/protocols runs it"]
    fn the_declared_strength_passes_level_3_and_no_higher() {
        let site = Site::new();
        let (port, _server) = s_server(&site, "");
        let at_level = |level| s_client(&site, port, &format!("-cipher ALL:@SECLEVEL={level}"));
        assert_eq!(at_level(3), Ok((HYBRID1024.name(), Full)));
        let error = at_level(4).unwrap_err();
        assert!(error.contains("no suitable groups"), "{error}");
    }

    /// What the manual warns of, and its remedy.
    #[test]
    #[ignore = "needs the provider: scripts/protocols runs it"]
    fn first_place_in_a_servers_list_is_not_enough() {
        let (site, client) = (Site::new(), "-groups X25519:realcyclo_hybrid1024");
        let (port, _server) = s_server(&site, "-groups realcyclo_hybrid1024:X25519 -serverpref");
        let classical = Ok((NamedGroup::X25519, Full));
        assert_eq!(s_client(&site, port, client), classical);

        let ranked = "realcyclo_hybrid1024/X25519MLKEM768/X25519";
        assert!(crate::manual::TLS.contains(ranked));
        if !is_current(&site) {
            let error = s_client(&site, port, &format!("-groups {ranked}")).unwrap_err();
            return assert!(error.contains("cannot be set"), "{error}");
        }
        let (port, _server) = s_server(&site, &format!("-groups {ranked}"));
        let hybrid = Ok((HYBRID1024.name(), Retried));
        assert_eq!(s_client(&site, port, client), hybrid);
        assert_eq!(s_client(&site, port, "-groups X25519"), classical);
    }
}
