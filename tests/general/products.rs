//! Products and reductions mod q, on each back end.

use crate::inputs::*;
use crate::schoolbook::{self, Mod};
use realcyclo::general::{
    Basis, BasisChange, Conductor, Dct, MAX_DEGREE, Method, Plan, Scratch, integer,
};
use realcyclo::testing::for_each_backend;

type Pair = [Vec<u64>; 2];

/// Checks the plan that `make` gives on each back end, and returns the method of the last.
fn check_plan(make: impl Fn() -> Plan, pairs: &[Pair]) -> Method {
    let (mut expected, mut method) = (Vec::new(), None);
    for_each_backend(|backend| {
        let plan = make();
        for (i, [a, b]) in pairs.iter().enumerate() {
            if i == expected.len() {
                let (z, n) = (Mod(plan.modulus()), plan.conductor().get());
                expected.push(schoolbook::mul(&z, n, plan.basis(), a, b));
            }
            assert!(
                plan.mul(a, b) == expected[i],
                "{plan:?}, {backend}, pair {i}"
            );
        }
        method = Some(plan.method());
    });
    method.unwrap()
}

fn check(conductor: Conductor, q: u64, basis: Basis, pairs: &[Pair]) -> Method {
    check_plan(|| Plan::new(conductor, q, basis).unwrap(), pairs)
}

/// Checks a method in the V basis, even where another is faster.
fn check_method(
    conductor: Conductor,
    q: u64,
    method: Method,
    pairs: fn(Conductor, u64) -> Vec<Pair>,
) {
    let make = || Plan::_by_method(conductor, q, method).unwrap();
    assert_eq!(check_plan(make, &pairs(conductor, q)), method);
}

/// Random words, the largest residues, and a mix of extremes.
fn dense(conductor: Conductor, q: u64) -> Vec<Pair> {
    let (m, mut random) = (conductor.degree(), Random::new(conductor.get() ^ q));
    vec![
        [random.words(m), random.words(m)],
        [vec![q - 1; m], vec![q - 1; m]],
        [random.extremes(m, q), random.extremes(m, q)],
    ]
}

fn check_dense(conductor: Conductor, q: u64, basis: Basis) -> Method {
    check(conductor, q, basis, &dense(conductor, q))
}

/// A dense operand by a sparse one, which the schoolbook can do at any size.
fn sparse(conductor: Conductor, q: u64) -> Vec<Pair> {
    let (m, mut random) = (conductor.degree(), Random::new(q));
    let mut sparse = vec![0; m];
    for i in [0, m / 3, m - 1] {
        sparse[i] = random.word();
    }
    vec![[random.words(m), sparse]]
}

/// All of `moduli` for small rings, and a share that moves with n for the others.
fn share(conductor: Conductor, moduli: &[u64]) -> impl Iterator<Item = u64> {
    let step = if conductor.degree() <= 32 { 1 } else { 5 };
    let first = conductor.get() as usize % step;
    moduli.iter().copied().skip(first).step_by(step)
}

fn padded_step(conductor: Conductor) -> u64 {
    4 * (2 * conductor.degree() as u64 - 1).next_power_of_two()
}

fn has_small_prime(conductor: Conductor) -> bool {
    let primes = schoolbook::prime_factors(conductor.get() as usize);
    primes.iter().all(|&p| p <= 19)
}

#[test]
fn minimal_polynomials_come_from_the_cyclotomic_ones() {
    for conductor in family(500) {
        let q = EDGE_MODULI[conductor.degree() % EDGE_MODULI.len()];
        for basis in [Basis::V, Basis::Power] {
            let plan = Plan::new(conductor, q, basis).unwrap();
            let expected = schoolbook::psi(&Mod(q), conductor.get(), basis);
            assert_eq!(plan.minimal_polynomial(), expected, "{plan:?}");
            assert_eq!(conductor.degree() + 1, expected.len());
        }
    }
}

#[test]
fn every_conductor_with_edge_moduli() {
    for conductor in family(500) {
        for q in share(conductor, &EDGE_MODULI) {
            check_dense(conductor, q, Basis::V);
        }
    }
}

#[test]
fn every_conductor_in_the_power_basis() {
    for conductor in family(500) {
        let own = [30, 62].map(|bits| prime_below(1 << bits, padded_step(conductor).max(8), 1));
        let method = check_dense(conductor, own[conductor.degree() / 2 % 2], Basis::Power);
        assert_eq!(method, Method::Padded);
        for q in share(conductor, &EDGE_MODULI).step_by(3) {
            check_dense(conductor, q, Basis::Power);
        }
    }
}

