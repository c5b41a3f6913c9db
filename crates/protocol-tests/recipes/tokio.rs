use rustls::{ServerConfig, server::ClientHello};
use std::{io, sync::Arc};
use tokio::net::TcpStream;
use tokio_rustls::{LazyConfigAcceptor, server::TlsStream};

pub async fn accept(
    socket: TcpStream,
    choose: impl Fn(&ClientHello) -> Arc<ServerConfig>,
) -> io::Result<TlsStream<TcpStream>> {
    let start = LazyConfigAcceptor::new(Default::default(), socket).await?;
    let config = choose(&start.client_hello());
    start.into_stream(config).await
}
