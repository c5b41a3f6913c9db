//! The DCTs of types II and III mod q, in natural order.

use crate::general::numbers::cosines::Cosines;
use crate::general::numbers::limits::{MAX_DEGREE, check_length, check_modulus};
use crate::general::numbers::{Conductor, Error, memory};
use crate::general::transforms::buffer::Buffer;
use crate::general::transforms::kernels::{ShoupFactor, Zq, montgomery_radix};
use crate::general::transforms::transform::Transform;
use alloc::vec::Vec;
use core::fmt;

/// The unscaled DCT-III and DCT-II of size N, mod q.
///
/// Here cos(2πj/4N) stands for (ω^j + ω^−j)/2, where ω has order 4N and ω + 1/ω is [`Dct::root`].
/// DCT-II undoes DCT-III, up to a factor of N/2.
///
/// Inputs may be any `u64`s, and a short list is padded with zeros. Results have N entries in `0..q`.
///
/// ```
/// let dct = realcyclo::general::Dct::new(4, 31)?;
/// let values = dct.dct3(&[1, 2, 3, 4])?;
/// assert_eq!(dct.dct2(&values)?, [2, 4, 6, 8]);
/// # Ok::<(), realcyclo::general::Error>(())
/// ```
#[derive(Clone)]
pub struct Dct {
    modulus: u64,
    root: u64,
    transform: Transform<u64>,
    /// Where the transform keeps each of its values.
    positions: Vec<u32>,
}

impl Dct {
    /// Finds the cosines, and computes the tables.
    ///
    /// # Errors
    ///
    /// Unless `size` is a power of two up to 2^21, the modulus is from 2 to
    /// [`MAX_MODULUS`](crate::general::MAX_MODULUS), and each of its primes is ±1 mod 4·`size`.
    pub fn new(size: usize, modulus: u64) -> Result<Self, Error> {
        if !size.is_power_of_two() || size > 2 * MAX_DEGREE {
            return Err(Error::DctSize { size });
        }
        check_modulus(modulus)?;
        let cosines = Cosines::new(Conductor::of_chebyshev(size), modulus)?
            .ok_or(Error::NoCosines { size, modulus })?;
        let mut positions = memory::filled(0, size)?;
        let z = cosines.z;
        let gain = z.mul(size as u64, z.inverse(montgomery_radix::<u64>(modulus)));
        let transform = Transform::new(&cosines, gain, &mut |position, angle| {
            positions[angle.min(4 * size - angle) / 2] = position as u32;
        })?;
        Ok(Self {
            modulus,
            root: cosines.get(1),
            transform,
            positions,
        })
    }

    /// Entry j is a_0/2 + Σ a_i·cos(2π(2j + 1)i/4N) over 0 < i < N. Constant-time in `a`.
    ///
    /// That is half the value of Σ a_i·V_i at 2·cos(2π(2j + 1)/4N).
    ///
    /// # Errors
    ///
    /// If `a` has more than N entries.
    ///
    /// ```
    /// let dct = realcyclo::general::Dct::new(4, 31)?;
    /// assert_eq!(dct.dct3(&[10])?, [5, 5, 5, 5]);
    /// # Ok::<(), realcyclo::general::Error>(())
    /// ```
    pub fn dct3(&self, a: &[u64]) -> Result<Vec<u64>, Error> {
        let Transform { kernels, tables } = &self.transform;
        let mut data = self.import(a)?;
        kernels.forward(tables, &mut data, a.len());
        let z = Zq::scalar(self.modulus);
        let half = ShoupFactor::new(self.modulus.div_ceil(2), self.modulus);
        let entry = |&position: &u32| z.canonical(z.mul(data[position as usize], half));
        memory::collect(self.positions.iter().map(entry))
    }

    /// Entry j is Σ a_i·cos(2π(2i + 1)j/4N) over 0 ≤ i < N. Constant-time in `a`.
    ///
    /// # Errors
    ///
    /// If `a` has more than N entries.
    ///
    /// ```
    /// let dct = realcyclo::general::Dct::new(4, 31)?;
    /// assert_eq!(dct.dct2(&[5, 5, 5, 5])?, [20, 0, 0, 0]);
    /// # Ok::<(), realcyclo::general::Error>(())
    /// ```
    pub fn dct2(&self, a: &[u64]) -> Result<Vec<u64>, Error> {
        let Transform { kernels, tables } = &self.transform;
        let values = self.import(a)?;
        let mut data = Buffer::try_zeroed(values.len())?;
        for (&value, &position) in values.iter().zip(&self.positions) {
            data[position as usize] = value;
        }
        kernels.invert(tables, &mut data);
        let mut result = memory::filled(0, self.size())?;
        kernels.export(&data, &mut result);
        Ok(result)
    }

    fn import(&self, a: &[u64]) -> Result<Buffer<u64>, Error> {
        check_length(a.len(), self.size())?;
        let mut data = Buffer::try_zeroed(self.transform.stride())?;
        self.transform.kernels.import(a, u64::MAX, &mut data);
        Ok(data)
    }

    /// The size N.
    pub fn size(&self) -> usize {
        self.positions.len()
    }

    /// The modulus q.
    pub fn modulus(&self) -> u64 {
        self.modulus
    }

    /// The root of V_N that stands for 2·cos(2π/4N). It depends only on N and q.
    ///
    /// ```
    /// let root = realcyclo::general::Dct::new(2, 7)?.root();
    /// assert_eq!(root * root % 7, 2);
    /// # Ok::<(), realcyclo::general::Error>(())
    /// ```
    pub fn root(&self) -> u64 {
        self.root
    }
}

impl fmt::Debug for Dct {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Dct")
            .field("size", &self.size())
            .field("modulus", &self.modulus)
            .field("root", &self.root)
            .finish()
    }
}
