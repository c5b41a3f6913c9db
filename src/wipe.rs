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
    struct Wipe<const BYTES: usize>;

    impl<const BYTES: usize> Drop for Wipe<BYTES> {
        #[inline(always)]
        fn drop(&mut self) {
            zeroize::zeroize_stack::<BYTES>();
        }
    }

    #[inline(never)]
    fn in_own_frame<R>(operation: impl FnOnce() -> R) -> R {
        operation()
    }

    // A guard, so that the result goes straight to the caller and no copy stays here.
    let _wipe = Wipe::<BYTES>;
    in_own_frame(operation)
}
