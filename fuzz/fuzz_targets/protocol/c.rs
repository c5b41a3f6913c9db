//! Any key or ciphertext through the C interface, which must answer as the Rust one does.
//!
//! Each buffer is a heap block of its exact length, so the sanitizer sees a stray access.

use crate::ffi::{handles::*, sets::*, status::*};
use crate::sets::Set;
use realcyclo::Error;
use realcyclo_fuzz::Input;
use std::ffi::{CStr, c_int};
use std::ptr;

type Enc = unsafe extern "C" fn(*mut u8, *mut u8, *const u8, *const u8) -> c_int;
type Dec = unsafe extern "C" fn(*mut u8, *const u8, *const u8) -> c_int;

#[rustfmt::skip]
const SETS: [(Set, c_int, Enc, Dec); 5] = [
    (Set::Kem512, REALCYCLO_KEM512, realcyclo_kem512_enc_derand, realcyclo_kem512_dec),
    (Set::Kem768, REALCYCLO_KEM768, realcyclo_kem768_enc_derand, realcyclo_kem768_dec),
    (Set::Kem1024, REALCYCLO_KEM1024, realcyclo_kem1024_enc_derand, realcyclo_kem1024_dec),
    (Set::Hybrid768, REALCYCLO_HYBRID768, realcyclo_hybrid768_enc_derand, realcyclo_hybrid768_dec),
    (Set::Hybrid1024, REALCYCLO_HYBRID1024, realcyclo_hybrid1024_enc_derand, realcyclo_hybrid1024_dec),
];

type KeyPair = unsafe extern "C" fn(*mut u8, *mut u8, *const u8) -> c_int;

/// In the order of [`SETS`].
const KEY_PAIRS: [KeyPair; 5] = [
    realcyclo_kem512_keypair_derand,
    realcyclo_kem768_keypair_derand,
    realcyclo_kem1024_keypair_derand,
    realcyclo_hybrid768_keypair_derand,
    realcyclo_hybrid1024_keypair_derand,
];

fn code(error: Error) -> c_int {
    match error {
        Error::Length { .. } => REALCYCLO_ERROR_LENGTH,
        Error::Coefficient { .. } => REALCYCLO_ERROR_COEFFICIENT,
        Error::LowOrderPoint => REALCYCLO_ERROR_LOW_ORDER,
        other => panic!("no code for: {other}"),
    }
}

/// What `call` writes to a ciphertext of `ct_len` bytes and a secret. If it fails, that is nothing.
fn written(
    ct_len: usize,
    call: impl FnOnce(*mut u8, *mut u8) -> c_int,
) -> Result<(Vec<u8>, Vec<u8>), c_int> {
    let (mut ct, mut ss) = (vec![0; ct_len], vec![0; 32]);
    match call(ct.as_mut_ptr(), ss.as_mut_ptr()) {
        REALCYCLO_OK => Ok((ct, ss)),
        error => {
            assert!(ct.iter().chain(&ss).all(|&byte| byte == 0));
            Err(error)
        }
    }
}

pub fn key(mut input: Input) {
    let (set, id, enc, _) = SETS[usize::from(input.byte()) % SETS.len()];
    let (private, coins) = (set.private_key(&[input.byte(); 32]), [input.byte(); 32]);
    let (valid, ct_len) = (
        private.public(),
        private.public().encapsulate(&coins).0.len(),
    );
    let pk = input.rival_of(valid.bytes()).into_boxed_slice();
    let expected = set.public_key(&pk).map_err(code).map(|key| {
        let (ciphertext, secret) = key.encapsulate(&coins);
        (ciphertext, secret.as_bytes().to_vec())
    });

    // SAFETY: each buffer has the length that the header asks for.
    let prepared = written(ct_len, |ct, ss| unsafe {
        let mut key = ptr::null_mut();
        let mut status = realcyclo_public_key_new(&mut key, id, pk.as_ptr(), pk.len());
        if status == REALCYCLO_OK {
            status = realcyclo_public_key_enc_derand(key, ct, ct_len, ss, coins.as_ptr());
        }
        realcyclo_public_key_free(key);
        status
    });
    assert_eq!(prepared, expected);
    if pk.len() == valid.bytes().len() {
        // SAFETY: likewise.
        let call = |ct, ss| unsafe { enc(ct, ss, pk.as_ptr(), coins.as_ptr()) };
        assert_eq!(written(ct_len, call), expected);
    }
}

pub fn ciphertext(mut input: Input) {
    let (set, id, _, dec) = SETS[usize::from(input.byte()) % SETS.len()];
    let sk = [input.byte(); 32];
    let private = set.private_key(&sk);
    let (valid, _) = private.public().encapsulate(&[input.byte(); 32]);
    let ct = input.rival_of(&valid).into_boxed_slice();
    let secret = private.decapsulate(&ct).map_err(code);
    let expected = secret.map(|secret| (Vec::new(), secret.as_bytes().to_vec()));

    // SAFETY: each buffer has the length that the header asks for.
    let prepared = written(0, |_, ss| unsafe {
        let mut key = ptr::null_mut();
        let made = realcyclo_private_key_new(&mut key, id, sk.as_ptr());
        assert_eq!(made, REALCYCLO_OK);
        let status = realcyclo_private_key_dec(key, ss, ct.as_ptr(), ct.len());
        realcyclo_private_key_free(key);
        status
    });
    assert_eq!(prepared, expected);
    if ct.len() == valid.len() {
        // SAFETY: likewise.
        let call = |_, ss| unsafe { dec(ss, ct.as_ptr(), sk.as_ptr()) };
        assert_eq!(written(0, call), expected);
    }
}

/// Any set number, seed and room for the public key. A refusal has a text of its own.
pub fn key_pair(mut input: Input) {
    let (id, seed) = (c_int::from(input.byte() as i8), input.array::<32>());
    let expected = SETS.iter().position(|set| set.1 == id).map(|i| {
        let pk = SETS[i].0.private_key(&seed).public().bytes().to_vec();
        // SAFETY: each buffer has the length that the header asks for.
        let made = written(pk.len(), |pk, sk| unsafe {
            KEY_PAIRS[i](pk, sk, seed.as_ptr())
        });
        assert_eq!(made, Ok((pk.clone(), seed.to_vec())));
        pk
    });
    let change = isize::from(input.byte() as i8);
    let len = expected.as_ref().map_or(0, Vec::len);
    let len = len.saturating_add_signed(change);

    // SAFETY: each buffer has the length that the call is told.
    let found = written(len, |pk, _| unsafe {
        let mut key = ptr::null_mut();
        let mut status = realcyclo_private_key_new(&mut key, id, seed.as_ptr());
        if status == REALCYCLO_OK {
            status = realcyclo_private_key_public(key, pk, len);
        }
        realcyclo_private_key_free(key);
        status
    });
    let expected = match expected {
        None => Err(REALCYCLO_ERROR_SET),
        Some(_) if change != 0 => Err(REALCYCLO_ERROR_LENGTH),
        Some(pk) => Ok(pk),
    };
    assert_eq!(found.map(|(pk, _)| pk), expected);

    // SAFETY: the texts are static, and end in a zero.
    let text = |status| unsafe { CStr::from_ptr(realcyclo_strerror(status)) };
    assert_eq!(text(id) == text(REALCYCLO_OK), id == REALCYCLO_OK);
}
