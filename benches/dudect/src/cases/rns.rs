//! The operations of `general::rns` that may take secrets.

use super::{Case, Role, sampler};
use crate::trial::Source;
use realcyclo::general::Conductor;
use realcyclo::general::rns::{self, Element, Ring, Transformed};
use subtle::ConstantTimeEq;

const DEGREE: usize = 128;
type Words = [[u8; 8]; DEGREE];

/// A ring with a prime for each size of word, and the same with one more prime.
fn rings() -> [Ring; 2] {
    let conductor = Conductor::new(640).unwrap();
    let primes = rns::primes(conductor, &[62, 29, 50, 45]).unwrap();
    [&primes[..3], &primes].map(|primes| Ring::new(conductor, primes).unwrap())
}

fn element(ring: &Ring, words: &Words) -> Element {
    Element::from_fn(ring, |j| i64::from_le_bytes(words[j]))
}

struct Operands {
    words: Words,
    a: Element,
    b: Element,
    values: Transformed,
    wider: Ring,
}

fn case<O: 'static>(name: &str, operation: fn(&Operands) -> O) -> Case {
    let (name, classes) = (format!("rns/{name}"), "sparse or random operands");
    Case::new(Role::Library, name, classes, move |mut trial| {
        let ([ring, wider], [place, value]) = (rings(), trial.fixed());
        let input = |source: &mut Source| {
            let [words, other] = [(); 2].map(|()| {
                let mut words = [(); DEGREE].map(|()| source.or_random(&[0; 8]));
                words[usize::from(place) % DEGREE][0] = value | 1;
                words
            });
            let (a, b) = (element(&ring, &words), element(&ring, &other));
            Operands {
                words,
                values: b.transform(),
                a,
                b,
                wider: wider.clone(),
            }
        };
        trial.compare(input, operation)
    })
}

pub fn cases() -> Vec<Case> {
    let sampler = |name, sample: fn(&Ring, &mut super::Replay) -> Element| {
        sampler(name, move || {
            let [ring, _] = rings();
            move |rng| sample(&ring, rng)
        })
    };
    vec![
        case("from_fn", |x| element(x.a.ring(), &x.words)),
        case("sum", |x| (&x.a + &x.b, -&x.a - &x.b)),
        case("product", |x| &x.a * &x.b),
        case("scalar", |x| &x.a * i64::from_le_bytes(x.words[0])),
        case("transform", |x| x.a.transform()),
        case("to_element", |x| x.values.to_element()),
        case("add_product", |x| {
            let mut sum = x.values.clone();
            sum.add_product(&x.values, &x.values).map(|()| sum)
        }),
        case("automorphism", |x| {
            (x.a.automorphism(7), x.values.automorphism(7))
        }),
        case("rescale", |x| {
            let mut a = x.a.clone();
            a.rescale().map(|()| a)
        }),
        case("to_ring", |x| x.a.to_ring(&x.wider)),
        case("equality", |x| x.a.ct_eq(&x.b)),
        case("coefficients", |x| x.a.centred_coefficients()),
        case("to_bytes", |x| x.a.to_bytes()),
        sampler("rns/uniform", |ring, rng| Element::uniform(ring, rng)),
        sampler("rns/ternary", |ring, rng| Element::ternary(ring, rng)),
        sampler("rns/gaussian", |ring, rng| {
            Element::gaussian(ring, 3.2, rng).unwrap()
        }),
    ]
}
