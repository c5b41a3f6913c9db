//! The fixed rings.

use super::cosines::Cosines;
use super::twiddles::Twiddles;
use crate::backend::chunk::Chunk;
use crate::backend::modular::Modulus;
use core::fmt::Debug;

/// A fixed ring Z_q\[x\]/Ψ_n(x). Only this crate implements it.
pub trait Ring: Tables + Copy + Debug + Default + Eq + Send + Sync + 'static {
    /// n.
    const CONDUCTOR: u32;
    /// The prime q, which is −1 mod n.
    const MODULUS: u16;
    /// The degree m of Ψ_n: the number of coefficients of an element.
    const DEGREE: usize;
    /// `[u16; DEGREE]`.
    type Coefficients: Array<u16>;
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
impl<const N: usize> Array<Chunk> for [Chunk; N] {
    const ZERO: Self = [Chunk::ZERO; N];
}

/// The private part of [`Ring`]. For n = 2^r·p, Ψ_n is a product of k factors V_L − c.
pub trait Tables {
    #[doc(hidden)]
    const Q: Modulus;
    /// ⌈log₂ q⌉.
    #[doc(hidden)]
    const BITS: usize;
    /// k = (p − 1)/2, which is 2 or 3.
    #[doc(hidden)]
    const FACTORS: usize;
    /// L = 2^(r−1), which is 128 or more.
    #[doc(hidden)]
    const FACTOR_DEGREE: usize;
    #[doc(hidden)]
    type Storage: Array<Chunk>;
    /// The tables for vectors of 8, 16 or 32 lanes.
    #[doc(hidden)]
    fn twiddles(lanes: usize) -> Twiddles;
}

macro_rules! ring {
    ($(#[$doc:meta])* $name:ident: 2^$r:literal * $p:literal, q = $q:literal) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        pub struct $name;

        impl Ring for $name {
            const CONDUCTOR: u32 = $p << $r;
            const MODULUS: u16 = $q;
            const DEGREE: usize = Self::FACTORS * Self::FACTOR_DEGREE;
            type Coefficients = [u16; Self::DEGREE];
            type Bytes = [u8; Self::DEGREE * Self::BITS / 8];
        }

        impl Tables for $name {
            const Q: Modulus = Modulus::new($q);
            const BITS: usize = u16::ilog2($q) as usize + 1;
            const FACTORS: usize = ($p - 1) / 2;
            const FACTOR_DEGREE: usize = 1 << ($r - 1);
            type Storage = [Chunk; Self::DEGREE / Chunk::LEN];

            #[inline(always)]
            fn twiddles(lanes: usize) -> Twiddles {
                const COSINES: &Cosines<{ $name::DEGREE }> = &Cosines::new::<$q>($p, $r);
                match lanes {
                    8 => super::twiddles::for_lanes!(COSINES, 8),
                    16 => super::twiddles::for_lanes!(COSINES, 16),
                    _ => super::twiddles::for_lanes!(COSINES, 32),
                }
            }
        }
    };
}

ring! {
    /// Degree 256: n = 2^8·5 and q = 5119.
    Ring256: 2^8 * 5, q = 5119
}
ring! {
    /// Degree 512: n = 2^9·5 and q = 5119.
    Ring512: 2^9 * 5, q = 5119
}
ring! {
    /// Degree 768: n = 2^9·7 and q = 3583.
    Ring768: 2^9 * 7, q = 3583
}
ring! {
    /// Degree 1024: n = 2^10·5 and q = 5119.
    Ring1024: 2^10 * 5, q = 5119
}
