//! Which group each pair of peers ends on, and in what kind of handshake. A provider's list is its
//! default one, unless the case is about another.

use crate::configs::*;
use crate::peers::{always, plain_client, server_config, with_identity};
use crate::server::chooser;
use realcyclo_rustls::{HYBRID768, HYBRID1024, KeyShares, only};
use rustls::HandshakeKind::{Full, FullWithHelloRetryRequest as Retried, Resumed};
use rustls::NamedGroup::{X25519, X25519MLKEM768, secp384r1};
use rustls::client::{KeyShareSelection, KeyShareSelector};
use rustls::crypto::{CryptoProvider, aws_lc_rs::kx_group};
use rustls::{AlertDescription::HandshakeFailure, Error, ServerConfig, version::TLS12};

/// Runs `check` on the providers of a client and a server, in every combination.
fn for_all_providers(check: impl Fn(Provider, Provider)) {
    for (i, client) in PROVIDERS.into_iter().enumerate() {
        for (j, server) in PROVIDERS.into_iter().enumerate() {
            println!("providers {i} and {j}");
            check(client, server);
        }
    }
}

fn x25519_alone(mut provider: CryptoProvider) -> CryptoProvider {
    provider.kx_groups.retain(|group| group.name() == X25519);
    provider
}

#[test]
fn our_client_gets_each_servers_best_group_in_one_round_trip() {
    for_all_providers(|client, server| {
        let hybrid = Ok((HYBRID1024.name(), Full));
        let ours = chooser(server(), server_config);
        assert_eq!(outcome(our_client(client()), ours), hybrid);
        let meets = |server| outcome(our_client(client()), always(server_config(server)));
        assert_eq!(meets(only(server(), HYBRID1024)), hybrid);
        assert_eq!(meets(server()), Ok((X25519MLKEM768, Full)));
        assert_eq!(meets(x25519_alone(server())), Ok((X25519, Full)));
    });
}

#[test]
fn our_server_gives_each_client_its_best_group_in_one_round_trip() {
    for_all_providers(|client, server| {
        let server = chooser(server(), server_config);
        let meets = |client| outcome(plain_client(client), &server);
        assert_eq!(meets(client()), Ok((X25519MLKEM768, Full)));
        assert_eq!(meets(x25519_alone(client())), Ok((X25519, Full)));
        assert_eq!(meets(ring()), Ok((secp384r1, Full)));
        for group in [HYBRID768, HYBRID1024] {
            assert_eq!(meets(only(client(), group)), Ok((group.name(), Full)));
            assert_eq!(meets(with_first(client(), group)), Ok((group.name(), Full)));
            let mut last = client();
            last.kx_groups.push(group);
            assert_eq!(meets(last), Ok((X25519MLKEM768, Full)));
        }
    });
}

#[test]
fn the_hybrid_costs_a_classical_server_nothing() {
    // With graviola's list, rustls retries for secp384r1 even without the hybrid.
    for (client, kind) in [
        (aws_lc as Provider, Full),
        (ring, Full),
        (graviola, Retried),
    ] {
        for client in [our_client(client()), plain_client(client())] {
            let server = always(server_config(ring()));
            assert_eq!(outcome(client, server), Ok((secp384r1, kind)));
        }
    }
}

#[test]
fn the_recipes_give_ring_the_hybrid() {
    let server = chooser(ring(), server_config);
    let hybrid = Ok((HYBRID1024.name(), Full));
    assert_eq!(outcome(our_client(ring()), server), hybrid);
}

#[test]
fn only_agrees_on_its_group_or_refuses() {
    for_all_providers(|client, server| {
        let pair = |client, server| outcome(plain_client(client), always(server_config(server)));
        let refused = Err(Error::AlertReceived(HandshakeFailure));
        for (group, other) in [(HYBRID768, HYBRID1024), (HYBRID1024, HYBRID768)] {
            let (strict_client, strict_server) = (only(client(), group), only(server(), group));
            assert_eq!(pair(client(), strict_server.clone()), refused);
            assert_eq!(pair(strict_client.clone(), server()), refused);
            assert_eq!(pair(strict_client.clone(), only(server(), other)), refused);
            assert_eq!(pair(strict_client, strict_server), Ok((group.name(), Full)));
        }
    });
}

