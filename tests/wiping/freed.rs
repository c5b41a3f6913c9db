//! What each part of the library leaves in the heap blocks that it frees or moves.
//!
//! An operation runs on two secrets, and its blocks must end the same but for public keys.

use super::heap::Recorder;
use super::operations::{Inputs, Replay, keep};
use super::scheme::Scheme;
use super::stack::{Pieces, Snapshot};
use realcyclo::general::rns::{self, Converter, Element, Ring, Transformed};
use realcyclo::general::{Basis, BasisChange, Conductor, Dct, Method, Plan, Scratch};
use realcyclo::ring::{self, Ring768};
use std::hint::black_box;
use zeroize::{Zeroize, Zeroizing};

type Secret = [u8; 32];

/// Collects the names of the operations that leave a trace of their secret.
pub struct Search {
    recorder: Recorder,
    subject: String,
    /// What the blocks may hold for the first secret.
    public: Pieces,
    pub operations: usize,
    pub faults: Vec<String>,
}

const SECRETS: [Secret; 2] = [[0x1d; 32], [0xc6; 32]];

impl Search {
    pub fn new() -> Self {
        Self {
            recorder: Recorder::new(),
            subject: String::new(),
            public: Pieces::of(&[]),
            operations: 0,
            faults: Vec::new(),
        }
    }

    fn check(&mut self, name: &str, operation: &dyn Fn(&Secret)) {
        // What is made on first use stays out of the record.
        operation(&SECRETS[0]);
        let [first, again, other] = [0, 0, 1].map(|i| {
            let run = || operation(black_box(&SECRETS[i]));
            Snapshot::of(self.recorder.blocks_of(&run))
        });
        assert!(!first.bytes().is_empty(), "{name} allocates nothing");
        self.operations += 1;
        if let count @ 1.. = first.traces(&again, &other, &self.public).len() {
            let fault = format!("{}, {name}: {count} freed bytes are secret", self.subject);
            self.faults.push(fault);
        }
    }

    /// For a result that the caller must wipe.
    fn check_list(&mut self, name: &str, len: usize, operation: &dyn Fn(&[u64]) -> Vec<u64>) {
        self.check(name, &|secret| {
            keep(&Wiped(operation(&words(secret, len).0)));
        });
    }

    pub fn keys<P: Scheme>(&mut self) {
        self.subject = format!("{:?}", P::default());
        let x = Inputs::<P>::with(SECRETS[0], SECRETS[1]);
        self.public = Pieces::of(&x.public());
        self.check("a key", &|seed| keep(&Box::new(P::from_seed(seed))));
        self.check("a key that is replaced", &|seed| {
            let mut key = Box::new(x.key.clone());
            *black_box(&mut *key) = P::from_seed(seed);
            keep(&key);
        });
        self.public = Pieces::of(&[]);
        self.check("a shared secret", &|message| {
            keep(&Box::new(P::encapsulate(&x.key, message).1));
        });
    }

    pub fn ring(&mut self) {
        self.subject = "ring".into();
        self.check("both forms, in Zeroizing", &|secret| {
            let a = ring::Element::<Ring768>::from_fn(|j| secret[j % 32].into());
            keep(&Box::new(Zeroizing::new(a)));
            keep(&Box::new(Zeroizing::new(a.transform())));
        });
    }

    pub fn general(&mut self) {
        const WIDE: u64 = 0x1fff_ffff_ffe0_0001;
        let mut methods = Vec::new();
        for (n, q, basis) in [
            (640, 5119, Basis::V),
            (512, WIDE, Basis::V),
            (729, 1459, Basis::V),
            (92, 65537, Basis::V),
            (101, 1 << 62, Basis::V),
            (320, WIDE, Basis::Power),
            (81, 1 << 32, Basis::Power),
        ] {
            self.subject = format!("general, n = {n}, q = {q}");
            let [plan, larger] = [n, 4 * n].map(|n| Plan::new(conductor(n), q, basis).unwrap());
            methods.push(plan.method());
            let m = plan.conductor().degree();
            self.check_list("mul", m, &|a| plan.mul(a, a));
            self.check_list("mul, short by long", 3 * m, &|a| plan.mul(&a[..5], a));
            self.check_list("reduce", 3 * m, &|a| plan.reduce(a));
            self.check_list("a scratch that grows", m, &|a| {
                let (mut product, scratch) = (Vec::with_capacity(4 * m), &mut Scratch::new());
                plan.mul_into(a, a, &mut product, scratch);
                larger.mul_into(a, a, &mut product, scratch);
                product
            });
        }
        for method in [Method::Direct, Method::Padded, Method::Auxiliary] {
            assert!(methods.contains(&method), "no plan covers {method:?}");
        }
        for q in [65537, WIDE] {
            self.subject = format!("general, q = {q}");
            let dct = Dct::new(128, q).unwrap();
            self.check_list("dct2", 128, &|a| dct.dct2(a).unwrap());
            self.check_list("dct3", 128, &|a| dct.dct3(a).unwrap());
        }
        for (len, q) in [(20, 65537), (300, 65537), (300, 1 << 32)] {
            self.subject = format!("general, length {len}, q = {q}");
            let change = BasisChange::new(len, q).unwrap();
            self.check_list("to_power", len, &|a| change.to_power(a).unwrap());
            self.check_list("to_v", len, &|a| change.to_v(a).unwrap());
        }
    }

