//! KeyGen, Parse, Encaps and Decaps of docs/specification.md, on one back end.
//!
//! They leave secrets on the stack, which their callers in `sets` wipe.

use super::encryption::{self, PublicElements};
use super::hash::{Background, Domain, Hasher, Purpose, Tree, squeeze};
use super::sets::{Internals, Values};
use super::{DecapsulationKey, EncapsulationKey, ParameterSet, SharedSecret, uniform};
use crate::Error;
use crate::backend::chunk::Chunk;
use crate::backend::keccak::{BATCH, Permute};
use crate::backend::lanes::Words;
use crate::backend::{kernel, taint};
use crate::ring::parameters::Array;
use crate::ring::{Ring, encoding, kernels};
use subtle::{ConditionallySelectable, ConstantTimeEq};

/// The bytes of noise that each stream gives.
pub(super) const NOISE_PER_STREAM: usize = 128;

const fn domain<P: Internals>(purpose: Purpose) -> Domain {
    Domain {
        set: (P::Ring::DEGREE / 256) as u8,
        purpose,
    }
}

/// Transforms `Uniform(ρ)` into `key.a`, and fills `noise` from `sigma` in the same calls.
#[inline(always)]
fn expand<S: Words + Permute, P: Internals>(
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

/// Fills in `key` from its seed.
#[inline(always)]
pub(super) fn generate<S: Words + Permute, P: ParameterSet>(s: S, key: &mut DecapsulationKey<P>) {
    kernel!(s, {
        let (states, mut scratch) = (&mut [[0; 25]; BATCH], P::Scratch::ZERO);
        let scratch = scratch.as_mut();
        let mut hasher = Hasher::new(s, states, ());
        let [mut rho, sigma, z] = hasher.derive(&[&key.seed], domain::<P>(Purpose::Seed));
        taint::declassify(&mut rho);
        key.z = z;

        let (public, mut noise) = (&mut key.public, P::Noise::ZERO);
        let noise = &mut noise.as_mut()[..P::Ring::DEGREE * P::ETA / 2];
        expand(
            s,
            &mut hasher,
            [&rho, &sigma],
            noise,
            &mut public.elements,
            scratch,
        );
        encryption::generate::<S, P>(s, &public.elements.a, noise, &mut key.secret, scratch);
        kernels::forward::<S, P::Ring>(s, scratch, public.elements.b.as_mut());

        let bytes = public.bytes.as_mut();
        encoding::encode::<S, P::Ring>(s, scratch, bytes);
        bytes[size_of::<<P::Ring as Ring>::Bytes>()..].copy_from_slice(&rho);
        let tree = Tree::new(&[], bytes, domain::<P>(Purpose::KeyHash));
        public.hash = Hasher::new(s, states, tree).finish_tree();
    });
}

/// Checks `key.bytes`, and fills in the rest of `key` from them.
#[inline(always)]
pub(super) fn parse<S: Words + Permute, P: ParameterSet>(
    s: S,
    key: &mut EncapsulationKey<P>,
) -> Result<(), Error> {
    kernel!(s, {
        let (states, mut scratch) = (&mut [[0; 25]; BATCH], P::Scratch::ZERO);
        let scratch = scratch.as_mut();
        let bytes = key.bytes.as_ref();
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
fn encapsulate_beside<S: Words + Permute, P: ParameterSet>(
    s: S,
    hasher: &mut Hasher<S, impl Background>,
    key: &EncapsulationKey<P>,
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
pub(super) fn encapsulate<S: Words + Permute, P: ParameterSet>(
    s: S,
    key: &EncapsulationKey<P>,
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
pub(super) fn decapsulate<S: Words + Permute, P: ParameterSet>(
    s: S,
    key: &DecapsulationKey<P>,
    ciphertext: &[u8],
) -> SharedSecret {
    kernel!(s, {
        let states = &mut [[0; 25]; BATCH];
        let (mut values, mut scratch) = (Values::<P>::ZERO, P::Scratch::ZERO);
        let ciphertext = &ciphertext[..P::CIPHERTEXT_LEN];
        let message = encryption::decrypt::<S, P>(
            s,
            &key.secret,
            ciphertext,
            [values.as_mut(), scratch.as_mut()],
        );

        let rejection = Tree::new(&key.z, ciphertext, domain::<P>(Purpose::Rejection));
        let (hasher, mut again) = (
            &mut Hasher::new(s, states, rejection),
            P::CiphertextBytes::ZERO,
        );
        let accepted = encapsulate_beside(
            s,
            hasher,
            &key.public,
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
