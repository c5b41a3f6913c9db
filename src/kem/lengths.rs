//! What the code assumes of a set's sizes. A set that breaks an assumption does not compile.
//!
//! `ring::forms` asserts the ranges of the sums, and that the transform can give the top
//! coefficients alone.

use super::hamming::PLACES;
use super::hash::NOISE_PER_STREAM;
use super::parameters::Parameters;
use super::uniform::PER_STREAM;
use crate::ring::Ring;

#[derive(Clone, Copy)]
pub(super) struct Lengths {
    degree: usize,
    q: usize,
    eta: usize,
    ek: usize,
    ct: usize,
}

impl Lengths {
    pub(super) const fn of<P: Parameters>() -> Self {
        Self {
            degree: P::Ring::DEGREE,
            q: P::Ring::MODULUS as usize,
            eta: P::ETA,
            ek: P::EK_BYTES,
            ct: P::CT_BYTES,
        }
    }

    /// Panics, with the cause, unless all `sets` can stand together.
    pub(super) const fn expect_sound(mut sets: &[Self]) {
        let mut set_bytes_taken = 0u64;
        while let [set, rest @ ..] = sets {
            set.expect_sound_alone();
            let bit = 1 << (set.degree / 256);
            assert!(
                set_bytes_taken & bit == 0,
                "two sets would share their hashes"
            );
            (set_bytes_taken, sets) = (set_bytes_taken | bit, rest);
        }
    }

    const fn expect_sound_alone(self) {
        let Self {
            degree,
            q,
            eta,
            ek,
            ct,
        } = self;
        assert!(degree >= PLACES, "the message needs 512 coefficients");
        assert!(
            8 * q.div_ceil(2) <= i16::MAX as usize,
            "Decode's sums of eight costs would overflow"
        );
        assert!(
            1 <= eta && eta <= 4,
            "a value of noise must take 2 to 8 bits"
        );

        // The bytes of s ‖ e, and of r ‖ e1 ‖ e2.
        let (key_noise, noise) = (2 * degree * eta / 4, (2 * degree + PLACES) * eta / 4);
        assert!(
            key_noise.is_multiple_of(NOISE_PER_STREAM) && noise.is_multiple_of(NOISE_PER_STREAM),
            "the last noise would be zeros"
        );
        assert!(
            degree.is_multiple_of(256),
            "the set byte, m/256, must name the degree"
        );
        assert!(
            degree.is_multiple_of(4 * PER_STREAM),
            "Uniform takes four streams at a time"
        );
        assert!(
            noise / NOISE_PER_STREAM <= 256 && degree / PER_STREAM <= 256,
            "the index of a stream must fit a byte"
        );
        assert!(
            ek.is_multiple_of(32) && ct.is_multiple_of(32),
            "each of Tree's four parts must be whole words"
        );
    }
}

#[test]
fn each_broken_assumption_is_named() {
    let sound = Lengths::of::<super::parameters::Lattice768>();
    let degree = |degree| Lengths { degree, ..sound };
    let cases: [(&[Lengths], &str); 10] = [
        (&[Lengths { q: 8191, ..sound }], "would overflow"),
        (&[degree(256)], "512 coefficients"),
        (&[degree(640)], "name the degree"),
        (
            &[Lengths {
                eta: 1,
                ..degree(640)
            }],
            "would be zeros",
        ),
        (&[degree(16640)], "fit a byte"),
        (&[Lengths { eta: 0, ..sound }], "2 to 8 bits"),
        (&[Lengths { eta: 5, ..sound }], "2 to 8 bits"),
        (&[Lengths { ek: 1192, ..sound }], "whole words"),
        (&[Lengths { ct: 1220, ..sound }], "whole words"),
        (&[sound, degree(512), sound], "share their hashes"),
    ];
    for (sets, cause) in cases {
        let panic = std::panic::catch_unwind(|| Lengths::expect_sound(sets)).unwrap_err();
        let message = panic.downcast_ref::<&str>().unwrap();
        assert!(message.contains(cause), "{message}");
    }
}
