//! The secrets of the specification by name, as the reference computes them.

use crate::operations::Inputs;
use crate::reference::kem::Set;
use crate::scheme::Scheme;
use realcyclo::kem::ParameterSet;
use realcyclo::ring::Element;
use std::collections::HashMap;

/// The bytes of a secret that count as finding it. Small coefficients need this many to be rare.
const PIECE: usize = 32;

/// Each piece of each secret, and the secret's name.
pub struct Secrets(HashMap<Vec<u8>, &'static str>);

impl Secrets {
    pub fn of<P: Scheme + ParameterSet>(x: &Inputs<P>) -> Self {
        let set = Set::with_ciphertext_len(P::CIPHERTEXT_LEN);
        let key = set.key_gen(&x.seed);
        let sent = set.encaps(&key.ek, &x.message);
        let words = |a: &[i64]| a.iter().flat_map(|&a| (a as i16).to_ne_bytes()).collect();
        let transformed = |a: &[i64]| {
            crate::stack::image(&Element::<P::Ring>::from_fn(|j| a[j] as i16).transform())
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
