//! The transform's constants, computed at compile time from n and q. Nothing here runs later.
//!
//! A *block* is a residue mod V_h − c. Blocks k..2k are the k factors of Ψ_n, and block b splits
//! into blocks 2b (mod V_(h/2) − t) and 2b + 1 (mod V_(h/2) + t), where t² = c + 2. Blocks m..2m
//! are the roots. Each c is a cosine ζ^a + ζ^−a, for an n-th root of unity ζ and an *angle* a.

use super::dct::MAX_FACTORS;
use crate::backend::modular::{Factor, Modulus};

pub(super) type Matrix = [[Factor<i16>; MAX_FACTORS]; MAX_FACTORS];

/// The constants of a ring of degree M. Pairs hold the forward ones, then the inverse ones.
pub(super) struct Cosines<const M: usize> {
    /// For each factor, powers of its c times 2^16, which puts values in Montgomery form; and the
    /// numerator of its Lagrange polynomial.
    pub(super) outer: [Matrix; 2],
    /// For each block, t and 1/t.
    pub(super) twiddles: [[Factor<i16>; M]; 2],
    /// For each root x, the inverse of all that the inverse transform leaves over: 2^16, a 2 from
    /// each layer, x + 2 from the half-integer basis, and Lagrange's denominator.
    pub(super) input_scales: [Factor<i16>; M],
}

impl<const M: usize> Cosines<M> {
    /// For n = 2^r·p and a prime Q ≡ −1 mod n.
    pub(super) const fn new<const Q: usize>(p: usize, r: usize) -> Self {
        let (k, factor_degree, half_turn) = ((p - 1) / 2, 1 << (r - 1), p << (r - 1));
        assert!((Q + 1).is_multiple_of(p << r) && 2 <= k && k <= MAX_FACTORS);
        let (q, modulus, field) = (Q as i32, Modulus::new(Q as i16), Field::<Q>::new(k, r));
        let zero = modulus.factor(0);
        let mut this = Self {
            outer: [[[zero; MAX_FACTORS]; MAX_FACTORS]; 2],
            twiddles: [[zero; M]; 2],
            input_scales: [zero; M],
        };

        let (mut angle, mut factors, mut i) = ([0; Q], [0; MAX_FACTORS], 0);
        while i < k {
            angle[k + i] = (2 * i + 1) * factor_degree;
            factors[i] = field.cosine[angle[k + i]];
            i += 1;
        }
        let mut block = k;
        while block < M {
            angle[2 * block] = angle[block] / 2;
            angle[2 * block + 1] = half_turn - angle[2 * block];
            let t = field.cosine[angle[2 * block]];
            this.twiddles[0][block] = modulus.factor(t);
            this.twiddles[1][block] = modulus.factor(field.inverse[t as usize]);
            block += 1;
        }

        let mut factor = 0;
        while factor < k {
            let (c, numerator) = (factors[factor], cofactor(factors.split_at(k).0, factor, q));
            let (mut power, mut denominator, mut d) = ((1 << 16) % q, 0, 0);
            while d < k {
                this.outer[0][factor][d] = modulus.factor(power);
                this.outer[1][factor][d] = modulus.factor(numerator[d]);
                denominator = (denominator + power * numerator[d]) % q;
                (power, d) = (power * c % q, d + 1);
            }
            let (shared, mut root) = (
                denominator * factor_degree as i32 % q,
                factor * factor_degree,
            );
            while root < (factor + 1) * factor_degree {
                let left_over = shared * (field.cosine[angle[M + root]] + 2) % q;
                this.input_scales[root] = modulus.factor(field.inverse[left_over as usize]);
                root += 1;
            }
            factor += 1;
        }
        this
    }
}

/// Π (X − c) over all `factors` but one, lowest coefficient first, each in 0..q.
const fn cofactor(factors: &[i32], without: usize, q: i32) -> [i32; MAX_FACTORS] {
    let (mut product, mut i) = ([1, 0, 0], 0);
    while i < factors.len() {
        if i != without {
            let (minus_c, [p0, p1, p2]) = (q - factors[i], product);
            product = [
                minus_c * p0 % q,
                (p0 + minus_c * p1) % q,
                (p1 + minus_c * p2) % q,
            ];
        }
        i += 1;
    }
    product
}

/// The cosine of each angle and the inverse of each residue, all in 0..Q.
struct Field<const Q: usize> {
    cosine: [i32; Q],
    inverse: [i32; Q],
}

impl<const Q: usize> Field<Q> {
    const fn new(k: usize, r: usize) -> Self {
        let (q, mut x) = (Q as i32, 0);
        while !Self::is_root(x, k, r) {
            x += 1;
        }
        let (mut cosine, mut inverse) = ([2; Q], [1; Q]);
        cosine[1] = x;
        let mut i = 2;
        while i < Q {
            cosine[i] = (x * cosine[i - 1] + q - cosine[i - 2]) % q;
            inverse[i] = (Q - Q / i) as i32 * inverse[Q % i] % q;
            i += 1;
        }
        Self { cosine, inverse }
    }

    /// Whether Ψ_n(x) = 0. It is V_k(c) − V_(k−1)(c) + … ± 1, for c = V_L(x).
    const fn is_root(x: i32, k: usize, r: usize) -> bool {
        let (q, mut c, mut doublings) = (Q as i32, x, 1);
        while doublings < r {
            (c, doublings) = ((c * c - 2) % q, doublings + 1);
        }
        let (mut previous, mut v, mut sum, mut j) = (2, c, 1, 0);
        while j < k {
            (sum, previous, v, j) = (v - sum, v, (c * v - previous) % q, j + 1);
        }
        sum % q == 0
    }
}
