//! The maps V_j ↦ V_jk, for k coprime to n.

use super::residues::{Form, Residues};
use crate::backend::{dispatch, kernel};
use crate::general::numbers::{Conductor, Error};
use crate::general::transforms::buffer::Buffer;
use alloc::{sync::Arc, vec::Vec};

/// The positions whose sources are looked up together, and then serve each row.
const BATCH: usize = 512;

/// Multiplies angles by k. V_j and 2·cos(2πj/n) both depend only on ±j mod n.
#[derive(Clone, Copy)]
struct Multiplier {
    n: u32,
    k: u32,
    /// ⌊2^32·k/n⌋.
    quotient: u32,
}

impl Multiplier {
    fn new(conductor: Conductor, k: u64) -> Result<Self, Error> {
        let odd_prime = conductor.odd_prime().map(|p| p as u64);
        let mut primes = odd_prime
            .into_iter()
            .chain(conductor.is_even().then_some(2));
        if let Some(prime) = primes.find(|&p| k.is_multiple_of(p)) {
            return Err(Error::SharedFactor {
                what: "the k of an automorphism",
                value: k,
                prime,
            });
        }
        let (n, k) = (conductor.get(), k % conductor.get());
        Ok(Self {
            n: n as u32,
            k: k as u32,
            quotient: ((k << 32) / n) as u32,
        })
    }

    /// The lesser of ±jk mod n.
    #[inline(always)]
    fn times(self, j: u32) -> u32 {
        // The quotient is at most 1 short, so this is from 0 to 2n.
        let quotient = ((u64::from(j) * u64::from(self.quotient)) >> 32) as u32;
        let product = (j.wrapping_mul(self.k)).wrapping_sub(quotient.wrapping_mul(self.n));
        let product = product.abs_diff(self.n);
        product.min(self.n - product)
    }

    /// The compiler vectorises this with the back end's instructions.
    fn times_each(self, angles: &[u32], products: &mut [u32]) {
        dispatch!(cpu => kernel!(cpu, {
            for (product, &angle) in products.iter_mut().zip(angles) {
                *product = self.times(angle);
            }
        }));
    }
}

pub fn apply(a: &Residues, k: u64, form: Form) -> Option<Residues> {
    let multiplier = Multiplier::new(a.ring.conductor(), k).ok()?;
    Some(match form {
        Form::Coefficients => on_coefficients(a, multiplier),
        Form::Values => {
            let mut image = Residues::build(&a.ring, |_, _, _| {});
            on_values(a, multiplier, &mut image);
            image
        }
    })
}

pub fn apply_to_values(a: &Residues, k: u64, image: &mut Residues) -> Result<(), Error> {
    let multiplier = Multiplier::new(a.ring.conductor(), k)?;
    on_values(a.of(&image.ring)?, multiplier, image);
    Ok(())
}

fn on_coefficients(a: &Residues, multiplier: Multiplier) -> Residues {
    let conductor = a.ring.conductor();
    let targets = Vec::from_iter((0..conductor.degree() as u32).map(|j| multiplier.times(j)));
    let mut image = Buffer::zeroed(conductor.get() as usize / 2 + 1);
    Residues::build(&a.ring, |i, prime, row| {
        image.fill(0);
        for (&target, &coefficient) in targets.iter().zip(a.row(i)) {
            image[target as usize] = coefficient;
        }
        prime.reduce(&mut image);
        prime.copy(row, &image);
    })
}

/// The image's value at the angle j is the element's at the angle jk.
fn on_values(a: &Residues, multiplier: Multiplier, image: &mut Residues) {
    let (m, mut sources) = (a.ring.conductor().degree(), [0; BATCH]);
    for start in (0..m).step_by(BATCH) {
        let sources = &mut sources[..BATCH.min(m - start)];
        image.update(|i, prime, row| {
            let layout = &prime.layout;
            if i == 0 || !Arc::ptr_eq(layout, &a.ring.tables()[i - 1].layout) {
                multiplier.times_each(&layout.angles[start..], sources);
                for source in &mut *sources {
                    *source = layout.positions[*source as usize];
                }
            }
            let values = a.row(i);
            for (value, &source) in row[start..].iter_mut().zip(&*sources) {
                *value = values[source as usize];
            }
        });
    }
}
