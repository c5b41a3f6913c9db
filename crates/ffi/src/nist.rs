//! The calls in NIST's style, for any set.
//!
//! # Safety
//! Each pointer is null, or valid for the length that the header gives it in the set of `K`.

use super::boundary::{Output, input};
use super::keys::{Private, Public};
use super::status::Outcome;

pub unsafe fn keypair<K: Private>(pk: *mut u8, sk: *mut u8, seed: &[u8; 32]) -> Outcome {
    let (pk, sk) = (Output::new(pk)?, Output::new(sk)?);
    let key = K::expand(seed);
    // SAFETY: the caller's promise.
    unsafe {
        pk.write(key.public().bytes());
        sk.write(seed);
    }
    Ok(())
}

pub unsafe fn enc<K: Public>(ct: *mut u8, ss: *mut u8, pk: *const u8, coins: &[u8; 32]) -> Outcome {
    let (ct, ss) = (Output::new(ct)?, Output::new(ss)?);
    // SAFETY: the caller's promise.
    unsafe { K::parse(input(pk, K::key_len())?)?.enc(ct, ss, coins) };
    Ok(())
}

pub unsafe fn dec<K: Private>(ss: *mut u8, ct: *const u8, seed: &[u8; 32]) -> Outcome {
    let ss = Output::new(ss)?;
    // SAFETY: the caller's promise.
    unsafe { K::expand(seed).dec(ss, ct) }
}
