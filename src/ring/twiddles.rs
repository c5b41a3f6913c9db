//! The transform's constants, computed at compile time from n and q. Nothing here runs later.
//!
//! A *block* is a residue mod V_h − c. At depth 0 there is one for each of the k factors of Ψ_n,
//! and block b splits into blocks 2b (mod V_(h/2) − t) and 2b + 1 (mod V_(h/2) + t), where
//! t² = c + 2. Each c is a cosine ζ^a + ζ^−a, for an n-th root of unity ζ and an *angle* a.

use super::dct::{LEAF_VECTORS, MAX_FACTORS, WIDTHS_FORWARD, WIDTHS_INVERSE};
use crate::backend::chunk::Chunk;
use crate::backend::modular::{Factor, Modulus};

/// One ring's constants, laid out for one vector width.
#[derive(Clone, Copy)]
pub struct Twiddles {
    pub(super) forward: Direction,
    pub(super) inverse: Direction,
}

#[derive(Clone, Copy)]
pub(super) struct Direction {
    /// The matrix of the layer between Ψ_n and its k factors, by factor.
    pub(super) outer: &'static [[Factor<i16>; MAX_FACTORS]; MAX_FACTORS],
    /// t, or 1/t, of block b at depth d, at index k·2^d + b, down to the leaves.
    pub(super) blocks: &'static [Factor<i16>],
    /// For each leaf, the vectors of [`Cosines::lane_factor`]: values, then twisted values.
    pub(super) lanes: &'static [Chunk],
}

/// The number of factors by lane that a leaf has: one for each interleaving, two for the last
/// layer, and for the inverse four more that scale its input.
pub(super) const fn leaf_factors(lanes: usize, inverse: bool) -> usize {
    lanes.ilog2() as usize + if inverse { 6 } else { 2 }
}

macro_rules! for_lanes {
    ($cosines:ident, $lanes:literal) => {
        Twiddles {
            forward: $crate::ring::twiddles::for_lanes!($cosines, $lanes, false),
            inverse: $crate::ring::twiddles::for_lanes!($cosines, $lanes, true),
        }
    };
    ($cosines:ident, $lanes:literal, $inverse:literal) => {{
        use $crate::ring::twiddles::{Direction, leaf_factors};
        const LEAVES: usize = $cosines.leaves($lanes);
        const CHUNKS: usize = LEAVES * leaf_factors($lanes, $inverse) * 2 * $lanes / Chunk::LEN;
        static LANES: [Chunk; CHUNKS] = $cosines.lane_table($lanes, $inverse);
        Direction {
            outer: &const { $cosines.outer($inverse) },
            blocks: &const { $cosines.blocks::<{ 2 * LEAVES }>($inverse) },
            lanes: &LANES,
        }
    }};
}
pub(super) use for_lanes;

/// All cosines and inverses mod the prime Q, for n = 2^r·p with Q ≡ −1 mod n.
pub(super) struct Cosines<const Q: usize> {
    factors: usize,
    factor_degree: usize,
    half_turn: usize,
    cosine: [i32; Q],
    inverse: [i32; Q],
}

impl<const Q: usize> Cosines<Q> {
    const MODULUS: Modulus = Modulus::new(Q as i16);

    const fn mul(a: i32, b: i32) -> i32 {
        (a * b).rem_euclid(Q as i32)
    }

    /// Ψ_2p(c) = V_k(c) − V_(k−1)(c) + … ± 1.
    const fn outer_polynomial(factors: usize, c: i32) -> i32 {
        let (mut previous, mut v, mut sum, mut j) = (2, c, 1, 0);
        while j < factors {
            sum = v - sum;
            (previous, v) = (v, Self::mul(c, v) - previous);
            j += 1;
        }
        Self::mul(sum, 1)
    }

    pub(super) const fn new(p: usize, r: usize) -> Self {
        let (factors, half_turn) = ((p - 1) / 2, p << (r - 1));
        assert!((Q + 1).is_multiple_of(p << r) && 2 <= factors && factors <= MAX_FACTORS);

        // The least root x of Ψ_n(x) = Ψ_2p(V_L(x)).
        let mut x = 0;
        loop {
            let (mut v, mut doublings) = (x, 1);
            while doublings < r {
                v = Self::mul(v, v) - 2;
                doublings += 1;
            }
            if Self::outer_polynomial(factors, v) == 0 {
                break;
            }
            x += 1;
        }

        let (mut cosine, mut inverse) = ([2; Q], [1; Q]);
        cosine[1] = x;
        let mut i = 2;
        while i < Q {
            cosine[i] = Self::mul(x * cosine[i - 1] - cosine[i - 2], 1);
            inverse[i] = Self::mul(-((Q / i) as i32), inverse[Q % i]);
            i += 1;
        }
        Self {
            factors,
            factor_degree: 1 << (r - 1),
            half_turn,
            cosine,
            inverse,
        }
    }

    pub(super) const fn leaves(&self, lanes: usize) -> usize {
        self.factors * self.factor_degree / (LEAF_VECTORS * lanes)
    }

    const fn invert(&self, a: i32) -> i32 {
        self.inverse[Self::mul(a, 1) as usize]
    }

    /// The c of a block.
    const fn constant(&self, mut depth: usize, block: usize) -> i32 {
        let mut angle = (2 * (block >> depth) + 1) * self.factor_degree;
        while depth > 0 {
            depth -= 1;
            angle = if block >> depth & 1 == 0 {
                angle / 2
            } else {
                self.half_turn - angle / 2
            };
        }
        self.cosine[angle]
    }

    /// The t of a block, or 1/t.
    const fn twiddle(&self, depth: usize, block: usize, inverse: bool) -> i32 {
        let t = self.constant(depth + 1, 2 * block);
        if inverse { self.invert(t) } else { t }
    }

