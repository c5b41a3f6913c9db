use crate::cosine_matrices::embedding_matrix;
use crate::simulation::Arithmetic;
use nalgebra::DVector;
use realcyclo::ring::Ring512;
use realcyclo_analysis::{Embedding, Error};
use std::f64::consts::TAU;
use std::panic::{RefUnwindSafe, UnwindSafe};

#[test]
fn the_embedding_is_the_papers_matrix_and_inverts() {
    let mut random = fastrand::Rng::with_seed(1);
    for n in (3..=210).chain([1155, 1280]) {
        let embedding = Embedding::new(n).unwrap();
        let input = DVector::from_fn(embedding.degree(), |_, _| random.i32(-5000..5000).into());
        let values = embedding.embed(input.as_slice()).unwrap();
        let back = DVector::from_vec(embedding.invert(&values).unwrap());
        assert!(
            (DVector::from_vec(values) - embedding_matrix(n) * &input).amax() < 1e-5,
            "{n}"
        );
        assert!((back - input).amax() < 1e-4, "{n}");
    }
}

#[test]
fn a_plwe_sample_goes_to_rlwe_and_back() {
    let (ring, mut random) = (Arithmetic::fixed::<Ring512>(), fastrand::Rng::with_seed(2));
    let embedding = Embedding::new(ring.conductor).unwrap();
    let embed = |element: &[i64]| {
        let coefficients: Vec<_> = element.iter().map(|&c| c as f64).collect();
        DVector::from_vec(embedding.embed(&coefficients).unwrap())
    };
    let (a, s) = (ring.uniform(&mut random), ring.uniform(&mut random));
    let e = ring.binomial(4, &mut random);

    // The same sample, made pointwise: it differs by q times a lattice point.
    let pointwise = embed(&a).component_mul(&embed(&s)) + embed(&e);
    let back = embedding.invert(pointwise.as_slice()).unwrap();
    assert!(back.iter().all(|c| (c - c.round()).abs() < 0.1));
    let residues = back.iter().map(|c| (c.round() as i64).rem_euclid(ring.q));
    assert!(residues.eq(ring.mul_add(&a, &s, &e)));
}

/// A prime and a conductor with four odd primes are less well conditioned than 2^r·p.
#[test]
fn large_degrees_match_sums_of_cosines_and_invert() {
    let mut random = fastrand::Rng::with_seed(3);
    for (n, degree, tolerance) in [
        (9 << 13, 12288, 1e-13),
        (7 << 13, 12288, 1e-13),
        (13 << 12, 12288, 1e-13),
        (1 << 16, 16384, 1e-13),
        (5 << 17, 1 << 17, 1e-13),
        (24_593, 12296, 1e-11),
        (1155 << 6, 7680, 1e-11),
    ] {
        let embedding = Embedding::new(n).unwrap();
        assert_eq!(embedding.degree(), degree);
        let input = DVector::from_fn(degree, |_, _| random.f64() - 0.5);
        let values = embedding.embed(input.as_slice()).unwrap();
        let primes = [2, 3, 5, 7, 11, 13].into_iter().filter(|p| n % p == 0);
        let angles = (1..n / 2 + 1).filter(|k| primes.clone().all(|p| k % p != 0));
        for (k, value) in angles.zip(&values).step_by(degree / 7) {
            let term =
                |j: u64| 2.0 * input[j as usize] * (TAU * (j * k % n) as f64 / n as f64).cos();
            let expected = input[0] + (1..degree as u64).map(term).sum::<f64>();
            assert!((value - expected).abs() < 1e-9, "n = {n}, k = {k}");
        }
        let error = (DVector::from_vec(embedding.invert(&values).unwrap()) - input).amax();
        assert!(error < tolerance, "n = {n}: {error:e}");
    }
}

#[test]
fn the_values_come_in_any_order_of_the_angles() {
    let mut random = fastrand::Rng::with_seed(4);
    for n in 3..=120 {
        let is_unit = |k: &u64| (2..=*k).all(|d| !k.is_multiple_of(d) || n % d != 0);
        let mut angles = Vec::from_iter((1..=n / 2).filter(is_unit).enumerate());
        random.shuffle(&mut angles);
        let name = |&(_, k): &(usize, u64)| [k, n - k, 5 * n + k][random.usize(..3)];
        let embedding = Embedding::with_angles(n, &Vec::from_iter(angles.iter().map(name)));
        let embedding = embedding.unwrap();
        let input = DVector::from_fn(angles.len(), |_, _| random.f64());
        let expected = embedding_matrix(n) * &input;
        let values = embedding.embed(input.as_slice()).unwrap();
        for (value, &(i, _)) in values.iter().zip(&angles) {
            assert!((value - expected[i]).abs() < 1e-10, "{n}");
        }
        let back = DVector::from_vec(embedding.invert(&values).unwrap());
        assert!((back - input).amax() < 1e-10, "{n}");
    }
}

#[test]
fn angles_must_name_each_root_once() {
    let lists: [&[u64]; 5] = [
        &[1, 3, 7],
        &[1, 3, 7, 9, 11],
        &[1, 3, 7, 13],
        &[1, 3, 7, 5],
        &[1, 3, 7, 0],
    ];
    for angles in lists {
        assert!(Embedding::with_angles(20, angles).is_err(), "{angles:?}");
    }
}

#[test]
fn bad_sizes_are_refused() {
    for n in [0, 1, 2, 262_147, u64::MAX] {
        assert!(
            matches!(Embedding::new(n), Err(Error::OutOfRange { .. })),
            "{n}"
        );
    }
    let embedding = Embedding::new(20).unwrap();
    assert!(embedding.embed(&[1.0; 3]).is_err() && embedding.invert(&[1.0; 5]).is_err());
}

/// An FFT plan is a trait object, which would take some of these away.
const _: () = {
    const fn has_its_traits<T: Clone + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
    has_its_traits::<Embedding>();
};
