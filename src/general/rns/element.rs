//! The two forms of an element.

use super::mixed_radix::Operand;
use super::prime::{BIAS, Prime, blank_words};
use super::residues::{Form, Residues};
use super::ring::check_count;
use super::{Converter, Ring, automorphism, converter, mixed_radix};
use crate::general::api::scratch::Scratch;
use crate::general::numbers::{Error, memory};
use crate::general::transforms::buffer::Buffer;
use crate::general::transforms::kernels::Sign;
use alloc::vec::Vec;
use subtle::{ConditionallySelectable, ConstantTimeEq, CtOption};

/// An element of a [`Ring`], as coefficients of 1, V_1, …, V_(m−1).
///
/// It has `+`, `-` and `*`, which give a `Result`, and products by an `i64`. `Debug` shows no
/// coefficients, and `==` takes constant time. It wipes itself when it is dropped.
pub struct Element(pub(super) Residues);

/// An element of a [`Ring`] as its values at the roots of Ψ_n, where a product takes linear time.
///
/// It has the operators of [`Element`]. `From` converts either way in place, without allocating.
/// The order of the values in memory depends on the back end, so only an `Element` has bytes.
/// [`to_slots`](Self::to_slots) gives them in a fixed order.
pub struct Transformed(pub(super) Residues);

impl Element {
    /// The element whose coefficient `j` is `coefficient(j)` mod Q.
    pub fn from_fn(ring: &Ring, mut coefficient: impl FnMut(usize) -> i64) -> Self {
        let mut words = blank_words(ring.conductor());
        for (j, word) in words[..ring.conductor().degree()].iter_mut().enumerate() {
            *word = coefficient(j).cast_unsigned() ^ BIAS;
        }
        Self(memory::or_abort(Residues::from_biased(ring, &words)))
    }

    /// The coefficients, each between −Q/2 and Q/2, or none if one does not fit an `i64`.
    pub fn centred_coefficients(&self) -> CtOption<Vec<i64>> {
        let ring = self.ring();
        let mut wrapped = mixed_radix::wrapped(&self.0);
        // A coefficient that has wrapped is another centred integer, and so another residue.
        let fits = Self::from_fn(ring, |j| wrapped[j]).0.ct_eq(&self.0);
        // A caller cannot reach the vector of a `None` to wipe it.
        wrapped
            .iter_mut()
            .for_each(|a| a.conditional_assign(&0, !fits));
        CtOption::new(wrapped, fits)
    }

    /// The form in which products are cheap.
    pub fn transform(&self) -> Transformed {
        Transformed(self.0.map(|_, prime, row| prime.forward(row)))
    }

    /// Multiplies in place, without allocating: a transform, a product and an inverse.
    ///
    /// # Errors
    ///
    /// If the rings differ. `self` is then unchanged.
    pub fn mul_assign(&mut self, other: &Transformed) -> Result<(), Error> {
        self.0.update_by(&other.0, |prime, row, other| {
            prime.forward(row);
            prime.multiply_and_invert(row, other);
        })
    }

    /// Transforms `other` one row at a time, so that the scratch is one row.
    pub(super) fn product(&self, other: &Self) -> Result<Self, Error> {
        let (other, mut scratch) = (other.0.of(self.ring())?, Buffer::default());
        Ok(Self(self.0.map(|i, prime, row| {
            prime.forward(row);
            let values = scratch.take(row.len());
            prime.copy(values, other.row(i));
            prime.forward(values);
            prime.multiply_and_invert(row, values);
        })))
    }
}

impl Transformed {
    /// The form that has coefficients.
    pub fn to_element(&self) -> Element {
        Element(self.0.map(|_, prime, row| prime.invert(row)))
    }

    /// Multiplies in place, without allocating.
    ///
    /// # Errors
    ///
    /// If the rings differ. `self` is then unchanged.
    pub fn mul_assign(&mut self, other: &Self) -> Result<(), Error> {
        self.0.update_by(&other.0, Prime::multiply)
    }

    /// Adds a·b in place, without allocating.
    ///
    /// # Errors
    ///
    /// If the rings differ. `self` is then unchanged.
    pub fn add_product(&mut self, a: &Self, b: &Self) -> Result<(), Error> {
        let (a, b) = (a.0.of(self.ring())?, b.0.of(self.ring())?);
        self.0
            .update(|i, prime, row| prime.add_product(row, a.row(i), b.row(i)));
        Ok(())
    }

