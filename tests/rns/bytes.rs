//! The format is pinned, and only canonical bytes are read.

use crate::support::{ring, seeded};
use realcyclo::general::Error;
use realcyclo::general::rns::Element;
use realcyclo::testing::for_each_backend;

/// Written by a separate program from the documented format.
const PINNED: &str = "070000000000000002000000000000008bffffffffff0300ff1f000000000000\
                      8affffffffff0300000000046027438affff3ffe5f002860";

#[test]
fn stored_bytes_keep_their_meaning() {
    for_each_backend(|_| {
        let ring = ring(7, &[50, 13]);
        let a = Element::from_fn(&ring, |j| [-1, 1 << 40, -123_456_789][j]);
        assert_eq!(hex::encode(a.to_bytes()), PINNED);
        assert_eq!(
            Element::from_bytes(&ring, &hex::decode(PINNED).unwrap()),
            Ok(a)
        );
    });
}

#[test]
fn a_changed_bit_is_refused_or_gives_the_element_of_those_bytes() {
    let ring = ring(7, &[50, 13, 7]);
    let bytes = Element::uniform(&ring, &mut seeded("bits")).to_bytes();
    for bit in 0..8 * bytes.len() {
        let mut changed = bytes.clone();
        changed[bit / 8] ^= 1 << (bit % 8);
        let is_header = bit / 8 < 8 * 5;
        match Element::from_bytes(&ring, &changed) {
            Ok(a) => assert!(!is_header && a.to_bytes() == changed, "{bit}"),
            Err(Error::Mismatch { .. }) => assert!(is_header),
            Err(error) => assert!(!is_header && matches!(error, Error::Residue { .. })),
        }
    }
}

#[test]
fn each_fault_is_named() {
    let ring = ring(7, &[4]);
    let valid = Element::zero(&ring).to_bytes();
    let fault = |bytes: &[u8]| Element::from_bytes(&ring, bytes).unwrap_err().to_string();
    for len in (0..40).filter(|&len| len != 26) {
        let mut bytes = valid.clone();
        bytes.resize(len, 0);
        let message = format!("an element of this ring has 26 bytes, but there are {len}");
        assert_eq!(fault(&bytes), message);
    }
    for (body, index) in [
        ([0x0d, 0], 0),
        ([0xf0, 0], 1),
        ([0, 0x0d], 2),
        ([0, 0x10], 2),
    ] {
        let message = format!("coefficient {index} is not below its prime 13");
        assert_eq!(fault(&[&valid[..24], &body].concat()), message);
    }
    let higher = Element::zero(&ring.with_primes(&[13, 29]).unwrap());
    let message = "the element is of another ring: its number of primes is 2, not 1";
    assert_eq!(fault(&higher.to_bytes()), message);
}
