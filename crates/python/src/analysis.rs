//! The analysis crate's answers as bytes. `realcyclo.analysis` unpacks them and names their fields.
//!
//! Arguments are plain `int`, `float` and `list` values, and no tuple or list is made here. So no
//! Python code runs beneath these calls, not even the cycle collector.

use crate::arguments::natural;
use crate::jobs::{self, LONG, Outcome, Refusal};
use crate::memory;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyFloat, PyList};
use realcyclo_analysis::{
    self as analysis, Basis, Bias, Factor, Family, Lwe, Noise, Parameters, Primal, Scan, Secret,
    Verdict,
};

type Any<'py> = Bound<'py, PyAny>;
type Packed<'py> = PyResult<Bound<'py, PyBytes>>;

/// Stands for `None` among real numbers.
const MISSING: f64 = f64::NAN;

/// Fields for Python's `struct`, in the machine's byte order and without padding.
#[derive(Default)]
struct Answer(Vec<u8>);

impl Answer {
    fn bytes(&mut self, bytes: impl ExactSizeIterator<Item = u8>) -> Outcome<()> {
        self.0.try_reserve(bytes.len())?;
        self.0.extend(bytes);
        Ok(())
    }

    /// `Q` for each.
    fn whole(&mut self, numbers: &[u64]) -> Outcome<()> {
        (numbers.iter()).try_for_each(|number| self.bytes(number.to_ne_bytes().into_iter()))
    }

    /// `d` for each.
    fn real(&mut self, numbers: &[f64]) -> Outcome<()> {
        (numbers.iter()).try_for_each(|number| self.whole(&[number.to_bits()]))
    }

    /// `QQQ?`.
    fn factor(&mut self, factor: Factor) -> Outcome<()> {
        self.whole(&[factor.degree as u64, factor.constant, factor.order])?;
        self.bytes([factor.irreducible.into()].into_iter())
    }

    /// A byte for each, with one bit for each test, lowest first.
    fn verdicts(&mut self, verdicts: &[Verdict]) -> Outcome<()> {
        self.bytes(verdicts.iter().map(|verdict| {
            u8::from(verdict.small_set)
                | u8::from(verdict.small_error_strict) << 1
                | u8::from(verdict.small_error_paper) << 2
        }))
    }

    /// `Qd`, or nothing if no block size succeeds.
    fn primal(&mut self, primal: Option<Primal>) -> Outcome<()> {
        primal.map_or(Ok(()), |primal| {
            self.whole(&[primal.block_size as u64])?;
            self.real(&[primal.core_svp_bits])
        })
    }
}

/// Runs an analysis that Ctrl-C can stop, and returns what it wrote.
fn answer<'py>(
    py: Python<'py>,
    work: impl FnOnce(&mut Answer) -> Outcome<()> + Send + 'static,
) -> Packed<'py> {
    memory::check()?;
    let Answer(written) = jobs::run(py, LONG, |stop| {
        let mut answer = Answer::default();
        analysis::stoppable(stop, || work(&mut answer)).ok_or_else(jobs::stopped)??;
        Ok(answer)
    })?;
    PyBytes::new_with(py, written.len(), |bytes| {
        bytes.copy_from_slice(&written);
        Ok(())
    })
}

fn each<'py, T>(
    list: &Bound<'py, PyList>,
    convert: impl Fn(&Any<'py>) -> PyResult<T>,
) -> PyResult<Vec<T>> {
    let mut converted = memory::with_capacity(list.len()).map_err(Refusal::from)?;
    for item in list {
        converted.push(convert(&item)?);
    }
    Ok(converted)
}

fn family(is_real: bool) -> Family {
    match is_real {
        true => Family::Real,
        false => Family::Cyclotomic,
    }
}

/// A `float` is a Gaussian's σ, and an `int` a binomial's η.
fn noise(parameter: &Any<'_>) -> PyResult<Noise> {
    Ok(match parameter.cast::<PyFloat>() {
        Ok(sigma) => Noise::Gaussian(sigma.value()),
        Err(_) => Noise::Binomial(natural(parameter, "eta")?),
    })
}

fn log2(bias: Bias) -> f64 {
    match bias {
        Bias::Log2(log2) => log2,
        _ => MISSING,
    }
}

#[pyfunction]
fn condition<'py>(conductor: &Any<'py>, is_v: bool) -> Packed<'py> {
    let n = natural(conductor, "the conductor")?;
    answer(conductor.py(), move |out| {
        let found = analysis::condition(n, if is_v { Basis::V } else { Basis::Power })?;
        let bound = found.paper_bound.unwrap_or(MISSING);
        out.whole(&[found.degree as u64, found.gamma.unwrap_or(0)])?;
        out.real(&[found.frobenius, found.spectral, bound])
    })
}