    /// Becomes Σ a·b over the pairs, without allocating.
    ///
    /// An operand's ring may have more primes than this one, in any order, and those are ignored.
    /// So a key serves each lower level without a copy.
    ///
    /// # Errors
    ///
    /// If an operand has another conductor, or lacks a prime of this ring. `self` is then unchanged.
    pub fn assign_dot<'a>(
        &mut self,
        pairs: impl IntoIterator<Item = (&'a Self, &'a Self), IntoIter: Clone>,
    ) -> Result<(), Error> {
        self.0
            .assign_dot(pairs.into_iter().map(|(a, b)| [&a.0, &b.0]))
    }

    /// [`convert_into`](Self::convert_into) of the sum with `addend`.
    ///
    /// A [division](Converter::division) passes through coefficients anyway, so noise joins it there,
    /// and needs no transform of its own.
    ///
    /// # Errors
    ///
    /// As `convert_into`, and if the ring of `addend` is not this one's.
    pub fn convert_sum_into(
        &self,
        addend: &Element,
        converter: &Converter,
        result: &mut Self,
        scratch: &mut Scratch,
    ) -> Result<(), Error> {
        let mut sum = Operand::new(&self.0, Form::Values);
        sum.addend = Some(&addend.0);
        converter.apply(sum, &mut result.0, &mut scratch.residues)
    }

    /// Sets `result` to the [`automorphism`](Self::automorphism), without allocating.
    ///
    /// # Errors
    ///
    /// If the rings differ, or `k` is not coprime to n. `result` is then unchanged.
    pub fn automorphism_into(&self, k: u64, result: &mut Self) -> Result<(), Error> {
        automorphism::apply_to_values(&self.0, k, &mut result.0)
    }
}

impl From<Element> for Transformed {
    fn from(Element(mut residues): Element) -> Self {
        residues.update(|_, prime, row| prime.forward(row));
        Self(residues)
    }
}

impl From<Transformed> for Element {
    fn from(Transformed(mut residues): Transformed) -> Self {
        residues.update(|_, prime, row| prime.invert(row));
        Self(residues)
    }
}

macro_rules! shared_methods {
    ($type:ident, $form:expr) => {
        impl $type {
            /// Zero.
            pub fn zero(ring: &Ring) -> Self {
                Self(Residues::build(ring, |_, _, _| {}))
            }

            /// The ring that it is in.
            pub fn ring(&self) -> &Ring {
                &self.0.ring
            }

            /// Adds in place, without allocating.
            ///
            /// # Errors
            ///
            /// If the rings differ. `self` is then unchanged.
            pub fn add_assign(&mut self, other: &Self) -> Result<(), Error> {
                self.accumulate(Sign::Plus, other)
            }

            /// Subtracts in place, without allocating.
            ///
            /// # Errors
            ///
            /// If the rings differ. `self` is then unchanged.
            pub fn sub_assign(&mut self, other: &Self) -> Result<(), Error> {
                self.accumulate(Sign::Minus, other)
            }

            fn accumulate(&mut self, sign: Sign, other: &Self) -> Result<(), Error> {
                self.0.update_by(&other.0, |prime, row, other| {
                    prime.accumulate(row, sign, other)
                })
            }

            /// The image under V_j ↦ V_jk, or `None` unless `k` is coprime to n.
            pub fn automorphism(&self, k: u64) -> Option<Self> {
                automorphism::apply(&self.0, k, $form).map(Self)
            }

            /// Divides each coefficient by the ring's last prime, rounds it to the nearest integer,
            /// and moves to the ring without that prime.
            ///
            /// # Errors
            ///
            /// If the ring has only one prime, or memory runs out. `self` is then unchanged.
            pub fn rescale(&mut self) -> Result<(), Error> {
                converter::rescale(&mut self.0, $form)
            }

            /// The element of `ring` with the same coefficients, taken between −Q/2 and Q/2.
            ///
            /// With more primes this is basis extension, and is exact. With fewer it only drops
            /// residues. A new prime costs a pass for each old one, after k²/2 passes for k old ones.
            ///
            /// # Errors
            ///
            /// If the conductors differ, or memory runs out.
            pub fn to_ring(&self, ring: &Ring) -> Result<Self, Error> {
                converter::to_ring(&self.0, ring, $form).map(Self)
            }

            /// Sets `result` to its image under `converter`. Once `scratch` has grown, nothing is
            /// allocated.
            ///
            /// # Errors
            ///
            /// Unless `self` and `result` are in the converter's rings, and `scratch` can grow.
            /// `result` is then unchanged.
            pub fn convert_into(
                &self,
                converter: &Converter,
                result: &mut Self,
                scratch: &mut Scratch,
            ) -> Result<(), Error> {
                let x = Operand::new(&self.0, $form);
                converter.apply(x, &mut result.0, &mut scratch.residues)
            }

            /// Adds P·`other` in place, without allocating, where P is the product of the primes
            /// that this ring has and `other`'s lacks.
            ///
            /// A later [division](Converter::division) by P gives `other` back. So one division can
            /// both end a switch of keys and rescale.
            ///
            /// # Errors
            ///
            /// If the conductors differ, or this ring lacks a prime of `other`'s. `self` is then
            /// unchanged.
            pub fn add_raised(&mut self, other: &Self) -> Result<(), Error> {
                self.0.add_raised(&other.0)
            }

            /// Multiplies in place, without allocating, by the integer that is `residues[i]` modulo
            /// prime i. The residues may be any words, and may be secret.
            ///
            /// # Errors
            ///
            /// Unless there is one for each prime. `self` is then unchanged.
            pub fn mul_residues(&mut self, residues: &[u64]) -> Result<(), Error> {
                let count = self.ring().primes().len();
                check_count("the number of residues", residues.len(), count)?;
                self.0
                    .update(|i, prime, row| prime.scale(row, residues[i], 0));
                Ok(())
            }
        }
    };
}

shared_methods!(Element, Form::Coefficients);
shared_methods!(Transformed, Form::Values);
