//! Both implementations of X25519: the scalar back end always runs x25519-dalek's.

use crate::specification::{encode, prime, x25519};
use crate::specified;
use realcyclo::hybrid::{_x25519_source, DecapsulationKey, Hybrid768};
use realcyclo::testing::for_each_backend;
use realcyclo::{Backend, Error};
use std::io::Write;

fn cpu_runs_the_assembly() -> bool {
    #[cfg(target_arch = "x86_64")]
    macro_rules! has {
        ($($feature:tt),*) => { $(is_x86_feature_detected!($feature))&&* };
    }
    #[cfg(target_arch = "x86_64")]
    return has!("adx", "aes", "avx2", "bmi1", "bmi2", "pclmulqdq");
    #[cfg(target_arch = "aarch64")]
    return std::arch::is_aarch64_feature_detected!("aes")
        && std::arch::is_aarch64_feature_detected!("sha2");
    #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
    false
}

#[test]
fn the_library_runs_the_assembly_just_where_it_can() {
    let usable = cfg!(assembly_x25519) && cpu_runs_the_assembly();
    if !usable {
        let why = "it needs the feature fast-x25519, and a newer CPU";
        writeln!(std::io::stderr(), "skipped: graviola's X25519, since {why}").unwrap();
    }
    for_each_backend(|backend| {
        let expected = usable && backend != Backend::Scalar;
        assert_eq!(_x25519_source() == "graviola", expected, "{backend}");
    });
    // scripts/cross knows which CPU it emulates.
    if let Ok(name) = std::env::var("REALCYCLO_EXPECT_X25519") {
        assert_eq!(_x25519_source(), name);
    }
}

#[test]
fn the_library_agrees_with_the_ladder_on_odd_points() {
    let (seed, p) = ([5; 32], prime());
    let scalar = specified::<Hybrid768>().key_gen(&seed).scalar;
    // On the twist, the base point, the largest u, encodings past p, and one of low order.
    let points = [
        2u8.into(),
        9u8.into(),
        &p - 2u8,
        &p + 9u8,
        &p + 18u8,
        &p * 2u8 + 37u8,
        &p + 1u8,
    ];
    for point in points.iter().map(encode) {
        let expected = match x25519(&scalar, &point) {
            zero if zero == [0; 32] => Err(Error::LowOrderPoint),
            shared => Ok(shared),
        };
        for_each_backend(|backend| {
            let key = DecapsulationKey::<Hybrid768>::from_seed(&seed);
            let shared = key._x25519(point[..].try_into().unwrap());
            let shared = shared.map(|secret| secret.as_bytes().to_vec());
            assert_eq!(shared, expected, "{point:02x?} on {backend}");
        });
    }
}
