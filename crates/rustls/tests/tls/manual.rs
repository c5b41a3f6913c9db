//! The manual prints the very files that these tests compile.

use crate::configs::outcome;
use crate::peers::{always, plain_client, server_config};
use crate::strict::provider;
use realcyclo_rustls::HYBRID1024;
use rustls::HandshakeKind::Full;

#[test]
fn every_snippet_is_a_tested_recipe() {
    let page = include_str!("../../../../docs/tls.md");
    let blocks = page.split("```rust\n").skip(1);
    let snippets = blocks.map(|rest| rest.split_once("```").unwrap().0);
    let recipes = [
        include_str!("../../examples/loopback/strict.rs"),
        include_str!("../../examples/loopback/client.rs"),
        include_str!("../../examples/loopback/server.rs"),
        include_str!("../../../protocol-tests/recipes/tokio.rs"),
    ];
    assert_eq!(snippets.collect::<Vec<_>>(), recipes);
}

#[test]
fn the_strict_provider_gives_the_hybrid() {
    let server = always(server_config(provider()));
    let hybrid = Ok((HYBRID1024.name(), Full));
    assert_eq!(outcome(plain_client(provider()), server), hybrid);
}
