//! The algorithms of docs/hybrid.md. Their callers wipe the stack.

use super::{DecapsulationKey, EncapsulationKey, ParameterSet, point};
use crate::kem::{Internals as _, SharedSecret};
use sha3::{Digest, Sha3_256, Sha3_512};
use x25519_dalek::{PublicKey, StaticSecret};

const LABEL: &[u8; 16] = b"RealCyclo-X25519";

#[derive(Clone, Copy)]
enum Purpose {
    Seed = 0,
    Randomness = 1,
    Combiner = 2,
}

fn hash<P: ParameterSet, D: Digest>(purpose: Purpose, parts: &[&[u8]]) -> sha3::digest::Output<D> {
    let mut hasher = D::new_with_prefix(LABEL);
    hasher.update([P::SET, purpose as u8]);
    parts.iter().for_each(|part| hasher.update(part));
    hasher.finalize()
}

/// Independent inputs for the two parts: to learn one tells nothing of the other.
fn expand<P: ParameterSet>(input: &[u8; 32], purpose: Purpose) -> ([u8; 32], StaticSecret) {
    let both = hash::<P, Sha3_512>(purpose, &[input]);
    let halves = both.as_chunks().0;
    (halves[0], StaticSecret::from(halves[1]))
}

fn combine<P: ParameterSet>(
    lattice_secret: &SharedSecret,
    curve_secret: &[u8; 32],
    ciphertext: &[u8],
    key: &EncapsulationKey<P>,
) -> SharedSecret {
    let point = key.point();
    let parts: [&[u8]; _] = [
        lattice_secret.as_bytes(),
        curve_secret,
        ciphertext,
        &key.lattice.hash,
        point.as_bytes(),
    ];
    SharedSecret(hash::<P, Sha3_256>(Purpose::Combiner, &parts).0)
}

/// Fills in `key` from its seed.
pub(super) fn generate<P: ParameterSet>(key: &mut DecapsulationKey<P>) {
    (key.lattice.seed, key.scalar) = expand::<P>(&key.seed, Purpose::Seed);
    P::Lattice::expand(&mut key.lattice);
    let (public, lattice) = (&mut key.public, key.lattice.encapsulation_key());
    point::place(&PublicKey::from(&key.scalar), public.bytes.as_mut())
        .copy_from_slice(lattice.as_bytes().as_ref());
    public.lattice.clone_from(lattice);
}

pub(super) fn encapsulate<P: ParameterSet>(
    key: &EncapsulationKey<P>,
    randomness: &[u8; 32],
    ciphertext: &mut [u8],
) -> SharedSecret {
    let (message, scalar) = expand::<P>(randomness, Purpose::Randomness);
    let (lattice_ciphertext, lattice_secret) = key.lattice.encapsulate_with_randomness(&message);
    point::place(&PublicKey::from(&scalar), ciphertext)
        .copy_from_slice(lattice_ciphertext.as_ref());
    let curve_secret = scalar.diffie_hellman(&key.point());
    combine(&lattice_secret, curve_secret.as_bytes(), ciphertext, key)
}

pub(super) fn decapsulate<P: ParameterSet>(
    key: &DecapsulationKey<P>,
    ciphertext: &[u8],
) -> SharedSecret {
    let (lattice_ciphertext, point) = point::split(ciphertext);
    let lattice_secret = key
        .lattice
        .decapsulate_bytes(lattice_ciphertext)
        .expect("the length was checked");
    let curve_secret = match point::check_order(&point) {
        Ok(()) => key.scalar.diffie_hellman(&point).to_bytes(),
        // For callers that cannot report an error: a secret that the sender cannot know.
        Err(_) => key.seed,
    };
    combine(&lattice_secret, &curve_secret, ciphertext, &key.public)
}
