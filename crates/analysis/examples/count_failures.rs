//! Prints counted decryption failures beside their bound, at parameters noisy enough to fail.
//!
//! `cargo run --release -p realcyclo-analysis --features _examples --example count_failures`

#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../tests/analysis/simulation.rs"]
mod simulation;

use simulation::Scheme;

/// n, q, η, d_u, d_v and the number of trials.
const CASES: [(u64, i64, u32, u32, u32, u64); 4] = [
    (320, 307, 3, 8, 4, 100_000),
    (320, 431, 3, 8, 4, 4_000_000),
    (448, 331, 2, 8, 4, 1_000_000),
    (2560, 1279, 4, 10, 4, 200_000),
];

fn main() {
    println!("| n | m | q | η | d_u | d_v | trials | failures | rate | bound |");
    println!("|---|---|---|---|---|---|---|---|---|---|");
    for (n, q, eta, du, dv, trials) in CASES {
        let scheme = Scheme::new(n, q, eta, du, dv);
        let (m, failures) = (scheme.ring.degree, scheme.count_failures(trials));
        let rate = (failures as f64 / trials as f64).log2();
        let bound = scheme.parameters().failure(|_, _| {}).log2_probability;
        print!("| {n} | {m} | {q} | {eta} | {du} | {dv} | {trials} | {failures} ");
        println!("| 2^{rate:.1} | 2^{bound:.1} |");
    }
}
