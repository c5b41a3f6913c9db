//! The manual's server for tokio, with a client of tokio and with reqwest.

#[path = "../../recipes/tokio.rs"]
mod recipe;

use crate::peers::{plain_client, roots, server_config};
use crate::{client::client, server::chooser};
use realcyclo_rustls::HYBRID1024;
use rustls::NamedGroup;
use rustls::crypto::aws_lc_rs::default_provider;
use std::{net::SocketAddr, sync::Arc};
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::{TcpListener, TcpStream};
use tokio::{runtime, task::JoinHandle};

const RESPONSE: &[u8] = b"HTTP/1.1 200 OK\r\nContent-Length: 5\r\n\r\nhello";

fn block_on(test: impl Future<Output = ()>) {
    let runtime = runtime::Builder::new_current_thread().enable_all().build();
    runtime.unwrap().block_on(test);
}

/// Answers one request in a task of its own, as a real server would. The task gives the group.
async fn serve_once() -> (SocketAddr, JoinHandle<NamedGroup>) {
    let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let address = listener.local_addr().unwrap();
    let choose = Arc::new(chooser(default_provider(), server_config));
    let task = tokio::spawn(async move {
        let socket = listener.accept().await.unwrap().0;
        let mut stream = recipe::accept(socket, &*choose).await.unwrap();
        assert_ne!(stream.read(&mut [0; 1024]).await.unwrap(), 0);
        stream.write_all(RESPONSE).await.unwrap();
        stream.shutdown().await.unwrap();
        let group = stream.get_ref().1.negotiated_key_exchange_group();
        group.unwrap().name()
    });
    (address, task)
}

#[test]
fn tokio_gives_each_client_its_best_group() {
    let ours = client(default_provider(), roots()).unwrap();
    let usual = plain_client(default_provider());
    for (config, group) in [
        (ours, HYBRID1024.name()),
        (usual, NamedGroup::X25519MLKEM768),
    ] {
        block_on(async {
            let (address, server) = serve_once().await;
            let socket = TcpStream::connect(address).await.unwrap();
            let connector = tokio_rustls::TlsConnector::from(Arc::new(config));
            let name = "localhost".try_into().unwrap();
            let mut stream = connector.connect(name, socket).await.unwrap();
            stream.write_all(b"GET /").await.unwrap();
            let mut response = Vec::new();
            stream.read_to_end(&mut response).await.unwrap();
            assert_eq!(response, RESPONSE);
            assert_eq!(server.await.unwrap(), group);
        });
    }
}

#[test]
#[cfg(feature = "reqwest")]
fn reqwest_takes_the_clients_config() {
    block_on(async {
        let (address, server) = serve_once().await;
        let client = reqwest::Client::builder()
            .tls_backend_preconfigured(client(default_provider(), roots()).unwrap())
            .no_proxy()
            .resolve("localhost", address)
            .build()
            .unwrap();
        let request = client.get(format!("https://localhost:{}", address.port()));
        assert_eq!(request.send().await.unwrap().text().await.unwrap(), "hello");
        assert_eq!(server.await.unwrap(), HYBRID1024.name());
    });
}
