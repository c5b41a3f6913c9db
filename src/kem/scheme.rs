//! Runs the algorithms on the active back end, and says how much stack they leave to wipe.

use super::algorithms::{decaps, encaps, key_gen, parse};
use super::expanded::{Public, Secret};
use super::noise::Noise;
use super::parameters::Parameters;
use crate::Error;
use crate::backend::dispatch;
use crate::backend::keccak::Quad;
use crate::keys::{Scheme, SharedSecret, Stack};
use crate::ring::forms::Values;
use core::fmt;

/// The stack that an operation takes besides its buffers, on any back end: spilled registers and
/// the frames of Keccak. The build script picks the case, and `tests/wiping` checks the figure.
const FRAMES: usize = if cfg!(unoptimized) {
    150 << 10
} else if cfg!(all(large_frames, any(x86_simd, arm_simd))) {
    // At opt-levels 1, s and z, rustc borrows generic functions from dependencies, even unoptimised
    // ones. Each call to such a copy spills all the vector registers.
    18 << 10
} else if cfg!(large_frames) {
    12 << 10
} else {
    5 << 10
};

/// The stack of an operation that holds `extra` bytes besides the buffers that all three hold.
const fn stack<P: Parameters>(extra: usize) -> usize {
    FRAMES + size_of::<([Quad; 2], Noise<P>, P::Room)>() + extra
}

// Never inlined, so that a set and its hybrid share one copy.
impl<P: Parameters> Scheme for P {
    type Public = Public<P>;
    type Secret = Secret<P>;
    const KEY_LEN: usize = P::EK_BYTES;
    const CIPHERTEXT_LEN: usize = P::CT_BYTES;
    const STACK: Stack = Stack {
        generate: stack::<P>(0),
        // The transform of r.
        encapsulate: stack::<P>(size_of::<Values<P::Ring>>()),
        // The transform of u and later of r, and ct'.
        decapsulate: stack::<P>(size_of::<Values<P::Ring>>() + P::CIPHERTEXT_LEN),
    };

    #[inline(never)]
    fn generate(seed: &[u8; 32], bytes: &mut [u8], public: &mut Public<P>, secret: &mut Secret<P>) {
        dispatch!(cpu => key_gen(cpu, seed, bytes, public, secret));
    }

    #[inline(never)]
    fn parse(bytes: &[u8], public: &mut Public<P>) -> Result<(), Error> {
        dispatch!(cpu => parse(cpu, bytes, public))
    }

    #[inline(never)]
    fn encapsulate(
        _bytes: &[u8],
        public: &Public<P>,
        mu: &[u8; 32],
        ciphertext: &mut [u8],
    ) -> SharedSecret {
        dispatch!(cpu => encaps(cpu, public, mu, ciphertext))
    }

    #[inline(never)]
    fn decapsulate(
        _seed: &[u8; 32],
        _bytes: &[u8],
        public: &Public<P>,
        secret: &Secret<P>,
        ciphertext: &[u8],
    ) -> SharedSecret {
        dispatch!(cpu => decaps(cpu, public, secret, ciphertext))
    }

    fn describe(_bytes: &[u8], public: &Public<P>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("hash ")?;
        public
            .hash
            .iter()
            .try_for_each(|byte| write!(f, "{byte:02x}"))
    }
}
