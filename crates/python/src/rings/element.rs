//! Elements of either kind of ring.

use super::arithmetic::{Arithmetic, List};
use super::size::{Budget, MAX_LENGTH};
use crate::arguments::{integer, items};
use crate::jobs::{self, Cost, Stop, checkpoint};
use pyo3::prelude::*;
use pyo3::types::PyList;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::sync::Arc;

/// m coefficients, within the limits of [`Budget`]. Both parts are shared with jobs, which may
/// outlive the call that started them.
pub struct Element<A: Arithmetic> {
    ring: Arc<A>,
    numbers: Arc<Vec<A::Number>>,
}

impl<A: Arithmetic> Element<A> {
    pub fn zero(ring: A) -> Self {
        Self {
            numbers: Arc::new(vec![A::Number::default(); ring.conductor().degree()]),
            ring: Arc::new(ring),
        }
    }

    /// The element of this ring that `work` computes.
    fn compute(
        &self,
        py: Python<'_>,
        cost: Cost,
        work: impl FnOnce(&A, &Stop) -> List<A> + Send + 'static,
    ) -> PyResult<Self> {
        let ring = self.ring.clone();
        jobs::run(py, cost, move |stop| {
            let numbers = Arc::new(work(&ring, stop)?);
            Budget::check(numbers.iter().map(A::bits))?;
            Ok(Self { ring, numbers })
        })
    }

    /// The cost of a product that adds `more_bits` to each coefficient.
    fn cost(&self, more_bits: u64) -> Cost {
        self.ring.cost(self.numbers.len(), self.bits() + more_bits)
    }

    pub fn bits(&self) -> u64 {
        largest_bits::<A>(&self.numbers)
    }

    /// The element of this ring that a list of any length stands for.
    fn with_numbers(&self, py: Python<'_>, mut list: Vec<A::Number>) -> PyResult<Self> {
        let degree = self.numbers.len();
        let is_zero = |number: &A::Number| *number == A::Number::default();
        if list.iter().skip(degree).all(is_zero) {
            list.resize(degree, A::Number::default());
            list.shrink_to_fit();
            return self.compute(py, 0, |_, _| Ok(list));
        }
        let cost = self.ring.cost(list.len(), largest_bits::<A>(&list));
        self.compute(py, cost, |ring, stop| ring.reduce(list, stop))
    }

    pub fn with_integers(&self, values: &Bound<'_, PyAny>) -> PyResult<Self> {
        let mut budget = Budget::default();
        let list = items(values, "coefficients", MAX_LENGTH, |place, value| {
            let value = integer(value, format_args!("coefficient {place}"))?;
            let number = self.ring.number(&value)?;
            budget.spend(A::bits(&number))?;
            Ok(number)
        })?;
        self.with_numbers(values.py(), list)
    }

    /// Takes each coefficient as its sign and magnitude.
    pub fn with_words(
        &self,
        py: Python<'_>,
        words: impl Iterator<Item = (bool, u64)>,
    ) -> PyResult<Self> {
        let number = |(is_negative, magnitude)| self.ring.small_number(is_negative, magnitude);
        self.with_numbers(py, words.map(number).collect())
    }

    /// The element of this ring that `other` is in the other basis.
    pub fn with_value_of(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        let (a, degree) = (other.numbers.clone(), self.numbers.len());
        let product = self.ring.cost(degree, other.bits() + degree as u64);
        self.compute(py, product.saturating_mul(64), move |ring, stop| {
            ring.change_basis(&a, stop)
        })
    }

    /// Applies `operation` to each pair of coefficients.
    pub fn zip(
        &self,
        py: Python<'_>,
        other: &Self,
        operation: impl Fn(&A, &A::Number, &A::Number) -> A::Number + Send + 'static,
    ) -> PyResult<Self> {
        let (a, b) = (self.numbers.clone(), other.numbers.clone());
        self.compute(py, self.cost(other.bits()) / 64, move |ring, _| {
            let pairs = a.iter().zip(b.iter());
            Ok(pairs.map(|(a, b)| operation(ring, a, b)).collect())
        })
    }

    pub fn scale(&self, factor: &Bound<'_, PyAny>) -> PyResult<Self> {
        let py = factor.py();
        let factor = self.ring.number(&integer(factor, "the factor")?)?;
        let (a, more_bits) = (self.numbers.clone(), A::bits(&factor));
        self.compute(py, self.cost(more_bits), move |ring, stop| {
            let nonzero = a.iter().map(A::bits).filter(|&bits| bits > 0);
            Budget::check(nonzero.map(|bits| bits + more_bits - 1))?;
            let mut scaled = Vec::with_capacity(a.len());
            for part in a.chunks(64) {
                checkpoint(stop)?;
                scaled.extend(part.iter().map(|number| ring.scale(number, &factor)));
            }
            Ok(scaled)
        })
    }

    pub fn product(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        let (a, b) = (self.numbers.clone(), other.numbers.clone());
        self.compute(py, self.cost(other.bits()), move |ring, stop| {
            ring.product(&a, &b, stop)
        })
    }

    /// Sends V_j to V_jk. The basis must be V, and k coprime to n.
    pub fn automorphism(&self, py: Python<'_>, k: u64) -> PyResult<Self> {
        let (a, n) = (self.numbers.clone(), self.ring.conductor().get());
        self.compute(py, self.cost(0).saturating_mul(4), move |ring, stop| {
            // V_t = V_(n − t), and no two j below n/2 have the same ±jk mod n.
            let mut image = vec![A::Number::default(); n as usize / 2 + 1];
            for (j, number) in (0..).zip(a.iter()) {
                let t = j * (k % n) % n;
                image[t.min(n - t) as usize] = number.clone();
            }
            ring.reduce(image, stop)
        })
    }

    pub fn coefficients<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        to_list::<A>(py, &self.numbers)
    }

    /// The integer that this element is, if it is one.
    pub fn constant<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        let is_constant = self.numbers[1..].iter().all(|n| *n == A::Number::default());
        let constant = is_constant.then(|| A::to_python(py, &self.numbers[0]));
        constant.transpose()
    }

    pub fn equals(&self, other: &Self) -> bool {
        self.numbers == other.numbers
    }

    pub fn digest(&self) -> u64 {
        BuildHasherDefault::<DefaultHasher>::default().hash_one(&self.numbers)
    }

    pub fn minimal_polynomial<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        let ring = self.ring.clone();
        let psi = jobs::run(py, self.cost(0), move |stop| ring.minimal_polynomial(stop))?;
        to_list::<A>(py, &psi)
    }
}

fn largest_bits<A: Arithmetic>(numbers: &[A::Number]) -> u64 {
    numbers.iter().map(A::bits).max().unwrap_or(0)
}

fn to_list<'py, A: Arithmetic>(
    py: Python<'py>,
    numbers: &[A::Number],
) -> PyResult<Bound<'py, PyList>> {
    let list = PyList::empty(py);
    for number in numbers {
        py.check_signals()?;
        list.append(A::to_python(py, number)?)?;
    }
    Ok(list)
}
