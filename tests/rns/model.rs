//! Each operation by its definition, on big integers. The fuzzer runs this too.

use crate::schoolbook::{self, Integers, prime_factors};
use realcyclo::general::integer::BigInt;
use realcyclo::general::rns::{Element, Ring, Transformed};
use realcyclo::general::{Basis, Conductor, Error};
use realcyclo::testing::for_each_backend;

#[derive(Debug)]
pub struct Case {
    pub conductor: Conductor,
    pub primes: Vec<u64>,
    /// The primes of a ring to move to.
    pub other_primes: Vec<u64>,
    /// Lists of m integers. Zeros in `b` cost the schoolbook nothing.
    pub a: Vec<BigInt>,
    pub b: Vec<BigInt>,
    pub scalar: i64,
    pub k: u64,
}

pub fn product(primes: &[u64]) -> BigInt {
    primes.iter().product()
}

pub fn residue(x: &BigInt, modulus: &BigInt) -> BigInt {
    (x % modulus + modulus) % modulus
}

pub fn centred(list: &[BigInt], primes: &[u64]) -> Vec<BigInt> {
    let modulus = product(primes);
    let half = &modulus / 2;
    let centre = |x| residue(&(x + &half), &modulus) - &half;
    list.iter().map(centre).collect()
}

/// An integer from any bytes. Half of them are beside a place where a result wraps or rounds.
pub fn integer(primes: &[u64], bytes: &[u8]) -> BigInt {
    let (kind, nudge) = (bytes[0] % 16, i32::from(bytes[0] / 16 % 4) - 1);
    let (any, last) = (
        BigInt::from_signed_bytes_le(bytes),
        primes[primes.len() - 1],
    );
    nudge
        + match kind {
            0 | 1 => BigInt::ZERO,
            2 | 3 => product(primes) / 2,
            4 | 5 => any * last + last / 2,
            6 => i64::MAX.into(),
            7 => i64::MIN.into(),
            _ => any,
        }
}

/// The documented format, one bit at a time.
pub fn bytes(n: u64, primes: &[u64], list: &[BigInt]) -> Vec<u8> {
    let header = [&[n, primes.len() as u64], primes].concat();
    let mut bytes = Vec::from_iter(header.into_iter().flat_map(u64::to_le_bytes));
    for &q in primes {
        let width = q.next_power_of_two().trailing_zeros();
        let residues = list.iter().map(|x| residue(x, &q.into()));
        let residues = residues.map(|x| u64::try_from(x).unwrap());
        let bits = residues.flat_map(|x| (0..width).map(move |i| (x >> i & 1) as u8));
        let byte = |bits: &[u8]| bits.iter().rev().fold(0, |byte, bit| 2 * byte + bit);
        bytes.extend(Vec::from_iter(bits).chunks(8).map(byte));
    }
    bytes
}

fn automorphism(n: u64, a: &[BigInt], k: u64) -> Option<Vec<BigInt>> {
    let divides_k = |&p: &usize| k.is_multiple_of(p as u64);
    (!prime_factors(n as usize).iter().any(divides_k)).then(|| {
        let mut image = vec![BigInt::ZERO; n as usize];
        for (j, a) in (0..).zip(a) {
            image[(j * (k % n) % n) as usize] += a;
        }
        schoolbook::mul(&Integers, n, Basis::V, &image, &[1.into()])
    })
}

/// Both forms of the operands, and then of the result.
macro_rules! both_forms {
    ([$($name:ident),*] => $result:expr) => {
        [$result, {
            $(let $name = $name.transform();)*
            $result.to_element()
        }]
    };
}

/// Runs `$statement` on a copy of `$a`, and gives the copy.
macro_rules! changed {
    ($a:ident, $statement:expr) => {{
        let mut $a = $a.clone();
        $statement;
        $a
    }};
}

