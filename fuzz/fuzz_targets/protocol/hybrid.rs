//! Any bytes as a hybrid key or ciphertext: refused just when one of its two parts is unfit.

use realcyclo::hybrid::{DecapsulationKey, EncapsulationKey, ParameterSet};
use realcyclo::{Error, kem};
use realcyclo_fuzz::Input;
use realcyclo_fuzz::points::{gives_zero, rival};

pub fn key<P: ParameterSet, Lattice: kem::ParameterSet>(mut input: Input) {
    let private = DecapsulationKey::<P>::from_seed(&[input.byte(); 32]);
    let valid = private.encapsulation_key().as_bytes().as_ref();
    let bytes = rival(input, valid);
    let parsed = EncapsulationKey::<P>::from_bytes(&bytes);
    if bytes.len() != valid.len() {
        return assert!(matches!(parsed, Err(Error::Length { .. })));
    }
    let lattice = kem::EncapsulationKey::<Lattice>::from_bytes(&bytes[..bytes.len() - 32]);
    let low_order = gives_zero(&bytes).then_some(Error::LowOrderPoint);
    assert_eq!(parsed.as_ref().err().copied(), low_order.or(lattice.err()));
    if let Ok(key) = parsed {
        assert_eq!(key.as_bytes().as_ref(), bytes);
        let (ciphertext, sent) = key.encapsulate_with_randomness(&[2; 32]);
        let received = private.decapsulate_bytes(ciphertext.as_ref()).unwrap();
        assert_eq!(received == sent, bytes == valid);
    }
}

pub fn ciphertext<P: ParameterSet>(mut input: Input) {
    let private = DecapsulationKey::<P>::from_seed(&[input.byte(); 32]);
    let public = private.encapsulation_key();
    let (valid, sent) = public.encapsulate_with_randomness(&[input.byte(); 32]);
    let bytes = rival(input, valid.as_ref());
    let received = private.decapsulate_bytes(&bytes);
    if bytes.len() != P::CIPHERTEXT_LEN {
        assert!(matches!(received, Err(Error::Length { .. })));
    } else if gives_zero(&bytes) {
        assert_eq!(received.err(), Some(Error::LowOrderPoint));
    } else {
        assert_eq!(received.unwrap() == sent, bytes == valid.as_ref());
    }
}
