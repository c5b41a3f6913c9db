//! A product of `general::rns` at degree 12288 beside tfhe-ntt's at 16384, the next power of two.
//! Both have six primes of 50 bits. See docs/performance.md.

use general::{operands, primes};
use realcyclo::general::Conductor;
use realcyclo::general::rns::{self, Element, Ring};
use std::hint::black_box;
use timing::{Call, medians};

const PRIMES: usize = 6;
const BITS: u32 = 50;
const PEER_DEGREE: usize = 16384;
const ROUNDS: usize = 301;

/// For each prime: two forward transforms, a pointwise product and an inverse, in place.
fn tfhe() -> Call<'static> {
    let channel = |q| {
        let plan = tfhe_ntt::prime64::Plan::try_new(PEER_DEGREE, q).unwrap();
        // On a cache line, as our own rows are.
        let [a, b] = operands(PEER_DEGREE + 8, q).map(|list| {
            let start = list.as_ptr().align_offset(64);
            &mut list.leak()[start..][..PEER_DEGREE]
        });
        (plan, a, b)
    };
    let primes = primes(BITS, 2 * PEER_DEGREE as u64, 1).take(PRIMES);
    let mut channels = Vec::from_iter(primes.map(channel));
    Box::new(move |_| {
        for (plan, a, b) in &mut channels {
            plan.fwd(a);
            plan.fwd(b);
            plan.mul_assign_normalize(a, b);
            plan.inv(black_box(a));
        }
    })
}

fn main() {
    println!("back end: {}", realcyclo::Backend::active());
    println!("\nRNS products, in µs. Ratios are ours/peer.\n");
    println!("| n | `&a * &b` at 12288 | tfhe-ntt at 16384 | ratio |");
    println!("|---|---|---|---|");
    for (name, n) in [
        ("2^13·7", 7 << 13),
        ("2^13·9", 9 << 13),
        ("2^12·13", 13 << 12),
    ] {
        let conductor = Conductor::new(n).unwrap();
        let ring = Ring::new(conductor, &rns::primes(conductor, &[BITS; PRIMES]).unwrap()).unwrap();
        let [a, b] = operands(conductor.degree(), u64::MAX)
            .map(|list| Element::from_fn(&ring, |j| list[j].cast_signed()));
        // Two transforms, a product and an inverse too. It also allocates its result and wipes it.
        let ours = Box::new(|_| drop(black_box(&a * &b)));
        let times = medians(&mut [ours, tfhe()], ROUNDS);
        let (ours, peer) = (times[0] / 1e3, times[1] / 1e3);
        println!("| {name} | {ours:.0} | {peer:.0} | {:.2} |", ours / peer);
    }
}
