//! docs/hybrid.md, line by line, with X25519 in big integers. It shares no code with the library.

use crate::reference::kem::{KeyPair, Set};
use num_bigint::BigUint;
use sha3::{Digest, Sha3_256, Sha3_512};

pub fn prime() -> BigUint {
    (BigUint::from(1u8) << 255) - 19u8
}

pub fn encode(u: &BigUint) -> Vec<u8> {
    let mut bytes = u.to_bytes_le();
    bytes.resize(32, 0);
    bytes
}

/// The function of RFC 7748, as a Montgomery ladder on pairs (X : Z).
pub fn x25519(scalar: &[u8], point: &[u8]) -> Vec<u8> {
    let p = &prime();
    let (mut k, mut u) = (
        BigUint::from_bytes_le(scalar),
        BigUint::from_bytes_le(point),
    );
    for (bit, value) in [(0, false), (1, false), (2, false), (254, true)] {
        k.set_bit(bit, value);
    }
    u.set_bit(255, false);
    u %= p;

    let double = |[x, z]: &[BigUint; 2]| {
        let difference = x * x + p * p - z * z;
        let cubic = x * z * (x * x + x * z * 486662u32 + z * z);
        [difference.pow(2) % p, cubic * 4u8 % p]
    };
    let add = |[x, z]: &[BigUint; 2], [y, w]: &[BigUint; 2]| {
        let (top, bottom) = (x * y + p * p - z * w, x * w + p * p - z * y);
        [top.pow(2) % p, bottom.pow(2) * &u % p]
    };
    let (mut low, mut high) = ([1u8.into(), 0u8.into()], [u.clone(), 1u8.into()]);
    for bit in (0..255).rev() {
        (low, high) = match k.bit(bit) {
            true => (add(&low, &high), double(&high)),
            false => (double(&low), add(&low, &high)),
        };
    }
    let [x, z] = low;
    encode(&(x * z.modpow(&(p - 2u8), p) % p))
}

fn base_point() -> Vec<u8> {
    encode(&9u8.into())
}

pub struct Hybrid(pub Set);

pub struct Key {
    pub seed: Vec<u8>,
    pub lattice_seed: Vec<u8>,
    pub lattice: KeyPair,
    pub scalar: Vec<u8>,
    pub ek: Vec<u8>,
}

pub struct Encapsulation {
    pub mu: Vec<u8>,
    pub scalar: Vec<u8>,
    pub lattice_shared: Vec<u8>,
    pub x25519_shared: Vec<u8>,
    pub ciphertext: Vec<u8>,
    pub shared: Vec<u8>,
}

fn split(bytes: &[u8]) -> (&[u8], &[u8]) {
    bytes.split_at(bytes.len() - 32)
}

impl Hybrid {
    fn prefix(&self, purpose: u8) -> Vec<u8> {
        [
            &b"RealCyclo-X25519"[..],
            &[(self.0.ring.m / 256) as u8, purpose],
        ]
        .concat()
    }

    fn expand(&self, purpose: u8, input: &[u8]) -> (Vec<u8>, Vec<u8>) {
        let both = Sha3_512::digest([&self.prefix(purpose), input].concat());
        (both[..32].to_vec(), both[32..].to_vec())
    }

    fn combine(&self, lattice: &[u8], curve: &[u8], ciphertext: &[u8], ek: &[u8]) -> Vec<u8> {
        let (lattice_ek, point) = split(ek);
        let key_hash = self.0.key_hash(lattice_ek);
        let input = [
            &self.prefix(2),
            lattice,
            curve,
            ciphertext,
            &key_hash,
            point,
        ];
        Sha3_256::digest(input.concat()).to_vec()
    }

    pub fn key_gen(&self, seed: &[u8]) -> Key {
        let (lattice_seed, scalar) = self.expand(0, seed);
        let lattice = self.0.key_gen(&lattice_seed);
        let ek = [lattice.ek.clone(), x25519(&scalar, &base_point())].concat();
        let seed = seed.to_vec();
        Key {
            seed,
            lattice_seed,
            lattice,
            scalar,
            ek,
        }
    }

    pub fn encaps(&self, ek: &[u8], randomness: &[u8]) -> Encapsulation {
        let (mu, scalar) = self.expand(1, randomness);
        let (lattice_ek, point) = split(ek);
        let lattice = self.0.encaps(lattice_ek, &mu);
        let ciphertext = [lattice.ciphertext, x25519(&scalar, &base_point())].concat();
        let (lattice_shared, x25519_shared) = (lattice.shared, x25519(&scalar, point));
        let shared = self.combine(&lattice_shared, &x25519_shared, &ciphertext, ek);
        Encapsulation {
            mu,
            scalar,
            lattice_shared,
            x25519_shared,
            ciphertext,
            shared,
        }
    }

    /// `Err` is a refusal, with the secret of an interface that cannot report one.
    pub fn decaps(&self, key: &Key, ciphertext: &[u8]) -> Result<Vec<u8>, Vec<u8>> {
        let (lattice_ciphertext, point) = split(ciphertext);
        let lattice = self.0.decaps(&key.lattice, lattice_ciphertext);
        let curve = x25519(&key.scalar, point);
        if curve == [0; 32] {
            return Err(self.combine(&lattice, &key.seed, ciphertext, &key.ek));
        }
        Ok(self.combine(&lattice, &curve, ciphertext, &key.ek))
    }
}
