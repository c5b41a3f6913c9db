//! A modulus on one back end's lanes.

use super::zq::WideModulus;
use crate::backend::scalar::Scalar;
use crate::backend::wide::{WideLanes, Word};

#[derive(Clone, Copy)]
pub struct Engine<W, L> {
    pub lanes: L,
    pub modulus: WideModulus<W>,
}

impl<W: Word, L: WideLanes<W>> Engine<W, L> {
    /// The engine for what is left of a slice after its whole vectors.
    pub fn scalar(&self) -> Engine<W, Scalar> {
        Engine {
            lanes: Scalar,
            modulus: self.modulus,
        }
    }

    pub fn whole_vectors(len: usize) -> usize {
        len & !(L::LANES - 1)
    }
}

/// `run!(self, z => body)` compiles `body` for the engine's back end, with `z` as its modulus.
macro_rules! run {
    ($engine:ident, $z:ident => $body:expr) => {
        $engine.lanes.vectorize(
            #[inline(always)]
            move || {
                // A vector in the frame aligns it, so that no spill straddles two cache lines.
                core::hint::black_box(&mut $engine.lanes.splat(W::default()));
                let $z = $crate::general::transforms::kernels::zq::Zq::new(
                    $engine.lanes,
                    &$engine.modulus,
                );
                $body
            },
        )
    };
}
pub(super) use run;
