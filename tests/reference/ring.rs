//! Schoolbook arithmetic in Z_q[x]/Ψ_n(x), in the V basis.

use std::{collections::BTreeMap, sync::Mutex};

/// Coefficients of 1, V_1, V_2, …
pub type Poly = Vec<i64>;
type Terms = &'static [(usize, i64)];

#[derive(Clone, Copy, Debug)]
pub struct Ring {
    pub m: usize,
    pub q: i64,
    /// The terms (j, c) of Ψ_n = Σ c·V_j.
    pub psi: Terms,
}

pub const RING_256: Ring = Ring {
    m: 256,
    q: 5119,
    psi: &[(256, 1), (128, -1), (0, 1)],
};
pub const RING_512: Ring = Ring {
    m: 512,
    q: 5119,
    psi: &[(512, 1), (256, -1), (0, 1)],
};
pub const RING_768: Ring = Ring {
    m: 768,
    q: 3583,
    psi: &[(768, 1), (512, -1), (256, 1), (0, -1)],
};
pub const RING_1024: Ring = Ring {
    m: 1024,
    q: 5119,
    psi: &[(1024, 1), (512, -1), (0, 1)],
};

/// Adds c·V_i·V_j, where V_0 = 1 and V_j = y^j + y^−j.
fn add_product(sum: &mut [i64], c: i64, i: usize, j: usize) {
    sum[i + j] += c;
    if i > 0 && j > 0 {
        sum[i.abs_diff(j)] += if i == j { 2 * c } else { c };
    }
}

impl Ring {
    pub fn of_degree(m: usize) -> Self {
        [RING_256, RING_512, RING_768, RING_1024]
            .into_iter()
            .find(|ring| ring.m == m)
            .unwrap()
    }

    /// For n = 2^r, or 2^r·p^s with r ≥ 2.
    pub fn new(n: u32, q: u16) -> Self {
        let n = n as usize;
        let (m, psi) = match (3..n).step_by(2).find(|&p| n.is_multiple_of(p)) {
            None => (n / 4, vec![(n / 4, 1)]),
            Some(p) => {
                let (step, k) = (n / (2 * p), (p - 1) / 2);
                let term = |j: usize| ((k - j) * step, (-1i64).pow(j as u32));
                (k * step, (0..=k).map(term).collect())
            }
        };
        // Kept once for each conductor, so that a fuzzer sees no leak.
        static KEPT: Mutex<BTreeMap<usize, Terms>> = Mutex::new(BTreeMap::new());
        let psi = *KEPT.lock().unwrap().entry(n).or_insert_with(|| psi.leak());
        let q = q.into();
        Self { m, q, psi }
    }

    /// a with each V_j replaced by V_jk, where V_n = 2.
    pub fn substitute(self, a: &[i64], k: usize, n: usize) -> Poly {
        let mut image = vec![0; n];
        a.iter()
            .enumerate()
            .for_each(|(j, a)| image[j * k % n] += a);
        self.remainder(image)
    }

    pub fn reduce(self, a: &[i64]) -> Poly {
        a.iter().map(|a| a.rem_euclid(self.q)).collect()
    }

    pub fn add(self, a: &[i64], b: &[i64]) -> Poly {
        a.iter()
            .zip(b)
            .map(|(a, b)| (a + b).rem_euclid(self.q))
            .collect()
    }

    pub fn sub(self, a: &[i64], b: &[i64]) -> Poly {
        a.iter()
            .zip(b)
            .map(|(a, b)| (a - b).rem_euclid(self.q))
            .collect()
    }

    pub fn mul(self, a: &[i64], b: &[i64]) -> Poly {
        let mut product = vec![0; 2 * self.m];
        for (i, a) in a.iter().enumerate() {
            for (j, b) in b.iter().enumerate() {
                add_product(&mut product, a * b, i, j);
            }
        }
        self.remainder(product)
    }

    fn remainder(self, mut product: Poly) -> Poly {
        for top in (self.m..product.len()).rev() {
            let leading = product[top] % self.q;
            for &(j, c) in self.psi {
                add_product(&mut product, -leading * c, top - self.m, j);
            }
        }
        self.reduce(&product[..self.m])
    }

    /// ⌈log₂ q⌉.
    pub fn bits(self) -> usize {
        self.q.ilog2() as usize + 1
    }
}

/// d-bit values, least significant bit first.
pub fn pack(values: &[i64], d: usize) -> Vec<u8> {
    let mut bytes = vec![0; values.len() * d / 8];
    for bit in 0..values.len() * d {
        bytes[bit / 8] |= ((values[bit / d] >> (bit % d) & 1) as u8) << (bit % 8);
    }
    bytes
}

pub fn unpack(bytes: &[u8], d: usize) -> Poly {
    let mut values = vec![0; bytes.len() * 8 / d];
    for bit in 0..values.len() * d {
        values[bit / d] |= i64::from(bytes[bit / 8] >> (bit % 8) & 1) << (bit % d);
    }
    values
}

/// Fields of 2·eta bits, each to the ones of its low half less those of its high half.
pub fn binomial(bytes: &[u8], eta: usize) -> Poly {
    let ones = |field: i64| i64::from((field % (1 << eta)).count_ones());
    unpack(bytes, 2 * eta)
        .into_iter()
        .map(|field| ones(field) - ones(field >> eta))
        .collect()
}
