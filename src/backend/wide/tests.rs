//! The high products of 64-bit lanes, which each back end pieces together in its own way.

use super::{MAX_LANES, Wide, WideLanes};
use crate::backend::dispatch;
use crate::testing::for_each_backend;
use std::vec::Vec;

/// Runs of ones that end beside each cut between limbs, their complements, and scattered words.
fn words() -> Vec<u64> {
    let runs = [0, 1, 11, 12, 13, 31, 32, 33, 40, 51, 52, 53, 63].map(|bits| (1u64 << bits) - 1);
    let edges = runs.into_iter().flat_map(|run| [run, !run, run + 1]);
    let scattered = (3..).map(|i: u64| i.wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_pow(3));
    edges.chain(scattered).take(16 * MAX_LANES).collect()
}

fn check<L: WideLanes<u64>>(l: L) {
    let (words, mut found) = (words(), [[0; MAX_LANES]; 2]);
    for (&b, row) in (words.iter()).flat_map(|b| words.chunks(L::LANES).map(move |row| (b, row))) {
        l.store(l.mul_high(l.load(row), l.splat(b)), &mut found[0]);
        l.store(l.mul_high_rough(l.load(row), l.splat(b)), &mut found[1]);
        for (lane, &a) in row.iter().enumerate() {
            let exact = ((u128::from(a) * u128::from(b)) >> 64) as u64;
            let allowed = exact.saturating_sub(if L::ROUGH { 2 } else { 0 })..=exact;
            assert_eq!(found[0][lane], exact, "{a:#x} times {b:#x}");
            assert!(allowed.contains(&found[1][lane]), "{a:#x} times {b:#x}");
        }
    }
}

#[test]
fn high_products_are_exact_or_at_most_two_short() {
    for_each_backend(|_| dispatch!(cpu => check(cpu.wide())));
}
