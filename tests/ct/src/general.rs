//! The modular operations of `general`, on each method, word size and kind of conductor.

use crate::taint::{classify, is_secret};
use crate::{Checker, SecretRng};
use alloc::vec::Vec;
use realcyclo::Backend;
use realcyclo::general::rns::{self, Converter, Element, Ring, Transformed};
use realcyclo::general::{Basis, BasisChange, Conductor, Dct, Method, Plan, Scratch};
use subtle::ConstantTimeEq;

/// A prime of 61 bits that is 1 mod 2^21.
const WIDE: u64 = 0x1fff_ffff_ffe0_0001;
/// A prime of 49 bits that is 1 mod 2^12·3·5, small enough for 52-bit multipliers.
const MEDIUM: u64 = 0x1_ffff_fffb_3001;

/// A prime of 61 bits that is 1 mod 4·3^6·5^3·7^3, and allows no padded transform.
const ODD: u64 = 0x1fff_ffff_fae9_4a0d;

const PLANS: [(&str, u64, u64, Basis, Method); 16] = [
    ("n = 2^7·5, q = 5119", 640, 5119, Basis::V, Method::Direct),
    ("n = 2^7·5, 49-bit q", 640, MEDIUM, Basis::V, Method::Direct),
    ("n = 2^9, 61-bit q", 512, WIDE, Basis::V, Method::Direct),
    (
        "n = 2^7·3^2, q = 1153",
        1152,
        1153,
        Basis::V,
        Method::Direct,
    ),
    (
        "n = 2^7·17, q = 15233",
        2176,
        15233,
        Basis::V,
        Method::Direct,
    ),
    ("n = 3^6, q = 1459", 729, 1459, Basis::V, Method::Direct),
    ("n = 4·5^3, 61-bit q", 500, ODD, Basis::V, Method::Direct),
    ("n = 7^3, 61-bit q", 343, ODD, Basis::V, Method::Direct),
    (
        "n = 2^5·7^2, q = 3137",
        1568,
        3137,
        Basis::V,
        Method::Direct,
    ),
    ("n = 4·23, q = 65537", 92, 65537, Basis::V, Method::Padded),
    ("n = 4·23, 61-bit q", 92, WIDE, Basis::V, Method::Padded),
    (
        "n = 2^7·5, q = 3329",
        640,
        3329,
        Basis::V,
        Method::Auxiliary,
    ),
    (
        "n = 101, q = 2^62",
        101,
        1 << 62,
        Basis::V,
        Method::Auxiliary,
    ),
    (
        "power basis, q = 65537",
        320,
        65537,
        Basis::Power,
        Method::Padded,
    ),
    (
        "power basis, 61-bit q",
        320,
        WIDE,
        Basis::Power,
        Method::Padded,
    ),
    (
        "power basis, q = 2^32",
        81,
        1 << 32,
        Basis::Power,
        Method::Auxiliary,
    ),
];

fn secret(len: usize) -> Vec<u64> {
    let mut words: Vec<_> = (1..=len as u64).map(|i| i.wrapping_mul(WIDE)).collect();
    classify(&mut words[..]);
    words
}

impl Checker {
    fn check_list(&mut self, name: &'static str, operation: impl FnOnce() -> Vec<u64>) {
        self.check_with(name, operation, |list| is_secret(&list[..]));
    }

    fn check_element(&mut self, name: &'static str, operation: impl FnOnce() -> Element) {
        self.check_with(name, operation, |a| is_secret(&a.to_bytes()[..]));
    }

    fn check_values(&mut self, name: &'static str, operation: impl FnOnce() -> Transformed) {
        self.check_element(name, || operation().into());
    }
}

/// The scan of the disassembly knows this name.
pub(crate) fn check_products(c: &mut Checker) {
    let mut methods = Vec::new();
    for (subject, n, q, basis, method) in PLANS {
        c.subject = subject;
        let plan = Plan::new(Conductor::new(n).unwrap(), q, basis).unwrap();
        // A plan takes the fastest method, and AVX-512's wide products make that another for some.
        assert!(
            plan.method() == method || Backend::active() == Backend::Avx512,
            "{subject} no longer covers its method"
        );
        methods.push(plan.method());
        let m = plan.conductor().degree();
        let (full, long) = (secret(m), secret(3 * m + 1));
        c.check_list("mul", || plan.mul(&full, &full));
        c.check_list("mul, short by long", || plan.mul(&full[..5], &long));
        c.check_list("reduce", || plan.reduce(&long));
    }
    assert!(PLANS.iter().all(|plan| methods.contains(&plan.4)));
}