#[pyfunction]
fn roots<'py>(
    conductor: &Any<'py>,
    modulus: &Any<'py>,
    error: &Any<'py>,
    is_real: bool,
) -> Packed<'py> {
    let n = natural(conductor, "the conductor")?;
    let (q, error) = (natural(modulus, "the modulus")?, noise(error)?);
    answer(conductor.py(), move |out| {
        let found = analysis::roots(family(is_real), n, q, error, |_, _| {})?;
        let sizes = [found.degree, found.factor_degree, found.small_factors.len()];
        out.whole(&sizes.map(|size| size as u64))?;
        for tested in &found.small_factors {
            out.factor(tested.factor)?;
            out.verdicts(&[tested.verdict])?;
            out.real(&[log2(tested.bias_v), log2(tested.bias_power)])?;
        }
        found.v_factors.iter().try_for_each(|factors| {
            out.whole(&[factors.degree as u64])?;
            out.real(&[log2(factors.constant_bias)])
        })
    })
}

#[pyfunction]
fn scan<'py>(
    conductors: &Bound<'py, PyList>,
    primes: &Bound<'py, PyList>,
    sigmas: &Bound<'py, PyList>,
    is_real: bool,
) -> Packed<'py> {
    let py = conductors.py();
    let conductors = each(conductors, |n| natural(n, "a conductor"))?;
    let primes = each(primes, |q| natural(q, "a prime"))?;
    let sigmas = each(sigmas, |sigma| sigma.extract())?;
    answer(py, move |out| {
        let scan = Scan::new(family(is_real), &conductors, &primes, &sigmas)?;
        scan.try_run(|_, _| {})?.into_iter().try_for_each(|found| {
            out.whole(&[found.conductor, found.modulus])?;
            out.factor(found.factor)?;
            out.verdicts(&found.verdicts)
        })
    })
}

#[pyfunction]
fn primal_attack<'py>(dimension: &Any<'py>, modulus: &Any<'py>, eta: &Any<'py>) -> Packed<'py> {
    let unknowns = natural(dimension, "the dimension")?;
    let (q, eta) = (natural(modulus, "the modulus")?, natural(eta, "eta")?);
    answer(dimension.py(), move |out| {
        out.primal(analysis::primal_attack(unknowns, q, eta)?)
    })
}

/// A `secret` of `None` is ternary.
#[pyfunction]
fn lwe<'py>(
    degree: &Any<'py>,
    rank: &Any<'py>,
    modulus_bits: f64,
    secret: Option<&Any<'py>>,
    error: &Any<'py>,
) -> Packed<'py> {
    let (m, rank) = (natural(degree, "the degree")?, natural(rank, "the rank")?);
    let secret = secret.map(noise).transpose()?;
    let (secret, error) = (secret.map_or(Secret::Ternary, Secret::Noise), noise(error)?);
    answer(degree.py(), move |out| {
        out.primal(Lwe::new(m, rank, modulus_bits, secret, error)?.primal_attack())
    })
}

fn parameters([conductor, modulus, eta, du, dv]: &[Any<'_>; 5]) -> PyResult<Parameters> {
    let set = Parameters::new(
        natural(conductor, "the conductor")?,
        natural(modulus, "the modulus")?,
        natural(eta, "eta")?,
        natural(du, "du")?,
        natural(dv, "dv")?,
    );
    Ok(set.map_err(Refusal::from)?)
}

#[pyfunction]
fn estimate<'py>(py: Python<'py>, set: [Any<'py>; 5]) -> Packed<'py> {
    let set = parameters(&set)?;
    answer(py, move |out| {
        let (key, ciphertext) = (set.encapsulation_key_len(), set.ciphertext_len());
        out.whole(&[set.degree(), key, ciphertext].map(|size| size as u64))?;
        out.real(&set.noise_deviations())
    })
}

#[pyfunction]
fn failure<'py>(py: Python<'py>, set: [Any<'py>; 5]) -> Packed<'py> {
    let set = parameters(&set)?;
    answer(py, move |out| {
        let found = set.failure(|_, _| {});
        out.real(&[
            found.log2_probability,
            found.log2_boosting_work,
            found.log2_grover_work,
        ])
    })
}

pub fn register(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add_function(wrap_pyfunction!(condition, module)?)?;
    module.add_function(wrap_pyfunction!(roots, module)?)?;
    module.add_function(wrap_pyfunction!(scan, module)?)?;
    module.add_function(wrap_pyfunction!(primal_attack, module)?)?;
    module.add_function(wrap_pyfunction!(lwe, module)?)?;
    module.add_function(wrap_pyfunction!(estimate, module)?)?;
    module.add_function(wrap_pyfunction!(failure, module)?)
}
