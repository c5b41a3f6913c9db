//! The hybrids against their specification, on every back end that this CPU has.

#[path = "../reference/mod.rs"]
mod reference;

/// Makes a test of each generic function for each hybrid.
macro_rules! for_each_hybrid {
    ($($test:ident),*) => {
        mod hybrid768 {
            $(#[test] fn $test() { super::$test::<realcyclo::hybrid::Hybrid768>() })*
        }
        mod hybrid1024 {
            $(#[test] fn $test() { super::$test::<realcyclo::hybrid::Hybrid1024>() })*
        }
    };
}

mod api;
mod bad_input;
mod compatibility;
mod specification;
mod vectors;
mod x25519;

fn specified<P: realcyclo::hybrid::ParameterSet>() -> specification::Hybrid {
    specification::Hybrid(reference::kem::Set::with_ciphertext_len(
        P::CIPHERTEXT_LEN - 32,
    ))
}
