//! The change of basis by divide and conquer: O(m log² m) for any modulus.
//!
//! Write a = low + B_h·high, where B_h is x^h or V_h in the source basis. Convert both halves, and
//! multiply by B_h in the target basis.

use super::{kind::Basis, quadratic};
use crate::backend::scalar::Scalar;
use crate::general::numbers::{Conductor, Error, memory};
use crate::general::transforms::buffer::Buffer;
use crate::general::transforms::kernels::{Kernels, Order, Sign, Zq, slice_kernels};
use crate::general::transforms::multiplier::{Multiplier, Space, Spectrum};
use alloc::{boxed::Box, vec, vec::Vec};

/// The longest list for the quadratic algorithm: a power of two.
const BASE: usize = 32;

#[derive(Clone)]
pub struct Halving {
    target: Basis,
    z: Zq<u64, Scalar>,
    kernels: Box<dyn Kernels<u64>>,
    /// B_h and its multiplier, for h = BASE, 2·BASE, …
    levels: Vec<(Multiplier, Spectrum)>,
}

impl Halving {
    pub fn new(length: usize, q: u64, target: Basis) -> Result<Self, Error> {
        let z = Zq::scalar(q);
        let mut levels = Vec::new();
        let mut element = vec![0; BASE / 2 + 1];
        element[BASE / 2] = 1;
        quadratic::convert(z, &mut element, target);
        while BASE << levels.len() < length {
            let h = BASE << levels.len();
            let multiplier = match target {
                Basis::V => Multiplier::ring(Conductor::of_chebyshev(2 * h), q),
                Basis::Power => Multiplier::plain(2 * h, q),
            }?;
            let (mut square, space) = (memory::filled(0, h + 1)?, &mut Space::default());
            multiplier.reserve(2, space)?;
            multiplier.mul(&element, &element, &mut square, space);
            if target == Basis::Power {
                // V_2j = V_j² − 2.
                square[0] = z.sub(square[0], 2);
            }
            element = square;
            let spectrum = multiplier.prepare(&element)?;
            levels.push((multiplier, spectrum));
        }
        Ok(Self {
            target,
            z,
            kernels: slice_kernels(q),
            levels,
        })
    }

    /// Takes residues to residues.
    pub fn convert(&self, data: &mut [u64]) -> Result<(), Error> {
        let space = &mut Space::default();
        for (multiplier, _) in self.levels.iter().rev() {
            multiplier.reserve(1, space)?;
        }
        self.convert_with(data, &mut Buffer::try_zeroed(data.len())?, space);
        Ok(())
    }

    fn convert_with(&self, data: &mut [u64], scratch: &mut [u64], space: &mut Space) {
        if data.len() <= BASE {
            return quadratic::convert(self.z, data, self.target);
        }
        let h = data.len().next_power_of_two() / 2;
        let (low, high) = data.split_at_mut(h);
        if self.target == Basis::Power {
            // V_(h+i) = V_h·V_i − V_(h−i).
            let mirrored = &mut low[h + 1 - high.len()..];
            self.kernels
                .accumulate(mirrored, Sign::Minus, &high[1..], Order::Mirrored);
        }
        self.convert_with(low, scratch, space);
        self.convert_with(high, scratch, space);
        let (multiplier, element) = &self.levels[(h / BASE).ilog2() as usize];
        let product = &mut scratch[..h + high.len()];
        multiplier.mul_prepared(high, element, 0, product, space);
        self.kernels
            .accumulate(low, Sign::Plus, &product[..h], Order::Forward);
        high.copy_from_slice(&product[h..]);
    }
}
