//! `realcyclo::general::rns` against the tests' model. The first byte chooses what is tried.
#![no_main]

#[path = "../../tests/rns/model.rs"]
mod model;
#[allow(dead_code)] // The target `general` uses the rest.
#[path = "../../tests/general/schoolbook.rs"]
mod schoolbook;
#[allow(dead_code)] // The tests use the rest.
#[path = "../../tests/rns/support.rs"]
mod support;
#[path = "../../tests/rns/switching.rs"]
mod switching;

use realcyclo::general::rns::{self, Element, Ring};
use realcyclo::general::{Conductor, MAX_MODULUS};
use realcyclo_fuzz::{Input, agreed};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut input = Input(data);
    let [choice, odd, twos, count] = input.array();
    let n = u64::from((odd % 32) | 1) << (twos % 9);
    let Some(conductor) = Conductor::new(n).ok().filter(|c| c.degree() <= 64) else {
        return;
    };
    let bits = input.array::<5>().map(|bits| u32::from(bits % 64));
    let Ok(primes) = rns::primes(conductor, &bits) else {
        return;
    };
    let ring = || Ring::new(conductor, &primes[..=usize::from(count % 4)]).unwrap();
    match choice % 4 {
        0 => parsing(&ring(), input),
        1 => sampling(ring, input),
        _ => arithmetic(&ring(), &primes[usize::from(count / 4 % 5)..], input),
    }
});

fn arithmetic(ring: &Ring, other_primes: &[u64], mut input: Input) {
    let [scalar, k] = [(); 2].map(|()| u64::from_le_bytes(input.array()));
    let (conductor, primes) = (ring.conductor(), ring.primes());
    let chunks = input.0.chunks(8 * primes.len() + 1).chain([&[0][..]]);
    let mut integers = chunks.cycle().map(|bytes| model::integer(primes, bytes));
    let [a, b] = [(); 2].map(|()| integers.by_ref().take(conductor.degree()).collect());
    let case = model::Case {
        conductor,
        primes: primes.to_vec(),
        other_primes: other_primes.to_vec(),
        a,
        b,
        scalar: scalar.cast_signed(),
        k,
    };
    case.check();
}

/// Any number is taken or refused as a prime, and only canonical bytes are read.
fn parsing(ring: &Ring, mut input: Input) {
    let (n, q) = (ring.conductor().get(), u64::from_le_bytes(input.array()));
    if ring.with_primes(&[q]).is_ok() {
        assert!(q < MAX_MODULUS && [1, n - 1].contains(&(q % n)));
        assert!((2..q.min(1000)).all(|d| q % d != 0));
    }
    let valid = Element::from_fn(ring, |j| -(j as i64)).to_bytes();
    let bytes = input.rival_of(&valid);
    match Element::from_bytes(ring, &bytes) {
        Ok(a) => assert_eq!(model::bytes(n, ring.primes(), &a.to_integers()), bytes),
        Err(_) => assert_ne!(bytes, valid),
    }
}

/// Any stream gives the same elements on each back end, and noise within its bound.
fn sampling(ring: impl Fn() -> Ring, mut input: Input) {
    let sigma = f64::from_le_bytes(input.array());
    agreed(|_| {
        let (ring, mut stream) = (ring(), input.0.iter().copied().cycle());
        let mut rng =
            support::Source(|bytes: &mut [u8]| bytes.fill_with(|| stream.next().unwrap_or(0)));
        let noise = Element::gaussian(&ring, sigma, &mut rng).ok();
        assert_eq!(noise.is_some(), (1.0..=2f64.powi(48)).contains(&sigma));
        let ternary = Some(Element::ternary(&ring, &mut rng));
        for (a, bound) in [(&noise, 14.0 * sigma), (&ternary, 1.0)] {
            let mut coefficients = a.iter().flat_map(|a| a.centred_coefficients().unwrap());
            assert!(coefficients.all(|x| x.abs() as f64 <= bound));
        }
        let (m, weight) = (ring.conductor().degree(), sigma.to_bits() as usize % 70);
        let sparse = Element::sparse_ternary(&ring, weight, &mut rng).ok();
        let squares = |a: &Element| {
            a.centred_coefficients()
                .unwrap()
                .iter()
                .map(|x| x * x)
                .sum()
        };
        assert_eq!(
            sparse.as_ref().map(squares),
            (weight <= m).then_some(weight as i64)
        );
        let all = [
            noise,
            ternary,
            sparse,
            Some(Element::uniform(&ring, &mut rng)),
        ];
        all.map(|a| a.map(|a| a.to_bytes()))
    });
}