    /// Π (X − c) over the factors other than `factor`, lowest coefficient first.
    const fn cofactor(&self, factor: usize) -> [i32; MAX_FACTORS] {
        let (mut product, mut other) = ([1, 0, 0], 0);
        while other < self.factors {
            if other != factor {
                let (c, [p0, p1, p2]) = (self.constant(0, other), product);
                product = [
                    Self::mul(-c, p0),
                    Self::mul(p0 - c * p1, 1),
                    Self::mul(p1 - c * p2, 1),
                ];
            }
            other += 1;
        }
        product
    }

    /// Forward, powers of c times 2^16, which puts values in Montgomery form. Inverse, Lagrange's.
    pub(super) const fn outer(&self, inverse: bool) -> [[Factor<i16>; MAX_FACTORS]; MAX_FACTORS] {
        let mut matrix = [[Self::MODULUS.factor(0); MAX_FACTORS]; MAX_FACTORS];
        let mut factor = 0;
        while factor < self.factors {
            let (mut power, mut d) = (Self::mul(1 << 16, 1), 0);
            while d < self.factors {
                let entry = if inverse {
                    self.cofactor(factor)[d]
                } else {
                    power
                };
                matrix[factor][d] = Self::MODULUS.factor(entry);
                power = Self::mul(power, self.constant(0, factor));
                d += 1;
            }
            factor += 1;
        }
        matrix
    }

    pub(super) const fn blocks<const N: usize>(&self, inverse: bool) -> [Factor<i16>; N] {
        let mut table = [Self::MODULUS.factor(0); N];
        let mut index = self.factors;
        while index < N {
            let depth = (index / self.factors).ilog2() as usize;
            let block = index - (self.factors << depth);
            table[index] = Self::MODULUS.factor(self.twiddle(depth, block, inverse));
            index += 1;
        }
        table
    }

    /// Undoes, for the value at one root x, all that the inverse leaves over: 2^16, a 2 from each
    /// layer, x + 2 from the half-integer basis, and Lagrange's denominator.
    const fn input_scale(&self, root: usize) -> i32 {
        let depth = self.factor_degree.ilog2() as usize;
        let factor = root >> depth;
        let (c, [p0, p1, p2]) = (self.constant(0, factor), self.cofactor(factor));
        let denominator = Self::mul(p0 + c * Self::mul(p1 + c * p2, 1), 1);
        let powers_of_two = Self::mul(1 << 16, self.factor_degree as i32);
        let basis = self.constant(depth, root) + 2;
        self.invert(Self::mul(denominator, powers_of_two) * basis)
    }

    /// Factor number `index` of a leaf, in the order of [`leaf_factors`].
    const fn lane_factor(
        &self,
        lanes: usize,
        leaf: usize,
        index: usize,
        lane: usize,
        inverse: bool,
    ) -> i32 {
        let log_lanes = lanes.ilog2() as usize;
        let steps = if index < log_lanes {
            index + 1
        } else {
            log_lanes
        };
        let depth = (self.leaves(lanes) / self.factors).ilog2() as usize + steps;
        let block = (leaf << steps) + path(lanes, lane, steps, inverse);
        match index.checked_sub(log_lanes) {
            None => self.twiddle(depth, block, inverse),
            Some(half @ 0..2) => self.twiddle(depth + 1, 2 * block + half, inverse),
            Some(scale) => self.input_scale(4 * block + scale - 2),
        }
    }

    pub(super) const fn lane_table<const N: usize>(
        &self,
        lanes: usize,
        inverse: bool,
    ) -> [Chunk; N] {
        let mut table = [Chunk::ZERO; N];
        let per_leaf = leaf_factors(lanes, inverse);
        let mut entry = 0;
        while entry < N * Chunk::LEN / 2 {
            let (vector, lane) = (entry / lanes, entry % lanes);
            let value =
                self.lane_factor(lanes, vector / per_leaf, vector % per_leaf, lane, inverse);
            let factor = Self::MODULUS.factor(value);
            let (first, second) = (2 * vector * lanes + lane, (2 * vector + 1) * lanes + lane);
            table[first / Chunk::LEN].0[first % Chunk::LEN] = factor.value;
            table[second / Chunk::LEN].0[second % Chunk::LEN] = factor.twisted;
            entry += 1;
        }
        table
    }
}

/// The path, within its leaf, of the block that `lane` holds `steps` layers below the leaf's top.
///
/// The two directions interleave in different orders, and agree only at both ends.
const fn path(lanes: usize, lane: usize, steps: usize, inverse: bool) -> usize {
    /// Bit 2, or the width's own bit if that is higher, leaves the lane number.
    const fn interleave(weights: &mut [usize; 5], width: usize, entering: usize) {
        let (bit, mut moved) = (width.ilog2() as usize, 2);
        while moved > bit {
            weights[moved] = weights[moved - 1];
            moved -= 1;
        }
        weights[bit] = entering;
    }

    // For each bit of the lane number, the bit of the whole path that it stands for.
    let (log_lanes, mut weights) = (lanes.ilog2() as usize, [0; 5]);
    let mut left = log_lanes;
    while left > if inverse { 0 } else { log_lanes - steps } {
        interleave(
            &mut weights,
            WIDTHS_FORWARD[WIDTHS_FORWARD.len() - left],
            1 << (left - 1),
        );
        left -= 1;
    }
    while left < log_lanes - steps {
        interleave(&mut weights, WIDTHS_INVERSE[left], 0);
        left += 1;
    }
    let (mut path, mut bit) = (0, 0);
    while bit < weights.len() {
        path += (lane >> bit & 1) * weights[bit];
        bit += 1;
    }
    path >> left
}
