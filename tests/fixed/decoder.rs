//! The Hamming decoder on its own: honest ciphertexts almost never need it to correct anything.

use crate::reference::kem::{encode, place};
use crate::support::{Stream, instantiate, reference};
use realcyclo::kem::ParameterSet;
use realcyclo::testing::{self, for_each_backend};

instantiate!(sets: noise_up_to_the_limit_is_corrected, any_residues_match_the_reference);

fn assert_decodes<P: ParameterSet>(w: &[i64], mu: &[u8]) {
    let w = std::array::from_fn(|t| w[t] as i16);
    for_each_backend(|backend| assert_eq!(testing::decode::<P>(&w), mu, "{backend}"));
}

/// A wrong group needs Σ|noise| ≥ q − 4 on the four places of a codeword. This spends q − 5 there,
/// and then q + 3, which must be too much.
fn noise_up_to_the_limit_is_corrected<P: ParameterSet>() {
    let (set, mut random) = (reference::<P>(), Stream::new("noise"));
    let q = set.ring.q;
    for round in 0..200 {
        let (mu, total) = (
            random.bytes(32),
            if round % 10 == 0 { q + 3 } else { q - 5 },
        );
        let mut w: Vec<i64> = encode(&mu).iter().map(|bit| bit * set.h()).collect();
        for g in 0..64 {
            let (y, parity) = (1 + random.below(7) as usize, random.below(2) as u32);
            let support = (0..8).filter(|j| (y & j).count_ones() % 2 == parity);
            let (first, second) = (
                random.below(total / 2 - 4) + 3,
                random.below(total / 2 - 4) + 3,
            );
            let sizes = [first, total / 2 - first, second, total - total / 2 - second];
            for (j, size) in support.zip(sizes) {
                w[place(g, j)] += size * (2 * random.below(2) - 1);
            }
        }
        let expected = set.decode(&set.ring.reduce(&w));
        assert_eq!(expected == mu, total < q);
        assert_decodes::<P>(&w, &expected);
    }
}

fn any_residues_match_the_reference<P: ParameterSet>() {
    let (set, mut random) = (reference::<P>(), Stream::new("residues"));
    let (q, h) = (set.ring.q, set.h());
    // Few distinct values make ties, and these make the largest sums.
    let edges = [0, 1, h / 2, h - 1, h, q - h / 2, q - 1, -32768, 32767];
    for round in 0..200 {
        let mut value = || match round % 3 {
            0 => random.below(1 << 16) - (1 << 15),
            1 => edges[random.below(edges.len() as i64) as usize],
            _ => h * random.below(2),
        };
        let w: Vec<i64> = (0..512).map(|_| value()).collect();
        assert_decodes::<P>(&w, &set.decode(&set.ring.reduce(&w)));
    }
}
