//! Wiping at the speed of `memset`: element by element it would cost as much as a transform.

use crate::backend::in_place::build_in_place;
use core::cell::Cell;
use core::slice;
use zeroize::zeroize_stack;

/// More than the frames of a copy or of a random generator take.
pub(crate) const SMALL_FRAMES: usize = 5 << 10;

/// A store that the compiler may not remove.
#[inline(always)]
pub(crate) fn overwrite<T: Copy>(place: &mut T, blank: T) {
    *place = blank;
    zeroize::optimization_barrier(place);
}

/// `*place = *source`, which unoptimised code would pass through the stack.
#[inline(always)]
pub(crate) fn copy<T: Copy>(place: &mut T, source: &T) {
    slice::from_mut(place).copy_from_slice(slice::from_ref(source));
}

/// Runs `operation`, then zeroes the `BYTES` of stack below the caller, where its frames were.
///
/// That reaches what no destructor can: spilled registers, moved-from values and the frames of
/// other crates. It happens after a panic too. The KEM's operations wipe their own frames, so use
/// this for your code around them, and for [`ring`](crate::ring) code on secrets.
///
/// You must choose `BYTES`. Frames below it are not wiped, and their size depends on the compiler
/// and its settings, so measure them. The thread must have that much stack to spare.
///
/// ```
/// use realcyclo::kem::DecapsulationKey;
///
/// # let seed = [1; 32];
/// // The key never leaves the closure, and the copy that `Box::new` makes is wiped.
/// let public = realcyclo::with_stack_wiped::<{ 64 << 10 }, _>(|| {
///     let private: Box<DecapsulationKey> = Box::new(DecapsulationKey::from_seed(&seed));
///     private.encapsulation_key().as_bytes().to_vec()
/// });
/// assert_eq!(public.len(), 1696);
/// ```
#[inline(always)]
pub fn with_stack_wiped<const BYTES: usize, R>(operation: impl FnOnce() -> R) -> R {
    with_wipe(zeroize_stack::<BYTES>, operation)
}

/// As [`build_in_place`], for a value that `fill` makes secret. No copy stays on the stack.
///
/// Generic code is compiled with its caller, whose settings decide how often it moves the value.
/// So the depth of the frames is measured. Below `fill`, only [`SMALL_FRAMES`] are wiped.
#[inline(always)]
pub(crate) fn build_secret<T>(blank: impl FnOnce() -> T, fill: impl FnOnce(&mut T)) -> T {
    let (top, depth) = (stack_position(), &Cell::new(0));
    let fill = move |value: &mut T| {
        depth.set(top.abs_diff(stack_position()));
        fill(value);
    };
    with_wipe(
        #[inline(always)]
        || wipe_of(depth.get() + SMALL_FRAMES)(),
        || build_in_place(blank, fill),
    )
}

/// An address just past the caller's frame.
#[inline(never)]
fn stack_position() -> usize {
    let marker = 0u8;
    core::hint::black_box(&raw const marker).addr()
}

/// A function that wipes at least `bytes` of stack, but never more than 256 KiB, which is twice
/// what any build has needed. `zeroize_stack` takes only a constant, hence the steps.
fn wipe_of(bytes: usize) -> fn() {
    macro_rules! first_to_reach {
        ($($kib:literal),*) => {$(
            if bytes <= $kib << 10 {
                return zeroize_stack::<{ $kib << 10 }>;
            }
        )*};
    }
    first_to_reach!(6, 8, 12, 16, 20, 24, 32, 48, 64, 96, 128, 192);
    zeroize_stack::<{ 256 << 10 }>
}

#[inline(always)]
fn with_wipe<R>(wipe: impl Fn(), operation: impl FnOnce() -> R) -> R {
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
