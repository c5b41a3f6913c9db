//! Inputs for both benchmarks.

use tfhe_ntt::prime::is_prime64;

/// The primes below 2^bits that are `sign` mod `step`, largest first.
pub fn primes(bits: u32, step: u64, sign: i64) -> impl Iterator<Item = u64> {
    let multiples = (1..=((1 << bits) - 2) / step).rev();
    let candidates = multiples.map(move |i| (i * step).strict_add_signed(sign));
    candidates.filter(|&q| is_prime64(q))
}

/// The first of [`primes`].
pub fn prime(bits: u32, step: u64, sign: i64) -> u64 {
    primes(bits, step, sign).next().expect("a prime")
}

/// Two lists of `len` pseudorandom residues.
pub fn operands(len: usize, q: u64) -> [Vec<u64>; 2] {
    let mut state = 0x9e37_79b9_7f4a_7c15u64;
    let mut next = || {
        state ^= state << 13;
        state ^= state >> 7;
        state ^= state << 17;
        state % q
    };
    [(); 2].map(|()| (0..len).map(|_| next()).collect())
}
