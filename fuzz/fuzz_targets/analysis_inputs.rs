//! Any arguments to the analysis crate give an error or a sane answer, never a panic or a hang.
#![no_main]

use libfuzzer_sys::arbitrary::{Result, Unstructured};
use realcyclo::general::{self, Conductor, Plan};
use realcyclo_analysis::{
    Basis, Bias, Embedding, Family, Lwe, Noise, Parameters, Scan, Secret, Tower, condition,
    primal_attack, roots,
};

/// A number up to `small`, or one above 2^21. Those between are valid but slow.
fn number(input: &mut Unstructured, small: u64) -> Result<u64> {
    match input.ratio(1, 8)? {
        true => input.int_in_range(1 << 21..=u64::MAX),
        false => input.int_in_range(0..=small),
    }
}

fn bits(input: &mut Unstructured, small: u64) -> Result<u32> {
    Ok(number(input, small)? as u32)
}

fn real(input: &mut Unstructured) -> Result<f64> {
    match input.ratio(1, 8)? {
        true => input.arbitrary(),
        false => Ok(f64::from(input.arbitrary::<u8>()?) / 16.0),
    }
}

fn noise(input: &mut Unstructured) -> Result<Noise> {
    match input.arbitrary()? {
        true => real(input).map(Noise::Gaussian),
        false => bits(input, 70).map(Noise::Binomial),
    }
}

fn check_lwe(input: &mut Unstructured) -> Result<()> {
    let (degree, rank) = (number(input, 500)? as usize, number(input, 4)? as usize);
    let secret = match input.arbitrary()? {
        true => Secret::Ternary,
        false => Secret::Noise(noise(input)?),
    };
    let problem = Lwe::new(degree, rank, real(input)?, secret, noise(input)?);
    if let Ok(Some(primal)) = problem.map(|problem| problem.primal_attack()) {
        assert!((40..=40.max(2 * degree * rank + 1)).contains(&primal.block_size));
    }
    Ok(())
}

fn check_condition(input: &mut Unstructured) -> Result<()> {
    let basis = *input.choose(&[Basis::V, Basis::Power])?;
    if let Ok(found) = condition(number(input, 200)?, basis) {
        const SLACK: f64 = 1.0 + 1e-9;
        assert!(1.0 <= found.spectral * SLACK && found.spectral <= found.frobenius * SLACK);
        assert!(found.frobenius <= found.paper_bound.unwrap_or(f64::MAX));
    }
    Ok(())
}

/// An inverse is right, and exists exactly if the norm is a unit.
fn check_tower(input: &mut Unstructured) -> Result<()> {
    let basis = *input.choose(&[general::Basis::V, general::Basis::Power])?;
    let q = input.arbitrary::<u64>()? >> input.int_in_range(0..=63)?;
    let Ok(conductor) = Conductor::new(input.int_in_range(0..=200)?) else {
        return Ok(());
    };
    let Ok(tower) = Tower::new(conductor, q, basis) else {
        return Ok(());
    };
    let a: Vec<u64> = input.arbitrary()?;
    let (inverse, norm) = (tower.inverse(&a), tower.norm(&a));
    assert_eq!(norm.is_ok(), a.len() <= conductor.degree());
    assert_eq!(tower.trace(&a).is_ok(), norm.is_ok());
    assert_eq!(inverse.is_ok(), norm.is_ok_and(|norm| gcd(norm, q) == 1));
    if let Ok(inverse) = inverse {
        let product = Plan::new(conductor, q, basis).unwrap().mul(&a, &inverse);
        assert!(product[0] == 1 && product[1..].iter().all(|&c| c == 0));
    }
    Ok(())
}

fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

fn check_embedding(input: &mut Unstructured) -> Result<()> {
    let Ok(embedding) = Embedding::new(number(input, 2000)?) else {
        return Ok(());
    };
    let (words, change): (Vec<i8>, i8) = input.arbitrary()?;
    let len = (embedding.degree()).saturating_add_signed(isize::from(change / 64));
    let a = Vec::from_iter(words.iter().cycle().take(len).map(|&word| f64::from(word)));
    let back = (embedding.embed(&a)).and_then(|values| embedding.invert(&values));
    assert_eq!(back.is_ok(), a.len() == embedding.degree());
    let mut pairs = back.iter().flatten().zip(&a);
    assert!(pairs.all(|(back, a)| (back - a).abs() < 1e-3));
    Ok(())
}

fn is_sane(bias: Bias) -> bool {
    !matches!(bias, Bias::Log2(log2) if !(log2.is_finite() && log2 < 1e-9))
}

fn check_roots(input: &mut Unstructured) -> Result<()> {
    let family = *input.choose(&[Family::Real, Family::Cyclotomic])?;
    let (n, mut q) = (number(input, 200)?, number(input, 2000)?);
    if input.arbitrary()? {
        let primes = Scan::odd_primes(q..=q.saturating_add(200)).unwrap();
        q = primes.first().copied().unwrap_or(q);
    }
    let noise = noise(input)?;
    let Ok(found) = roots(family, n, q, noise, |_, _| {}) else {
        return Ok(());
    };
    assert!(found.degree.is_multiple_of(found.factor_degree));
    let root_count = found.small_factors.iter().filter(|t| t.factor.degree == 1);
    let splits = found.factor_degree == 1;
    assert_eq!(root_count.count(), usize::from(splits) * found.degree);
    for tested in &found.small_factors {
        assert!((q - 1).is_multiple_of(tested.factor.order));
        assert!(is_sane(tested.bias_v) && is_sane(tested.bias_power));
    }
    for factors in &found.v_factors {
        assert!(found.degree.is_multiple_of(factors.degree) && is_sane(factors.constant_bias));
        assert!(factors.degree >= found.factor_degree);
    }
    if let Noise::Gaussian(sigma) = noise {
        let findings = Scan::new(family, &[n], &[q], &[sigma]).unwrap();
        let scanned = findings.run(|_, _| {}).pop();
        let listed = found.small_factors.iter().find(|t| t.factor.irreducible);
        assert_eq!(
            scanned.map(|finding| (finding.factor, finding.verdicts[0])),
            listed.map(|tested| (tested.factor, tested.verdict))
        );
    }
    Ok(())
}

fn check_parameters(input: &mut Unstructured) -> Result<()> {
    let (n, q) = (number(input, 50)?, number(input, 5000)?);
    let (eta, du, dv) = (bits(input, 70)?, bits(input, 14)?, bits(input, 14)?);
    if let Ok(Some(primal)) = primal_attack(number(input, 2000)? as usize, q, eta) {
        assert!(primal.block_size >= 40);
    }
    if let Ok(set) = Parameters::new(n, q, eta, du, dv) {
        assert!(set.noise_deviations().iter().all(|d| d.is_normal()));
        let failure = set.failure(|_, _| {});
        assert!((f64::MIN..=0.0).contains(&failure.log2_probability));
        assert!((-failure.log2_probability..=f64::MAX).contains(&failure.log2_boosting_work));
        assert!((0.0..=failure.log2_boosting_work).contains(&failure.log2_grover_work));
        assert!(failure.rounding_proxy >= failure.rounding_variance);
    }
    Ok(())
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut input = Unstructured::new(data);
    let checks = [
        check_condition,
        check_embedding,
        check_roots,
        check_parameters,
    ];
    // An error here only says that the bytes ran out.
    let _ = input.choose(&checks).and_then(|check| check(&mut input));
    // These are quick, so every input gets them.
    let _ = check_lwe(&mut Unstructured::new(data));
    let _ = check_tower(&mut Unstructured::new(data));
});
