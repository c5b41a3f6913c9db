//! KeyGen, Parse, Encaps and Decaps of docs/specification.md.
//!
//! They leave secrets on the stack, of which their callers wipe as much as `STACK` says.

use super::expanded::{Public, PublicElements, Secret};
use super::hash::{self, Domain, Purpose, Tree};
use super::parameters::{Parameters, Values};
use super::{encryption, uniform};
use crate::Error;
use crate::backend::chunk::Chunk;
use crate::backend::keccak::{Permute, Quad};
use crate::backend::lanes::Words;
use crate::backend::{dispatch, kernel, taint};
use crate::keys::{Scheme, SharedSecret, Stack};
use crate::ring::parameters::Array;
use crate::ring::{Ring, encoding, kernels};
use core::fmt;
use subtle::{Choice, ConditionallySelectable, ConstantTimeEq};

/// The stack that an operation takes besides its buffers, on any back end: spilled registers and
/// the frames of Keccak.
const FRAMES: usize = if cfg!(unoptimized) {
    150 << 10
} else if cfg!(large_frames) {
    12 << 10
} else {
    5 << 10
};

/// The stack of an operation that holds `extra` bytes besides the usual buffers.
const fn stack<P: Parameters>(extra: usize) -> usize {
    FRAMES + size_of::<([Quad; 2], P::Noise, P::Scratch)>() + extra
}

/// The scheme of a lattice set.
pub trait Lattice: Parameters + Scheme {}

impl<P: Parameters> Lattice for P {}

// Never inlined, so that a set and its hybrid share one copy.
impl<P: Parameters> Scheme for P {
    type Public = Public<P>;
    type Secret = Secret<P>;
    const KEY_LEN: usize = size_of::<<P::Ring as Ring>::Bytes>() + 32;
    const CIPHERTEXT_LEN: usize = P::CIPHERTEXT_BYTES;
    const STACK: Stack = Stack {
        generate: stack::<P>(0),
        encapsulate: stack::<P>(size_of::<Values<P>>()),
        decapsulate: stack::<P>(size_of::<Values<P>>() + P::CIPHERTEXT_LEN),
    };

    #[inline(never)]
    fn generate(seed: &[u8; 32], bytes: &mut [u8], public: &mut Public<P>, secret: &mut Secret<P>) {
        dispatch!(s => generate(s, seed, bytes, public, secret));
    }

    #[inline(never)]
    fn parse(bytes: &[u8], public: &mut Public<P>) -> Result<(), Error> {
        dispatch!(s => parse(s, bytes, public))
    }

    #[inline(never)]
    fn encapsulate(
        _bytes: &[u8],
        public: &Public<P>,
        message: &[u8; 32],
        ciphertext: &mut [u8],
    ) -> SharedSecret {
        dispatch!(s => encapsulate(s, public, message, ciphertext))
    }

    #[inline(never)]
    fn decapsulate(
        _seed: &[u8; 32],
        _bytes: &[u8],
        public: &Public<P>,
        secret: &Secret<P>,
        ciphertext: &[u8],
    ) -> SharedSecret {
        dispatch!(s => decapsulate(s, public, secret, ciphertext))
    }

    fn describe(_bytes: &[u8], public: &Public<P>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("hash ")?;
        public
            .hash
            .iter()
            .try_for_each(|byte| write!(f, "{byte:02x}"))
    }
}

const fn domain<P: Parameters>(purpose: Purpose) -> Domain {
    Domain {
        set: P::SET,
        purpose,
    }
}

/// Transforms `Uniform(ρ)` into `key.a`.
#[inline(always)]
fn expand<S: Words + Permute, P: Parameters>(
    s: S,
    rho: &[u8; 32],
    beside: Option<&mut Tree>,
    key: &mut PublicElements<P>,
    scratch: &mut [Chunk],
) {
    uniform::sample::<S, P::Ring>(s, domain::<P>(Purpose::Uniform), rho, beside, scratch);
    kernels::forward::<S, P::Ring>(s, scratch, key.a.as_mut());
}

