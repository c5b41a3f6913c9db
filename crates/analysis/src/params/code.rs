//! The ways in which the KEM's interleaved Hamming code can fail.

use crate::conductor::Conductor;

/// How far each of the code's eight rows is rotated, as the KEM's format has it.
pub(super) const ROTATIONS: [usize; 8] = [0, 51, 0, 53, 32, 39, 2, 11];

/// The number of codewords: the format's 64, or as many as fit a smaller ring.
pub(super) fn groups(degree: usize) -> usize {
    (degree / 8).min(64)
}

/// A signed sum of four noise coefficients. Decoding fails only if some such sum reaches q − 4.
pub(super) struct Event {
    /// Places and signs.
    pub terms: [(usize, f64); 4],
    /// How many sign patterns share this one's bound.
    pub multiplicity: usize,
}

/// For each group, the 16 sign patterns on each of the 14 codewords of weight 4.
pub(super) fn events(conductor: &Conductor, rotations: &[usize; 8]) -> Vec<Event> {
    let groups = groups(conductor.degree);
    let first = conductor.degree - 8 * groups;
    let mut events = Vec::new();
    for (group, word) in (0..groups).flat_map(|g| (1..16usize).map(move |word| (g, word))) {
        let rows = (0..8).filter(|row| (word & (row | 8)).count_ones() % 2 == 1);
        let places: Vec<_> = rows
            .map(|row| first + groups * row + (group + rotations[row]) % groups)
            .collect();
        // The word of weight 8 is two of weight 4, and cannot win unless one of them does.
        let Ok(places) = <[usize; 4]>::try_from(places) else {
            continue;
        };
        // Negating all signs keeps the spectrum. So does negating those at odd places when
        // x ↦ −x is an automorphism.
        let odd = match conductor.n % 4 {
            0 => (0..4).map(|i| (places[i] % 2) << i).sum(),
            _ => 0,
        };
        let mut multiplicities = [0; 16];
        for signs in 0..16 {
            multiplicities[signs.min(signs ^ 15).min(signs ^ odd).min(signs ^ odd ^ 15)] += 1;
        }
        let classes = multiplicities
            .into_iter()
            .enumerate()
            .filter(|&(_, count)| count > 0);
        events.extend(classes.map(|(signs, multiplicity)| Event {
            terms: std::array::from_fn(|i| (places[i], [1.0, -1.0][signs >> i & 1])),
            multiplicity,
        }));
    }
    events
}
