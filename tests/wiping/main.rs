//! What the library leaves in memory, and how much the KEM uses, on every back end that this CPU has.
#![allow(unsafe_code)] // To read memory that Rust considers gone.

#[path = "../reference/mod.rs"]
mod reference;

mod budget;
mod freed;
mod heap;
mod inspector;
mod operations;
mod planted;
mod scheme;
mod secrets;
mod stack;
#[cfg(feature = "getrandom")]
mod system;

use freed::Search;
use inspector::Inspector;
use operations::{Inputs, keep, operations};
use realcyclo::hybrid::{Hybrid768, Hybrid1024};
use realcyclo::kem::{Kem512, Kem768, Kem1024};
use realcyclo::testing::{backends, for_each_backend, with_backend};
use scheme::Scheme;
use secrets::Secrets;
use sha3::{Digest, Sha3_512};
use stack::{Snapshot, image};
use std::mem::MaybeUninit;

macro_rules! tests {
    ($sets:tt: $($test:ident),*) => { $(tests!($test $sets);)* };
    ($test:ident [$($name:ident = $set:ty),*]) => {
        mod $test {
            $(#[test] fn $name() { super::$test::<$set>() })*
        }
    };
}

tests!(
    [kem512 = super::Kem512, kem768 = super::Kem768, kem1024 = super::Kem1024]:
    no_named_secret_is_on_the_stack,
    the_trait_from_seed_leaves_no_more_than_the_key,
    dropped_objects_hold_no_secret
);
tests!(
    [
        kem512 = super::Kem512, kem768 = super::Kem768, kem1024 = super::Kem1024,
        hybrid768 = super::Hybrid768, hybrid1024 = super::Hybrid1024
    ]:
    nothing_on_the_stack_depends_on_a_secret,
    freed_keys_hold_no_secret,
    planted_faults_are_found,
    the_systems_randomness_is_not_on_the_stack,
    stack_use_is_within_the_budget,
    operations_fit_a_small_thread,
    operations_do_not_allocate
);

const NONE: [&str; 0] = [];

fn nothing_on_the_stack_depends_on_a_secret<P: Scheme>() {
    for_each_backend(|backend| assert_eq!(Inspector::<P>::new().faults(), NONE, "{backend}"));
}

fn no_named_secret_is_on_the_stack<P: Scheme>() {
    for_each_backend(|backend| {
        let inputs = Box::new(Inputs::<P>::new(0));
        let secrets = Secrets::of(&inputs);
        let left_by =
            |run: fn(&Inputs<P>)| secrets.found_in(Snapshot::after(&mut || run(&inputs)).bytes());
        for operation in operations::<P>() {
            let mut left = left_by(operation.run);
            // As in `Inspector::check`.
            left.retain(|name| !(cfg!(unoptimized) && name.ends_with(" secret")));
            assert_eq!(left, NONE, "{} on {backend}", operation.name);
        }
        assert_eq!(
            left_by(planted::key_not_wiped),
            ["seed", "transformed s", "z"]
        );
    });
}

/// The `kem` crate implements it for every KEM, with a move, so this crate cannot mend it.
fn the_trait_from_seed_leaves_no_more_than_the_key<P: Scheme>() {
    let x = Box::new(Inputs::<P>::new(0));
    let seed = x.seed[..].try_into().unwrap();
    let left = Snapshot::after(&mut || keep(&<P as kem::FromSeed>::from_seed(seed)));
    let mut found = Secrets::of(&x).found_in(left.bytes());
    found.retain(|name| !["seed", "transformed s", "z"].contains(name));
    assert_eq!(found, NONE);
}

fn planted_faults_are_found<P: Scheme>() {
    assert_eq!(planted::missed::<P>(), NONE);
}

fn assert_frees_no_secret(part: fn(&mut Search)) {
    for_each_backend(|backend| {
        let mut search = Search::new();
        part(&mut search);
        assert_eq!(search.faults, NONE, "{backend}");
    });
}

fn freed_keys_hold_no_secret<P: Scheme>() {
    assert_frees_no_secret(Search::keys::<P>);
}

#[test]
fn ring_frees_no_secret() {
    assert_frees_no_secret(Search::ring);
}

#[test]
fn general_frees_no_secret() {
    assert_frees_no_secret(Search::general);
}

#[test]
fn rns_frees_no_secret() {
    assert_frees_no_secret(Search::rns);
}

#[test]
fn planted_faults_on_the_heap_are_found() {
    assert_eq!(Search::missed(), NONE);
}

/// The memory of `value` before and after its drop.
fn around_drop<T>(value: T) -> [Vec<u8>; 2] {
    let mut place = Box::new(MaybeUninit::new(value));
    let before = image(place.as_ptr());
    // SAFETY: it was initialised above, and only its bytes are read from here on.
    unsafe { place.assume_init_drop() };
    [before, image(place.as_ptr())]
}

fn dropped_objects_hold_no_secret<P: Scheme>() {
    for_each_backend(|backend| {
        let x = Inputs::<P>::new(0);
        let secrets = Secrets::of(&x);
        let shared = |ciphertext| P::decapsulate(&x.key, ciphertext).unwrap();
        for ([before, after], held) in [
            (
                around_drop(x.key.clone()),
                &["seed", "transformed s", "z"][..],
            ),
            (around_drop(shared(x.valid.as_ref())), &["shared secret"]),
            (
                around_drop(shared(x.damaged.as_ref())),
                &["rejection secret"],
            ),
        ] {
            assert_eq!(secrets.found_in(&before), held, "{backend}");
            assert_eq!(secrets.found_in(&after), NONE, "{backend}");
        }
        // The other tests excuse copies of this.
        assert_eq!(secrets.found_in(&x.public()), NONE, "{backend}");
    });
}

#[test]
fn dropped_hybrid_keys_hold_no_secret() {
    fn check<P: Scheme>(set: u8) {
        let x = Inputs::<P>::new(0);
        let input = [&b"RealCyclo-X25519"[..], &[set, 0], &x.seed].concat();
        let expanded = Sha3_512::digest(input);
        let (lattice_seed, scalar) = expanded.split_at(32);
        let lattice = reference::kem::Set::with_ciphertext_len(x.valid.as_ref().len() - 32);
        let z = lattice.key_gen(lattice_seed).z;
        let found_in = |memory: Vec<u8>| {
            [&x.seed[..], &z, scalar]
                .map(|secret| memory.windows(secret.len()).any(|w| w == secret))
        };
        assert_eq!(
            around_drop(x.key.clone()).map(found_in),
            [[true; 3], [false; 3]]
        );
    }
    check::<Hybrid768>(3);
    check::<Hybrid1024>(4);
}

#[cfg(not(feature = "getrandom"))]
fn the_systems_randomness_is_not_on_the_stack<P: Scheme>() {
    eprintln!(
        "skipped for {:?}: it needs the feature getrandom",
        P::default()
    );
}

#[cfg(feature = "getrandom")]
fn the_systems_randomness_is_not_on_the_stack<P: Scheme>() {
    assert_eq!(system::leaks::<P>(), NONE);
}

fn stack_use_is_within_the_budget<P: Scheme>() {
    for_each_backend(|backend| {
        for (name, used) in budget::stack_use::<P>() {
            assert!(
                used <= budget::limit::<P>(),
                "{name} on {backend} takes {used} bytes"
            );
        }
    });
}

fn operations_fit_a_small_thread<P: Scheme>() {
    for backend in backends() {
        budget::run_in_a_small_thread::<P>(|run| with_backend(backend, run));
    }
}

fn operations_do_not_allocate<P: Scheme>() {
    for_each_backend(|backend| {
        let inputs = Inputs::<P>::new(0);
        for operation in budget::all_operations::<P>() {
            let count = heap::allocations_of(|| (operation.run)(&inputs));
            assert_eq!(count, 0, "{} on {backend}", operation.name);
        }
        assert_eq!(
            heap::allocations_of(|| keep(&inputs.valid.as_ref().to_vec())),
            1,
            "the planted allocation"
        );
    });
}
