//! The KEM's encryption scheme with any parameters, on the library's own ring products.
//!
//! It shares no code with the bounds that it checks. The examples use it too.

use fastrand::Rng;
use realcyclo::general::{Basis, Conductor, Plan};
use realcyclo::ring::{Ring, Ring512, Ring768, Ring1024};
use realcyclo_analysis::Parameters;
use std::iter::zip;

const ROTATIONS: [usize; 8] = [0, 51, 0, 53, 32, 39, 2, 11];

/// Z_q\[x\]/Ψ_n in one basis. Inputs are any integers, and results lie in 0..q.
pub struct Arithmetic {
    pub conductor: u64,
    pub q: i64,
    pub degree: usize,
    plan: Plan,
}

impl Arithmetic {
    pub fn general(conductor: u64, q: i64, basis: Basis) -> Self {
        let plan = Plan::new(Conductor::new(conductor).unwrap(), q as u64, basis).unwrap();
        Self {
            conductor,
            q,
            degree: plan.conductor().degree(),
            plan,
        }
    }

    /// The same ring as `R`, whose own kernels would take long to compile.
    pub fn fixed<R: Ring>() -> Self {
        Self::general(R::CONDUCTOR.into(), R::MODULUS.into(), Basis::V)
    }

    /// a·s + e.
    pub fn mul_add(&self, a: &[i64], s: &[i64], e: &[i64]) -> Vec<i64> {
        let residues = |a: &[i64]| Vec::from_iter(a.iter().map(|c| c.rem_euclid(self.q) as u64));
        zip(self.plan.mul(&residues(a), &residues(s)), e)
            .map(|(c, e)| (c as i64 + e).rem_euclid(self.q))
            .collect()
    }

    pub fn uniform(&self, random: &mut Rng) -> Vec<i64> {
        (0..self.degree).map(|_| random.i64(0..self.q)).collect()
    }

    /// For η up to 32.
    pub fn binomial(&self, eta: u32, random: &mut Rng) -> Vec<i64> {
        let mut draw = || i64::from((random.u64(..) >> (64 - 2 * eta)).count_ones());
        (0..self.degree).map(|_| draw() - i64::from(eta)).collect()
    }

    /// The residue of least size.
    pub fn centred(&self, x: i64) -> i64 {
        (x + self.q / 2).rem_euclid(self.q) - self.q / 2
    }
}

pub struct Scheme {
    pub ring: Arithmetic,
    pub eta: u32,
    pub du: u32,
    pub dv: u32,
}

/// One decryption, under a key of its own.
pub struct Trial {
    /// At each coefficient that carries the message.
    pub noise: Vec<i64>,
    pub failed: bool,
}

impl Scheme {
    pub fn new(conductor: u64, q: i64, eta: u32, du: u32, dv: u32) -> Self {
        let ring = Arithmetic::general(conductor, q, Basis::V);
        Self { ring, eta, du, dv }
    }

    pub fn shipped() -> [Self; 3] {
        let sets = [
            (Arithmetic::fixed::<Ring512>(), 4, 11),
            (Arithmetic::fixed::<Ring768>(), 2, 10),
            (Arithmetic::fixed::<Ring1024>(), 3, 11),
        ];
        sets.map(|(ring, eta, du)| Self {
            ring,
            eta,
            du,
            dv: 4,
        })
    }

    pub fn parameters(&self) -> Parameters {
        let (n, q) = (self.ring.conductor, self.ring.q as u64);
        Parameters::new(n, q, self.eta, self.du, self.dv).unwrap()
    }

    /// The same trials on every run.
    pub fn trials(&self, count: u64) -> impl Iterator<Item = Trial> {
        // Generators with nearby seeds may overlap, so each seed is itself drawn at random.
        let generator = |index| Rng::with_seed(Rng::with_seed(index).u64(..));
        (0..count).map(move |index| self.trial(&mut generator(index)))
    }

    pub fn count_failures(&self, trials: u64) -> usize {
        self.trials(trials).filter(|trial| trial.failed).count()
    }

    /// The root mean square of the noise, at each coefficient that carries the message.
    pub fn noise_deviations(&self, trials: u64) -> Vec<f64> {
        let squares = self
            .trials(trials)
            .map(|t| Vec::from_iter(t.noise.iter().map(|x| x * x)));
        let sums = squares.reduce(|a, b| zip(a, b).map(|(a, b)| a + b).collect());
        let deviation = |sum| (sum as f64 / trials as f64).sqrt();
        sums.unwrap().into_iter().map(deviation).collect()
    }

    fn trial(&self, random: &mut Rng) -> Trial {
        let ring = &self.ring;
        let groups = (ring.degree / 8).min(64);
        let first = ring.degree - 8 * groups;
        let half = (ring.q + 1) / 2;
        // The places of the one-bits of a group's codeword.
        let ones = |group: usize, word: usize| {
            let rows =
                (0..8).filter(move |row| (word & row).count_ones() as usize % 2 != word >> 3);
            rows.map(move |row| first + groups * row + (group + ROTATIONS[row]) % groups)
        };
        let message: Vec<_> = (0..groups).map(|_| random.usize(..16)).collect();
        let mut encoded = vec![0; ring.degree];
        for (group, &word) in message.iter().enumerate() {
            ones(group, word).for_each(|place| encoded[place] = half);
        }

        let a = ring.uniform(random);
        let [s, e, r, e1, e2] = [(); 5].map(|()| ring.binomial(self.eta, random));
        let b = ring.mul_add(&a, &s, &e);
        let u = self.round(ring.mul_add(&a, &r, &e1), self.du);
        let added: Vec<_> = zip(e2, &encoded).map(|(e2, bit)| e2 + bit).collect();
        let v = self.round(ring.mul_add(&b, &r, &added), self.dv);
        let w = ring.mul_add(&u, &Vec::from_iter(s.iter().map(|s| -s)), &v);

        let costs: Vec<_> = w.iter().map(|&w| half - 2 * w.min(ring.q - w)).collect();
        let cost = |group, word| ones(group, word).map(|place| costs[place]).sum::<i64>();
        let decode = |group| (0..16).min_by_key(|&word| cost(group, word)).unwrap();
        Trial {
            noise: (first..ring.degree)
                .map(|i| ring.centred(w[i] - encoded[i]))
                .collect(),
            failed: (0..groups).map(decode).ne(message),
        }
    }

    /// Compresses, and decompresses.
    fn round(&self, values: Vec<i64>, bits: u32) -> Vec<i64> {
        let (q, levels) = (self.ring.q, 1 << bits);
        let nearest =
            |numerator: i64, denominator: i64| (2 * numerator + denominator) / (2 * denominator);
        values
            .into_iter()
            .map(|x| nearest(q * (nearest(levels * x, q) % levels), levels))
            .collect()
    }
}