/// What the manual warns of.
#[test]
fn first_place_in_both_lists_does_not_give_the_hybrid() {
    let cases: [(Provider, _); _] = [
        (aws_lc, (X25519MLKEM768, Full)),
        (graviola, (X25519MLKEM768, Full)),
        (ring, (secp384r1, Retried)),
    ];
    for (provider, expected) in cases {
        let provider = with_first(provider(), HYBRID1024);
        let server = always(server_config(provider.clone()));
        assert_eq!(outcome(plain_client(provider), server), Ok(expected));
    }
}

#[test]
fn a_group_without_a_share_costs_a_retry() {
    let server = always(server_config(only(aws_lc(), HYBRID768)));
    let client = our_client(with_first(aws_lc(), HYBRID768));
    assert_eq!(outcome(client, server), Ok((HYBRID768.name(), Retried)));

    let server = always(server_config(x25519_alone(aws_lc())));
    let client = plain_client(with_first(aws_lc(), HYBRID1024));
    assert_eq!(outcome(client, server), Ok((X25519, Retried)));
}

#[test]
fn tls_1_2_passes_over_the_hybrid() {
    let provider = listing(&[HYBRID1024, kx_group::X25519]);
    let builder = ServerConfig::builder_with_provider(provider.into());
    let server = with_identity(builder.with_protocol_versions(&[&TLS12]).unwrap());
    let client = our_client(aws_lc());
    assert_eq!(outcome(client, always(server)), Ok((X25519, Full)));
}

#[test]
fn a_resumed_session_keeps_its_group() {
    for_all_providers(|client, server| {
        for (client, server, group) in [
            (our_client(client()), server(), HYBRID1024.name()),
            (plain_client(client()), server(), X25519MLKEM768),
        ] {
            // The clones of a config share its sessions.
            let server = chooser(server, server_config);
            for kind in [Full, Resumed, Resumed] {
                assert_eq!(outcome(client.clone(), &server), Ok((group, kind)));
            }
        }
        let client = our_client(client());
        let server = always(server_config(x25519_alone(server())));
        for kind in [Full, Resumed] {
            assert_eq!(outcome(client.clone(), &server), Ok((X25519, kind)));
        }
    });
}

#[test]
fn a_server_that_gains_the_hybrid_costs_one_retry() {
    let client = our_client(aws_lc());
    let before = always(server_config(aws_lc()));
    assert_eq!(outcome(client.clone(), before), Ok((X25519MLKEM768, Full)));
    let after = chooser(aws_lc(), server_config);
    for kind in [Retried, Resumed] {
        let hybrid = Ok((HYBRID1024.name(), kind));
        assert_eq!(outcome(client.clone(), &after), hybrid);
    }
}

#[test]
fn key_shares_selects_the_first_group_of_each_kind() {
    let check = |hint, groups: Groups, expected: &[usize]| {
        let mut selection = KeyShareSelection::new();
        expected.iter().for_each(|&index| selection.insert(index));
        assert_eq!(KeyShares.select_key_shares(hint, groups), selection);
    };
    let both = with_first(with_first(aws_lc(), HYBRID768), HYBRID1024).kx_groups;
    check(None, &both, &[0, 2, 3, 4]);
    check(Some(2), &both, &[2]);
    let graviola = with_first(graviola(), HYBRID768).kx_groups;
    check(None, &graviola, &[0, 1, 2]);
    check(None, &[HYBRID768], &[0]);
    check(None, &[kx_group::SECP256R1, kx_group::SECP384R1], &[0]);
    check(None, &[], &[]);
}
