//! The transform's constants, computed at compile time from n and q. Nothing here runs later.
//!
//! A *block* is a residue mod V_h − c. Blocks k..2k are the k factors of Ψ_n, and block b splits
//! into blocks 2b (mod V_(h/2) − t) and 2b + 1 (mod V_(h/2) + t), where t² = c + 2. Blocks m..2m
//! are the roots. Each c is a cosine ζ^a + ζ^−a, for an n-th root of unity ζ and an *angle* a.
//!
//! Polynomials in c are in the basis U_0 = 1, U_1 = c, U_(d+1) = c·U_d − U_(d−1).

use crate::backend::modular::{Modulus, Prepared};
use crate::ring::shape::{MAX_DEGREE, MAX_FACTORS, MAX_MODULUS, Shape};

type Matrix = [[Prepared<i16>; MAX_FACTORS]; MAX_FACTORS];

/// The constants of a ring. Pairs hold the forward ones, then the inverse ones.
pub struct Cosines {
    pub(super) degree: usize,
    /// For each factor, U_d(c); and the numerator of its Lagrange polynomial.
    pub(super) outer: [Matrix; 2],
    /// For each block, t and 1/t.
    pub(super) twiddles: [[Prepared<i16>; MAX_DEGREE]; 2],
    /// For each root x, the inverse of all that a product leaves over: Montgomery's 2^−16, a 2 from
    /// each layer, x + 2 from the half-integer basis, and Lagrange's denominator.
    pub(super) weights: [Prepared<i16>; MAX_DEGREE],
}

impl Cosines {
    /// The constants of `shape`, prepared for the products of `modulus`.
    pub const fn new(shape: &Shape, modulus: Modulus) -> Self {
        let (k, m, len) = (shape.factors, shape.degree(), shape.factor_degree);
        let (q, field, zero) = (modulus.q as i32, Field::new(shape), modulus.prepare(0));
        let mut this = Self {
            degree: m,
            outer: [[[zero; MAX_FACTORS]; MAX_FACTORS]; 2],
            twiddles: [[zero; MAX_DEGREE]; 2],
            weights: [zero; MAX_DEGREE],
        };

        let (mut angle, mut factors) = ([0; 2 * MAX_DEGREE], [0; MAX_FACTORS]);
        let (mut found, mut odd) = (0, 1);
        while found < k {
            if odd % shape.prime != 0 {
                (angle[k + found], factors[found]) = (odd * len, field.cosine[odd * len]);
                found += 1;
            }
            odd += 2;
        }
        let mut block = k;
        while block < m {
            angle[2 * block] = angle[block] / 2;
            angle[2 * block + 1] = shape.conductor / 2 - angle[2 * block];
            let t = field.cosine[angle[2 * block]];
            this.twiddles[0][block] = modulus.prepare(t);
            this.twiddles[1][block] = modulus.prepare(field.inverse[t as usize]);
            block += 1;
        }

        let mut factor = 0;
        while factor < k {
            let (c, numerator) = (factors[factor], cofactor(factors.split_at(k).0, factor, q));
            let (mut previous, mut u, mut denominator, mut d) = (0, 1, 0, 0);
            while d < k {
                this.outer[0][factor][d] = modulus.prepare(u);
                this.outer[1][factor][d] = modulus.prepare(numerator[d]);
                denominator = (denominator + u * numerator[d]) % q;
                (previous, u, d) = (u, (c * u + q - previous) % q, d + 1);
            }
            let (shared, mut root) = (denominator * len as i32 % q, factor * len);
            while root < (factor + 1) * len {
                let left_over = shared * (field.cosine[angle[m + root]] + 2) % q;
                this.weights[root] = modulus.prepare((field.inverse[left_over as usize] << 16) % q);
                root += 1;
            }
            factor += 1;
        }
        this
    }
}

/// Π (X − c) over all `factors` but one, in the basis U_d(X), each coefficient in 0..q.
const fn cofactor(factors: &[i32], without: usize, q: i32) -> [i32; MAX_FACTORS + 1] {
    let (mut product, mut i) = ([0; MAX_FACTORS + 1], 0);
    product[0] = 1;
    while i < factors.len() {
        let (mut below, mut d) = (0, 0);
        while i != without && d < factors.len() {
            let next = (below + product[d + 1] + (q - factors[i]) * product[d]) % q;
            (below, product[d], d) = (product[d], next, d + 1);
        }
        i += 1;
    }
    product
}

/// The cosine of each angle up to n/2 and the inverse of each residue, all in 0..q.
struct Field {
    cosine: [i32; MAX_MODULUS / 2 + 1],
    inverse: [i32; MAX_MODULUS],
}

impl Field {
    const fn new(shape: &Shape) -> Self {
        let (q, mut x) = (shape.modulus, 0);
        while !is_root(x, shape) {
            x += 1;
        }
        let (mut cosine, mut inverse) = ([2; _], [1; _]);
        cosine[1] = x;
        let mut i = 2;
        while i < q {
            if i <= shape.conductor / 2 {
                cosine[i] = (x * cosine[i - 1] + q as i32 - cosine[i - 2]) % q as i32;
            }
            inverse[i] = (q - q / i) as i32 * inverse[q % i] % q as i32;
            i += 1;
        }
        Self { cosine, inverse }
    }
}

/// Whether Ψ_n(x) = 0. It is V_k(c) − Σ wrap_d·V_d(c), for c = V_L(x).
const fn is_root(x: i32, shape: &Shape) -> bool {
    let (q, mut c, mut doublings) = (shape.modulus as i32, x, 0);
    while doublings < shape.layers() {
        (c, doublings) = ((c * c - 2) % q, doublings + 1);
    }
    let (mut previous, mut v, mut sum, mut d) = (2, c, shape.wrap[0] as i32, 1);
    while d < shape.factors {
        sum += shape.wrap[d] as i32 * v;
        (previous, v, d) = (v, (c * v - previous) % q, d + 1);
    }
    (v - sum) % q == 0
}
