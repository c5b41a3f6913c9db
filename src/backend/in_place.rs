//! Large results that are written where the caller wants them.

use core::mem::MaybeUninit;

/// `blank()`, after `fill` has changed it.
///
/// The compiler drops the final move only if one call writes the whole value.
#[inline(always)]
pub(crate) fn build_in_place<T>(blank: impl FnOnce() -> T, fill: impl FnOnce(&mut T)) -> T {
    #[inline(never)]
    fn build<T>(slot: &mut MaybeUninit<T>, blank: impl FnOnce() -> T, fill: impl FnOnce(&mut T)) {
        fill(slot.write(blank()));
    }
    let mut slot = MaybeUninit::uninit();
    build(&mut slot, blank, fill);
    // SAFETY: `build` wrote a value, and `fill` had only a `&mut T`, which keeps it valid.
    unsafe { slot.assume_init() }
}

/// A `fill` for a value inside `Ok`, which is dropped where it stands if `try_fill` fails.
#[inline(always)]
pub(crate) fn or_fail<T, E>(
    try_fill: impl FnOnce(&mut T) -> Result<(), E>,
) -> impl FnOnce(&mut Result<T, E>) {
    |result| {
        if let Ok(value) = result
            && let Err(error) = try_fill(value)
        {
            *result = Err(error);
        }
    }
}
