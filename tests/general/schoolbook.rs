//! The ring by its definition. It shares no code and no formula for Ψ_n with the library.

use realcyclo::general::{Basis, integer::BigInt};

/// The coefficients: Z, or Z mod q.
pub trait Scalars {
    type Element: Clone + PartialEq;

    fn element(&self, x: i64) -> Self::Element;
    fn add_product(&self, sum: &mut Self::Element, a: &Self::Element, b: &Self::Element);
}

pub struct Mod(pub u64);

impl Scalars for Mod {
    type Element = u64;

    fn element(&self, x: i64) -> u64 {
        x.rem_euclid(self.0 as i64) as u64
    }
    fn add_product(&self, sum: &mut u64, a: &u64, b: &u64) {
        *sum = ((u128::from(*sum) + u128::from(*a) * u128::from(*b)) % u128::from(self.0)) as u64;
    }
}

pub struct Integers;

impl Scalars for Integers {
    type Element = BigInt;

    fn element(&self, x: i64) -> BigInt {
        x.into()
    }
    fn add_product(&self, sum: &mut BigInt, a: &BigInt, b: &BigInt) {
        *sum += a * b;
    }
}

type List<S> = Vec<<S as Scalars>::Element>;

pub fn prime_factors(n: usize) -> Vec<usize> {
    let divisors = (2..=n).filter(|&d| n.is_multiple_of(d));
    divisors.filter(|&d| (2..d).all(|e| d % e != 0)).collect()
}

/// Φ_n = Π (1 − y^(n/d))^μ(d), as a power series.
fn cyclotomic(n: usize) -> Vec<i64> {
    let primes = prime_factors(n);
    let mut phi = vec![0; primes.iter().fold(n, |t, p| t / p * (p - 1)) + 1];
    phi[0] = 1;
    for subset in 0..1u32 << primes.len() {
        let chosen = (0..primes.len()).filter(|i| subset >> i & 1 == 1);
        let step = chosen.fold(n, |step, i| step / primes[i]);
        let indices = step..phi.len();
        match subset.count_ones() % 2 {
            0 => indices.rev().for_each(|i| phi[i] -= phi[i - step]),
            _ => indices.for_each(|i| phi[i] += phi[i - step]),
        }
    }
    phi
}

/// Ψ_n(y + 1/y) = Φ_n(y)/y^m.
pub fn psi<S: Scalars>(s: &S, n: u64, basis: Basis) -> List<S> {
    let phi = cyclotomic(n as usize);
    let in_v: List<S> = phi[phi.len() / 2..].iter().map(|&x| s.element(x)).collect();
    match basis {
        Basis::V => in_v,
        _ => to_power(s, &in_v),
    }
}

/// By V_(j+1) = x·V_j − V_(j−1), which starts from 2 and x.
pub fn to_power<S: Scalars>(s: &S, a: &[S::Element]) -> List<S> {
    let (zero, minus_one) = (s.element(0), s.element(-1));
    let mut sum = vec![zero.clone(); a.len()];
    let (mut previous, mut current) = (vec![s.element(2)], vec![zero.clone(), s.element(1)]);
    if let Some(constant) = a.first() {
        add_multiple(s, &mut sum, constant, &[s.element(1)]);
    }
    for coefficient in a.iter().skip(1) {
        add_multiple(s, &mut sum, coefficient, &current);
        let mut next = [std::slice::from_ref(&zero), &current].concat();
        add_multiple(s, &mut next, &minus_one, &previous);
        (previous, current) = (current, next);
    }
    sum
}

fn add_multiple<S: Scalars>(s: &S, sum: &mut [S::Element], c: &S::Element, a: &[S::Element]) {
    for (sum, a) in sum.iter_mut().zip(a) {
        s.add_product(sum, c, a);
    }
}

fn nonzero_terms<S: Scalars>(s: &S, a: &[S::Element]) -> Vec<(usize, S::Element)> {
    let (terms, zero) = (a.iter().cloned().enumerate(), s.element(0));
    terms.filter(|(_, x)| *x != zero).collect()
}

/// Adds c times the product of basis elements i and j.
fn add_term<S: Scalars>(
    s: &S,
    basis: Basis,
    sum: &mut [S::Element],
    (i, a): (usize, &S::Element),
    (j, b): (usize, &S::Element),
) {
    s.add_product(&mut sum[i + j], a, b);
    if basis == Basis::V && i > 0 && j > 0 {
        s.add_product(&mut sum[i.abs_diff(j)], a, b);
        if i == j {
            s.add_product(&mut sum[0], a, b);
        }
    }
}

/// a·b mod Ψ_n, by long multiplication and long division. Zeros of `b` and Ψ_n cost nothing.
pub fn mul<S: Scalars>(s: &S, n: u64, basis: Basis, a: &[S::Element], b: &[S::Element]) -> List<S> {
    let psi = psi(s, n, basis);
    let m = psi.len() - 1;
    let mut product = vec![s.element(0); m.max(a.len() + b.len())];
    for (j, b) in nonzero_terms(s, b) {
        for term in a.iter().enumerate() {
            add_term(s, basis, &mut product, term, (j, &b));
        }
    }
    let (psi, minus_one) = (nonzero_terms(s, &psi), s.element(-1));
    for top in (m..product.len()).rev() {
        let mut quotient = s.element(0);
        s.add_product(&mut quotient, &product[top], &minus_one);
        for (j, c) in &psi {
            add_term(s, basis, &mut product, (top - m, &quotient), (*j, c));
        }
    }
    product.truncate(m);
    product
}
