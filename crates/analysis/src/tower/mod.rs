//! Inverses, norms and traces, by descent through the subrings of Z\[x\]/Ψ_n.
//!
//! The product of an element's conjugates over a subring lies in that subring, where the work
//! repeats at a smaller degree. Nothing is divided until a single number is left, so it does not
//! matter how Ψ_n factors modulo q.

mod exact;
mod laurent;
mod modular;
mod steps;

pub use exact::{norm, trace};
pub use modular::Tower;

use crate::conductor::prime_divisors;
use crate::error::{Error, within};
use realcyclo::general::Conductor;

fn check_length(conductor: Conductor, length: usize) -> Result<(), Error> {
    let allowed = 0..=conductor.degree() as u64;
    within("the number of coefficients", length as u64, allowed)
}

/// Pairs (j, w) such that the trace of a V-basis list a of this length is Σ w·a_j.
///
/// The trace of V_j is Ramanujan's sum: Σ μ(n/d)·d over the common divisors d of n and j.
fn trace_weights(conductor: Conductor, length: usize) -> impl Iterator<Item = (usize, i64)> {
    let mut signed_divisors = vec![conductor.get() as i64];
    for p in prime_divisors(conductor.get()) {
        let smaller: Vec<_> = signed_divisors.iter().map(|d| -d / p as i64).collect();
        signed_divisors.extend(smaller);
    }
    let multiples = signed_divisors.into_iter().flat_map(move |weight| {
        let d = weight.unsigned_abs() as usize;
        (d..length).step_by(d).map(move |j| (j, weight))
    });
    let constant = (length > 0).then_some((0, conductor.degree() as i64));
    multiples.chain(constant)
}