#[test]
fn every_small_prime_by_the_direct_transform() {
    for conductor in family(500).filter(|&conductor| has_small_prime(conductor)) {
        for q in moduli_with_cosines(conductor.get()) {
            check_method(conductor, q, Method::Direct, dense);
        }
    }
}

#[test]
fn every_conductor_by_the_padded_transform() {
    for conductor in family(500) {
        for q in share(conductor, &moduli_with_cosines(padded_step(conductor))) {
            check_method(conductor, q, Method::Padded, dense);
        }
    }
}

#[test]
fn every_small_modulus() {
    for n in [3, 4, 6, 7, 9, 16, 20] {
        for q in 2..200 {
            for basis in [Basis::V, Basis::Power] {
                check_dense(Conductor::new(n).unwrap(), q, basis);
            }
        }
    }
}

/// Each size of modulus, so that some product comes close to what its auxiliary primes can hold.
#[test]
fn auxiliary_primes_hold_the_largest_products() {
    for n in [27, 47, 80, 94, 128] {
        for half_bits in 4..=124 {
            let q = 2f64.powf(f64::from(half_bits) / 2.0) as u64 & !1;
            let basis = if n == 128 { Basis::Power } else { Basis::V };
            let method = check_dense(Conductor::new(n).unwrap(), q, basis);
            assert_eq!(method, Method::Auxiliary);
        }
    }
}

#[test]
fn lists_of_any_length_are_padded_or_reduced() {
    for conductor in family(100) {
        let (n, m) = (conductor.get() as usize, conductor.degree());
        let (q, mut random) = (EDGE_MODULI[n % EDGE_MODULI.len()], Random::new(n as u64));
        let lengths = [0, 1, m / 2, m + 1, n / 2, n / 2 + 1, n, n + 1, 3 * n + 2];
        let pairs = lengths.map(|len| [random.words(len), random.words(len % 7 + 1)]);
        for basis in [Basis::V, Basis::Power] {
            check(conductor, q, basis, &pairs);
            let plan = Plan::new(conductor, q, basis).unwrap();
            for [a, b] in &pairs {
                let expected = schoolbook::mul(&Mod(q), n as u64, basis, a, &[1]);
                assert_eq!(plan.reduce(a), expected, "{plan:?}, {}", a.len());
                assert_eq!(plan.mul(b, a), plan.mul(a, b));
            }
        }
    }
}

#[test]
fn large_dense_products() {
    for (n, q, basis, method) in [
        (5120, 5119, Basis::V, Method::Direct),
        (5120, 12289, Basis::V, Method::Auxiliary),
        (1280, 3329, Basis::V, Method::Auxiliary),
        (2053, 12289, Basis::V, Method::Auxiliary),
        (257 << 4, 65537, Basis::V, Method::Padded),
        (2560, 1 << 62, Basis::Power, Method::Auxiliary),
    ] {
        assert_eq!(check_dense(Conductor::new(n).unwrap(), q, basis), method);
    }
}

/// Every radix on vectors, and transforms of several tiles.
#[test]
fn large_sparse_products() {
    let mixed = [
        81 << 8,
        125 << 7,
        49 << 6,
        121 << 6,
        13 << 9,
        17 << 11,
        19 << 7,
        361 << 6,
    ];
    for n in mixed.into_iter().chain([
        1 << 16,
        5 << 14,
        19683,
        2 * 3125,
        4 * 3125,
        8 * 2401,
        16 * 2187,
        6859,
    ]) {
        let conductor = Conductor::new(n).unwrap();
        for q in [prime_below(1 << 30, n, -1), prime_below(1 << 62, n, 1)] {
            check_method(conductor, q, Method::Direct, sparse);
        }
        let q = prime_below(1 << 30, padded_step(conductor), 1);
        check_method(conductor, q, Method::Padded, sparse);
        check_method(conductor, 1 << 32, Method::Auxiliary, sparse);
    }
}

/// The longest sums of the matrix layers, on vectors and at the top of each lane's range.
#[test]
fn every_radix_on_vectors_with_extreme_coefficients() {
    for n in [9, 25, 7, 11, 13, 17, 19].map(|odd| odd << 7) {
        for q in [prime_below(1 << 30, n, 1), prime_below(1 << 62, n, -1)] {
            check_method(Conductor::new(n).unwrap(), q, Method::Direct, dense);
        }
    }
}

