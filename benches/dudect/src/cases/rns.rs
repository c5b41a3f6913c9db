//! The operations of `general::rns` that may take secrets.

use super::{Case, Role, sampler};
use crate::trial::Source;
use realcyclo::general::rns::{self, Converter, Element, Ring, Transformed};
use realcyclo::general::{Conductor, Scratch};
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
    residues: Vec<u64>,
}

fn case<O: 'static>(name: &str, operation: fn(&Operands) -> O) -> Case {
    prepared_case(name, move |_, _| operation)
}

/// `prepare` gets both rings, and is not timed.
fn prepared_case<O, F: Fn(&Operands) -> O>(
    name: &str,
    prepare: impl Fn(&Ring, &Ring) -> F + 'static,
) -> Case {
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
            let values = b.transform();
            Operands {
                words,
                residues: values.to_slots().unwrap(),
                values,
                a,
                b,
            }
        };
        trial.compare(input, prepare(&ring, &wider))
    })
}

/// `make` gets the operand's ring, and the ring of its first prime.
fn conversion(name: &str, make: fn(&Ring, &Ring) -> Converter) -> Case {
    prepared_case(name, move |ring, _| {
        let converter = make(ring, &ring.with_primes(&ring.primes()[..1]).unwrap());
        move |x: &Operands| {
            let mut y = Element::zero(converter.target());
            let scratch = &mut Scratch::new();
            x.a.convert_into(&converter, &mut y, scratch).unwrap();
            y
        }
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
            sum.add_product(&x.values, &x.values).unwrap();
            sum
        }),
        case("automorphism", |x| {
            (
                x.a.automorphism(7).unwrap(),
                x.values.automorphism(7).unwrap(),
            )
        }),
        case("rescale", |x| {
            let mut a = x.a.clone();
            a.rescale().unwrap();
            a
        }),
        prepared_case("to_ring", |_, wider| {
            let wider = wider.clone();
            move |x: &Operands| x.a.to_ring(&wider).unwrap()
        }),
        conversion("digit", |from, to| {
            Converter::digit(from, to, &from.primes()[1..]).unwrap()
        }),
        conversion("division", |from, to| {
            Converter::division(from, to, 1).unwrap()
        }),
        conversion("switch", |from, to| {
            Converter::switch(from, to, 65537).unwrap()
        }),
        conversion("scaling", |from, to| {
            Converter::scaling(from, to, 65537, &from.primes()[1..]).unwrap()
        }),
        prepared_case("division_of_sum", |ring, _| {
            let lower = ring.with_primes(&ring.primes()[..1]).unwrap();
            let division = Converter::division(ring, &lower, 1).unwrap();
            move |x: &Operands| {
                let (mut y, scratch) = (Transformed::zero(&lower), &mut Scratch::new());
                (x.values.convert_sum_into(&x.b, &division, &mut y, scratch)).unwrap();
                y
            }
        }),
        case("add_raised", |x| {
            let (mut a, mut lower) = (x.a.clone(), x.b.clone());
            lower.rescale().and_then(|()| a.add_raised(&lower)).unwrap();
            a
        }),
        case("mul_residues", |x| {
            let mut a = x.a.clone();
            a.mul_residues(&x.residues[..3]).unwrap();
            a
        }),
        case("assign_dot", |x| {
            let mut sum = x.values.clone();
            sum.assign_dot([(&x.values, &x.values); 3]).unwrap();
            sum
        }),
        case("from_slots", |x| {
            Transformed::from_slots(x.a.ring(), &x.residues).unwrap()
        }),
        case("to_slots", |x| x.values.to_slots().unwrap()),
        case("equality", |x| x.a.ct_eq(&x.b)),
        case("coefficients", |x| x.a.centred_coefficients()),
        case("to_bytes", |x| x.a.to_bytes()),
        sampler("rns/uniform", |ring, rng| Element::uniform(ring, rng)),
        sampler("rns/ternary", |ring, rng| Element::ternary(ring, rng)),
        sampler("rns/sparse_ternary", |ring, rng| {
            Element::sparse_ternary(ring, 32, rng).unwrap()
        }),
        sampler("rns/gaussian", |ring, rng| {
            Element::gaussian(ring, 3.2, rng).unwrap()
        }),
    ]
}