impl Case {
    pub fn check(&self) {
        crate::switching::check(self);
        let (n, primes) = (self.conductor.get(), &self.primes[..]);
        let (a, b) = (centred(&self.a, primes), &self.b);
        let pairwise = |f: &dyn Fn(&BigInt, &BigInt) -> BigInt| {
            Vec::from_iter(a.iter().zip(b).map(|(a, b)| f(a, b)))
        };
        let product = schoolbook::mul(&Integers, n, Basis::V, &a, b);
        let image = automorphism(n, &a, self.k);
        let (&last, lower) = primes.split_last().unwrap();
        let rounded =
            pairwise(&|a, _| (a + last / 2 - residue(&(a + last / 2), &last.into())) / last);

        for_each_backend(|backend| {
            let ring = Ring::new(self.conductor, primes).unwrap();
            let expect = |name: &str, found: &[Element], primes: &[u64], list: &[BigInt]| {
                let list = centred(list, primes);
                for (i, found) in found.iter().enumerate() {
                    let is_right = found.ring().primes() == primes && found.to_integers() == list;
                    assert!(is_right, "{name}, way {i}: {ring:?} on {backend}");
                }
            };
            let same = |name, found: &[Element], list: &[BigInt]| expect(name, found, primes, list);
            let [x, y] = [&self.a, b].map(|list| Element::from_integers(&ring, list).unwrap());
            let (u, v) = (x.transform(), Transformed::from(y.clone()));

            same("forms", &[x.clone(), u.to_element(), u.clone().into()], &a);
            same(
                "+",
                &both_forms!([x, y] => (&x + &y).unwrap()),
                &pairwise(&|a, b| a + b),
            );
            same(
                "-",
                &both_forms!([x, y] => (&x - &y).unwrap()),
                &pairwise(&|a, b| a - b),
            );
            same(
                "negation",
                &both_forms!([x] => (-&x)),
                &pairwise(&|a, _| -a),
            );
            let multiple = pairwise(&|a, _| a * self.scalar);
            same("scalar", &both_forms!([x] => (&x * self.scalar)), &multiple);
            same("*", &both_forms!([x, y] => (&x * &y).unwrap()), &product);
            same(
                "mul_assign",
                &[changed!(x, x.mul_assign(&v).unwrap())],
                &product,
            );
            let sum = Vec::from_iter(product.iter().zip(&a).map(|(product, a)| product + a));
            let mut found = u.clone();
            found.add_product(&u, &v).unwrap();
            same("add_product", &[found.into()], &sum);
            assert_eq!([x == y, u == v], [a == centred(b, primes); 2]);
            assert!(x == u.to_element());

            let images = [
                x.automorphism(self.k),
                u.automorphism(self.k).map(Into::into),
            ];
            match &image {
                Some(image) => same("automorphism", &images.map(Option::unwrap), image),
                None => assert_eq!(images, [None, None]),
            }
            if !lower.is_empty() {
                let found = both_forms!([x] => changed!(x, x.rescale().unwrap()));
                expect("rescale", &found, lower, &rounded);
            }
            let other = ring.with_primes(&self.other_primes).unwrap();
            let moved = both_forms!([x] => x.to_ring(&other).unwrap());
            expect("to_ring", &moved, &self.other_primes, &a);
            let is_mismatch = matches!(&x + &moved[0], Err(Error::Mismatch { .. }));
            assert_eq!(is_mismatch, primes != self.other_primes);

            check_words(&x, &a);
            assert!(x.to_bytes() == bytes(n, primes, &a));
            same(
                "bytes",
                &[Element::from_bytes(&ring, &x.to_bytes()).unwrap()],
                &a,
            );
        });
    }
}

/// Signed input and output, for `a` as it is and with each coefficient clamped.
fn check_words(x: &Element, a: &[BigInt]) {
    let words = |list: &[BigInt]| list.iter().map(|x| x.try_into().ok()).collect();
    let expected: Option<Vec<i64>> = words(a);
    assert!(x.centred_coefficients().into_option() == expected);

    let clamp = |x: &BigInt| x.clone().clamp(i64::MIN.into(), i64::MAX.into());
    let clamped = Vec::from_iter(a.iter().map(clamp));
    let expected = words(&clamped).unwrap();
    let y = Element::from_fn(x.ring(), |j| expected[j]);
    assert!(y.to_integers() == clamped);
    assert!(y.centred_coefficients().unwrap() == expected);
}
