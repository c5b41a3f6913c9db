//! The samplers, and the search for primes.

use realcyclo::general::{Conductor, rns, sample};
use shake::{ExtendableOutput, Shake128, Shake128Reader, XofReader};
use std::convert::Infallible;

const COUNT: usize = 20_001;

struct Stream(Shake128Reader);

fn stream() -> Stream {
    Stream(Shake128::default().finalize_xof())
}

impl rand_core::TryRng for Stream {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        rand_core::utils::next_word_via_fill(self)
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        rand_core::utils::next_word_via_fill(self)
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        self.0.read(bytes);
        Ok(())
    }
}

impl rand_core::TryCryptoRng for Stream {}

/// The samples are `first`, `first + 1`, … in proportion to `weights`, within five deviations.
fn assert_follow(samples: &[i64], first: i64, weights: &[u32]) {
    let mut counts = vec![0.0; weights.len()];
    samples
        .iter()
        .for_each(|x| counts[(x - first) as usize] += 1.0);
    for (count, &weight) in counts.iter().zip(weights) {
        let mean = COUNT as f64 * f64::from(weight) / f64::from(weights.iter().sum::<u32>());
        assert!((count - mean).abs() < 5.0 * mean.sqrt(), "{counts:?}");
    }
}

#[test]
fn uniform_and_binomial_samples_follow_their_laws() {
    let mut residues = vec![0; COUNT];
    for (q, unit) in [(3, 1), (3 << 60, 1 << 60)] {
        sample::uniform(&mut residues, q, &mut stream()).unwrap();
        let thirds = Vec::from_iter(residues.iter().map(|x| (x / unit) as i64));
        assert_follow(&thirds, 0, &[1, 1, 1]);
    }
    let mut noise = vec![0; COUNT];
    sample::binomial(&mut noise, 3, &mut stream()).unwrap();
    assert_follow(&noise, -3, &[1, 6, 15, 20, 15, 6, 1]);
}

#[test]
fn ternary_and_gaussian_samples_are_those_of_rns() {
    let conductor = Conductor::new(625).unwrap();
    let ring = rns::Ring::new(conductor, &rns::primes(conductor, &[62]).unwrap()).unwrap();
    let mut noise = vec![7; conductor.degree()];
    sample::ternary(&mut noise, &mut stream());
    let expected = rns::Element::ternary(&ring, &mut stream());
    assert_eq!(noise, expected.centred_coefficients().unwrap());
    for sigma in [1.0, 3.2, 1e9] {
        sample::gaussian(&mut noise, sigma, &mut stream()).unwrap();
        let expected = rns::Element::gaussian(&ring, sigma, &mut stream()).unwrap();
        assert_eq!(noise, expected.centred_coefficients().unwrap());
    }
}

#[test]
fn bad_parameters_are_refused() {
    assert!(sample::uniform(&mut [], 1, &mut stream()).is_err());
    assert!(sample::gaussian(&mut [], f64::NAN, &mut stream()).is_err());
    for eta in [0, 65] {
        assert!(sample::binomial(&mut [], eta, &mut stream()).is_err());
    }
    for bits in [0, 1, 63, 64] {
        assert!(Conductor::new(20).unwrap().primes(bits).is_err());
    }
}

#[test]
fn the_primes_are_those_of_trial_division() {
    for n in [3, 4, 5, 8, 20, 23, 32, 128, 5120] {
        for bits in 2..14 {
            let expected = (1u64 << (bits - 1)..1 << bits)
                .rev()
                .filter(|&q| q > 2 && [1, n - 1].contains(&(q % n)))
                .filter(|&q| (2..=q.isqrt()).all(|d| q % d != 0));
            let found = Conductor::new(n).unwrap().primes(bits).unwrap();
            assert!(found.eq(expected), "n = {n}, {bits} bits");
        }
    }
}
