//! Compression and decompression, for every 16-bit input.

use crate::support::{instantiate, reference};
use realcyclo::kem::ParameterSet;
use realcyclo::testing::{self, for_each_backend};

instantiate!(sets: every_value_rounds_as_specified);

fn every_value_rounds_as_specified<P: ParameterSet>() {
    let set = reference::<P>();
    for_each_backend(|backend| {
        for first in (i16::MIN..=i16::MAX).step_by(32) {
            let values = std::array::from_fn(|i| first + i as i16);
            let expected = [set.du, set.dv].map(|d| {
                [
                    values.map(|x| set.compress(i64::from(x).rem_euclid(set.ring.q), d) as i16),
                    values.map(|y| set.decompress(i64::from(y).rem_euclid(1 << d), d) as i16),
                ]
            });
            assert_eq!(
                testing::round::<P>(values),
                expected,
                "from {first} on {backend}"
            );
        }
    });
}
