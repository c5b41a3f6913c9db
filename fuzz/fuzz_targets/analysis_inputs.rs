//! Any arguments to the analysis crate give an error or a sane answer, never a panic or a hang.
#![no_main]

use libfuzzer_sys::arbitrary::{Result, Unstructured};
use realcyclo_analysis::{
    Basis, Bias, Embedding, Family, Noise, Parameters, Scan, condition, primal_attack, roots,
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

fn check_condition(input: &mut Unstructured) -> Result<()> {
    let basis = *input.choose(&[Basis::V, Basis::Power])?;
    if let Ok(found) = condition(number(input, 200)?, basis) {
        const SLACK: f64 = 1.0 + 1e-9;
        assert!(1.0 <= found.spectral * SLACK && found.spectral <= found.frobenius * SLACK);
        assert!(found.frobenius <= found.paper_bound.unwrap_or(f64::MAX));
    }
    Ok(())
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
    let noise = match input.arbitrary()? {
        true if input.ratio(1, 8)? => Noise::Gaussian(input.arbitrary()?),
        true => Noise::Gaussian(f64::from(input.arbitrary::<u8>()?) / 16.0),
        false => Noise::Binomial(bits(input, 70)?),
    };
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
});
