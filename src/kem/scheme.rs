//! KeyGen, Parse, Encaps and Decaps of docs/specification.md.
//!
//! They leave secrets on the stack, of which their callers wipe as much as `STACK` says.

use super::expanded::{Public, PublicElements, Secret};
use super::hash::{Background, Domain, Hasher, Purpose, Tree, squeeze};
use super::parameters::{Parameters, Values};
use super::{encryption, uniform};
use crate::Error;
use crate::backend::chunk::Chunk;
use crate::backend::keccak::{BATCH, Permute, State};
use crate::backend::lanes::Words;
use crate::backend::{dispatch, kernel, taint};
use crate::keys::{Scheme, SharedSecret, Stack};
use crate::ring::parameters::Array;
use crate::ring::{Ring, encoding, kernels};
use core::fmt;
use subtle::{ConditionallySelectable, ConstantTimeEq};

/// The bytes of noise that each stream gives.
pub(super) const NOISE_PER_STREAM: usize = 128;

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
    FRAMES + size_of::<([State; BATCH], P::Noise, P::Scratch)>() + extra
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

/// Transforms `Uniform(ρ)` into `key.a`, and fills `noise` from `sigma` in the same calls.
#[inline(always)]
fn expand<S: Words + Permute, P: Parameters>(
    s: S,
    hasher: &mut Hasher<S, impl Background>,
    [rho, sigma]: [&[u8; 32]; 2],
    noise: &mut [u8],
    key: &mut PublicElements<P>,
    scratch: &mut [Chunk],
) {
    let public = P::Ring::DEGREE / uniform::PER_STREAM;
    let noise = noise.as_chunks_mut::<NOISE_PER_STREAM>().0;
    hasher.streams(
        public + noise.len(),
        #[inline(always)]
        |i, state| match i.checked_sub(public) {
            None => domain::<P>(Purpose::Uniform).start(state, &[rho], i),
            Some(i) => domain::<P>(Purpose::KeyNoise).start(state, &[sigma], i),
        },
        #[inline(always)]
        |i, state| match i.checked_sub(public) {
            None => uniform::accept::<S, P::Ring>(s, state, i, scratch),
            Some(i) => squeeze(state, &mut noise[i]),
        },
    );
    uniform::reduce::<S, P::Ring>(s, scratch);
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
        let (states, mut scratch) = (&mut [[0; 25]; BATCH], P::Scratch::ZERO);
        let scratch = scratch.as_mut();
        let mut hasher = Hasher::new(s, states, ());
        let [mut rho, sigma, z] = hasher.derive(&[seed], domain::<P>(Purpose::Seed));
        taint::declassify(&mut rho);
        secret.z = z;

        let mut noise = P::Noise::ZERO;
        let noise = &mut noise.as_mut()[..P::Ring::DEGREE * P::ETA / 2];
        expand(
            s,
            &mut hasher,
            [&rho, &sigma],
            noise,
            &mut public.elements,
            scratch,
        );
        encryption::generate::<S, P>(s, &public.elements.a, noise, &mut secret.s, scratch);
        kernels::forward::<S, P::Ring>(s, scratch, public.elements.b.as_mut());

        let bytes = &mut bytes[..P::KEY_LEN];
        encoding::encode::<S, P::Ring>(s, scratch, bytes);
        bytes[size_of::<<P::Ring as Ring>::Bytes>()..].copy_from_slice(&rho);
        let tree = Tree::new(&[], bytes, domain::<P>(Purpose::KeyHash));
        public.hash = Hasher::new(s, states, tree).finish_tree();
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
        let (states, mut scratch) = (&mut [[0; 25]; BATCH], P::Scratch::ZERO);
        let scratch = scratch.as_mut();
        let bytes = &bytes[..P::KEY_LEN];
        encoding::decode_public::<S, P::Ring>(s, bytes, scratch)?;
        kernels::forward::<S, P::Ring>(s, scratch, key.elements.b.as_mut());

        let rho = &bytes.as_chunks().0[size_of::<<P::Ring as Ring>::Bytes>() / 32];
        let mut hasher = Hasher::new(
            s,
            states,
            Tree::new(&[], bytes, domain::<P>(Purpose::KeyHash)),
        );
        expand(
            s,
            &mut hasher,
            [rho, rho],
            &mut [],
            &mut key.elements,
            scratch,
        );
        key.hash = hasher.finish_tree();
        Ok(())
    })
}

/// `Encaps(ek, μ)`, which decapsulation repeats beside its rejection hash.
#[inline(always)]
fn encapsulate_beside<S: Words + Permute, P: Parameters>(
    s: S,
    hasher: &mut Hasher<S, impl Background>,
    key: &Public<P>,
    message: &[u8; 32],
    scratch: [&mut [Chunk]; 2],
    ciphertext: &mut [u8],
) -> [u8; 32] {
    let [shared, coins] = hasher.derive(&[message, &key.hash], domain::<P>(Purpose::Coins));
    let mut noise = P::Noise::ZERO;
    let streams = noise.as_mut().as_chunks_mut::<NOISE_PER_STREAM>().0;
    hasher.streams(
        streams.len(),
        #[inline(always)]
        |i, state| domain::<P>(Purpose::EncryptionNoise).start(state, &[&coins], i),
        #[inline(always)]
        |i, state| squeeze(state, &mut streams[i]),
    );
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
        let states = &mut [[0; 25]; BATCH];
        let (mut values, mut scratch) = (Values::<P>::ZERO, P::Scratch::ZERO);
        let hasher = &mut Hasher::new(s, states, ());
        SharedSecret(encapsulate_beside(
            s,
            hasher,
            key,
            message,
            [values.as_mut(), scratch.as_mut()],
            ciphertext,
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
        let states = &mut [[0; 25]; BATCH];
        let (mut values, mut scratch) = (Values::<P>::ZERO, P::Scratch::ZERO);
        let ciphertext = &ciphertext[..P::CIPHERTEXT_LEN];
        let message = encryption::decrypt::<S, P>(
            s,
            &secret.s,
            ciphertext,
            [values.as_mut(), scratch.as_mut()],
        );

        let rejection = Tree::new(&secret.z, ciphertext, domain::<P>(Purpose::Rejection));
        let (hasher, mut again) = (
            &mut Hasher::new(s, states, rejection),
            P::CiphertextBytes::ZERO,
        );
        let accepted = encapsulate_beside(
            s,
            hasher,
            public,
            &message,
            [values.as_mut(), scratch.as_mut()],
            again.as_mut(),
        );
        let mut shared = hasher.finish_tree();

        let pairs = ciphertext.iter().zip(again.as_ref());
        let same = pairs
            .fold(0, |difference, (a, b)| difference | (a ^ b))
            .ct_eq(&0);
        for (byte, accepted) in shared.iter_mut().zip(&accepted) {
            byte.conditional_assign(accepted, same);
        }
        SharedSecret(shared)
    })
}
