//! Elements of either kind of ring.

use super::arithmetic::{Arithmetic, List};
use super::size::check_bits;
use crate::jobs::{self, Cost, Outcome, Stop};
use crate::memory;
use pyo3::prelude::*;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::iter::repeat_n;
use std::sync::Arc;

/// m coefficients, within the limits of [`check_bits`]. Both parts are shared with jobs, which may
/// outlive the call that started them.
pub struct Element<A: Arithmetic> {
    ring: Arc<A>,
    numbers: Arc<Vec<A::Number>>,
}

impl<A: Arithmetic> Element<A> {
    pub fn zero(ring: A) -> Outcome<Self> {
        Ok(Self {
            numbers: Arc::new(zeros::<A>(ring.conductor().degree())?),
            ring: Arc::new(ring),
        })
    }

    pub fn ring(&self) -> &A {
        &self.ring
    }

    pub fn numbers(&self) -> &[A::Number] {
        &self.numbers
    }

    /// What `work` makes of the ring and the coefficients.
    pub fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        cost: Cost,
        work: impl FnOnce(&A, &[A::Number], &Stop) -> Outcome<T> + Send + 'static,
    ) -> PyResult<T> {
        memory::check()?;
        let (ring, numbers) = (self.ring.clone(), self.numbers.clone());
        jobs::run(py, cost, move |stop| work(&ring, &numbers, stop))
    }

    /// The element of this ring that `work` computes.
    pub fn compute(
        &self,
        py: Python<'_>,
        cost: Cost,
        work: impl FnOnce(&A, &[A::Number], &Stop) -> List<A> + Send + 'static,
    ) -> PyResult<Self> {
        let numbers = self.run(py, cost, |ring, a, stop| {
            let numbers = work(ring, a, stop)?;
            check_bits(numbers.iter().map(A::bits))?;
            Ok(Arc::new(numbers))
        })?;
        let ring = self.ring.clone();
        Ok(Self { ring, numbers })
    }

    /// The cost of a product that adds `more_bits` to each coefficient.
    pub fn cost(&self, more_bits: u64) -> Cost {
        self.ring.cost(self.numbers.len(), self.bits() + more_bits)
    }

    pub fn bits(&self) -> u64 {
        largest_bits::<A>(&self.numbers)
    }

    /// The element of this ring that a list of any length stands for.
    pub fn with_numbers(&self, py: Python<'_>, mut list: Vec<A::Number>) -> PyResult<Self> {
        let degree = self.numbers.len();
        if !list.iter().skip(degree).all(is_zero::<A>) {
            let cost = self.ring.cost(list.len(), largest_bits::<A>(&list));
            return self.compute(py, cost, |ring, _, stop| ring.reduce(list, stop));
        }
        self.compute(py, 0, move |_, _, _| {
            list.try_reserve_exact(degree.saturating_sub(list.len()))?;
            list.resize(degree, A::Number::default());
            list.shrink_to_fit();
            Ok(list)
        })
    }

    /// The element of this ring that `other` is in the other basis.
    pub fn with_value_of(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        let (a, degree) = (other.numbers.clone(), self.numbers.len());
        let product = self.ring.cost(degree, other.bits() + degree as u64);
        self.compute(py, product.saturating_mul(64), move |ring, _, stop| {
            ring.change_basis(&a, stop)
        })
    }

    /// Adds or subtracts each pair of coefficients.
    pub fn zip(
        &self,
        py: Python<'_>,
        other: &Self,
        operation: impl Fn(&A, &A::Number, &A::Number) -> A::Number + Send + 'static,
    ) -> PyResult<Self> {
        let (b, bits) = (other.numbers.clone(), self.bits().max(other.bits()) + 1);
        let cost = self.ring.cost(b.len(), bits) / 64;
        self.compute(py, cost, move |ring, a, stop| {
            let pairs = a.iter().zip(b.iter());
            A::collect(bits, pairs.map(|(a, b)| operation(ring, a, b)), stop)
        })
    }

    /// The product with `constant`, of which only the first coefficient counts.
    pub fn scale(&self, py: Python<'_>, constant: &Self) -> PyResult<Self> {
        let (b, more_bits) = (constant.numbers.clone(), A::bits(&constant.numbers[0]));
        let bits = self.bits() + more_bits;
        self.compute(py, self.cost(more_bits), move |ring, a, stop| {
            let nonzero = a.iter().map(A::bits).filter(|&bits| bits > 0);
            check_bits(nonzero.map(|bits| bits + more_bits - 1))?;
            A::collect(bits, a.iter().map(|a| ring.scale(a, &b[0])), stop)
        })
    }

    pub fn product(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        let b = other.numbers.clone();
        self.compute(py, self.cost(other.bits()), move |ring, a, stop| {
            ring.product(a, &b, stop)
        })
    }

    /// Sends V_j to V_jk. The basis must be V, and k coprime to n.
    pub fn automorphism(&self, py: Python<'_>, k: u64) -> PyResult<Self> {
        let (n, bits) = (self.ring.conductor().get(), self.bits());
        self.compute(py, self.cost(0).saturating_mul(4), move |ring, a, stop| {
            // V_t = V_(n − t), and no two j below n/2 have the same ±jk mod n.
            let mut image = zeros::<A>(n as usize / 2 + 1)?;
            for (j, number) in (0..).zip(A::collect(bits, a.iter().cloned(), stop)?) {
                let t = j * (k % n) % n;
                image[t.min(n - t) as usize] = number;
            }
            ring.reduce(image, stop)
        })
    }

    pub fn is_constant(&self) -> bool {
        self.numbers[1..].iter().all(is_zero::<A>)
    }

    pub fn digest(&self) -> u64 {
        BuildHasherDefault::<DefaultHasher>::default().hash_one(&self.numbers)
    }
}

fn zeros<A: Arithmetic>(len: usize) -> List<A> {
    Ok(memory::collect(repeat_n(A::Number::default(), len))?)
}

fn is_zero<A: Arithmetic>(number: &A::Number) -> bool {
    *number == A::Number::default()
}

fn largest_bits<A: Arithmetic>(numbers: &[A::Number]) -> u64 {
    numbers.iter().map(A::bits).max().unwrap_or(0)
}
