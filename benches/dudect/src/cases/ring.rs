//! The operations of `ring` that may take secrets. All fixed rings share their code.

use super::{Case, Role, sampler};
use crate::trial::Source;
use realcyclo::ring::{Element, Ring, Ring1024, Transformed};
use subtle::{Choice, ConditionallySelectable, ConstantTimeEq};

type Words = [[u8; 2]; Ring1024::DEGREE];
type E = Element<Ring1024>;

/// For the first class, zeros but for one word.
fn sparse_or_random([low, high, value]: [u8; 3], source: &mut Source) -> Words {
    let mut bytes = source.or_random(&[0; size_of::<Words>()]);
    bytes[usize::from(u16::from_le_bytes([low, high])) % size_of::<Words>()] = value | 1;
    bytes.as_chunks().0.try_into().unwrap()
}

fn element(words: &Words) -> E {
    E::from_fn(|j| i16::from_le_bytes(words[j]))
}

/// `prepare` makes the input from the words of two elements, and is not timed.
fn case<I: 'static, O: 'static>(
    name: &str,
    prepare: fn([Words; 2]) -> I,
    operation: fn(&I) -> O,
) -> Case {
    let (name, classes) = (format!("ring/{name}"), "sparse or random operands");
    Case::new(Role::Library, name, classes, move |mut trial| {
        let fixed = [trial.fixed(), trial.fixed()];
        let input = |source: &mut Source| prepare(fixed.map(|f| sparse_or_random(f, source)));
        trial.compare(input, operation)
    })
}

pub fn cases() -> Vec<Case> {
    let one = |[a, _]: [Words; 2]| element(&a);
    let two = |words: [Words; 2]| words.each_ref().map(element);
    let values = |words: [Words; 2]| words.each_ref().map(|a| element(a).transform());
    let with_word = |[a, b]: [Words; 2]| (element(&a), i16::from_le_bytes(b[0]));
    // The first class is equal, and the second is not.
    let twins = |[mut a, b]: [Words; 2]| {
        let first = element(&a);
        a[0][0] ^= b[0][0];
        [first, element(&a)]
    };
    const FIELDS: usize = Ring1024::DEGREE / 8 * 11;
    vec![
        case("from_fn", |[a, _]| a, element),
        case("sum", two, |[a, b]| -(a + b) - a),
        case("product", two, |[a, b]| a * b),
        case("scalar", with_word, |(a, scalar)| a * *scalar),
        case("transform", one, E::transform),
        case("to_element", values, |[a, _]| a.to_element()),
        case("dot", values, |[a, b]| Transformed::dot([(a, b), (b, b)])),
        case("invert", one, E::invert),
        case("automorphism", one, |a| a.automorphism(17).unwrap()),
        case("equality", twins, |[a, b]| a.ct_eq(b)),
        case("selection", with_word, |(a, word)| {
            E::conditional_select(a, &-a, Choice::from(*word as u8 & 1))
        }),
        case("is_within", one, |a| a.is_within(255)),
        case("coefficients", one, |a| {
            (a.coefficients(), a.centred_coefficients())
        }),
        case("to_bytes", one, E::to_bytes),
        case(
            "from_secret_bytes",
            |[a, _]| *a.as_flattened().first_chunk().unwrap(),
            E::from_secret_bytes,
        ),
        case("compress", one, |a| {
            let mut fields = [0; FIELDS];
            a.compress::<11>(&mut fields).unwrap();
            fields
        }),
        case(
            "decompress",
            |[a, _]| a,
            |a| E::decompress::<11>(&a.as_flattened()[..FIELDS]).unwrap(),
        ),
        sampler("ring/uniform", || |rng| E::uniform(rng)),
        sampler("ring/binomial", || |rng| E::binomial::<3>(rng)),
        sampler("ring/ternary", || |rng| E::ternary(rng)),
    ]
}
