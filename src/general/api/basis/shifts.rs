//! The change of basis by Taylor shifts: O(m log m) for a prime q > 2m.
//!
//! This is the method of Bostan, Salvy and Schost. With x = y + 1/y and v = 1/(y − 1),
//! 1/(x − 2) = (v + ½)² − ¼. So substituting for x takes shifts, reversals and one squaring of the
//! variable. A shift by c is a correlation: b_k·k!·c^k = Σ a_j·j!·c^j/(j − k)!.
//!
//! The polynomial in v has degree 2d, where d = m − 1. Symmetry lets each step work on half of it,
//! so a change takes five products of m by m coefficients. All lists hold residues.

use super::kind::Basis;
use crate::backend::scalar::Scalar;
use crate::general::numbers::modulo::Modulo;
use crate::general::numbers::{Error, memory};
use crate::general::transforms::buffer::Buffer;
use crate::general::transforms::kernels::{Zq, montgomery_radix};
use crate::general::transforms::multiplier::{Multiplier, Space, Spectrum};
use alloc::vec::Vec;

/// The least length at which this method is chosen.
pub const MIN_LENGTH: usize = 64;

#[derive(Clone)]
pub struct Shifts {
    public: Modulo,
    z: Zq<u64, Scalar>,
    /// j! and 1/j! for j < 2m, times Montgomery's radix.
    factorials: Vec<u64>,
    reciprocals: Vec<u64>,
    multiplier: Multiplier,
    /// 1/j!, 1/(2j)! and 1/(2j + 1)! for j < m, reversed.
    all: Spectrum,
    even: Spectrum,
    odd: Spectrum,
}

impl Shifts {
    pub fn new(m: usize, q: u64) -> Result<Self, Error> {
        let public = Modulo(q);
        let mut factorials = memory::filled(1, 2 * m)?;
        for j in 1..2 * m {
            factorials[j] = public.mul(factorials[j - 1], j as u64);
        }
        let mut reciprocals = memory::filled(public.inverse(factorials[2 * m - 1]), 2 * m)?;
        for j in (1..2 * m).rev() {
            reciprocals[j - 1] = public.mul(reciprocals[j], j as u64);
        }
        let multiplier = Multiplier::plain(2 * m - 1, q)?;
        let series = |first: usize, step: usize| {
            let terms = (0..m).rev().map(|j| reciprocals[first + step * j]);
            multiplier.prepare(&memory::collect(terms)?)
        };
        let (all, even, odd) = (series(0, 1)?, series(0, 2)?, series(1, 2)?);
        let radix = montgomery_radix::<u64>(q);
        for entry in factorials.iter_mut().chain(&mut reciprocals) {
            *entry = public.mul(*entry, radix);
        }
        Ok(Self {
            public,
            z: Zq::scalar(q),
            factorials,
            reciprocals,
            multiplier,
            all,
            even,
            odd,
        })
    }

    pub fn convert(&self, data: &mut [u64], target: Basis) -> Result<(), Error> {
        let space = &mut Space::default();
        self.multiplier.reserve(1, space)?;
        match target {
            Basis::V => self.to_v(data, space),
            Basis::Power => self.to_power(data, space),
        }
    }

    fn to_v(&self, data: &mut [u64], space: &mut Space) -> Result<(), Error> {
        let (public, d) = (self.public, data.len() - 1);
        let quarter = public.inverse(4);
        self.shift(data, 2, 0, space)?;
        data.reverse();
        self.shift(data, public.neg(quarter), 0, space)?;

        // Substitute (v + ½)², and keep the coefficients of v^0 to v^d.
        self.weigh(data, quarter, &self.factorials, 2);
        let even = self.correlate(data, &self.even, d + 1, space)?;
        let odd = self.correlate(&data[1..], &self.odd, d + 1, space)?;
        for (i, entry) in data.iter_mut().enumerate() {
            *entry = if i % 2 == 0 { even[i / 2] } else { odd[i / 2] };
        }
        self.weigh(data, 2, &self.reciprocals, 1);

        // They make the top half of a polynomial in y − 1, and the top half in y is the result.
        data.reverse();
        self.shift(data, public.neg(1), d, space)
    }

    fn to_power(&self, data: &mut [u64], space: &mut Space) -> Result<(), Error> {
        let (public, z, d) = (self.public, self.z, data.len() - 1);
        // Twice the low half of y^d·a(y + 1/y) has the same even part in v + ½ as the whole.
        data[1..].iter_mut().for_each(|x| *x = z.add(*x, *x));
        data.reverse();
        self.shift(data, 1, 0, space)?;

        let mut in_v = Buffer::try_zeroed(2 * d + 2)?;
        data.reverse();
        in_v[d..=2 * d].copy_from_slice(data);
        self.weigh(
            &mut in_v,
            public.neg(public.inverse(2)),
            &self.factorials,
            1,
        );
        let mut half = |first: usize, series| {
            data.iter_mut()
                .enumerate()
                .for_each(|(j, x)| *x = in_v[first + 2 * j]);
            self.correlate(data, series, d + 1, space)
        };
        let (even, odd) = (half(0, &self.even)?, half(1, &self.odd)?);
        data.iter_mut()
            .enumerate()
            .for_each(|(j, x)| *x = z.add(even[j], odd[j]));
        self.weigh(data, 4, &self.reciprocals, 2);

        self.shift(data, public.inverse(4), 0, space)?;
        data.reverse();
        self.shift(data, public.neg(2), 0, space)
    }

    /// Takes the coefficients of a(x) to those of a(x + c), both from index `first` to the top.
    fn shift(
        &self,
        data: &mut [u64],
        c: u64,
        first: usize,
        space: &mut Space,
    ) -> Result<(), Error> {
        self.weigh(data, c, &self.factorials[first..], 1);
        let sums = self.correlate(data, &self.all, data.len(), space)?;
        data.copy_from_slice(&sums);
        self.weigh(data, self.public.inverse(c), &self.reciprocals[first..], 1);
        Ok(())
    }

    /// Multiplies entry j by c^j·`table[step·j]`.
    fn weigh(&self, data: &mut [u64], c: u64, table: &[u64], step: usize) {
        let (z, mut power) = (self.z, montgomery_radix::<u64>(self.public.0));
        let c = self.public.mul(c, power);
        for (x, &entry) in data.iter_mut().zip(table.iter().step_by(step)) {
            *x = z.montgomery(*x, z.montgomery(power, entry));
            power = z.montgomery(power, c);
        }
    }

    /// Entry k < m is Σ `data[k + j]`·`series[j]`.
    fn correlate(
        &self,
        data: &[u64],
        series: &Spectrum,
        m: usize,
        space: &mut Space,
    ) -> Result<Buffer<u64>, Error> {
        let mut sums = Buffer::try_zeroed(m)?;
        self.multiplier
            .mul_prepared(data, series, m - 1, &mut sums, space);
        Ok(sums)
    }
}
