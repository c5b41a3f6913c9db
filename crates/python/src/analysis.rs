//! The analysis crate's answers as plain tuples. `realcyclo.analysis` names their fields.

use crate::arguments::{choice, items, natural, real};
use crate::jobs::{self, LONG, Outcome, Refusal};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyList};
use realcyclo_analysis::{self as analysis, Basis, Bias, Family, Noise, Parameters, Scan};

/// A scan takes no more pairs than this, so no list can be longer.
const MAX_ITEMS: usize = 10_000_000;

type Any<'py> = Bound<'py, PyAny>;
type Factor = (usize, u64, u64, bool);
type TestedFactor = (Factor, u8, Option<f64>, Option<f64>);
type VFactors = (usize, Option<f64>);

/// The threads of `stoppable` end with the call, so a forked child does not wait for its parent's.
fn run<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce() -> Outcome<T> + Send + 'static,
) -> PyResult<T> {
    jobs::run(py, LONG, |stop| {
        analysis::stoppable(stop, work).unwrap_or_else(|| Err(jobs::stopped()))
    })
}

fn family_named(word: &str) -> PyResult<Family> {
    let families = [("real", Family::Real), ("cyclotomic", Family::Cyclotomic)];
    choice(word, "the family", families)
}

fn factor(factor: analysis::Factor) -> Factor {
    (
        factor.degree,
        factor.constant,
        factor.order,
        factor.irreducible,
    )
}

/// One bit for each test, lowest first.
fn verdict(verdict: &analysis::Verdict) -> u8 {
    u8::from(verdict.small_set)
        | u8::from(verdict.small_error_strict) << 1
        | u8::from(verdict.small_error_paper) << 2
}

fn log2(bias: Bias) -> Option<f64> {
    match bias {
        Bias::Log2(log2) => Some(log2),
        _ => None,
    }
}

#[pyfunction]
fn condition(conductor: &Any<'_>, basis: &str) -> PyResult<(usize, f64, f64, Option<f64>)> {
    let n = natural(conductor, "the conductor")?;
    let basis = choice(
        basis,
        "the basis",
        [("v", Basis::V), ("power", Basis::Power)],
    )?;
    let found = run(conductor.py(), move || Ok(analysis::condition(n, basis)?))?;
    Ok((
        found.degree,
        found.frobenius,
        found.spectral,
        found.paper_bound,
    ))
}

#[pyfunction]
fn roots(
    conductor: &Any<'_>,
    modulus: &Any<'_>,
    sigma: &Any<'_>,
    eta: Option<&Any<'_>>,
    family: &str,
) -> PyResult<(usize, usize, Vec<TestedFactor>, Vec<VFactors>)> {
    let n = natural(conductor, "the conductor")?;
    let (q, family) = (natural(modulus, "the modulus")?, family_named(family)?);
    let noise = match eta {
        Some(eta) => Noise::Binomial(natural(eta, "eta")?),
        None => Noise::Gaussian(real(sigma, "sigma")?),
    };
    let found = run(conductor.py(), move || {
        Ok(analysis::roots(family, n, q, noise, |_, _| {})?)
    })?;
    let tested = found.small_factors.iter().map(|tested| {
        let (v, power) = (log2(tested.bias_v), log2(tested.bias_power));
        (factor(tested.factor), verdict(&tested.verdict), v, power)
    });
    let larger = found
        .v_factors
        .iter()
        .map(|v| (v.degree, log2(v.constant_bias)));
    Ok((
        found.degree,
        found.factor_degree,
        tested.collect(),
        larger.collect(),
    ))
}

/// There can be millions of findings, so `make` builds each in its final form.
#[pyfunction]
fn scan<'py>(
    conductors: &Any<'py>,
    primes: &Any<'py>,
    sigmas: &Any<'py>,
    family: &str,
    make: &Any<'py>,
) -> PyResult<Bound<'py, PyList>> {
    let (py, family) = (make.py(), family_named(family)?);
    let conductors = items(conductors, "conductors", MAX_ITEMS, |_, n| {
        natural(n, "a conductor")
    })?;
    let primes = items(primes, "primes", MAX_ITEMS, |_, q| natural(q, "a prime"))?;
    let sigmas = items(sigmas, "sigmas", MAX_ITEMS, |_, sigma| real(sigma, "sigma"))?;
    let findings = run(py, move || {
        Ok(Scan::new(family, &conductors, &primes, &sigmas)?.run(|_, _| {}))
    })?;
    let list = PyList::empty(py);
    for found in findings {
        let verdicts: Vec<_> = found.verdicts.iter().map(verdict).collect();
        let (factor, verdicts) = (factor(found.factor), PyBytes::new(py, &verdicts));
        list.append(make.call1((found.conductor, found.modulus, factor, verdicts))?)?;
    }
    Ok(list)
}

#[pyfunction]
fn primal_attack(
    dimension: &Any<'_>,
    modulus: &Any<'_>,
    eta: &Any<'_>,
) -> PyResult<Option<(usize, f64)>> {
    let dimension = natural(dimension, "the dimension")?;
    let (q, eta) = (natural(modulus, "the modulus")?, natural(eta, "eta")?);
    let primal = analysis::primal_attack(dimension, q, eta).map_err(Refusal::from)?;
    Ok(primal.map(|primal| (primal.block_size, primal.core_svp_bits)))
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
fn estimate(py: Python<'_>, set: [Any<'_>; 5]) -> PyResult<(usize, usize, usize, Vec<f64>)> {
    let set = parameters(&set)?;
    run(py, move || {
        let (key, ciphertext) = (set.encapsulation_key_len(), set.ciphertext_len());
        Ok((set.degree(), key, ciphertext, set.noise_deviations()))
    })
}

#[pyfunction]
fn failure(py: Python<'_>, set: [Any<'_>; 5]) -> PyResult<(f64, f64, f64)> {
    let set = parameters(&set)?;
    let found = run(py, move || Ok(set.failure(|_, _| {})))?;
    Ok((
        found.log2_probability,
        found.log2_boosting_work,
        found.log2_grover_work,
    ))
}

pub fn register(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add_function(wrap_pyfunction!(condition, module)?)?;
    module.add_function(wrap_pyfunction!(roots, module)?)?;
    module.add_function(wrap_pyfunction!(scan, module)?)?;
    module.add_function(wrap_pyfunction!(primal_attack, module)?)?;
    module.add_function(wrap_pyfunction!(estimate, module)?)?;
    module.add_function(wrap_pyfunction!(failure, module)?)
}
