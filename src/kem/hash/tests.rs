//! The schedules for four states and for eight, on any CPU: their results, and their calls.

use super::{Hasher, Purpose};
use crate::backend::keccak::portable::Portable;
use core::cell::RefCell;
use shake::{ExtendableOutput, Shake128, Shake256, Update, XofReader};
use std::{vec, vec::Vec};

const SET: u8 = 3;
const A: [u8; 32] = [0xa1; 32];
const B: [u8; 32] = [0xb2; 32];

fn x(input: &[u8], purpose: Purpose, i: usize, len: usize) -> Vec<u8> {
    let (suffix, mut out) = ([SET, purpose as u8, i as u8], vec![0; len]);
    let sponge = Shake256::default().chain(input).chain(suffix);
    sponge.finalize_xof().read(&mut out);
    out
}

fn expected_noise(seed: &[u8], purpose: Purpose, streams: usize) -> Vec<u8> {
    (0..streams)
        .flat_map(|i| x(seed, purpose, i, 128))
        .collect()
}

fn expected_tree(key: &[u8], message: &[u8], purpose: Purpose) -> Vec<u8> {
    let parts = message.chunks(message.len() / 4).enumerate();
    let leaves = parts.flat_map(|(i, part)| x(&[key, part].concat(), purpose, i, 32));
    x(&leaves.collect::<Vec<_>>(), purpose, 4, 32)
}

fn message(len: usize) -> Vec<u8> {
    (0..len).map(|i| (i % 251) as u8).collect()
}

fn hasher<'a, const EIGHT: bool>(
    calls: &RefCell<Vec<usize>>,
    noise_streams: usize,
) -> Hasher<'a, Portable<'_, EIGHT>> {
    Hasher {
        cpu: Portable(calls),
        set: SET,
        noise_streams,
        tree: None,
    }
}

/// Checks streams beside the hash of a key of `len` bytes, if any. Gives the states of each call.
fn streams_beside<const EIGHT: bool>(streams: usize, len: Option<usize>) -> Vec<usize> {
    let (calls, key, mut out) = (RefCell::default(), len.map(message), vec![0; 128 * streams]);
    let mut hash = hasher::<EIGHT>(&calls, streams);
    let tree = key
        .as_ref()
        .map(|key| (key, hash.tree(None, key, Purpose::KeyHash)));
    let rows = out.as_chunks_mut::<128>().0;
    let cpu = hash.cpu;
    hash.streams(&A, Purpose::KeyNoise, streams, |first, quad| {
        super::squeeze(cpu, quad, 4, &mut rows[first..]);
    });
    assert_eq!(out, expected_noise(&A, Purpose::KeyNoise, streams));
    if let Some((key, tree)) = tree {
        assert_eq!(
            hash.digest(tree)[..],
            expected_tree(&[], key, Purpose::KeyHash)
        );
    }
    calls.take()
}

/// Checks the hashing of `Decaps`, and gives the states of each call.
fn decapsulation<const EIGHT: bool>(streams: usize, len: usize) -> Vec<usize> {
    let (calls, ct, mut out) = (RefCell::default(), message(len), vec![[0; 128]; streams]);
    let mut hash = hasher::<EIGHT>(&calls, streams);
    let tree = hash.tree(Some(&B), &ct, Purpose::Rejection);
    let [k, coins] = hash.x([&A, &B], Purpose::Coins);
    hash.noise(&coins, Purpose::CiphertextNoise, &mut out);
    assert_eq!(
        [k, coins].concat(),
        x(&[A, B].concat(), Purpose::Coins, 0, 64)
    );
    assert_eq!(
        out.concat(),
        expected_noise(&coins, Purpose::CiphertextNoise, streams)
    );
    assert_eq!(
        hash.digest(tree)[..],
        expected_tree(&B, &ct, Purpose::Rejection)
    );
    calls.take()
}

#[test]
fn leaves_may_end_at_any_word_of_a_block() {
    for words in 1..=35 {
        let streams = words % 17;
        streams_beside::<false>(streams, Some(32 * words));
        streams_beside::<true>(streams, Some(32 * words));
        decapsulation::<false>(streams, 32 * words);
        decapsulation::<true>(streams, 32 * words);
    }
}

#[test]
fn a_stream_goes_on_past_its_first_block() {
    let (calls, mut blocks) = (RefCell::default(), Vec::new());
    let mut hash = hasher::<false>(&calls, 4);
    let cpu = hash.cpu;
    hash.streams(&A, Purpose::Uniform, 4, |_, quad| {
        super::blocks_until(cpu, &quad.state(2), |block| {
            blocks.push(*block);
            blocks.len() == 3
        });
    });
    let (suffix, mut expected) = ([SET, Purpose::Uniform as u8, 2], [0; 3 * 168]);
    let sponge = Shake128::default().chain(A).chain(suffix);
    sponge.finalize_xof().read(&mut expected);
    assert_eq!(blocks.concat(), expected);
}

#[test]
fn four_lanes_are_kept_full() {
    assert_eq!(streams_beside::<false>(15, None), [4, 4, 4, 3]);
    assert_eq!(streams_beside::<false>(8, Some(864)), [4, 4, 4, 4, 1]);
    assert_eq!(decapsulation::<false>(12, 960), [4, 4, 4, 2, 4, 4, 4]);
    assert_eq!(decapsulation::<false>(8, 1216), [4, 4, 4, 2, 4, 4]);
    assert_eq!(
        decapsulation::<false>(15, 1664),
        [1, 4, 4, 4, 4, 4, 4, 4, 4]
    );
}

#[test]
fn eight_lanes_are_kept_full() {
    assert_eq!(streams_beside::<true>(12, None), [8, 4]);
    assert_eq!(streams_beside::<true>(15, None), [8, 8]);
    assert_eq!(streams_beside::<true>(16, Some(1696)), [8, 8, 8, 8, 1]);
    assert_eq!(decapsulation::<true>(12, 960), [8, 8, 8, 8]);
    assert_eq!(decapsulation::<true>(8, 1216), [8, 8, 8, 1]);
    assert_eq!(decapsulation::<true>(15, 1664), [8, 8, 8, 8, 4]);
}
