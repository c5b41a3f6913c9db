//! The canonical embedding of the V basis, and its inverse.

mod cosine;
mod lagrange;

use crate::conductor::Conductor;
use crate::error::{Error, within};
use crate::memory;
use cosine::Cosine;
use lagrange::Lagrange;
use rustfft::{Fft, FftDirection, FftPlanner, num_complex::Complex64};
use std::fmt;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

const MAX_DEGREE: u64 = 1 << 17;

/// The canonical embedding of Z\[x\]/Ψ_n: from V-basis coefficients to the values at the roots
/// 2·cos(2πk/n), for the k below n/2 that are coprime to n, ascending. [`with_angles`](Self::with_angles)
/// gives them in another order.
///
/// It turns the ring's product into a pointwise one. So it carries a PLWE sample (a, a·s + e) to
/// an RLWE sample, and [`invert`](Self::invert) carries that back. Both take O(m log m)
/// operations, so it also encodes vectors for schemes that compute on encrypted real numbers.
/// They are fastest when 8 divides n, and n has at most one odd prime.
///
/// ```
/// let embedding = realcyclo_analysis::Embedding::new(20)?;
/// let x = embedding.embed(&[0.0, 1.0, 0.0, 0.0])?;
/// let squares: Vec<f64> = x.iter().map(|value| value * value).collect();
/// let back = embedding.invert(&squares)?;
/// let rounded: Vec<i64> = back.iter().map(|c| c.round() as i64).collect();
/// assert_eq!(rounded, [2, 0, 1, 0]); // V_1² = 2 + V_2
/// # Ok::<(), realcyclo_analysis::Error>(())
/// ```
#[derive(Clone)]
pub struct Embedding {
    degree: usize,
    method: Arc<Method>,
}

enum Method {
    Cosine(Cosine),
    Lagrange(Lagrange),
}

/// A plan never changes, so a panic cannot leave it half changed.
type Fourier = AssertUnwindSafe<Arc<dyn Fft<f64>>>;

/// Fails unless there is room for the plan, and for the tables that go with it.
fn plan(len: usize, direction: FftDirection) -> Result<Fourier, Error> {
    // A length with a large prime factor is padded to as much as four times its size.
    let is_smooth = [2, 3, 5, 7]
        .iter()
        .fold(len, |rest, &p| without_factor(rest, p))
        < 32;
    memory::check(if is_smooth { 6 } else { 16 } * len * size_of::<Complex64>())?;
    Ok(AssertUnwindSafe(FftPlanner::new().plan_fft(len, direction)))
}

fn without_factor(n: usize, p: usize) -> usize {
    if n.is_multiple_of(p) {
        without_factor(n / p, p)
    } else {
        n
    }
}

impl Embedding {
    /// The embedding for any conductor from 3, up to degree 2^17.
    pub fn new(conductor: u64) -> Result<Self, Error> {
        let conductor = Conductor::new(conductor, 1..=MAX_DEGREE)?;
        memory::check(2 * conductor.degree * size_of::<usize>())?;
        Self::ordered(&conductor, angles(&conductor))
    }

    /// The embedding whose value i is at the root 2·cos(2π·`angles[i]`/n). Refuses a list that does
    /// not name each root once.
    ///
    /// With the angles of `realcyclo::general::rns::Slots`, automorphisms rotate the values.
    ///
    /// ```
    /// use realcyclo::general::{Conductor, rns::Slots};
    /// use realcyclo_analysis::Embedding;
    ///
    /// let angles = Vec::from_iter(Slots::new(Conductor::new(16)?).angles());
    /// assert_eq!(angles, [1, 3, 7, 5]);
    /// let x = [0.0, 1.0, 0.0, 0.0];
    /// let slots = Embedding::with_angles(16, &angles)?.embed(&x)?;
    /// assert_eq!(slots[2], Embedding::new(16)?.embed(&x)?[3]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn with_angles(conductor: u64, angles: &[u64]) -> Result<Self, Error> {
        let conductor = Conductor::new(conductor, 1..=MAX_DEGREE)?;
        let (n, degree) = (conductor.n, conductor.degree as u64);
        within("the number of angles", angles.len() as u64, degree..=degree)?;
        memory::check(2 * conductor.degree * size_of::<usize>())?;
        let order = Vec::from_iter(angles.iter().map(|k| (k % n).min(n - k % n) as usize));
        let mut roots = order.clone();
        roots.retain(|&k| conductor.is_unit(k as u64));
        roots.sort_unstable();
        roots.dedup();
        let name = "the number of different roots that the angles name";
        within(name, roots.len() as u64, degree..=degree)?;
        Self::ordered(&conductor, order)
    }

    fn ordered(conductor: &Conductor, order: Vec<usize>) -> Result<Self, Error> {
        let method = match Cosine::new(conductor, &order)? {
            Some(cosine) => Method::Cosine(cosine),
            None => Method::Lagrange(Lagrange::new(conductor, order)?),
        };
        Ok(Self {
            degree: conductor.degree,
            method: Arc::new(method),
        })
    }

    /// φ(n)/2: the length of every input and output.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The values at the roots. Refuses an input whose length is not the degree.
    pub fn embed(&self, coefficients: &[f64]) -> Result<Vec<f64>, Error> {
        self.check(coefficients)?;
        Ok(match &*self.method {
            Method::Cosine(method) => method.embed(coefficients),
            Method::Lagrange(method) => method.embed(coefficients),
        })
    }

    /// The V-basis coefficients, not rounded. Refuses an input whose length is not the degree.
    pub fn invert(&self, values: &[f64]) -> Result<Vec<f64>, Error> {
        self.check(values)?;
        Ok(match &*self.method {
            Method::Cosine(method) => method.invert(values),
            Method::Lagrange(method) => method.invert(values),
        })
    }

    /// The input has the right length, and there is room to work.
    fn check(&self, vector: &[f64]) -> Result<(), Error> {
        let degree = self.degree() as u64;
        within("the vector's length", vector.len() as u64, degree..=degree)?;
        let fourier = match &*self.method {
            Method::Cosine(method) => &method.fourier,
            Method::Lagrange(method) => &method.fourier,
        };
        let entries = 2 * fourier.len() + fourier.get_inplace_scratch_len();
        memory::check(entries * size_of::<Complex64>() + size_of_val(vector))
    }
}

/// The k of the roots 2·cos(2πk/n), in the order of the values.
pub(crate) fn angles(conductor: &Conductor) -> Vec<usize> {
    let units = (1..=conductor.n / 2).filter(|&k| conductor.is_unit(k));
    units.map(|k| k as usize).collect()
}

impl fmt::Debug for Embedding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Embedding")
            .field("degree", &self.degree())
            .finish_non_exhaustive()
    }
}
