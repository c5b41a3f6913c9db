//! The two DCTs against the sums that define them.

use crate::inputs::{Random, moduli_with_cosines, mul_mod};
use realcyclo::general::Dct;
use realcyclo::testing::{for_each_backend, with_backend};

/// cos(2πj/4N) for j < 4N.
fn cosines(dct: &Dct) -> Vec<u64> {
    let (q, root) = (dct.modulus(), dct.root());
    let mut cosines = vec![1, mul_mod(root, q.div_ceil(2), q)];
    for j in 2..4 * dct.size() {
        cosines.push((mul_mod(root, cosines[j - 1], q) + q - cosines[j - 2]) % q);
    }
    assert_eq!(cosines[dct.size()], 0, "{dct:?}");
    cosines
}

#[test]
fn both_types_match_their_definitions() {
    for size in (0..=8).map(|bits| 1 << bits) {
        for q in moduli_with_cosines(4 * size as u64) {
            let a = Random::new(q).words(size);
            let scalar = with_backend(realcyclo::Backend::Scalar, || Dct::new(size, q));
            let cosines = cosines(&scalar.unwrap());
            let sum = |a: &[u64], angle: &dyn Fn(usize) -> usize| {
                let term = |i| mul_mod(a[i], cosines[angle(i) % (4 * size)], q);
                (0..size).fold(0, |sum, i| (sum + term(i)) % q)
            };
            let mut halved = a.clone();
            halved[0] = mul_mod(a[0], q.div_ceil(2), q);
            let third = (0..size).map(|j| sum(&halved, &|i| (2 * j + 1) * i));
            let second = (0..size).map(|j| sum(&a, &|i| (2 * i + 1) * j));
            let (third, second): (Vec<_>, Vec<_>) = third.zip(second).unzip();
            for_each_backend(|backend| {
                let dct = Dct::new(size, q).unwrap();
                assert_eq!(dct.dct3(&a).unwrap(), third, "{dct:?}, {backend}");
                assert_eq!(dct.dct2(&a).unwrap(), second, "{dct:?}, {backend}");
            });
        }
    }
}

#[test]
fn the_second_undoes_the_third_on_short_lists() {
    let (size, q) = (1 << 13, 65537);
    for_each_backend(|_| {
        let dct = Dct::new(size, q).unwrap();
        for len in [0, 1, size / 2, size / 2 + 1, size] {
            let a = Random::new(1).words(len);
            let mut expected: Vec<_> = a.iter().map(|&x| mul_mod(x, size as u64 / 2, q)).collect();
            expected.resize(size, 0);
            assert!(dct.dct2(&dct.dct3(&a).unwrap()).unwrap() == expected);
        }
    });
}
