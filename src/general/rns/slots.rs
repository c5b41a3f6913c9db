//! The group of the slots, and their order.

use super::Transformed;
use super::prime::{Prime, try_blank_words};
use super::residues::Residues;
use super::ring::{Ring, check_count};
use crate::general::numbers::modulo::{Modulo, factorize};
use crate::general::numbers::{Conductor, Error, memory};
use alloc::vec::Vec;
use core::iter::successors;

/// The m roots of Ψ_n, laid out in rows so that automorphisms rotate them.
///
/// A *slot* is an element's value at one root. The root 2·cos(2πa/n) has the *angle* a, and the
/// angles form the group (Z/n)*/±1. That is the product of two cyclic groups:
///
/// - g is the least number of the largest order, which is the number of columns.
/// - h is the least number whose order is the number of rows, and which generates the rest.
///
/// Slot `row * columns + column` has the angle g^column·h^row, on every back end.
///
/// ```
/// use realcyclo::general::{Conductor, rns::{Ring, Slots, Transformed}};
///
/// let conductor = Conductor::new(48)?;
/// let slots = Slots::new(conductor);
/// assert_eq!((slots.generators(), slots.orders()), ([5, 7], [4, 2]));
///
/// let x = Transformed::from_slots(&Ring::new(conductor, &[97])?, &[0, 1, 2, 3, 4, 5, 6, 7])?;
/// let rotated = |steps| x.automorphism(slots.rotation(steps)).unwrap().to_slots();
/// assert_eq!(rotated([1, 0])?, [1, 2, 3, 0, 5, 6, 7, 4]);
/// assert_eq!(rotated([0, 1])?, [4, 5, 6, 7, 0, 1, 2, 3]);
/// # Ok::<(), realcyclo::general::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Slots {
    n: u64,
    generators: [u64; 2],
    orders: [usize; 2],
}

impl Slots {
    /// Finds the generators.
    pub fn new(conductor: Conductor) -> Self {
        let (n, m) = (conductor.get(), conductor.degree());
        // If 4 divides n = 2^r·p^s, the group is C(2^(r−2)) × C(φ(p^s)). Otherwise it is cyclic.
        let binary = 1 << n.trailing_zeros().saturating_sub(2);
        let rows = binary.min(1 << (m / binary).trailing_zeros());
        let columns = m / rows;

        let power = |k, exponent: usize| fold(Modulo(n).pow(k, exponent as u64), n);
        let least = |is_right: &dyn Fn(u64) -> bool| {
            (1..n).find(|&k| is_right(k)).expect("the group has one")
        };
        let primes = factorize(columns as u64);
        let g = least(&|k| {
            let is_short = |&(p, _): &(u64, u32)| power(k, columns / p as usize) == 1;
            power(k, columns) == 1 && !primes.iter().any(is_short)
        });
        // `rows` is a power of two, so the powers of g and h can meet only if they do at order 2.
        let taken = [1, power(g, columns / 2)];
        let h =
            least(&|k| power(k, rows) == 1 && (rows == 1 || !taken.contains(&power(k, rows / 2))));
        Self {
            n,
            generators: [g, h],
            orders: [columns, rows],
        }
    }

    /// g and h. If the group is cyclic, h is 1.
    pub fn generators(&self) -> [u64; 2] {
        self.generators
    }

    /// The orders of g and h: the numbers of columns and of rows. Their product is the degree.
    pub fn orders(&self) -> [usize; 2] {
        self.orders
    }

    /// The k whose automorphism moves each slot `steps[0]` columns to the left and `steps[1]` rows
    /// up, cyclically. Negative steps go the other way.
    pub fn rotation(&self, steps: [i64; 2]) -> u64 {
        let z = Modulo(self.n);
        let [left, up] = [0, 1].map(|i| {
            let exponent = steps[i].rem_euclid(self.orders[i] as i64);
            z.pow(self.generators[i], exponent.cast_unsigned())
        });
        fold(z.mul(left, up), self.n)
    }

    /// The angle of each slot, up to n/2. `Embedding::with_angles` of `realcyclo-analysis` takes
    /// a list of these, and gives real slots in the same order.
    pub fn angles(&self) -> impl Iterator<Item = u64> + use<> {
        self.angles_times(1)
    }

    fn angles_times(self, first: u64) -> impl Iterator<Item = u64> {
        let powers = move |first, i: usize| {
            let next = move |&a: &u64| Some(fold(a * self.generators[i] % self.n, self.n));
            successors(Some(first), next).take(self.orders[i])
        };
        powers(first, 1).flat_map(move |first| powers(first, 0))
    }

    /// Where a transformed row keeps each slot.
    fn positions(&self, prime: &Prime) -> impl Iterator<Item = usize> {
        let angles = self.angles_times(prime.least_root.into());
        angles.map(|angle| prime.layout.positions[angle as usize] as usize)
    }
}

/// The lesser of ±a mod n, for a below n.
fn fold(a: u64, n: u64) -> u64 {
    a.min(n - a)
}

impl Transformed {
    /// The element with these values, in the order of [`Slots`]: m numbers for each prime, one
    /// prime after another. Each is taken modulo its prime.
    ///
    /// Modulo a prime t, the least root ρ of Ψ_n in 0..t stands for 2·cos(2π/n). So the slot of the
    /// angle a holds the value at V_a(ρ). An exact scheme encodes in the ring of t alone, and moves
    /// the result with [`to_ring`](Self::to_ring).
    ///
    /// # Errors
    ///
    /// If the number of values is wrong, or memory runs out.
    pub fn from_slots(ring: &Ring, values: &[u64]) -> Result<Self, Error> {
        let m = ring.conductor().degree();
        let count = m * ring.primes().len();
        check_count("the number of slots", values.len(), count)?;
        let (mut words, mut x) = (try_blank_words(ring.conductor())?, Residues::zero(ring)?);
        x.update(|i, prime, row| {
            for (position, &value) in ring.slots().positions(prime).zip(&values[i * m..]) {
                words[position] = value;
            }
            prime.import(row, &words, 0);
        });
        Ok(Self(x))
    }

    /// The values that [`from_slots`](Self::from_slots) takes, each below its prime.
    ///
    /// # Errors
    ///
    /// If memory runs out.
    pub fn to_slots(&self) -> Result<Vec<u64>, Error> {
        let ring = self.ring();
        let mut values = memory::with_capacity(ring.conductor().degree() * ring.primes().len())?;
        let mut numbers = try_blank_words(ring.conductor())?;
        for (prime, row) in self.0.rows() {
            prime.export(row, &mut numbers);
            values.extend(ring.slots().positions(prime).map(|at| numbers[at]));
        }
        Ok(values)
    }
}
