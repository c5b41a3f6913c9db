//! Conductors, moduli and coefficients to test with.

use crate::schoolbook::prime_factors;
use realcyclo::general::Conductor;

/// The least and the largest, both sides of each lane's limit, and the usual ones of lattices.
pub const EDGE_MODULI: [u64; 14] = [
    2,
    3,
    4,
    3329,
    12289,
    (1 << 30) - 1,
    1 << 30,
    (1 << 31) - 1,
    1 << 32,
    (1 << 32) + 15,
    (1 << 61) - 1,
    (1 << 62) - 57,
    (1 << 62) - 1,
    1 << 62,
];

pub fn is_in_family(n: u64) -> bool {
    n >= 3 && prime_factors(n as usize >> n.trailing_zeros()).len() <= 1
}

pub fn family(limit: u64) -> impl Iterator<Item = Conductor> {
    // Under emulation the schoolbook would take minutes on the larger ones.
    let limit = if cfg!(realcyclo_emulated) {
        limit.min(130)
    } else {
        limit
    };
    let members = (0..=limit).filter(|&n| is_in_family(n));
    members.map(|n| Conductor::new(n).unwrap())
}

pub fn mul_mod(a: u64, b: u64, q: u64) -> u64 {
    (u128::from(a) * u128::from(b) % u128::from(q)) as u64
}

pub fn pow_mod(base: u64, exponent: u64, q: u64) -> u64 {
    (0..64).rev().fold(1, |x, bit| {
        let factor = if exponent >> bit & 1 == 1 { base } else { 1 };
        mul_mod(mul_mod(x, x, q), factor, q)
    })
}

/// Fermat's test. A pseudoprime would make a test fail, not pass.
fn is_prime(n: u64) -> bool {
    if n < 1 << 32 {
        return n > 2 && (2..=n.isqrt()).all(|d| !n.is_multiple_of(d));
    }
    [2, 3, 5, 7]
        .into_iter()
        .all(|base| pow_mod(base, n - 1, n) == 1)
}

fn first_prime(multiples: impl Iterator<Item = u64>, step: u64, sign: i64) -> u64 {
    let mut candidates = multiples.map(|i| (i * step).strict_add_signed(sign));
    candidates.find(|&q| is_prime(q)).unwrap()
}

/// The largest prime below `limit` that is `sign` mod `step`.
pub fn prime_below(limit: u64, step: u64, sign: i64) -> u64 {
    first_prime((1..=(limit - 2) / step).rev(), step, sign)
}

/// The least odd prime above about `limit` that is `sign` mod `step`.
pub fn prime_above(limit: u64, step: u64, sign: i64) -> u64 {
    first_prime(limit / step + 1.., step, sign)
}

/// Moduli whose primes are all ±1 mod `step`: edge primes, a product and a square.
pub fn moduli_with_cosines(step: u64) -> [u64; 8] {
    let (plus, minus) = (prime_above(0, step, 1), prime_above(0, step, -1));
    [
        minus,
        prime_below(1 << 30, step, 1),
        prime_below(1 << 62, step, -1),
        plus * minus,
        prime_below(1 << 30, step, -1),
        prime_above(1 << 30, step, 1),
        prime_below(1 << 62, step, 1),
        minus * minus,
    ]
}

/// A xorshift generator.
pub struct Random(u64);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(seed.wrapping_mul(0x9e37_79b9_7f4a_7c15) | 1)
    }

    pub fn word(&mut self) -> u64 {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        self.0
    }

    pub fn words(&mut self, len: usize) -> Vec<u64> {
        (0..len).map(|_| self.word()).collect()
    }

    /// Each is 0, q − 1 or the largest word.
    pub fn extremes(&mut self, len: usize, q: u64) -> Vec<u64> {
        let pick = |word| [0, q - 1, q - 1, u64::MAX][word as usize % 4];
        self.words(len).into_iter().map(pick).collect()
    }
}
