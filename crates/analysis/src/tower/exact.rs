//! Norms and traces over Z.

use super::laurent::Laurent;
use super::steps::steps;
use super::{Tower, check_length, trace_weights};
use crate::error::{Error, from_ring, within};
use crate::memory;
use crate::progress::{checkpoint, stop_flag};
use num_bigint::{BigInt, BigUint};
use num_modular::{ModularCoreOps, ModularUnaryOps};
use num_prime::nt_funcs::is_prime64;
use realcyclo::general::integer::Stoppable;
use realcyclo::general::{Basis, Conductor, MAX_MODULUS, Plan};
use std::borrow::Cow;

const MAX_BITS: u64 = 1 << 19;
/// A step multiplies the size of an exact element by its order. Past this, primes are faster.
const MAX_EXACT_ORDER: usize = 19;
/// The limit on the norm's bits times the degree at which the primes take over.
const MAX_MODULAR_WORK: u64 = 1 << 28;

/// The product of the m conjugates of `a` in Z\[x\]/Ψ_n. Not constant-time.
///
/// `a` has up to m coefficients, lowest first. For n = 2^r·p^s with p ≤ 19, this takes O(log m)
/// products of integers that are a few times p as long as the norm. For a larger p it takes one
/// [`Tower::norm`], at the conductor p^s or 2p^s, for each 61 bits of the norm.
///
/// # Errors
///
/// Before it starts, it bounds the norm's bits by m·⌈log₂ (|a_0| + 2·Σ |a_j|)⌉, in the V basis.
/// That must be at most 2^19, and for p > 19 also at most 2^29/φ(p^s). The power basis has the limits
/// of [`to_v`](realcyclo::general::integer::to_v) too.
///
/// ```
/// use realcyclo::general::{Basis, Conductor, integer::BigInt};
///
/// // Ψ_8 = x² − 2, and (3 + √2)(3 − √2) = 7.
/// let (conductor, a) = (Conductor::new(8)?, [3, 1].map(BigInt::from));
/// assert_eq!(realcyclo_analysis::norm(conductor, Basis::V, &a)?, 7.into());
/// assert_eq!(realcyclo_analysis::trace(conductor, Basis::V, &a)?, 6.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn norm(conductor: Conductor, basis: Basis, a: &[BigInt]) -> Result<BigInt, Error> {
    let a = in_v(conductor, basis, a)?;
    let weighted = |(j, c): (usize, &BigInt)| c.magnitude() << u8::from(j > 0);
    let size: BigUint = a.iter().enumerate().map(weighted).sum();
    // No conjugate is larger than `size`.
    let log_size = (size.max(1u8.into()) - 1u8).bits();
    let bits = log_size.saturating_mul(conductor.degree() as u64);

    let is_exact = |order: usize| order <= MAX_EXACT_ORDER;
    let modular = steps(conductor).find(|step| !is_exact(step.order));
    let limit = modular.map_or(MAX_BITS, |step| {
        MAX_BITS.min(MAX_MODULAR_WORK / step.conductor.degree() as u64)
    });
    within("the bound on the norm's bits", bits, 0..=limit)?;
    // Up to 8 lists of n integers, or of 2·order·bits bits, are alive at once.
    memory::check(256 * conductor.get() as usize + 128 * bits as usize)?;

    let exact = steps(conductor).take_while(|step| is_exact(step.order));
    let rest = exact.fold(Laurent::from_v(conductor, &a), |element, step| {
        element.relative_norm(&step)
    });
    match modular {
        Some(_) => norm_by_primes(rest.conductor, rest.in_v(), bits),
        // What is left is an integer, however it is written.
        None => Ok(trace_in_v(rest.conductor, rest.in_v()) / rest.conductor.degree()),
    }
}

/// The sum of the m conjugates of `a` in Z\[x\]/Ψ_n. It takes linear time in the V basis.
///
/// # Errors
///
/// If `a` is longer than m, or is in the power basis and too large for
/// [`to_v`](realcyclo::general::integer::to_v).
pub fn trace(conductor: Conductor, basis: Basis, a: &[BigInt]) -> Result<BigInt, Error> {
    Ok(trace_in_v(conductor, &in_v(conductor, basis, a)?))
}

fn trace_in_v(conductor: Conductor, a: &[BigInt]) -> BigInt {
    let weights = trace_weights(conductor, a.len());
    weights.map(|(j, weight)| &a[j] * weight).sum()
}

fn in_v(conductor: Conductor, basis: Basis, a: &[BigInt]) -> Result<Cow<'_, [BigInt]>, Error> {
    check_length(conductor, a.len())?;
    if basis == Basis::V {
        return Ok(a.into());
    }
    let converted = Stoppable::new(&stop_flag()).to_v(a);
    checkpoint();
    converted.map(Cow::Owned).map_err(from_ring)
}

/// A norm of size at most 2^bits, from its residues. `a` is in the V basis, and has any length.
fn norm_by_primes(conductor: Conductor, a: &[BigInt], bits: u64) -> Result<BigInt, Error> {
    // These primes have the cosines for a padded transform of any size.
    const STRIDE: u64 = 1 << 24;
    let candidates = (1..MAX_MODULUS / STRIDE).rev().map(|i| i * STRIDE + 1);
    let (mut norm, mut product) = (BigInt::ZERO, BigInt::from(1));
    for q in candidates.filter(|&q| is_prime64(q)) {
        if product.bits() > bits + 2 {
            break;
        }
        let residues: Vec<_> = a.iter().map(|c| residue(c, q)).collect();
        let plan = Plan::new(conductor, q, Basis::V);
        let reduced = plan
            .and_then(|plan| plan.try_reduce(&residues))
            .map_err(from_ring)?;
        let found = Tower::new(conductor, q, Basis::V)?.norm(&reduced)?;
        let scale = residue(&product, q).invm(&q).expect("the primes differ");
        norm += &product * found.subm(residue(&norm, q), &q).mulm(scale, &q);
        product *= q;
    }
    let is_negative = &norm * 2 > product;
    Ok(if is_negative { norm - product } else { norm })
}

fn residue(x: &BigInt, q: u64) -> u64 {
    let remainder = i64::try_from(x % q).expect("q is below 2^62");
    remainder.rem_euclid(q as i64) as u64
}