pub(crate) fn check_transforms(c: &mut Checker) {
    for (subject, q) in [
        ("q = 65537", 65537),
        ("49-bit q", MEDIUM),
        ("61-bit q", WIDE),
    ] {
        c.subject = subject;
        let (dct, a) = (Dct::new(128, q).unwrap(), secret(128));
        c.check_list("dct2", || dct.dct2(&a).unwrap());
        c.check_list("dct3", || dct.dct3(&a).unwrap());
    }
    for (subject, len, q) in [("prime q", 300, 65537), ("q = 2^32", 300, 1 << 32)] {
        c.subject = subject;
        let (change, a) = (BasisChange::new(len, q).unwrap(), secret(len));
        c.check_list("to_power", || change.to_power(&a).unwrap());
        c.check_list("to_v", || change.to_v(&a).unwrap());
    }
}

/// Each check also runs `to_bytes` on its result.
pub(crate) fn check_rns(c: &mut Checker) {
    for (subject, n) in [("RNS, n = 2^6·7", 448), ("RNS, n = 3^3", 27)] {
        c.subject = subject;
        let conductor = Conductor::new(n).unwrap();
        let primes = rns::primes(conductor, &[62, 29, 50, 45]).unwrap();
        let ring = &Ring::new(conductor, &primes[..3]).unwrap();
        let other = &ring.with_primes(&primes[1..]).unwrap();
        let (rng, words) = (&mut SecretRng(n), secret(conductor.degree()));
        let from_words = || Element::from_fn(ring, |j| words[j].cast_signed());
        let scalar = words[0].cast_signed();

        c.check_element("from_fn", from_words);
        c.check_element("uniform", || Element::uniform(ring, rng));
        c.check_element("ternary", || Element::ternary(ring, rng));
        for (name, sigma) in [("narrow gaussian", 3.2), ("wide gaussian", 1e3)] {
            c.check_element(name, || Element::gaussian(ring, sigma, rng).unwrap());
        }

        c.check_element("sparse_ternary", || {
            Element::sparse_ternary(ring, 5, rng).unwrap()
        });

        let lower = &ring.with_primes(&primes[..1]).unwrap();
        let converters = [
            ("digit", Converter::digit(ring, other, &primes[..2])),
            ("division", Converter::division(ring, lower, 1)),
            ("switch", Converter::switch(ring, lower, 65537)),
            (
                "scaling",
                Converter::scaling(ring, other, 65537, &primes[..2]),
            ),
        ];
        let (a, u) = (&from_words(), &from_words().transform());
        macro_rules! in_one_form {
            ($check:ident, $x:ident: $type:ident, $form:literal) => {
                c.$check(concat!("+, ", $form), || ($x + $x).unwrap());
                c.$check(concat!("-, ", $form), || (-$x - $x).unwrap());
                c.$check(concat!("*, ", $form), || ($x * $x).unwrap());
                c.$check(concat!("scalar, ", $form), || $x * scalar);
                c.$check(concat!("automorphism, ", $form), || {
                    $x.automorphism(5).unwrap()
                });
                c.$check(concat!("to_ring, ", $form), || $x.to_ring(other).unwrap());
                c.$check(concat!("rescale, mul_assign, ", $form), || {
                    let mut x = $x.clone();
                    x.mul_assign(u).and_then(|()| x.rescale()).unwrap();
                    x
                });
                for (name, converter) in &converters {
                    let converter = converter.as_ref().unwrap();
                    c.$check(name, || {
                        let mut y = $type::zero(converter.target());
                        $x.convert_into(converter, &mut y, &mut Scratch::new())
                            .unwrap();
                        y
                    });
                }
                c.$check(concat!("mul_residues, add_raised, ", $form), || {
                    let mut x = $x.clone();
                    x.mul_residues(&words[..3]).unwrap();
                    x.add_raised(&$x.to_ring(lower).unwrap()).unwrap();
                    x
                });
                c.check(concat!("ct_eq, ", $form), || $x.ct_eq(&-$x));
            };
        }
        in_one_form!(check_element, a: Element, "coefficients");
        in_one_form!(check_values, u: Transformed, "values");
        c.check_element("transform, to_element", || a.transform().to_element());
        for (_, converter) in &converters {
            let converter = converter.as_ref().unwrap();
            c.check_values("convert_sum_into", || {
                let mut y = Transformed::zero(converter.target());
                u.convert_sum_into(a, converter, &mut y, &mut Scratch::new())
                    .unwrap();
                y
            });
        }
        c.check_values("add_product", || {
            let mut sum = Transformed::zero(ring);
            sum.add_product(u, u).unwrap();
            sum
        });
        for count in [1, 2, 3, 5] {
            c.check_values("assign_dot", || {
                let mut sum = Transformed::zero(lower);
                sum.assign_dot(core::iter::repeat_n((u, u), count)).unwrap();
                sum
            });
        }
        c.check_values("automorphism_into", || {
            let mut image = Transformed::zero(ring);
            u.automorphism_into(5, &mut image).unwrap();
            image
        });
        let slots = secret(3 * conductor.degree());
        c.check_values("from_slots", || {
            Transformed::from_slots(ring, &slots).unwrap()
        });
        c.check_list("to_slots", || u.to_slots().unwrap());
        let centred = || a.centred_coefficients();
        c.check_with("centred_coefficients", centred, |x| is_secret(&x.is_some()));
    }
}
