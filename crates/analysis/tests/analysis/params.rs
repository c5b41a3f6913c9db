use realcyclo_analysis::{Parameters, ml_kem_failure, primal_attack};
use std::sync::Mutex;

#[test]
fn block_sizes_match_the_lattice_estimator() {
    // From malb/lattice-estimator at 27a581b: `primal_usvp` with ADPS16 and the GSA.
    for (m, q, eta, block_size, bits) in [
        (512, 5119, 4, 397, 115.9),
        (768, 3583, 2, 618, 180.5),
        (1024, 5119, 3, 874, 255.2),
        (512, 3329, 3, 406, 118.6),
        (768, 3329, 2, 624, 182.2),
        (1024, 3329, 2, 874, 255.2),
    ] {
        let primal = primal_attack(m, q, eta).unwrap().unwrap();
        assert_eq!(primal.block_size, block_size);
        assert!((primal.core_svp_bits - bits).abs() < 0.05);
    }
}

#[test]
fn the_primal_estimate_names_the_ends_of_its_model() {
    assert_eq!(primal_attack(16, 3329, 2).unwrap().unwrap().block_size, 40);
    assert_eq!(primal_attack(512, 5, 64), Ok(None));
    assert!(primal_attack(0, 3329, 2).is_err() && primal_attack(512, 1, 2).is_err());
}

#[test]
fn parameters_outside_the_format_are_refused() {
    for (n, q, eta, du, dv, cause) in [
        (20, 5119, 3, 11, 4, "degree"),
        (1 << 14, 5119, 3, 11, 4, "degree"),
        (5120, 4, 3, 2, 2, "modulus"),
        (5120, 65537, 3, 11, 4, "modulus"),
        (5120, 5119, 0, 11, 4, "eta"),
        (5120, 5119, 3, 14, 4, "d_u"),
        (5120, 4096, 3, 12, 13, "d_v"),
        (5120, 5119, 3, 11, 0, "d_v"),
    ] {
        let error = Parameters::new(n, q, eta, du, dv).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn extreme_parameters_give_finite_bounds_and_full_progress() {
    for (n, q, eta, du, dv) in [
        (17, 5, 64, 1, 1),
        (17, 65536, 1, 16, 16),
        (32, 65521, 1, 16, 9),
        (105, 5, 1, 3, 3),
    ] {
        let last = Mutex::new((0, 1));
        let set = Parameters::new(n, q, eta, du, dv).unwrap();
        let failure = set.failure(|done, total| *last.lock().unwrap() = (done, total));
        let (done, total) = last.into_inner().unwrap();
        assert_eq!(done, total);
        assert!(failure.log2_probability.is_finite() && failure.log2_boosting_work.is_finite());
        assert_eq!(failure.log2_probability == 0.0, q == 5, "{failure:?}");
        assert!(failure.log2_boosting_work >= -failure.log2_probability);
        assert!(failure.log2_grover_work <= failure.log2_boosting_work);
    }
}

#[test]
fn ml_kem_has_the_bounds_that_the_manual_gives() {
    // The last figure is the failure probability of FIPS 203, which a bound must not undercut.
    for (dimension, probability, work, grover, exact) in [
        (512, -130.0, 286.0, 175.0, -139.0),
        (768, -154.8, 533.0, 298.0, -165.0),
        (1024, -165.6, 847.0, 455.0, -175.0),
    ] {
        let found = ml_kem_failure(dimension).unwrap();
        assert!((0.0..0.1).contains(&(probability - found.log2_probability)));
        assert_eq!(found.log2_boosting_work.floor(), work);
        assert_eq!(found.log2_grover_work.floor(), grover);
        assert!(found.log2_probability > exact);
    }
    assert_eq!(ml_kem_failure(256), None);
}
