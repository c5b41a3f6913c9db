//! The secrets of the specification by name, as the reference computes them.

use crate::operations::Inputs;
use crate::reference::kem::Set;
use crate::scheme::Scheme;
use realcyclo::ring::{Ring, Ring512, Ring768, Ring1024};
use std::collections::HashMap;

/// The bytes of a secret that count as finding it. Small coefficients need this many to be rare.
const PIECE: usize = 32;

fn transformed<R: Ring>(a: &[i64]) -> Vec<u8> {
    realcyclo::testing::weighted::<R>(&a.iter().map(|&a| a as i16).collect::<Vec<_>>())
}

/// Each piece of each secret, and the secret's name.
pub struct Secrets(HashMap<Vec<u8>, &'static str>);

impl Secrets {
    /// For the lattice sets only.
    pub fn of<P: Scheme>(x: &Inputs<P>) -> Self {
        let set = Set::with_ciphertext_len(x.valid.as_ref().len());
        let key = set.key_gen(&x.seed);
        let sent = set.encaps(&key.ek, &x.message);
        let words = |a: &[i64]| a.iter().flat_map(|&a| (a as i16).to_ne_bytes()).collect();
        let transformed = match set.ring.m {
            512 => transformed::<Ring512>,
            768 => transformed::<Ring768>,
            _ => transformed::<Ring1024>,
        };
        let named: [(_, Vec<u8>); 12] = [
            ("seed", x.seed.to_vec()),
            ("σ", key.sigma.clone()),
            ("z", key.z.clone()),
            ("s", words(&key.s)),
            ("transformed s", transformed(&key.s)),
            ("e", words(&key.e)),
            ("μ", x.message.to_vec()),
            ("coins", sent.coins),
            ("r", words(&sent.r)),
            ("transformed r", transformed(&sent.r)),
            ("shared secret", sent.shared),
            (
                "rejection secret",
                set.rejection(&key.z, x.damaged.as_ref()),
            ),
        ];
        let pieces = named
            .iter()
            .flat_map(|(name, bytes)| bytes.chunks(PIECE).map(|piece| (piece.to_vec(), *name)));
        Self(pieces.collect())
    }

    /// The names of those in `memory`, sorted.
    pub fn found_in(&self, memory: &[u8]) -> Vec<&'static str> {
        let windows = memory
            .windows(PIECE)
            .filter(|window| **window != [0; PIECE]);
        let mut names: Vec<_> = windows
            .filter_map(|window| self.0.get(window).copied())
            .collect();
        names.sort_unstable();
        names.dedup();
        names
    }
}
