//! `realcyclo::general` against the schoolbook. The first byte chooses products or bases.
#![no_main]

#[path = "../../tests/general/schoolbook.rs"]
mod schoolbook;

use realcyclo::general::integer::{self, BigInt};
use realcyclo::general::{Basis, BasisChange, Conductor, Dct, MAX_MODULUS, Plan};
use realcyclo::testing::for_each_backend;
use realcyclo_fuzz::Input;
use schoolbook::{Integers, Mod};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    match data {
        [choice, rest @ ..] if choice % 4 == 0 => bases(rest),
        [_, rest @ ..] => products(rest),
        [] => {}
    }
});

/// Any conductor, modulus and operands: each back end, and exact products, against the schoolbook.
fn products(data: &[u8]) {
    let mut input = Input(data);
    let [odd, twos, choice, shift, a_len, b_len] = input.array();
    let basis = [Basis::V, Basis::Power][usize::from(choice >> 7)];
    // Large degrees take other kernels. The schoolbook keeps up if Ψ_n and `b` are sparse.
    let (odd, max_degree) = match (basis, twos) {
        (Basis::V, 240..) => (
            [3u64, 5, 7][usize::from(odd % 3)].pow(u32::from(odd % 8)),
            4096,
        ),
        (Basis::V, 200..) => (u64::from(odd % 64) | 1, 4096),
        _ => (u64::from(odd | 1), 128),
    };
    let n = odd << (twos % 10);
    let Some(conductor) = Conductor::new(n).ok().filter(|c| c.degree() <= max_degree) else {
        return;
    };
    let word = u64::from_le_bytes(input.array()) >> (shift % 64);
    // A modulus is seldom beside a multiple of n or 4N by chance.
    let padded = 8 * conductor.degree().next_power_of_two() as u64;
    let q = match choice % 5 {
        0 => word,
        1 => (word - word % n) | 1,
        2 => (word - word % n).wrapping_sub(1),
        3 => (word - word % padded) | 1,
        _ => (word - word % padded).wrapping_sub(1),
    };
    if !(2..=MAX_MODULUS).contains(&q) {
        return assert!(Plan::new(conductor, q, basis).is_err());
    }

    // Counting down from q − 1 makes the largest residues the commonest.
    let words = input.0.as_chunks().0.iter().cycle();
    let mut words = words.map(|&word| (q - 1).wrapping_sub(u64::from_le_bytes(word)));
    let (m, mut lens) = (conductor.degree(), [a_len, b_len].map(usize::from));
    if m > 128 {
        lens = [m; 2];
    }
    let [a, mut b] = lens.map(|len| Vec::from_iter(words.by_ref().take(len)));
    if m > 128 && !b.is_empty() {
        b[..m - 1].fill(0);
        b[usize::from(b_len) * m / 256] = a[0];
    }
    let expected = schoolbook::mul(&Mod(q), n, basis, &a, &b);
    let reduced = schoolbook::mul(&Mod(q), n, basis, &a, &[1]);
    let psi = schoolbook::psi(&Mod(q), n, basis);
    for_each_backend(|backend| {
        let plan = Plan::new(conductor, q, basis).unwrap();
        assert_eq!(plan.mul(&a, &b), expected, "{plan:?}, {backend}");
        assert_eq!(plan.reduce(&a), reduced, "{plan:?}, {backend}");
        assert_eq!(plan.minimal_polynomial(), psi, "{plan:?}, {backend}");
    });

    if conductor.degree() <= 16 && a.len() + b.len() <= 64 {
        let [a, b] =
            [a, b].map(|list| Vec::from_iter(list.iter().map(|&x| BigInt::from(x as i64))));
        exact(conductor, basis, &a, &b);
    }
}

fn exact(conductor: Conductor, basis: Basis, a: &[BigInt], b: &[BigInt]) {
    let (n, mut plan) = (conductor.get(), integer::Plan::new(conductor, basis));
    let times = |b: &[BigInt]| Ok(schoolbook::mul(&Integers, n, basis, a, b));
    assert_eq!(plan.mul(a, b), times(b));
    assert_eq!(plan.reduce(a), times(&[1.into()]));
    let psi = schoolbook::psi(&Integers, n, basis);
    assert_eq!(integer::minimal_polynomial(conductor, basis), Ok(psi));
    let in_powers = schoolbook::to_power(&Integers, a);
    assert_eq!(integer::to_v(&in_powers).as_deref(), Ok(a));
    assert_eq!(integer::to_power(a), Ok(in_powers));
}

/// The change of basis against the recurrence, and the DCTs against each other, for any modulus.
fn bases(data: &[u8]) {
    let mut input = Input(data);
    let [len, shift] = input.array();
    let q = u64::from_le_bytes(input.array()) >> (shift % 64);
    if !(2..=MAX_MODULUS).contains(&q) {
        return assert!(BasisChange::new(len.into(), q).is_err());
    }
    let words = input.0.as_chunks().0.iter().cycle().take(len.into());
    let a: Vec<u64> = words.map(|&word| u64::from_le_bytes(word)).collect();
    let times = |c: u64| {
        let product = move |&x| (u128::from(x) * u128::from(c) % u128::from(q)) as u64;
        Vec::from_iter(a.iter().map(product))
    };
    let in_powers = schoolbook::to_power(&schoolbook::Mod(q), &a);
    for_each_backend(|_| {
        let change = BasisChange::new(a.len(), q).unwrap();
        assert_eq!(change.to_power(&a).unwrap(), in_powers);
        assert_eq!(change.to_v(&in_powers).unwrap(), times(1));
        if let Ok(dct) = Dct::new(a.len().next_power_of_two().max(2), q) {
            let back = dct.dct2(&dct.dct3(&a).unwrap()).unwrap();
            assert_eq!(back[..a.len()], times(dct.size() as u64 / 2));
        }
    });
}
