//! A client and a server that talk over loopback, with a certificate made on the spot.

use rcgen::{CertifiedKey, KeyPair};
use rustls::crypto::CryptoProvider;
use rustls::pki_types::PrivatePkcs8KeyDer;
use rustls::server::{AcceptedAlert, Acceptor, ClientHello};
use rustls::{ClientConfig, ClientConnection, RootCertStore, ServerConfig, ServerConnection};
use rustls::{ConfigBuilder, Stream, WantsVerifier};
use std::io::{self, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::{Arc, LazyLock};
use std::{thread, time::Duration};

pub static IDENTITY: LazyLock<CertifiedKey<KeyPair>> = LazyLock::new(|| {
    rcgen::generate_simple_self_signed(["localhost".to_owned()]).expect("a certificate")
});

/// Picks the server's config for a hello.
pub trait Chooser: Fn(&ClientHello) -> Arc<ServerConfig> + Send {}

impl<F: Fn(&ClientHello) -> Arc<ServerConfig> + Send> Chooser for F {}

pub fn always(config: Arc<ServerConfig>) -> impl Chooser {
    move |_: &ClientHello| config.clone()
}

pub fn roots() -> RootCertStore {
    let mut roots = RootCertStore::empty();
    roots.add_parsable_certificates([IDENTITY.cert.der().clone()]);
    roots
}

/// A client with rustls's own choice of shares.
pub fn plain_client(provider: CryptoProvider) -> ClientConfig {
    ClientConfig::builder_with_provider(provider.into())
        .with_safe_default_protocol_versions()
        .expect("a usable provider")
        .with_root_certificates(roots())
        .with_no_client_auth()
}

pub fn with_identity(builder: ConfigBuilder<ServerConfig, WantsVerifier>) -> Arc<ServerConfig> {
    let key = PrivatePkcs8KeyDer::from(IDENTITY.signing_key.serialize_der());
    let config = builder
        .with_no_client_auth()
        .with_single_cert(vec![IDENTITY.cert.der().clone()], key.into());
    Arc::new(config.expect("a key that fits its certificate"))
}

pub fn server_config(provider: CryptoProvider) -> Arc<ServerConfig> {
    let builder = ServerConfig::builder_with_provider(provider.into());
    let builder = builder.with_safe_default_protocol_versions();
    with_identity(builder.expect("a usable provider"))
}

fn accept(socket: &mut TcpStream, choose: impl Chooser) -> io::Result<ServerConnection> {
    let mut acceptor = Acceptor::default();
    let connection = loop {
        if acceptor.read_tls(socket)? == 0 {
            return Err(io::ErrorKind::UnexpectedEof.into());
        }
        if let Some(accepted) = acceptor.accept().transpose() {
            break accepted.and_then(|accepted| {
                let config = choose(&accepted.client_hello());
                accepted.into_connection(config)
            });
        }
    };
    connection.or_else(|(error, mut alert): (_, AcceptedAlert)| {
        alert.write_all(socket)?;
        Err(io::Error::other(error))
    })
}

/// Answers a word of five letters in capitals.
pub fn serve(socket: &mut TcpStream, choose: impl Chooser) -> io::Result<()> {
    let mut connection = accept(socket, choose)?;
    let mut stream = Stream::new(&mut connection, socket);
    let mut request = [0; 5];
    stream.read_exact(&mut request)?;
    stream.write_all(&request.to_ascii_uppercase())?;
    stream.conn.send_close_notify();
    stream.flush()
}

/// Sends a word, and checks that the server echoes it in capitals. Returns the client's end.
pub fn talk(config: ClientConfig, choose: impl Chooser) -> io::Result<ClientConnection> {
    let listener = TcpListener::bind("127.0.0.1:0")?;
    let mut client_socket = TcpStream::connect(listener.local_addr()?)?;
    // It outlives the server's thread: to close it could reset it before the client reads an alert.
    let mut server_socket = listener.accept()?.0;
    for socket in [&client_socket, &server_socket] {
        socket.set_read_timeout(Some(Duration::from_secs(60)))?;
        socket.set_nodelay(true)?;
    }
    let name = "localhost".try_into().map_err(io::Error::other)?;
    let mut client = ClientConnection::new(config.into(), name).map_err(io::Error::other)?;
    let mut reply = String::new();
    thread::scope(|scope| {
        let server = scope.spawn(|| serve(&mut server_socket, choose));
        let mut stream = Stream::new(&mut client, &mut client_socket);
        stream.write_all(b"hello")?;
        stream.read_to_string(&mut reply)?;
        server.join().expect("the server panicked")
    })?;
    assert_eq!(reply, "HELLO");
    Ok(client)
}