#[inline(always)]
fn generate<S: Words + Permute, P: Parameters>(
    s: S,
    seed: &[u8; 32],
    bytes: &mut [u8],
    public: &mut Public<P>,
    secret: &mut Secret<P>,
) {
    kernel!(s, {
        let (mut scratch, mut noise) = (P::Scratch::ZERO, P::Noise::ZERO);
        let scratch = scratch.as_mut();
        let [mut rho, sigma, z] = hash::derive(s, domain::<P>(Purpose::Seed), &[seed], None);
        taint::declassify(&mut rho);
        secret.z = z;

        expand(s, &rho, None, &mut public.elements, scratch);
        let noise = &mut noise.as_mut()[..P::Ring::DEGREE * P::ETA / 2];
        hash::noise(s, domain::<P>(Purpose::KeyNoise), &sigma, None, noise);
        encryption::generate::<S, P>(s, &public.elements.a, noise, &mut secret.s, scratch);
        kernels::forward::<S, P::Ring>(s, scratch, public.elements.b.as_mut());

        let bytes = &mut bytes[..P::KEY_LEN];
        encoding::encode::<S, P::Ring>(s, scratch, bytes);
        bytes[size_of::<<P::Ring as Ring>::Bytes>()..].copy_from_slice(&rho);
        public.hash = Tree::new(&[], bytes, domain::<P>(Purpose::KeyHash)).finish(s);
    });
}

/// Checks `bytes`, and fills in `key` from them.
#[inline(always)]
fn parse<S: Words + Permute, P: Parameters>(
    s: S,
    bytes: &[u8],
    key: &mut Public<P>,
) -> Result<(), Error> {
    kernel!(s, {
        let mut scratch = P::Scratch::ZERO;
        let scratch = scratch.as_mut();
        let bytes = &bytes[..P::KEY_LEN];
        encoding::decode_public::<S, P::Ring>(s, bytes, scratch)?;
        kernels::forward::<S, P::Ring>(s, scratch, key.elements.b.as_mut());

        let rho = &bytes.as_chunks().0[size_of::<<P::Ring as Ring>::Bytes>() / 32];
        let tree = &mut Tree::new(&[], bytes, domain::<P>(Purpose::KeyHash));
        expand(s, rho, Some(tree), &mut key.elements, scratch);
        key.hash = tree.finish(s);
        Ok(())
    })
}

/// `Encaps(ek, μ)`, which decapsulation repeats beside its rejection hash.
#[inline(always)]
fn encapsulate_beside<S: Words + Permute, P: Parameters>(
    s: S,
    beside: Option<&mut Tree>,
    key: &Public<P>,
    message: &[u8; 32],
    scratch: [&mut [Chunk]; 2],
    ciphertext: &mut [u8],
) -> [u8; 32] {
    let mut noise = P::Noise::ZERO;
    let shared = hash::secret_and_noise(s, P::SET, [message, &key.hash], beside, noise.as_mut());
    encryption::encrypt(s, &key.elements, message, &noise, scratch, ciphertext);
    shared
}

#[inline(always)]
fn encapsulate<S: Words + Permute, P: Parameters>(
    s: S,
    key: &Public<P>,
    message: &[u8; 32],
    ciphertext: &mut [u8],
) -> SharedSecret {
    kernel!(s, {
        let (mut values, mut scratch) = (Values::<P>::ZERO, P::Scratch::ZERO);
        let scratch = [values.as_mut(), scratch.as_mut()];
        SharedSecret(encapsulate_beside(
            s, None, key, message, scratch, ciphertext,
        ))
    })
}

#[inline(always)]
fn decapsulate<S: Words + Permute, P: Parameters>(
    s: S,
    public: &Public<P>,
    secret: &Secret<P>,
    ciphertext: &[u8],
) -> SharedSecret {
    kernel!(s, {
        let (mut values, mut scratch) = (Values::<P>::ZERO, P::Scratch::ZERO);
        let ciphertext = &ciphertext[..P::CIPHERTEXT_LEN];
        let message = encryption::decrypt::<S, P>(
            s,
            &secret.s,
            ciphertext,
            [values.as_mut(), scratch.as_mut()],
        );

        let rejection = &mut Tree::new(&[&secret.z], ciphertext, domain::<P>(Purpose::Rejection));
        let mut again = P::CiphertextBytes::ZERO;
        let accepted = encapsulate_beside(
            s,
            Some(rejection),
            public,
            &message,
            [values.as_mut(), scratch.as_mut()],
            again.as_mut(),
        );
        let mut shared = rejection.finish(s);

        let same = equal(ciphertext, again.as_ref());
        for (byte, accepted) in shared.iter_mut().zip(&accepted) {
            byte.conditional_assign(accepted, same);
        }
        SharedSecret(shared)
    })
}

/// Compares by words, for the targets without vectors. Both have the same whole number of them.
#[inline(always)]
fn equal(a: &[u8], b: &[u8]) -> Choice {
    let mut difference = 0;
    for (a, b) in a.as_chunks().0.iter().zip(b.as_chunks().0) {
        difference |= u64::from_ne_bytes(*a) ^ u64::from_ne_bytes(*b);
    }
    difference.ct_eq(&0)
}
