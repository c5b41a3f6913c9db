//! What every call needs: checked pointers, a stop for panics and cancellation, and a wiped stack.

use super::cancellation::Postponed;
use super::status::*;
use std::ffi::c_int;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::{alloc, ptr::NonNull, slice};

/// More stack than this crate's frames take in a call that moves no private key.
pub(super) const FRAMES: usize = 8 << 10;

/// The same, in a call that makes a key of type `K`: each move may leave a copy.
pub const fn frames_with<K>() -> usize {
    FRAMES + 4 * size_of::<K>()
}

/// Runs the body of an exported function, then zeroes the `STACK` bytes where its frames were.
/// The library's own entry points wipe what lies below.
pub fn call<const STACK: usize>(body: impl FnOnce() -> Outcome) -> c_int {
    let _cancellation = Postponed::new();
    // No call changes a handle, so a panic cannot leave one broken.
    realcyclo::with_stack_wiped::<STACK, _>(|| match catch_unwind(AssertUnwindSafe(body)) {
        Ok(outcome) => outcome.err().unwrap_or(REALCYCLO_OK),
        Err(_) => REALCYCLO_ERROR_INTERNAL,
    })
}

/// Comes before [`input`] or [`Output::write`], so a wild length is never used.
pub fn check_length(actual: usize, expected: usize) -> Outcome {
    (actual == expected)
        .then_some(())
        .ok_or(REALCYCLO_ERROR_LENGTH)
}

/// # Safety
/// `start` is null, or valid for reading `len` bytes while the slice is in use.
pub unsafe fn input<'a>(start: *const u8, len: usize) -> Outcome<&'a [u8]> {
    if start.is_null() {
        return Err(REALCYCLO_ERROR_NULL);
    }
    // SAFETY: it is not null, and the caller promises the rest.
    Ok(unsafe { slice::from_raw_parts(start, len) })
}

/// A copy of a seed or of coins.
///
/// # Safety
/// `start` is null, or valid for reading 32 bytes.
pub unsafe fn input_32(start: *const u8) -> Outcome<[u8; 32]> {
    // SAFETY: the caller's promise. A byte array needs no alignment.
    let bytes = unsafe { start.cast::<[u8; 32]>().as_ref() };
    bytes.copied().ok_or(REALCYCLO_ERROR_NULL)
}

pub fn random_32() -> Outcome<[u8; 32]> {
    let mut bytes = [0; 32];
    getrandom::fill(&mut bytes).map_err(|_| REALCYCLO_ERROR_RANDOM)?;
    Ok(bytes)
}

/// A caller's buffer. It may be uninitialised or be an input too, so it never becomes a slice.
pub struct Output(NonNull<u8>);

impl Output {
    pub fn new(start: *mut u8) -> Outcome<Self> {
        NonNull::new(start).map(Self).ok_or(REALCYCLO_ERROR_NULL)
    }

    /// # Safety
    /// The buffer has room for `bytes`, which are not part of it.
    pub unsafe fn write(self, bytes: &[u8]) {
        // SAFETY: the caller's promise.
        unsafe { (self.0.as_ptr()).copy_from_nonoverlapping(bytes.as_ptr(), bytes.len()) }
    }
}

/// As `Box::new`, which would abort the caller's program if memory ran out.
pub fn try_box<T>(value: T) -> Outcome<Box<T>> {
    const { assert!(size_of::<T>() > 0) };
    // SAFETY: the size is not zero.
    let block = unsafe { alloc::alloc(alloc::Layout::new::<T>()) };
    let place = NonNull::new(block.cast::<T>()).ok_or(REALCYCLO_ERROR_MEMORY)?;
    // SAFETY: the global allocator made the block with the layout of `T`, as `Box` requires.
    unsafe {
        place.write(value);
        Ok(Box::from_raw(place.as_ptr()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_a_return_code() {
        assert_eq!(call::<FRAMES>(|| panic!("a bug")), REALCYCLO_ERROR_INTERNAL);
        assert_eq!(call::<FRAMES>(|| Ok(())), REALCYCLO_OK);
    }
}
