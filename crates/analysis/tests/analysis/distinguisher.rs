//! The paper's small-error distinguisher, run on samples to put the verdicts to the test.
//!
//! It reduces samples (a, b) modulo a factor, and keeps each guess g at the secret for which every
//! b − a·g lies within q/4 of zero. It answers "PLWE" if a guess is left.

use crate::roots::{basis_residues, combine, real};
use crate::simulation::{Arithmetic, Scheme};
use fastrand::Rng;
use realcyclo::general::Basis;
use realcyclo_analysis::{Bias, Factor, Family, Noise, Scan};

/// Variance 4, as for the paper's σ = 2.
const ETA: u32 = 8;

struct Instance {
    q: i64,
    basis: Basis,
    secret: Vec<i64>,
    samples: Vec<[Vec<i64>; 2]>,
}

impl Instance {
    /// Samples (a, a·s + e) with a uniform secret. Uniform errors make them uniform.
    fn new(
        ring: &Arithmetic,
        basis: Basis,
        count: usize,
        error: impl Fn(&mut Rng) -> Vec<i64>,
    ) -> Self {
        let mut random = Rng::with_seed(1);
        let secret = ring.uniform(&mut random);
        let sample = |_| {
            let a = ring.uniform(&mut random);
            let b = ring.mul_add(&a, &secret, &error(&mut random));
            [a, b]
        };
        let samples = (0..count).map(sample).collect();
        Self {
            q: ring.q,
            basis,
            secret,
            samples,
        }
    }

    /// The guesses that are left, and the right one, for a factor of degree K.
    fn attack<const K: usize>(&self, factor: Factor) -> (Vec<[i64; K]>, [i64; K]) {
        assert_eq!(factor.degree, K);
        let (q, constant) = (self.q, factor.constant as i64);
        let (v_basis, degree) = (self.basis == Basis::V, self.secret.len());
        let residues = basis_residues(v_basis, degree, K, factor.constant, q as u64);
        let reduce = |element: &Vec<i64>| -> [i64; K] {
            let residue = combine(element, &residues, q as u64);
            std::array::from_fn(|i| residue[i] as i64)
        };
        let samples: Vec<_> = self
            .samples
            .iter()
            .map(|sample| sample.each_ref().map(reduce))
            .collect();
        let is_small = |[a, b]: &[[i64; K]; 2], guess: &[i64; K]| {
            (0..K).all(|i| {
                let term = |j| {
                    guess[j]
                        * if j <= i {
                            a[i - j]
                        } else {
                            constant * a[K + i - j]
                        }
                };
                let error = (b[i] - (0..K).map(term).sum::<i64>()).rem_euclid(q);
                4 * error.min(q - error) <= q
            })
        };
        let guesses =
            (0..q.pow(K as u32)).map(|g| std::array::from_fn(|i| g / q.pow(i as u32) % q));
        let left = guesses.filter(|guess| samples.iter().all(|sample| is_small(sample, guess)));
        (left.collect(), reduce(&self.secret))
    }
}

#[test]
fn the_weak_instance_falls_with_power_basis_errors_only() {
    attack_through_x_squared_plus_one(7 << 8, 2687);
}

#[test]
#[ignore = "slow: tries 16 million secrets three times"]
fn so_does_one_that_the_papers_scan_misses() {
    let scan = Scan::new(Family::Real, &[2000], &[4001], &[2.0]).unwrap();
    let verdict = scan.run(|_, _| {})[0].verdicts[0];
    assert!(!verdict.small_set && !verdict.small_error_paper);
    attack_through_x_squared_plus_one(2000, 4001);
}

fn attack_through_x_squared_plus_one(n: u64, q: i64) {
    let mut factors = real(n, q as u64, Noise::Binomial(ETA))
        .small_factors
        .into_iter();
    let tested = factors.find(|t| t.factor.degree == 2).unwrap();
    assert_eq!(tested.factor.constant as i64, q - 1);
    assert!(tested.verdict.small_error_strict);
    assert!(matches!(tested.bias_power, Bias::Log2(log2) if log2 > -0.01));
    assert!(matches!(tested.bias_v, Bias::Log2(log2) if log2 < -1000.0));

    let ring = Arithmetic::general(n, q, Basis::Power);
    let plwe = Instance::new(&ring, Basis::Power, 20, |random| ring.binomial(ETA, random));
    let (left, secret) = plwe.attack::<2>(tested.factor);
    assert_eq!(left, [secret]);
    let uniform = Instance::new(&ring, Basis::Power, 20, |random| ring.uniform(random));
    assert!(uniform.attack::<2>(tested.factor).0.is_empty());

    let ring = Arithmetic::general(n, q, Basis::V);
    let plwe = Instance::new(&ring, Basis::V, 20, |random| ring.binomial(ETA, random));
    assert!(plwe.attack::<2>(tested.factor).0.is_empty());
}

#[test]
#[ignore = "slow: attacks 2304 roots"]
fn the_kems_rings_withstand_it_at_every_root() {
    // A wrong guess survives 40 samples with chance 2^-40.
    const SAMPLES: usize = 40;
    for Scheme { ring, eta, .. } in Scheme::shipped() {
        let found = real(ring.conductor, ring.q as u64, Noise::Binomial(eta));
        let roots = &found.small_factors[..ring.degree];
        let plwe = Instance::new(&ring, Basis::V, SAMPLES, |random| {
            ring.binomial(eta, random)
        });
        for root in roots {
            assert!(root.verdict.small_error_paper);
            assert!(plwe.attack::<1>(root.factor).0.is_empty(), "{root:?}");
        }

        // The attack itself works here: it finds the secret if errors are constants.
        let constant =
            |random: &mut Rng| [vec![random.i64(-99..=99)], vec![0; ring.degree - 1]].concat();
        let control = Instance::new(&ring, Basis::V, SAMPLES, constant);
        let (left, secret) = control.attack::<1>(roots[0].factor);
        assert_eq!(left, [secret]);
    }
}
