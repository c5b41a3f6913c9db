//! A client and a server that talk over loopback, with a certificate made on the spot.

use rustls::crypto::{CryptoProvider, SupportedKxGroup, ring};
use rustls::{ClientConfig, ClientConnection, RootCertStore, ServerConfig, ServerConnection};
use rustls::{StreamOwned, SupportedProtocolVersion};
use std::io::{self, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::{error::Error, sync::Arc, thread, time::Duration};

pub type Groups<'a> = &'a [&'static dyn SupportedKxGroup];

// rustls deprecates ring's provider for its lack of a post-quantum group, which we supply.
#[allow(deprecated)]
fn provider(groups: Groups) -> Arc<CryptoProvider> {
    Arc::new(CryptoProvider {
        kx_groups: groups.to_vec(),
        ..ring::default_provider()
    })
}

pub fn connections(
    client_groups: Groups,
    server_groups: Groups,
    server_version: &'static SupportedProtocolVersion,
) -> Result<(ClientConnection, ServerConnection), Box<dyn Error>> {
    let identity = rcgen::generate_simple_self_signed(["localhost".to_owned()])?;
    let mut roots = RootCertStore::empty();
    roots.add(identity.cert.der().clone())?;
    let client = ClientConfig::builder_with_provider(provider(client_groups))
        .with_safe_default_protocol_versions()?
        .with_root_certificates(roots)
        .with_no_client_auth();
    let server = ServerConfig::builder_with_provider(provider(server_groups))
        .with_protocol_versions(&[server_version])?
        .with_no_client_auth()
        .with_single_cert(vec![identity.cert.into()], identity.signing_key.into())?;
    Ok((
        ClientConnection::new(client.into(), "localhost".try_into()?)?,
        ServerConnection::new(server.into())?,
    ))
}

/// Sends `message`, which the server echoes in capitals. Returns the client, and the reply.
pub fn talk(
    (client, server): (ClientConnection, ServerConnection),
    message: &str,
) -> io::Result<(ClientConnection, String)> {
    let listener = TcpListener::bind("127.0.0.1:0")?;
    let mut client = StreamOwned::new(client, TcpStream::connect(listener.local_addr()?)?);
    let mut server = StreamOwned::new(server, listener.accept()?.0);
    for socket in [&client.sock, &server.sock] {
        socket.set_read_timeout(Some(Duration::from_secs(60)))?;
    }
    let mut request = vec![0; message.len()];
    let serving = thread::spawn(move || {
        let served = server.read_exact(&mut request).and_then(|()| {
            server.write_all(&request.to_ascii_uppercase())?;
            server.conn.send_close_notify();
            server.flush()
        });
        // To close the socket now could reset it before the client has read an alert.
        (served, server)
    });

    let mut reply = String::new();
    client.write_all(message.as_bytes())?;
    client.read_to_string(&mut reply)?;
    serving.join().expect("the server panicked").0?;
    Ok((client.conn, reply))
}
