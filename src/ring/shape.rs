//! Which conductors and moduli make a fixed ring, and how Ψ_n then factors.

/// The most factors V_L − c of Ψ_n.
pub(super) const MAX_FACTORS: usize = 10;
pub(super) const MAX_DEGREE: usize = 2048;
pub(super) const MAX_MODULUS: usize = 12289;

/// A conductor n = 2^r·p^s and a prime q ≡ ±1 mod n, within the limits of a fixed ring.
///
/// Modulo q, Ψ_n is a product of k factors V_L − c, where L is a power of two.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub(super) conductor: usize,
    pub(super) modulus: usize,
    /// p, or 2 if n is a power of two.
    pub(super) prime: usize,
    /// k = φ(p^s)/2, or 1 if n is a power of two.
    pub(super) factors: usize,
    /// L = 2^(r−1), or n/4 if n is a power of two. It is 128 or more.
    pub(super) factor_degree: usize,
    /// The coefficient of each V_dL in V_m mod Ψ_n: 0 or ±1. The others are 0.
    pub(super) wrap: [i8; MAX_FACTORS],
}

impl Shape {
    /// Panics, with the cause, if n and q make no fixed ring. It runs at compile time.
    pub const fn expect(conductor: u64, modulus: u64) -> Self {
        match Self::new(conductor, modulus) {
            Ok(shape) => shape,
            Err(cause) => panic!("{}", cause),
        }
    }

    /// Or the cause, which the command `params` prints too.
    pub const fn new(n: u64, q: u64) -> Result<Self, &'static str> {
        const TOO_LARGE: &str = "the degree φ(n)/2 must be at most 2048";
        // Any larger n has too high a degree, and this keeps the search for a factor short.
        if n > 1 << 20 {
            return Err(TOO_LARGE);
        }
        if n == 0 {
            return Err("the conductor must be positive");
        }
        let (r, n) = (n.trailing_zeros(), n as usize);
        let (odd, prime) = (n >> r, least_prime_factor(n >> r));
        if !is_power(odd, prime) {
            return Err("the conductor must be 2^r·p^s: it has two odd prime factors");
        }
        let (factors, factor_degree) = match (odd, r) {
            (1, 10..) => (1, n / 4),
            (1, _) => return Err("a conductor 2^r needs r of 10 or more"),
            (_, 8..) => (odd / prime * (prime - 1) / 2, 1 << (r - 1)),
            _ => return Err("a conductor 2^r·p^s needs r of 8 or more"),
        };
        if factors > MAX_FACTORS {
            return Err("a conductor 2^r·p^s needs φ(p^s) of at most 20");
        }
        if factors * factor_degree > MAX_DEGREE {
            return Err(TOO_LARGE);
        }
        if q > MAX_MODULUS as u64 {
            return Err("the modulus must be at most 12289");
        }
        let q = q as usize;
        if least_prime_factor(q) != q {
            return Err("the modulus must be prime");
        }
        if q % n != 1 && q % n != n - 1 {
            return Err("the modulus must be 1 or -1 modulo the conductor");
        }

        // Ψ_n = V_m − V_(m−E) + V_(m−2E) − … ± 1, with E = p^(s−1)·L. For n = 2^r it is V_m.
        let (mut wrap, mut d, mut sign) = ([0; MAX_FACTORS], factors, 1);
        while odd > 1 && d > 0 {
            d -= odd / prime;
            (wrap[d], sign) = (sign, -sign);
        }
        Ok(Self {
            conductor: n,
            modulus: q,
            prime,
            factors,
            factor_degree,
            wrap,
        })
    }

    /// m.
    #[inline(always)]
    pub const fn degree(&self) -> usize {
        self.factors * self.factor_degree
    }

    /// ⌈log₂ q⌉.
    pub const fn bits(&self) -> usize {
        self.modulus.ilog2() as usize + 1
    }

    /// The layers that halve a factor down to its roots.
    #[inline(always)]
    pub(super) const fn layers(&self) -> usize {
        self.factor_degree.trailing_zeros() as usize
    }
}

/// It gives 2 for 0 and 1.
const fn least_prime_factor(value: usize) -> usize {
    let mut factor = 2;
    while factor < value && !value.is_multiple_of(factor) {
        factor += 1;
    }
    factor
}

const fn is_power(mut value: usize, base: usize) -> bool {
    while value.is_multiple_of(base) {
        value /= base;
    }
    value == 1
}

#[test]
fn each_refusal_names_its_cause() {
    for (n, q, cause) in [
        (0, 3329, "positive"),
        (1, 3329, "r of 10"),
        (512, 7681, "r of 10"),
        (1664, 3329, "r of 8"),
        (3840, 7681, "two odd prime factors"),
        (23 << 8, 11777, "at most 20"),
        (16384, 12289, "at most 2048"),
        (13 << 10, 12289, "at most 2048"),
        (u64::MAX, 12289, "at most 2048"),
        (1024, 13313, "at most 12289"),
        (1024, (1 << 32) + 12289, "at most 12289"),
        (3328, 3327, "prime"),
        (3328, 1, "prime"),
        (3328, 0, "prime"),
        (3328, 7681, "1 or -1"),
    ] {
        let message = Shape::new(n, q).unwrap_err();
        assert!(message.contains(cause), "{n}, {q}: {message}");
    }
}
