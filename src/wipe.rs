//! Wiping at the speed of `memset`: element by element it would cost as much as a transform.

/// A store that the compiler may not remove.
#[inline(always)]
pub(crate) fn overwrite<T: Copy>(place: &mut T, blank: T) {
    *place = blank;
    zeroize::optimization_barrier(place);
}

/// Runs `operation`, then zeroes `BYTES` of stack below the caller, where its frames were.
///
/// That reaches what no destructor can: spilled registers, moved-from values and the frames of
/// other crates. The `wiping` tests check that `BYTES` is enough.
#[inline(always)]
pub(crate) fn with_stack_wiped<const BYTES: usize, R>(operation: impl FnOnce() -> R) -> R {
    with_wipe(zeroize::zeroize_stack::<BYTES>, operation)
}

/// As [`with_stack_wiped`], for generic callers, which cannot compute a constant.
#[inline(always)]
pub(crate) fn with_wipe<R>(wipe: impl Fn(), operation: impl FnOnce() -> R) -> R {
    struct Guard<F: Fn()>(F);

    impl<F: Fn()> Drop for Guard<F> {
        #[inline(always)]
        fn drop(&mut self) {
            self.0();
        }
    }

    #[inline(never)]
    fn in_own_frame<R>(operation: impl FnOnce() -> R) -> R {
        operation()
    }

    // A guard, so that the result goes straight to the caller and no copy stays here.
    let _guard = Guard(wipe);
    in_own_frame(operation)
}

/// The stack of a function that builds a key of type `K` in place, and has `spare` copies' room.
///
/// Optimised builds for x86-64 and AArch64 leave no copy, which `scripts/ct` checks.
pub(crate) const fn room_for<K>(spare: usize) -> usize {
    let moves = match (cfg!(unoptimized), cfg!(any(x86_simd, arm_simd))) {
        (true, _) => 10,
        (false, false) => 1,
        (false, true) => 0,
    };
    (spare + moves) * size_of::<K>() + 1024
}
