//! The choice of back end.

use realcyclo::{Backend, testing};

#[test]
fn the_fastest_back_end_runs_unless_one_is_forced() {
    let usable = testing::backends();
    let forced = [
        (cfg!(realcyclo_backend = "scalar"), Backend::Scalar),
        (cfg!(realcyclo_backend = "avx2"), Backend::Avx2),
        (cfg!(realcyclo_backend = "avx512"), Backend::Avx512),
        (cfg!(realcyclo_backend = "neon"), Backend::Neon),
        (cfg!(realcyclo_backend = "simd128"), Backend::Simd128),
    ];
    let expected = match forced.into_iter().find(|&(is_forced, _)| is_forced) {
        Some((_, backend)) if usable.contains(&backend) => backend,
        Some(_) => Backend::Scalar,
        None => usable[0],
    };
    assert_eq!(Backend::active(), expected);

    // scripts/cross knows which CPU it emulates.
    if let Ok(name) = std::env::var("REALCYCLO_EXPECT_BACKEND") {
        assert_eq!(Backend::active().name(), name);
    }
}

#[cfg(target_arch = "x86_64")]
#[test]
fn detection_agrees_with_the_standard_library() {
    let usable = testing::backends();
    assert_eq!(
        usable.contains(&Backend::Avx2),
        is_x86_feature_detected!("avx2") && is_x86_feature_detected!("bmi2")
    );
    let ice_lake =
        is_x86_feature_detected!("avx512vbmi2") && is_x86_feature_detected!("avx512ifma");
    let hint = "if these tests were built on another CPU, add `--features _thorough`";
    assert_eq!(usable.contains(&Backend::Avx512), ice_lake, "{hint}");
}

#[test]
fn the_tests_reach_each_back_end() {
    let mut seen = Vec::new();
    testing::for_each_backend(|_| seen.push(Backend::active()));
    assert_eq!(seen, testing::backends());
    assert_eq!(seen.last(), Some(&Backend::Scalar));
}
