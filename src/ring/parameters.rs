//! What a fixed ring is to the rest of the crate.

use super::dct::{Dct, Schedule};
use super::shape::Shape;
use crate::backend::chunk::Chunk;
use crate::backend::modular::Modulus;
use core::fmt::Debug;

/// A fixed ring Z_q\[x\]/Ψ_n(x). Only [`declare!`](super::declare) implements it.
pub trait Ring: Tables + Copy + Debug + Default + Eq + Send + Sync + 'static {
    /// n.
    const CONDUCTOR: u32;
    /// The prime q, which is ±1 mod n.
    const MODULUS: u16;
    /// The degree m of Ψ_n: the number of coefficients of an element.
    const DEGREE: usize;
    /// `[u16; DEGREE]`.
    type Coefficients: Array<u16>;
    /// `[i16; DEGREE]`.
    type CentredCoefficients: Array<i16>;
    /// `[u8; DEGREE * ⌈log₂ q⌉ / 8]`.
    type Bytes: Array<u8>;
}

/// An array whose length a ring or a parameter set fixes.
pub trait Array<T>: AsRef<[T]> + AsMut<[T]> + Copy + Send + Sync + 'static {
    #[doc(hidden)]
    const ZERO: Self;
}

impl<const N: usize> Array<u8> for [u8; N] {
    const ZERO: Self = [0; N];
}
impl<const N: usize> Array<u16> for [u16; N] {
    const ZERO: Self = [0; N];
}
impl<const N: usize> Array<i16> for [i16; N] {
    const ZERO: Self = [0; N];
}
impl<const N: usize> Array<Chunk> for [Chunk; N] {
    const ZERO: Self = [Chunk::ZERO; N];
}

/// The private part of [`Ring`].
pub trait Tables {
    #[doc(hidden)]
    const SHAPE: Shape;
    #[doc(hidden)]
    const SCHEDULE: Schedule = Schedule::new(&Self::SHAPE);
    #[doc(hidden)]
    const Q: Modulus = Self::SCHEDULE.modulus;
    /// d_q = ⌈log₂ q⌉.
    #[doc(hidden)]
    const BITS: usize = Self::SHAPE.bits();
    #[doc(hidden)]
    type Storage: Array<Chunk>;
    /// [`ones`] of this ring.
    #[doc(hidden)]
    const ONES: [Self::Storage; 2];
    /// The transform for vectors of 8, 16 or 32 lanes, or for the one lane of a small core.
    #[doc(hidden)]
    fn dct(lanes: usize) -> Dct<'static>;
}

/// The number 1 as coefficients, and as values times 2^16.
pub const fn ones<const CHUNKS: usize>(modulus: Modulus) -> [[Chunk; CHUNKS]; 2] {
    let mut coefficients = [Chunk::ZERO; CHUNKS];
    coefficients[0].0[0] = 1;
    [coefficients, [Chunk([modulus.centred(1 << 16); _]); _]]
}