    pub fn rns(&mut self) {
        self.subject = "rns".into();
        let primes = rns::primes(conductor(448), &[62, 29, 50, 45]).unwrap();
        let ring = &Ring::new(conductor(448), &primes[..3]).unwrap();
        let other = &ring.with_primes(&primes[1..]).unwrap();
        let lower = &ring.with_primes(&primes[..1]).unwrap();
        let converters = [
            Converter::digit(ring, other, &primes[..2]),
            Converter::division(ring, lower, 1),
            Converter::switch(ring, lower, 65537),
            Converter::scaling(ring, other, 65537, &primes[..2]),
        ]
        .map(Result::unwrap);
        self.check("samplers", &|secret| {
            keep(&Element::sparse_ternary(ring, 5, &mut Replay(secret)).unwrap());
            keep(&Element::uniform(ring, &mut Replay(secret)));
            keep(&Element::ternary(ring, &mut Replay(secret)));
            for sigma in [3.2, 1e3] {
                keep(&Element::gaussian(ring, sigma, &mut Replay(secret)));
            }
        });
        let mut check = |name: &str, operation: &dyn Fn(Element)| {
            self.check(name, &|secret| {
                operation(Element::from_fn(ring, |j| i64::from(secret[j % 32]) << 40));
            });
        };
        macro_rules! in_one_form {
            ($form:literal, $type:ident) => {
                check(concat!("operators, ", $form), &|a| {
                    let x = &$type::from(a);
                    keep(&(x + x, x - x, x * x, -x, x * 7, *x == -x));
                });
                check(concat!("automorphism, ", $form), &|a| {
                    keep(&$type::from(a).automorphism(5).unwrap());
                });
                check(concat!("rescale, to_ring, clone_from, ", $form), &|a| {
                    let mut x = $type::from(a);
                    x.rescale().unwrap();
                    x.clone_from(&x.to_ring(other).unwrap());
                    keep(&x);
                });
                check(concat!("convert_into, add_raised, ", $form), &|a| {
                    let (mut x, scratch) = ($type::from(a), &mut Scratch::new());
                    for converter in &converters {
                        let mut y = $type::zero(converter.target());
                        x.convert_into(converter, &mut y, scratch).unwrap();
                        keep(&y);
                    }
                    x.add_raised(&x.to_ring(lower).unwrap()).unwrap();
                    keep(&x);
                });
            };
        }
        in_one_form!("coefficients", Element);
        in_one_form!("values", Transformed);
        check("transform", &|a| keep(&a.transform().to_element()));
        check("convert_sum_into", &|a| {
            let (mut y, scratch) = (Transformed::zero(lower), &mut Scratch::new());
            (a.transform()
                .convert_sum_into(&a, &converters[1], &mut y, scratch))
            .unwrap();
            keep(&y);
        });
        check("slots, assign_dot", &|a| {
            let x = &a.transform();
            let mut y = Transformed::from_slots(ring, &Wiped(x.to_slots().unwrap()).0).unwrap();
            y.assign_dot([(x, x); 3]).unwrap();
            keep(&y);
        });
        check("to_bytes", &|a| a.to_bytes()[..].zeroize());
        check("centred_coefficients", &|a| {
            a.centred_coefficients().unwrap()[..].zeroize();
        });
        check("centred_coefficients that do not fit", &|a| {
            let large = &a * i64::MAX;
            assert!(bool::from(large.centred_coefficients().is_none()));
        });
    }

    /// The names of the planted faults that it does not find.
    pub fn missed() -> Vec<&'static str> {
        type Fault = (&'static str, fn(&Secret));
        let faults: [Fault; 2] = [
            ("one scrambled byte in a freed block", |secret| {
                keep(&Box::new(secret[7].rotate_left(3)));
            }),
            ("a vector that grows before its wipe", |secret| {
                black_box(&mut words(secret, 8).0).push(0);
            }),
        ];
        let is_missed = |(name, fault): &Fault| {
            let mut search = Self::new();
            search.check(name, fault);
            search.faults.is_empty()
        };
        let missed = faults.into_iter().filter(is_missed);
        missed.map(|(name, _)| name).collect()
    }
}

/// A list as a careful caller keeps it.
struct Wiped(Vec<u64>);

impl Drop for Wiped {
    fn drop(&mut self) {
        self.0[..].zeroize();
    }
}

fn conductor(n: u64) -> Conductor {
    Conductor::new(n).unwrap()
}

fn words(secret: &Secret, len: usize) -> Wiped {
    let word = |i: usize| u64::from(secret[i % 32]).wrapping_pow(i as u32 + 9) | 1 << (i % 64);
    Wiped((0..len).map(word).collect())
}
