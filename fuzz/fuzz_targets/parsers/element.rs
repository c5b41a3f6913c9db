//! Any bytes as a ring element: both parsers agree with the reference, and the bytes come back.

use realcyclo::ring::{Element, Ring};
use realcyclo::testing::for_each_backend;
use realcyclo_fuzz::reference::ring::{self as schoolbook, unpack};
use realcyclo_fuzz::{Input, assert_names_the_fault, with_a_ring};

fn check<R: Ring>(mut input: Input) {
    let ring = schoolbook::Ring::of_degree(R::DEGREE);
    let step = i16::from_le_bytes(input.array());
    let valid = Element::<R>::from_fn(|j| step.wrapping_mul(j as i16) | 1).to_bytes();
    let bytes = input.rival_of(valid.as_ref());
    let fields = unpack(&bytes, ring.bits());
    for_each_backend(|backend| {
        let parsed = Element::<R>::from_bytes(&bytes);
        assert_names_the_fault(parsed.err(), &bytes, size_of::<R::Bytes>(), ring);
        if let Ok(element) = parsed {
            let coefficients = element.coefficients();
            let coefficients = coefficients.as_ref().iter().map(|&c| i64::from(c));
            assert!(coefficients.eq(fields.iter().copied()), "{backend}");
            assert_eq!(element.to_bytes().as_ref(), bytes, "{backend}");
        }
        if bytes.len() == size_of::<R::Bytes>() {
            let mut array = valid;
            array.as_mut().copy_from_slice(&bytes);
            let secret = Element::<R>::from_secret_bytes(&array);
            assert_eq!(secret.into_option(), parsed.ok(), "{backend}");
        }
    });
}

pub fn run(data: &[u8]) {
    with_a_ring!(check, data)
}
