//! RealCyclo-KEM, format 1.

use super::ring::{Poly, RING_512, RING_768, RING_1024, Ring, binomial, pack, unpack};
use shake::digest::{ExtendableOutput, Update, XofReader};
use shake::{Shake128, Shake256};

#[derive(Clone, Copy, Debug)]
pub struct Set {
    pub ring: Ring,
    pub eta: usize,
    pub du: usize,
    pub dv: usize,
}

pub const SETS: [Set; 3] = [
    Set {
        ring: RING_512,
        eta: 4,
        du: 11,
        dv: 4,
    },
    Set {
        ring: RING_768,
        eta: 2,
        du: 10,
        dv: 4,
    },
    Set {
        ring: RING_1024,
        eta: 3,
        du: 11,
        dv: 4,
    },
];

const SEED: u8 = 0;
const UNIFORM: u8 = 1;
const KEY_NOISE: u8 = 2;
const KEY_HASH: u8 = 3;
const COINS: u8 = 4;
const ENCRYPTION_NOISE: u8 = 5;
const REJECTION: u8 = 6;

const D: [usize; 8] = [0, 51, 0, 53, 32, 39, 2, 11];

/// All that KeyGen computes.
pub struct KeyPair {
    pub rho: Vec<u8>,
    pub sigma: Vec<u8>,
    pub z: Vec<u8>,
    pub s: Poly,
    pub e: Poly,
    pub ek: Vec<u8>,
}

/// All that Encaps computes.
pub struct Encapsulation {
    pub coins: Vec<u8>,
    pub r: Poly,
    pub ciphertext: Vec<u8>,
    pub shared: Vec<u8>,
}

/// Where bit j of group g's codeword goes.
pub fn place(g: usize, j: usize) -> usize {
    64 * j + (g + D[j]) % 64
}

fn codeword_bit(y: usize, j: usize) -> i64 {
    ((y >> 3) ^ (y & j).count_ones() as usize) as i64 & 1
}

pub fn encode(mu: &[u8]) -> Poly {
    let (bits, mut code) = (unpack(mu, 1), vec![0; 512]);
    for g in 0..64 {
        let y = (0..4).map(|i| (bits[64 * i + g] as usize) << i).sum();
        for j in 0..8 {
            code[place(g, j)] = codeword_bit(y, j);
        }
    }
    code
}

fn top(a: &[i64]) -> &[i64] {
    &a[a.len() - 512..]
}

impl Set {
    /// The set whose ciphertexts have this length.
    pub fn with_ciphertext_len(len: usize) -> Self {
        SETS.into_iter()
            .find(|set| set.ciphertext_len() == len)
            .unwrap()
    }

    pub fn ciphertext_len(self) -> usize {
        (self.ring.m * self.du + 512 * self.dv) / 8
    }

    pub fn h(self) -> i64 {
        (self.ring.q + 1) / 2
    }

    /// The first `len` bytes of X(x, purpose, i).
    fn x(self, x: &[u8], purpose: u8, i: usize, len: usize) -> Vec<u8> {
        let input = [x, &[(self.ring.m / 256) as u8, purpose, i as u8]].concat();
        let mut out = vec![0; len];
        match purpose {
            UNIFORM => Shake128::default()
                .chain(input)
                .finalize_xof()
                .read(&mut out),
            _ => Shake256::default()
                .chain(input)
                .finalize_xof()
                .read(&mut out),
        }
        out
    }

    fn tree(self, key: &[u8], x: &[u8], purpose: u8) -> Vec<u8> {
        let parts = x.chunks(x.len() / 4).enumerate();
        let leaves = parts.flat_map(|(i, part)| self.x(&[key, part].concat(), purpose, i, 32));
        self.x(&leaves.collect::<Vec<_>>(), purpose, 4, 32)
    }

    pub fn key_hash(self, ek: &[u8]) -> Vec<u8> {
        self.tree(&[], ek, KEY_HASH)
    }

    pub fn rejection(self, z: &[u8], ciphertext: &[u8]) -> Vec<u8> {
        self.tree(z, ciphertext, REJECTION)
    }

    pub fn compress(self, x: i64, d: usize) -> i64 {
        let q = self.ring.q;
        (2 * (x << d) + q) / (2 * q) % (1 << d)
    }

    pub fn decompress(self, y: i64, d: usize) -> i64 {
        (2 * self.ring.q * y + (1 << d)) / (2 << d)
    }

