//! The maps V_j ↦ V_jk, for k coprime to n.

use super::residues::{Form, Residues};
use crate::general::numbers::Conductor;
use crate::general::transforms::buffer::Buffer;
use alloc::{sync::Arc, vec, vec::Vec};

pub fn apply(a: &Residues, k: u64, form: Form) -> Option<Residues> {
    let conductor = a.ring.conductor();
    let mut primes_of_n =
        (conductor.odd_prime().into_iter()).chain(conductor.is_even().then_some(2));
    if primes_of_n.any(|p| k.is_multiple_of(p as u64)) {
        return None;
    }
    let n = conductor.get();
    let k = k % n;
    // V_j and 2·cos(2πj/n) both depend only on ±j mod n.
    let times_k = |j: u32| {
        let product = u64::from(j) * k % n;
        product.min(n - product) as usize
    };
    Some(match form {
        Form::Coefficients => on_coefficients(a, times_k),
        Form::Values => on_values(a, times_k),
    })
}

/// The number of j from 0 to n/2.
fn angle_count(conductor: Conductor) -> usize {
    conductor.get() as usize / 2 + 1
}

fn on_coefficients(a: &Residues, times_k: impl Fn(u32) -> usize) -> Residues {
    let conductor = a.ring.conductor();
    let m = conductor.degree();
    let targets = Vec::from_iter((0..m as u32).map(times_k));
    let mut image = Buffer::zeroed(angle_count(conductor));
    Residues::build(&a.ring, |i, prime, row| {
        image.fill(0);
        for (&target, &coefficient) in targets.iter().zip(a.row(i)) {
            image[target] = coefficient;
        }
        prime.reduce(&mut image);
        prime.copy(row, &image);
    })
}

/// The image's value at the angle j is the element's at the angle jk.
fn on_values(a: &Residues, times_k: impl Fn(u32) -> usize) -> Residues {
    let mut positions = vec![0; angle_count(a.ring.conductor())];
    let mut sources = Vec::new();
    Residues::build(&a.ring, |i, prime, row| {
        if i == 0 || !Arc::ptr_eq(&prime.angles, &a.ring.tables()[i - 1].angles) {
            for (position, &angle) in (0u32..).zip(&*prime.angles) {
                positions[angle as usize] = position;
            }
            sources = Vec::from_iter(prime.angles.iter().map(|&j| positions[times_k(j)]));
        }
        let values = a.row(i);
        for (value, &source) in row.iter_mut().zip(&sources) {
            *value = values[source as usize];
        }
    })
}
