//! Faults that the checks of the stack must find.

use super::inspector::Inspector;
use super::operations::{Inputs, keep};
use super::scheme::Scheme;
use std::hint::black_box;
use std::mem::ManuallyDrop;

/// A key whose destructor does nothing.
pub fn key_not_wiped<P: Scheme>(x: &Inputs<P>) {
    keep(&ManuallyDrop::new(P::from_seed(&x.seed)));
}

/// One byte of a secret, in a form that no search would know.
fn one_scrambled_byte<P: Scheme>(x: &Inputs<P>) {
    let scrambled = [0, x.message[7].rotate_left(3), 0];
    keep(&scrambled);
    keep(&P::decapsulate(&x.key, x.valid.as_ref()));
    keep(&scrambled);
}

/// A frame that holds nothing secret yet, but lies below the wipe.
fn frame_too_deep<P: Scheme>(x: &Inputs<P>) {
    #[inline(never)]
    fn deep() {
        black_box(&mut [1u8; 768 << 10]);
    }
    deep();
    keep(&P::decapsulate(&x.key, x.valid.as_ref()));
}

/// The names of the faults that were not found, or not for the right reason.
pub fn missed<P: Scheme>() -> Vec<&'static str> {
    let faults = [
        (
            "a key that is not wiped",
            key_not_wiped as fn(&Inputs<P>),
            "depend on a secret",
        ),
        (
            "one scrambled byte",
            one_scrambled_byte,
            "depend on a secret",
        ),
        ("a frame below the wipe", frame_too_deep, "below its wipe"),
    ];
    let mut inspector = Inspector::new();
    let mut found = |run, reason| {
        inspector
            .check(run, true)
            .is_err_and(|e| e.contains(reason))
    };
    faults
        .into_iter()
        .filter(|&(_, run, reason)| !found(run, reason))
        .map(|(name, ..)| name)
        .collect()
}
