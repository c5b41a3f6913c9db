//! The parameters of docs/specification.md.

use super::hamming::PLACES;
use crate::backend::chunk::Chunk;
use crate::ring::parameters::{Array, Tables};
use crate::ring::rounding::Rounding;
use crate::ring::{Ring, Ring512, Ring768, Ring1024};

/// A transformed element of a set's ring.
pub(super) type Values<P> = <<P as Parameters>::Ring as Tables>::Storage;

/// What the algorithms need to know of a set.
pub trait Parameters: Copy + 'static {
    type Ring: Ring;
    const ETA: usize;
    const U: Rounding;
    const V: Rounding;
    /// The bytes of r ‖ e1 ‖ e2.
    type Noise: Array<u8>;
    /// An element, and a spare chunk into which whole vectors may reach.
    type Scratch: Array<Chunk>;
    type CiphertextBytes: Array<u8>;
    const CIPHERTEXT_BYTES: usize = size_of::<Self::CiphertextBytes>();
    /// The byte that names the set in every hash.
    const SET: u8 = (Self::Ring::DEGREE / 256) as u8;
}

macro_rules! parameters {
    ($name:ident: $ring:ident, eta = $eta:literal, d_u = $du:literal, d_v = $dv:literal) => {
        #[derive(Clone, Copy)]
        pub struct $name;

        impl Parameters for $name {
            type Ring = $ring;
            const ETA: usize = $eta;
            const U: Rounding = Rounding::new($du, $ring::Q);
            const V: Rounding = Rounding::new($dv, $ring::Q);
            type Noise = [u8; (2 * $ring::DEGREE + PLACES) * 2 * $eta / 8];
            type Scratch = [Chunk; $ring::DEGREE / Chunk::LEN + 1];
            type CiphertextBytes = [u8; ($ring::DEGREE * $du + PLACES * $dv) / 8];
        }
    };
}

parameters!(Lattice512: Ring512, eta = 4, d_u = 11, d_v = 4);
parameters!(Lattice768: Ring768, eta = 2, d_u = 10, d_v = 4);
parameters!(Lattice1024: Ring1024, eta = 3, d_u = 11, d_v = 4);
