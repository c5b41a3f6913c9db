use realcyclo_analysis::{Lwe, Noise, Secret};

const ERROR: Noise = Noise::Gaussian(3.19);

fn block_size(degree: usize, bits: f64, secret: Secret) -> usize {
    let problem = Lwe::new(degree, 1, bits, secret, ERROR).unwrap();
    problem.primal_attack().unwrap().block_size
}

/// Degree, log₂ Q and block size. The moduli are those of the FHE security guidelines.
const PUBLISHED: [(usize, usize, usize); 6] = [
    (4096, 106, 341),
    (8192, 214, 334),
    (16384, 430, 330),
    (32768, 868, 325),
    (65536, 1747, 322),
    (131072, 3523, 318),
];

#[test]
fn the_manuals_table_follows_from_the_published_rows() {
    let manual = include_str!("../../../../docs/parameters.md");
    for (degree, bits, expected) in PUBLISHED {
        assert_eq!(block_size(degree, bits as f64, Secret::Ternary), expected);
        assert!(manual.contains(&format!("| {degree} | {bits} ({expected}) |")));
    }
    for &[(degree, bits, block), (_, next_bits, next_block)] in PUBLISHED.array_windows() {
        let mut row = format!("| {degree} | {bits} ({block}) |");
        for eighths in [1, 2, 4] {
            let degree = degree + degree * eighths / 8;
            let bits = bits + (next_bits - bits) * eighths / 8;
            let found = block_size(degree, bits as f64, Secret::Ternary);
            assert!((next_block..=block).contains(&found), "{degree}");
            row += &format!(" {degree} | {bits} ({found}) |");
        }
        assert!(manual.contains(&row), "{row}");
    }
    assert_eq!(block_size(12288, 322.0, Secret::Ternary), 331);
}

#[test]
fn a_module_is_as_hard_as_its_unknowns() {
    // ML-KEM-768 and -1024, as the lattice estimator has them.
    let (bits, noise) = (3329f64.log2(), Noise::Binomial(2));
    for (rank, expected) in [(3, 624), (4, 874)] {
        let problem = Lwe::new(256, rank, bits, Secret::Noise(noise), noise).unwrap();
        assert_eq!(problem.primal_attack().unwrap().block_size, expected);
    }
}

#[test]
fn a_secret_counts_by_its_true_deviation_up_to_the_errors() {
    let with = |sigma| block_size(1024, 26.0, Secret::Noise(Noise::Gaussian(sigma)));
    assert_eq!(with(0.8165), block_size(1024, 26.0, Secret::Ternary));
    assert!(with(0.8165) < with(2.0) && with(2.0) < with(3.19));
    assert_eq!(with(3.19), with(1e6));
    // At σ = 0.1 nearly every coefficient is zero.
    assert_eq!(with(0.1), 40);
}

#[test]
fn problems_past_a_limit_are_refused() {
    let wide = Secret::Noise(Noise::Gaussian(f64::INFINITY));
    for (degree, rank, bits, secret, cause) in [
        (0, 1, 60.0, Secret::Ternary, "the degree is 0"),
        (131073, 1, 60.0, Secret::Ternary, "at most 131072"),
        (256, 0, 60.0, Secret::Ternary, "the rank is 0"),
        (256, usize::MAX, 60.0, Secret::Ternary, "at most 64"),
        (256, 1, 0.5, Secret::Ternary, "0.5 bits"),
        (256, 1, f64::NAN, Secret::Ternary, "NaN bits"),
        (256, 1, 65537.0, Secret::Ternary, "1 to 65536"),
        (256, 1, 60.0, wide, "sigma is inf"),
    ] {
        let error = Lwe::new(degree, rank, bits, secret, ERROR).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
}
