//! Products mod x^m + 1 and a 30-bit prime, in place: no operand is copied.

use std::hint::black_box;
use timing::entries::{Contestant, Entry, Operation::Product};

const PRIME: u32 = 1_073_479_681;

/// Unaligned vectors would slow it down.
#[repr(align(64))]
struct Aligned([u32; 1024]);

pub fn enter(entries: &mut Vec<Entry>) {
    for degree in [512, 1024] {
        let plan = tfhe_ntt::prime32::Plan::try_new(degree, PRIME).unwrap();
        let operand = |step| {
            Box::new(Aligned(std::array::from_fn(|j| {
                (j as u32).wrapping_mul(step) % PRIME
            })))
        };
        let (mut a, mut b) = (operand(2_654_435_761), operand(40_503));
        Contestant(entries, "tfhe-ntt", degree).add(Product, move |_| {
            let (a, b) = black_box((&mut a.0[..degree], &mut b.0[..degree]));
            plan.fwd(a);
            plan.fwd(b);
            plan.mul_assign_normalize(a, b);
            plan.inv(a);
        });
    }
}
