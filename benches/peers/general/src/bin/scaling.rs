//! Time and heap memory as the degree grows to 2^20. See docs/performance.md.

use general::{operands, prime};
use peak_alloc::PeakAlloc;
use realcyclo::general::{Basis, BasisChange, Conductor, Plan, Scratch};
use std::{hint::black_box, time::Instant};

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

/// Prints the costs of making tables, and of one use of them.
fn measure<T>(
    case: &str,
    m: usize,
    q: u64,
    make: impl Fn() -> T,
    apply: impl Fn(&T, &[u64], &[u64], &mut Vec<u64>, &mut Scratch),
) {
    let [a, b] = operands(m, q);
    let (before, start) = (HEAP.current_usage(), Instant::now());
    let tables = make();
    let (setup, held) = (start.elapsed(), HEAP.current_usage());
    HEAP.reset_peak_usage();
    let (mut out, mut space) = (Vec::new(), Scratch::new());
    apply(&tables, &a, &b, &mut out, &mut space);
    let scratch = HEAP.peak_usage() - held;
    let call = Box::new(|_| apply(&tables, &a, &b, black_box(&mut out), &mut space));
    let time = timing::medians(&mut [call], 9)[0];
    println!(
        "| {case} | {m} | {:.1} | {:.2} | {:.1} | {} | {} |",
        time / 1e3,
        time / (m as f64 * (m as f64).log2()),
        setup.as_secs_f64() * 1e3,
        (held - before) / m,
        scratch / m
    );
}

fn main() {
    println!("| case | m | µs | ns/(m·log₂ m) | set-up, ms | tables, bytes/m | scratch, bytes/m |");
    println!("|---|---|---|---|---|---|---|");
    let sizes = [10, 14, 17, 20].map(|bits| 1u64 << bits);
    let smooth = sizes.map(|m| 5 * m);
    let odd = [7, 9, 11, 13].map(|s| 3u64.pow(s));
    let primes = sizes.map(|m| prime(m.ilog2() + 1, 2, 1));
    for (case, conductors, q, basis) in [
        ("direct, 30 bits", smooth, prime(30, 5 << 20, 1), Basis::V),
        ("direct, 62 bits", smooth, prime(62, 5 << 20, 1), Basis::V),
        ("direct, n = 3^s", odd, prime(30, 3u64.pow(13), 1), Basis::V),
        ("prime n, q = 2^32", primes, 1 << 32, Basis::V),
        (
            "power basis, q = 2^32 − 5",
            smooth,
            (1 << 32) - 5,
            Basis::Power,
        ),
    ] {
        for conductor in conductors.map(|n| Conductor::new(n).unwrap()) {
            let make = || Plan::new(conductor, q, basis).unwrap();
            measure(case, conductor.degree(), q, make, Plan::mul_into);
        }
    }
    for (case, q) in [
        ("`to_v`, q = 2^32 − 5", (1 << 32) - 5),
        ("`to_v`, q = 2^32", 1 << 32),
    ] {
        for m in sizes.map(|m| m as usize) {
            let make = || BasisChange::new(m, q).unwrap();
            measure(case, m, q, make, |change, a, _, out, _| {
                *out = change.to_v(a).unwrap()
            });
        }
    }
}
