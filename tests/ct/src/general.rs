//! The modular operations of `general`, on each method, word size and kind of conductor.

use crate::Checker;
use crate::taint::{classify, is_secret};
use alloc::vec::Vec;
use realcyclo::general::{Basis, BasisChange, Conductor, Dct, Method, Plan};

/// A prime of 61 bits that is 1 mod 2^21.
const WIDE: u64 = 0x1fff_ffff_ffe0_0001;
/// A prime of 49 bits that is 1 mod 2^12·3·5, small enough for 52-bit multipliers.
const MEDIUM: u64 = 0x1_ffff_fffb_3001;

const PLANS: [(&str, u64, u64, Basis, Method); 13] = [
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
    ("n = 7^2, q = 97", 49, 97, Basis::V, Method::Direct),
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
}

/// The scan of the disassembly knows this name.
pub(crate) fn check_products(c: &mut Checker) {
    for (subject, n, q, basis, method) in PLANS {
        c.subject = subject;
        let plan = Plan::new(Conductor::new(n).unwrap(), q, basis).unwrap();
        assert_eq!(
            plan.method(),
            method,
            "{subject} no longer covers its method"
        );
        let m = plan.conductor().degree();
        let (full, long) = (secret(m), secret(3 * m + 1));
        c.check_list("mul", || plan.mul(&full, &full));
        c.check_list("mul, short by long", || plan.mul(&full[..5], &long));
        c.check_list("reduce", || plan.reduce(&long));
    }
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
