//! Keys as the algorithms hold them.

use super::parameters::{Parameters, Values};
use crate::keys::Plain;
use crate::ring::parameters::Array;

/// The public elements a and b, transformed.
#[derive(Clone, Copy)]
pub(super) struct PublicElements<P: Parameters> {
    pub(super) a: Values<P>,
    pub(super) b: Values<P>,
}

#[derive(Clone, Copy)]
pub struct Public<P: Parameters> {
    pub(super) elements: PublicElements<P>,
    /// The hash of the encoded key.
    pub(crate) hash: [u8; 32],
}

impl<P: Parameters> Plain for Public<P> {
    const ZERO: Self = Self {
        elements: PublicElements {
            a: Array::ZERO,
            b: Array::ZERO,
        },
        hash: [0; 32],
    };
}

#[derive(Clone, Copy)]
pub struct Secret<P: Parameters> {
    /// The element s, transformed.
    pub(super) s: Values<P>,
    /// The key of the rejection hash.
    pub(super) z: [u8; 32],
}

impl<P: Parameters> Plain for Secret<P> {
    const ZERO: Self = Self {
        s: Array::ZERO,
        z: [0; 32],
    };
}
