//! The parameters of docs/specification.md.

use super::hamming::PLACES;
use super::lengths::Lengths;
use crate::backend::chunk::Chunk;
use crate::ring::parameters::{Array, Tables};
use crate::ring::rounding::Rounding;
use crate::ring::{Ring, Ring512, Ring768, Ring1024};

/// What the algorithms need to know of a set.
pub trait Parameters: Copy + 'static {
    type Ring: Ring;
    /// η.
    const ETA: usize;
    /// The rounding to d_u bits.
    const U: Rounding;
    /// The rounding to d_v bits.
    const V: Rounding;
    /// The bits of r ‖ e1 ‖ e2.
    type NoiseBytes: Array<u8>;
    type CiphertextBytes: Array<u8>;
    /// Memory for an element, and a spare chunk into which whole vectors may reach.
    type Room: Array<Chunk>;

    /// The length of `Pack_dq(b)`.
    const B_BYTES: usize = size_of::<<Self::Ring as Ring>::Bytes>();
    const EK_BYTES: usize = Self::B_BYTES + 32;
    /// The length of `Pack_du(Compress_du(u))`.
    const U_BYTES: usize = Self::Ring::DEGREE * Self::U.bits / 8;
    const CT_BYTES: usize = size_of::<Self::CiphertextBytes>();
    /// m/256, the byte that names the set in every hash.
    const SET: u8 = (Self::Ring::DEGREE / 256) as u8;
}

// n, m, q and d_q belong to the ring, in `ring::declaration`.
macro_rules! parameters {
    ($($name:ident: $ring:ident, eta = $eta:literal, d_u = $du:literal, d_v = $dv:literal;)*) => {
        $(
            #[derive(Clone, Copy)]
            pub struct $name;

            impl Parameters for $name {
                type Ring = $ring;
                const ETA: usize = $eta;
                const U: Rounding = Rounding::new($du, $ring::Q);
                const V: Rounding = Rounding::new($dv, $ring::Q);
                type NoiseBytes = [u8; (2 * $ring::DEGREE + PLACES) * 2 * $eta / 8];
                type CiphertextBytes = [u8; ($ring::DEGREE * $du + PLACES * $dv) / 8];
                type Room = [Chunk; $ring::DEGREE / Chunk::LEN + 1];
            }
        )*
        const _: () = Lengths::expect_sound(&[$(Lengths::of::<$name>()),*]);
    };
}

parameters! {
    Lattice512: Ring512, eta = 4, d_u = 11, d_v = 4;
    Lattice768: Ring768, eta = 2, d_u = 10, d_v = 4;
    Lattice1024: Ring1024, eta = 3, d_u = 11, d_v = 4;
}