/// A dense product at a root of Ψ_n, for sizes at which a dense Ψ_n is too much for the schoolbook.
fn check_at_a_root(n: u64) {
    let q = prime_below(1 << 30, n, 1);
    let primes = schoolbook::prime_factors(n as usize);
    let has_order_n = |&y: &u64| primes.iter().all(|&p| pow_mod(y, n / p as u64, q) != 1);
    let y = (2..q)
        .map(|g| pow_mod(g, q / n, q))
        .find(has_order_n)
        .unwrap();
    let x = y + pow_mod(y, n - 1, q);
    let value = |a: &[u64]| {
        let (mut sum, mut previous, mut current) = (a[0] % q, 2, x % q);
        for c in &a[1..] {
            sum = (sum + c % q * current) % q;
            (previous, current) = (current, (x * current + q - previous) % q);
        }
        sum
    };
    let (conductor, mut random) = (Conductor::new(n).unwrap(), Random::new(n));
    let [a, b] = [(); 2].map(|()| random.words(conductor.degree()));
    let expected = value(&a) * value(&b) % q;
    for_each_backend(|backend| {
        let product = Plan::new(conductor, q, Basis::V).unwrap().mul(&a, &b);
        assert_eq!(product.len(), conductor.degree());
        assert_eq!(value(&product), expected, "{n}, {backend}");
    });
}

#[test]
fn large_primes() {
    for n in [65_521, 2 * 32_771, 257 * 257 * 4, 4099 << 5] {
        check_at_a_root(n);
    }
}

#[test]
#[cfg_attr(not(feature = "_thorough"), ignore = "scripts/release runs it")]
fn the_largest_prime() {
    check_at_a_root(2_097_143);
}

#[test]
#[cfg_attr(not(feature = "_thorough"), ignore = "scripts/release runs it")]
fn the_largest_degree() {
    let conductor = Conductor::new(5 << 20).unwrap();
    assert_eq!(conductor.degree(), MAX_DEGREE);
    let q = prime_below(1 << 30, conductor.get(), 1);
    check_method(conductor, q, Method::Direct, sparse);
}

#[test]
fn used_memory_does_not_change_a_product() {
    for_each_backend(|_| {
        let (mut product, mut scratch) = (Vec::new(), Scratch::new());
        let mut random = Random::new(1);
        for n in [1280, 9, 257, 512, 3, 640] {
            for q in [5119, 65537, 1 << 62, prime_below(1 << 62, 5 << 12, 1)] {
                for basis in [Basis::V, Basis::Power] {
                    let plan = Plan::new(Conductor::new(n).unwrap(), q, basis).unwrap();
                    let m = plan.conductor().degree();
                    for len in [m, m / 2 + 1, m / 2, 1, 0, 2 * m] {
                        let (a, b) = (random.words(len), random.words(m - len % m));
                        plan.mul_into(&a, &b, &mut product, &mut scratch);
                        assert!(product == plan.mul(&a, &b), "{plan:?}, {len}");
                    }
                }
            }
        }
    });
}

#[test]
fn a_plan_takes_the_fastest_method_and_not_the_first() {
    // The moduli allow every method. Radix 19 costs far more than padding 171 to 512 does.
    for (n, method) in [
        (19 * 19, Method::Padded),
        (5120, Method::Direct),
        (19683, Method::Direct),
    ] {
        let conductor = Conductor::new(n).unwrap();
        let q = prime_below(
            1 << 62,
            (n >> n.trailing_zeros()) * padded_step(conductor),
            1,
        );
        assert!(Plan::_by_method(conductor, q, Method::Direct).is_some());
        assert!(Plan::_by_method(conductor, q, Method::Padded).is_some());
        for_each_backend(|backend| {
            let plan = Plan::new(conductor, q, Basis::V).unwrap();
            assert_eq!(plan.method(), method, "{n}, {backend}");
        });
    }
}

#[test]
fn a_clone_outlives_its_plan() {
    let conductor = Conductor::new(320).unwrap();
    for q in [641, 3329, 65537, prime_below(1 << 62, 5 << 10, 1)] {
        for basis in [Basis::V, Basis::Power] {
            let make = || {
                Some(&Plan::new(conductor, q, basis).unwrap())
                    .cloned()
                    .unwrap()
            };
            check_plan(make, &dense(conductor, q));
        }
    }
    fn is_clone<T: Clone>() {}
    is_clone::<(BasisChange, Dct, integer::Plan)>();
}

#[test]
fn threads_can_share_a_plan() {
    let plan = Plan::new(Conductor::new(320).unwrap(), 3329, Basis::V).unwrap();
    let a = Random::new(1).words(64);
    let square = std::thread::scope(|scope| scope.spawn(|| plan.mul(&a, &a)).join());
    assert_eq!(square.unwrap(), plan.mul(&a, &a));
}