    pub fn uniform(self, rho: &[u8]) -> Poly {
        let q = self.ring.q;
        let stream = |i| unpack(&self.x(rho, UNIFORM, i, 400), 16).into_iter();
        let accepted = |i| {
            stream(i)
                .filter(|&t| t < q * (65536 / q))
                .take(64)
                .map(|t| t % q)
        };
        let a: Poly = (0..self.ring.m / 64).flat_map(accepted).collect();
        assert_eq!(a.len(), self.ring.m, "the streams were cut too short");
        a
    }

    fn noise(self, seed: &[u8], purpose: u8, count: usize) -> Poly {
        let streams = (0..).flat_map(|i| self.x(seed, purpose, i, 128));
        binomial(
            &streams.take(count * 2 * self.eta / 8).collect::<Vec<_>>(),
            self.eta,
        )
    }

    pub fn decode(self, w: &[i64]) -> Vec<u8> {
        let c = |t: usize| self.h() - 2 * w[t].min(self.ring.q - w[t]);
        let mut bits = vec![0; 256];
        for g in 0..64 {
            let cost = |y| {
                (0..8)
                    .map(|j| codeword_bit(y, j) * c(place(g, j)))
                    .sum::<i64>()
            };
            let y = (0..16).min_by_key(|&y| (cost(y), y)).unwrap();
            for i in 0..4 {
                bits[64 * i + g] = (y >> i & 1) as i64;
            }
        }
        pack(&bits, 1)
    }

    pub fn key_gen(self, seed: &[u8]) -> KeyPair {
        let ring = self.ring;
        let expanded = self.x(seed, SEED, 0, 96);
        let [rho, sigma, z] = [0, 32, 64].map(|at| expanded[at..at + 32].to_vec());
        let mut s = self.noise(&sigma, KEY_NOISE, 2 * ring.m);
        let e = s.split_off(ring.m);
        let b = ring.add(&ring.mul(&self.uniform(&rho), &s), &e);
        let ek = [pack(&b, ring.bits()), rho.clone()].concat();
        KeyPair {
            rho,
            sigma,
            z,
            s,
            e,
            ek,
        }
    }

    /// b and ρ.
    pub fn parse(self, ek: &[u8]) -> Option<(Poly, &[u8])> {
        let (b, rho) = ek.split_at_checked(self.ring.m * self.ring.bits() / 8)?;
        let b = unpack(b, self.ring.bits());
        (rho.len() == 32 && b.iter().all(|&b| b < self.ring.q)).then_some((b, rho))
    }

    pub fn encaps(self, ek: &[u8], mu: &[u8]) -> Encapsulation {
        let (ring, m) = (self.ring, self.ring.m);
        let (b, rho) = self.parse(ek).unwrap();
        let mut shared = self.x(&[mu, &self.key_hash(ek)].concat(), COINS, 0, 64);
        let coins = shared.split_off(32);
        let noise = self.noise(&coins, ENCRYPTION_NOISE, 2 * m + 512);
        let (r, e1, e2) = (&noise[..m], &noise[m..2 * m], &noise[2 * m..]);

        let u = ring.add(&ring.mul(&self.uniform(rho), r), e1);
        let message: Poly = encode(mu).iter().map(|bit| self.h() * bit).collect();
        let v = ring.add(&ring.add(top(&ring.mul(&b, r)), e2), &message);
        let write = |a: Poly, d| pack(&a.iter().map(|&x| self.compress(x, d)).collect::<Poly>(), d);
        let ciphertext = [write(u, self.du), write(v, self.dv)].concat();
        Encapsulation {
            coins,
            r: r.to_vec(),
            ciphertext,
            shared,
        }
    }

    /// μ′.
    pub fn decrypt(self, key: &KeyPair, ciphertext: &[u8]) -> Vec<u8> {
        let (u, v) = ciphertext.split_at(self.ring.m * self.du / 8);
        let read = |bytes, d| {
            unpack(bytes, d)
                .iter()
                .map(|&y| self.decompress(y, d))
                .collect::<Poly>()
        };
        let us = self.ring.mul(&read(u, self.du), &key.s);
        self.decode(&self.ring.sub(&read(v, self.dv), top(&us)))
    }

    pub fn decaps(self, key: &KeyPair, ciphertext: &[u8]) -> Vec<u8> {
        let bits = self.ring.m * self.du + 512 * self.dv;
        assert_eq!(8 * ciphertext.len(), bits, "refuse a wrong length");
        let again = self.encaps(&key.ek, &self.decrypt(key, ciphertext));
        if again.ciphertext == ciphertext {
            again.shared
        } else {
            self.rejection(&key.z, ciphertext)
        }
    }
}
