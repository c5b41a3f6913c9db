//! Predicted noise and failure bounds, against simulated decryptions.

use crate::simulation::Scheme;
use std::iter::zip;

/// Measured over predicted variance, at each coefficient.
fn variance_ratios(scheme: &Scheme, trials: u64) -> Vec<f64> {
    let predicted = scheme.parameters().noise_deviations();
    let measured = scheme.noise_deviations(trials);
    assert_eq!(measured.len(), predicted.len());
    zip(measured, predicted)
        .map(|(m, p)| (m / p).powi(2))
        .collect()
}

#[test]
fn the_shipped_sets_have_the_predicted_noise() {
    for scheme in Scheme::shipped() {
        let mean = variance_ratios(&scheme, 300).iter().sum::<f64>() / 512.0;
        assert!((mean - 1.0).abs() < 0.02, "{}: {mean}", scheme.ring.degree);
    }
}

#[test]
fn each_coefficient_has_its_predicted_noise() {
    // With little rounding the ring's shape shows: these variances differ by half.
    for conductor in [80, 112, 49] {
        let ratios = variance_ratios(&Scheme::new(conductor, 3329, 3, 11, 11), 10_000);
        let close = |ratio: &f64| (ratio - 1.0).abs() < 0.07;
        assert!(ratios.iter().all(close), "{conductor}: {ratios:?}");
    }
}

#[track_caller]
fn assert_failures_lie_a_few_bits_below_the_bound(scheme: Scheme) {
    const TRIALS: u64 = 20_000;
    let bound = scheme.parameters().failure(|_, _| {}).log2_probability;
    let failures = scheme.count_failures(TRIALS);
    let gap = bound - (failures as f64 / TRIALS as f64).log2();
    assert!(bound < -1.0 && failures >= 10, "{bound}, {failures}");
    assert!((2.0..8.0).contains(&gap), "{bound}, {failures}");
}

#[test]
fn counted_failures_lie_a_few_bits_below_the_bound() {
    assert_failures_lie_a_few_bits_below_the_bound(Scheme::new(112, 241, 3, 7, 3));
}

#[test]
#[ignore = "slow: decrypts 40000 times"]
fn so_do_those_of_a_larger_ring_and_of_an_odd_conductor() {
    assert_failures_lie_a_few_bits_below_the_bound(Scheme::new(320, 307, 3, 8, 4));
    assert_failures_lie_a_few_bits_below_the_bound(Scheme::new(49, 127, 2, 7, 5));
}

#[test]
#[ignore = "slow: bounds the failures at degree 64"]
fn nothing_fails_where_the_bound_is_small() {
    let scheme = Scheme::new(320, 769, 2, 9, 4);
    assert!(scheme.parameters().failure(|_, _| {}).log2_probability < -25.0);
    assert_eq!(scheme.count_failures(2000), 0);
}

#[test]
#[ignore = "takes minutes: run it with --release"]
fn the_shipped_sets_have_their_published_bounds() {
    let published = [(-164.7, 195.0), (-163.5, 194.0), (-178.8, 261.0)];
    for (scheme, (probability, work)) in zip(Scheme::shipped(), published) {
        let found = scheme.parameters().failure(|_, _| {});
        assert!(
            (0.0..0.1).contains(&(probability - found.log2_probability)),
            "{found:?}"
        );
        assert_eq!(found.log2_boosting_work.floor(), work);
    }
}
