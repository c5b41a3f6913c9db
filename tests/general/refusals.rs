//! Requests outside the limits get an error that names the cause.

use crate::inputs::is_in_family;
use realcyclo::general::integer::{self, BigInt};
use realcyclo::general::*;

fn assert_refused<T: std::fmt::Debug>(result: Result<T, Error>, cause: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.contains(cause), "{message}");
}

#[test]
fn conductors() {
    for n in 0..2000 {
        assert_eq!(Conductor::new(n).is_ok(), is_in_family(n), "{n}");
    }
    assert_refused(Conductor::new(0), "at least 3");
    assert_refused(Conductor::new(u64::MAX), "3*5*17*257*641*65537*6700417");
    for n in [1 << 23, 1 << 63, 2_097_169, u64::MAX - 58] {
        assert_refused(Conductor::new(n), "limit is 2^20");
    }
    assert_eq!(Conductor::new(2_097_143).unwrap().degree(), 1_048_571);
}

#[test]
fn moduli() {
    for q in [0, 1, MAX_MODULUS + 1, u64::MAX] {
        let conductor = Conductor::new(5).unwrap();
        assert_refused(Plan::new(conductor, q, Basis::V), "2 to 2^62");
        assert_refused(BasisChange::new(4, q), "2 to 2^62");
        assert_refused(Dct::new(4, q), "2 to 2^62");
    }
    // 15 is −1 mod 16, but its primes are not.
    for q in [2, 15, 19, 1 << 32] {
        assert_refused(Dct::new(4, q), "1 or -1 mod 16");
    }
}

#[test]
fn lengths() {
    for size in [0, 3, 4 * MAX_DEGREE, usize::MAX] {
        assert_refused(Dct::new(size, 17), "power of two");
    }
    assert_refused(BasisChange::new(MAX_DEGREE + 1, 17), "too many");
    let (dct, change) = (Dct::new(4, 17).unwrap(), BasisChange::new(4, 17).unwrap());
    let a = [0; 5];
    for result in [
        dct.dct2(&a),
        dct.dct3(&a),
        change.to_v(&a),
        change.to_power(&a),
    ] {
        assert_refused(result, "5 coefficients are too many: the limit is 4");
    }
}

#[test]
fn exact_results() {
    let largest = Conductor::new(1 << 22).unwrap();
    assert_refused(integer::minimal_polynomial(largest, Basis::Power), "bits");
    assert_refused(integer::chebyshev(usize::MAX), "bits");
    let ones = vec![BigInt::from(1); 40_000];
    assert_refused(integer::to_v(&ones), "bits");
    assert_refused(integer::to_power(&ones), "bits");
    let huge = [BigInt::from(1) << 300];
    let mut plan = integer::Plan::new(largest, Basis::V);
    assert_refused(
        plan.mul(&huge, &huge),
        "limit at length 1048576 is 512 bits",
    );
}
