//! Prepared keys, whose set is chosen at run time.

use super::boundary::*;
use super::keys::{Private, Public};
use super::sets;
use super::status::{Outcome, REALCYCLO_ERROR_NULL};
use std::ffi::c_int;
use std::ptr::{self, NonNull};

/// A public key, checked and expanded. It never changes, so threads may share it.
pub struct PublicKey(Box<dyn Public>);

/// A private key, expanded from its seed. It never changes, so threads may share it.
pub struct PrivateKey(Box<dyn Private>);

/// Runs `make` as a [`call`], then sets `*out` to its handle, or to null if it failed.
/// Nothing is written sooner, since `out` may lie in the input.
///
/// # Safety
/// `out` is null, or valid for writing a pointer.
unsafe fn publish<const STACK: usize, H>(
    out: *mut *mut H,
    make: impl FnOnce() -> Outcome<H>,
) -> c_int {
    let Some(out) = NonNull::new(out) else {
        return REALCYCLO_ERROR_NULL;
    };
    let mut handle = ptr::null_mut();
    let status = call::<STACK>(|| {
        handle = Box::into_raw(try_box(make()?)?);
        Ok(())
    });
    // SAFETY: the caller's promise.
    unsafe { out.write(handle) };
    status
}

/// # Safety
/// `handle` is null, or came from [`publish`] and has not been freed.
unsafe fn borrow<'a, H>(handle: *const H) -> Outcome<&'a H> {
    // SAFETY: the caller's promise.
    unsafe { handle.as_ref() }.ok_or(REALCYCLO_ERROR_NULL)
}

/// # Safety
/// As for [`borrow`], and nothing uses `handle` again.
unsafe fn free<H>(handle: *mut H) {
    if !handle.is_null() {
        // SAFETY: the caller's promise. The keys' destructors only wipe, so they cannot panic.
        drop(unsafe { Box::from_raw(handle) });
    }
}

/// # Safety
/// As for [`realcyclo_public_key_enc`].
unsafe fn enc(
    key: *const PublicKey,
    ct: *mut u8,
    ct_len: usize,
    ss: *mut u8,
    coins: &[u8; 32],
) -> Outcome {
    // SAFETY: the caller's promise, and `ct_len` is the length of a ciphertext.
    unsafe {
        let key = &borrow(key)?.0;
        check_length(ct_len, key.ciphertext_len())?;
        key.enc(Output::new(ct)?, Output::new(ss)?, coins);
    }
    Ok(())
}

/// Checks and expands `pk`, a key of `set`, such as `REALCYCLO_HYBRID1024`.
/// Sets `*key` to the handle, or to null on an error.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn realcyclo_public_key_new(
    key: *mut *mut PublicKey,
    set: c_int,
    pk: *const u8,
    pk_len: usize,
) -> c_int {
    // SAFETY: the header's contract. No secret is involved, so there is nothing to wipe.
    unsafe { publish::<0, _>(key, || sets::public_key(set, pk, pk_len).map(PublicKey)) }
}

/// Makes a ciphertext and its secret from the system's randomness.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn realcyclo_public_key_enc(
    key: *const PublicKey,
    ct: *mut u8,
    ct_len: usize,
    ss: *mut u8,
) -> c_int {
    // SAFETY: the header's contract.
    call::<FRAMES>(|| unsafe { enc(key, ct, ct_len, ss, &random_32()?) })
}

/// The same from `coins`, which must be secret, uniform and never used again.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn realcyclo_public_key_enc_derand(
    key: *const PublicKey,
    ct: *mut u8,
    ct_len: usize,
    ss: *mut u8,
    coins: *const u8,
) -> c_int {
    // SAFETY: the header's contract.
    call::<FRAMES>(|| unsafe { enc(key, ct, ct_len, ss, &input_32(coins)?) })
}

/// Frees a handle that no thread still uses. Ignores null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn realcyclo_public_key_free(key: *mut PublicKey) {
    // SAFETY: the header's contract.
    unsafe { free(key) }
}

/// Expands `sk`, a key of `set`, such as `REALCYCLO_HYBRID1024`.
/// Sets `*key` to the handle, or to null on an error.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn realcyclo_private_key_new(
    key: *mut *mut PrivateKey,
    set: c_int,
    sk: *const u8,
) -> c_int {
    type Largest = realcyclo::hybrid::DecapsulationKey<realcyclo::hybrid::Hybrid1024>;
    // SAFETY: the header's contract.
    unsafe {
        publish::<{ frames_with::<Largest>() }, _>(key, || {
            sets::private_key(set, &input_32(sk)?).map(PrivateKey)
        })
    }
}

/// Recovers the secret of `ct`. If `ct` was changed, it differs from the sender's.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn realcyclo_private_key_dec(
    key: *const PrivateKey,
    ss: *mut u8,
    ct: *const u8,
    ct_len: usize,
) -> c_int {
    // SAFETY: the header's contract, and `ct_len` is the length of a ciphertext.
    call::<FRAMES>(|| unsafe {
        let key = &borrow(key)?.0;
        check_length(ct_len, key.public().ciphertext_len())?;
        key.dec(Output::new(ss)?, ct)
    })
}

/// Writes the public key.
#[must_use]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn realcyclo_private_key_public(
    key: *const PrivateKey,
    pk: *mut u8,
    pk_len: usize,
) -> c_int {
    // SAFETY: the header's contract, and `pk_len` is the length of the bytes.
    call::<0>(|| unsafe {
        let bytes = borrow(key)?.0.public().bytes();
        check_length(pk_len, bytes.len())?;
        Output::new(pk)?.write(bytes);
        Ok(())
    })
}

/// Wipes and frees a handle that no thread still uses. Ignores null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn realcyclo_private_key_free(key: *mut PrivateKey) {
    // SAFETY: the header's contract.
    unsafe { free(key) }
}
