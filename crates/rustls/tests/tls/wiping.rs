//! What each step leaves on the stack, which Linux lets safe code read through `/proc`.

use realcyclo::hybrid::{DecapsulationKey, EncapsulationKey, Hybrid1024};
use realcyclo_rustls::HYBRID1024;
use rustls::crypto::aws_lc_rs::kx_group::X25519;
use std::{collections::HashSet, fs::File, hint::black_box, os::unix::fs::FileExt};

const DEPTH: usize = 256 << 10;

/// The result of `step`, and each run of 32 bytes that it leaves and that could be random.
fn leftovers<R>(step: impl FnOnce() -> R) -> (R, HashSet<[u8; 32]>) {
    #[inline(never)]
    fn in_own_frame<R>(step: impl FnOnce() -> R) -> R {
        step()
    }
    /// Keeps the frames of `step` out of the reach of the calls that read them.
    #[inline(never)]
    fn below_a_gap<R>(step: impl FnOnce() -> R) -> R {
        let gap = [0u8; 8 << 10];
        black_box(&gap);
        let result = in_own_frame(step);
        black_box(&gap);
        result
    }
    let (memory, mut stack) = (File::open("/proc/self/mem").unwrap(), vec![0; DEPTH]);
    let bottom = (&raw const memory).addr() - DEPTH;
    zeroize::zeroize_stack::<DEPTH>();
    let result = below_a_gap(step);
    memory.read_exact_at(&mut stack, bottom as u64).unwrap();
    let runs = stack.array_windows().copied();
    let random = runs.filter(|run: &[u8; 32]| run.iter().filter(|&&byte| byte == 0).count() < 6);
    (result, random.collect())
}

fn holds_seed(left: &HashSet<[u8; 32]>, share: &[u8]) -> bool {
    let key = DecapsulationKey::<Hybrid1024>::from_seed;
    left.iter()
        .any(|run| key(run).encapsulation_key().as_bytes() == share)
}

#[test]
fn no_step_leaves_its_randomness_or_its_secret() {
    // The first call resolves symbols, and the dynamic linker saves the registers on the stack.
    let warm = HYBRID1024.start().unwrap();
    HYBRID1024.start_and_complete(warm.pub_key()).unwrap();

    let (client, left) = leftovers(|| HYBRID1024.start().unwrap());
    assert!(!holds_seed(&left, client.pub_key()));

    let (server, left) = leftovers(|| HYBRID1024.start_and_complete(client.pub_key()).unwrap());
    assert!(!left.contains(server.secret.secret_bytes()));
    let key = EncapsulationKey::<Hybrid1024>::from_bytes(client.pub_key()).unwrap();
    let is_randomness = |run| key.encapsulate_with_randomness(run).0 == *server.pub_key;
    // The parsed key lies there too, and would take seconds to try.
    let (_, public) = leftovers(|| HYBRID1024.start_and_complete(client.pub_key()).is_ok());
    assert!(!left.difference(&public).any(is_randomness));

    let (secret, left) = leftovers(|| client.complete(&server.pub_key).unwrap());
    assert!(!left.contains(secret.secret_bytes()));

    let server = X25519.start().unwrap();
    let (secret, left) = leftovers(|| warm.complete_hybrid_component(server.pub_key()).unwrap());
    assert!(!left.contains(secret.secret_bytes()));
}

#[test]
fn the_search_finds_a_seed_that_is_left() {
    let seed = std::array::from_fn(|i| 101 + i as u8);
    let ((), left) = leftovers(|| _ = black_box(&black_box(seed)));
    let key = DecapsulationKey::<Hybrid1024>::from_seed(&seed);
    assert!(holds_seed(&left, key.encapsulation_key().as_bytes()));
}
