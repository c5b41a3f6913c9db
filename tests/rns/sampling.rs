//! The samplers against their definitions and their distributions.

use crate::model::centred;
use crate::support::{Source, ring, seeded};
use rand_core::Rng;
use realcyclo::general::integer::BigInt;
use realcyclo::general::rns::{Element, Ring};
use realcyclo::testing::for_each_backend;

/// This pins how a seed is expanded.
#[test]
fn a_uniform_residue_is_three_words_of_the_stream() {
    for n in [9, 448, 7 << 8] {
        for_each_backend(|_| {
            let ring = ring(n, &[62, 20, 50]);
            let a = Element::uniform(&ring, &mut seeded("uniform")).to_integers();
            let mut rng = seeded("uniform");
            for &q in ring.primes() {
                let mut expected = vec![BigInt::ZERO; a.len()];
                for shift in [0, 64, 128] {
                    for x in &mut expected {
                        *x += BigInt::from(rng.next_u64()) << shift;
                    }
                }
                assert_eq!(centred(&a, &[q]), centred(&expected, &[q]));
            }
        });
    }
}

#[test]
fn a_ternary_coefficient_is_the_third_that_its_word_is_in() {
    let third = u64::MAX / 3;
    let words = [0, third, third + 1, 2 * third, 2 * third + 1, u64::MAX];
    let stream = words.map(u64::to_le_bytes).concat();
    for_each_backend(|_| {
        let mut rng = Source(|bytes: &mut [u8]| bytes.copy_from_slice(&stream));
        let a = Element::ternary(&ring(13, &[50, 20]), &mut rng);
        assert_eq!(a.centred_coefficients().unwrap(), [-1, -1, 0, 0, 1, 1]);
    });
}

#[test]
fn a_sparse_secret_has_its_weight_on_any_stream() {
    for_each_backend(|_| {
        let ring = ring(9 << 4, &[50, 20]);
        for weight in 0..=24 {
            let all = [0, 1, 0x80, 0xfe, 0xff].map(|byte| {
                let mut rng = Source(|bytes: &mut [u8]| bytes.fill(byte));
                Element::sparse_ternary(&ring, weight, &mut rng)
            });
            for a in all {
                let a = a.unwrap().centred_coefficients().unwrap();
                assert_eq!(a.iter().filter(|x| x.abs() == 1).count(), weight);
                assert_eq!(a.iter().filter(|&&x| x == 0).count(), 24 - weight);
            }
        }
    });
}

/// There are 60 elements of degree 6 and weight 2. With 59 degrees of freedom, χ² passes 110 once
/// in 15,000 seeds.
#[test]
fn sparse_secrets_are_uniform() {
    let (ring, mut rng) = (ring(13, &[50]), seeded("sparse"));
    let mut counts = std::collections::BTreeMap::new();
    for _ in 0..12_000 {
        let a = Element::sparse_ternary(&ring, 2, &mut rng).unwrap();
        *counts
            .entry(a.centred_coefficients().unwrap())
            .or_insert(0.0) += 1.0;
    }
    let chi_square: f64 = counts
        .values()
        .map(|count| f64::powi(count - 200.0, 2) / 200.0)
        .sum();
    assert!(counts.len() == 60 && chi_square < 110.0, "{chi_square}");
}

/// The same 2^16 samples on each back end.
fn gaussians(sigma: f64) -> Vec<i64> {
    let mut all = Vec::new();
    for_each_backend(|_| {
        let (ring, mut rng) = (ring(1 << 14, &[62]), seeded("gaussian"));
        let mut sample = || Element::gaussian(&ring, sigma, &mut rng).unwrap();
        let samples = (0..16).flat_map(|_| sample().centred_coefficients().unwrap());
        all.push(Vec::from_iter(samples));
    });
    assert!(all.iter().all(|samples| *samples == all[0]));
    all.swap_remove(0)
}

/// Pearson's statistic must be within five deviations of its mean.
fn assert_fits(counts_and_means: impl Iterator<Item = (usize, f64)>, sigma: f64) {
    let terms = counts_and_means.map(|(count, mean)| (count as f64 - mean).powi(2) / mean);
    let terms = Vec::from_iter(terms);
    let (statistic, cells) = (terms.iter().sum::<f64>(), terms.len() as f64);
    assert!(
        statistic < cells + 5.0 * (2.0 * cells).sqrt(),
        "σ = {sigma}: {statistic}"
    );
}

#[test]
fn narrow_gaussians_have_the_right_probabilities() {
    for sigma in [1.0, 3.2, 32.0, 32.5, 300.0] {
        let mut samples = gaussians(sigma);
        samples.sort_unstable();
        let below = |x: i64| samples.partition_point(|&sample| sample < x);
        let peak = samples.len() as f64 / (sigma * std::f64::consts::TAU.sqrt());
        let mean = |x: i64| peak * (-0.5 * (x as f64 / sigma).powi(2)).exp();
        let cells = (-2000..2000).filter(|&x| mean(x) > 5.0);
        assert_fits(cells.map(|x| (below(x + 1) - below(x), mean(x))), sigma);
    }
}

#[test]
#[cfg_attr(realcyclo_emulated, ignore = "too slow under emulation")]
fn wide_gaussians_have_the_right_moments_and_no_gaps() {
    for sigma in [1e5, 2f64.powi(48)] {
        let samples = gaussians(sigma);
        let count = samples.len() as f64;
        // Each tolerance is five standard errors.
        for (power, expected, tolerance) in [(1, 0.0, 0.02), (2, 1.0, 0.028), (4, 3.0, 0.2)] {
            let sum: f64 = samples
                .iter()
                .map(|&x| (x as f64 / sigma).powi(power))
                .sum();
            assert!(
                (sum / count - expected).abs() < tolerance,
                "σ = {sigma}, power {power}"
            );
        }
        for shift in 0..sigma.log2() as u32 - 6 {
            let digits = |d| samples.iter().filter(|&&x| x >> shift & 15 == d).count();
            assert_fits((0..16).map(|d| (digits(d), count / 16.0)), sigma);
        }
    }
}

/// A word whose low 63 bits are zero gives the largest size.
#[test]
fn the_farthest_samples_do_not_wrap() {
    let farthest = |ring: &Ring, sigma, word: u64| {
        let mut rng = Source(|bytes: &mut [u8]| bytes.as_chunks_mut().0.fill(word.to_le_bytes()));
        let a = Element::gaussian(ring, sigma, &mut rng).unwrap();
        a.centred_coefficients().unwrap()[0] as f64 / sigma
    };
    for_each_backend(|_| {
        let ring = ring(7, &[62]);
        for sigma in [1.0, 3.2, 33.0, 2f64.powi(48)] {
            let size = farthest(&ring, sigma, 1 << 63);
            assert!((9.0..14.0).contains(&size), "σ = {sigma}: {size}");
            assert_eq!(farthest(&ring, sigma, 0), -size);
            assert_eq!(farthest(&ring, sigma, u64::MAX), 0.0);
        }
    });
}
