//! Keys as the algorithms hold them.

use super::parameters::Parameters;
use crate::keys::Blank;
use crate::ring::forms::{Values, Weighted};

/// What `Encaps` needs of ek.
#[derive(Clone, Copy)]
pub struct Public<P: Parameters> {
    /// `Uniform(ρ)`.
    pub(super) a: Values<P::Ring>,
    pub(super) b: Values<P::Ring>,
    /// `Tree("", ek, 3)`.
    pub(crate) hash: [u8; 32],
}

impl<P: Parameters> Blank for Public<P> {
    const BLANK: Self = Self {
        a: Values::ZERO,
        b: Values::ZERO,
        hash: [0; 32],
    };
}

/// What `Decaps` needs besides [`Public`].
#[derive(Clone, Copy)]
pub struct Secret<P: Parameters> {
    pub(super) s: Weighted<P::Ring>,
    /// The key of the rejection hash.
    pub(super) z: [u8; 32],
}

impl<P: Parameters> Blank for Secret<P> {
    const BLANK: Self = Self {
        s: Weighted::ZERO,
        z: [0; 32],
    };
}
