//! Each operation of each fixed ring against the schoolbook.

use crate::reference::ring::{self as reference, Poly, pack, unpack};
use crate::support::{Stream, element, instantiate, poly, random_poly, schoolbook, seeded_runner};
use proptest::{collection::vec, prelude::*};
use realcyclo::Error;
use realcyclo::ring::{Element, Ring, Ring256, Ring512, Ring768, Ring1024, Transformed};
use realcyclo::testing::for_each_backend;
use subtle::{Choice, ConditionallySelectable};
use zeroize::Zeroize;

instantiate!(rings:
    the_constants_describe_the_ring,
    random_operands_match,
    extreme_operands_match,
    long_chains_stay_exact,
    equality_sees_each_coefficient,
    selection_and_wiping_cover_the_whole_element,
    bad_bytes_are_refused,
    binomial_noise_matches,
    uniform_elements_match
);

fn the_constants_describe_the_ring<R: Ring>() {
    assert!([1, R::CONDUCTOR - 1].contains(&(u32::from(R::MODULUS) % R::CONDUCTOR)));
    let units = (1..R::CONDUCTOR).filter(|k| {
        [2, 3, 5, 7, 11, 13]
            .iter()
            .all(|p| k % p != 0 || R::CONDUCTOR % p != 0)
    });
    assert_eq!(units.count(), 2 * R::DEGREE);
}

#[test]
fn the_shipped_rings_keep_their_parameters() {
    fn check<R: Ring>() {
        let (ring, pinned) = (schoolbook::<R>(), reference::Ring::of_degree(R::DEGREE));
        assert_eq!((ring.q, ring.psi), (pinned.q, pinned.psi));
    }
    check::<Ring256>();
    check::<Ring512>();
    check::<Ring768>();
    check::<Ring1024>();
}

/// Every form of an operator: by value, by reference and in place.
macro_rules! forms {
    ($a:ident $op:tt $b:ident, $assign:tt) => {{
        let (mut by_value, mut by_reference) = ($a, $a);
        by_value $assign $b;
        by_reference $assign &$b;
        [$a $op $b, &$a $op $b, $a $op &$b, &$a $op &$b, by_value, by_reference]
    }};
}

#[allow(clippy::op_ref)]
fn assert_operations_match<R: Ring>(a: &[i64], b: &[i64]) {
    let ring = schoolbook::<R>();
    let expected = [
        ring.add(a, b),
        ring.sub(a, b),
        ring.mul(a, b),
        ring.sub(&vec![0; ring.m], a),
    ];
    let bytes = pack(&ring.reduce(a), ring.bits());
    for_each_backend(|backend| {
        let (x, y) = (element::<R>(a), element::<R>(b));
        let (tx, ty) = (x.transform(), y.transform());
        let direct = [
            &forms!(x + y, +=)[..],
            &forms!(x - y, -=),
            &forms!(x * y, *=),
            &[-x, -&x],
        ];
        let transformed = [
            &forms!(tx + ty, +=)[..],
            &forms!(tx - ty, -=),
            &forms!(tx * ty, *=),
            &[-tx, -&tx],
        ];
        for (op, expected) in expected.iter().enumerate() {
            for (direct, transformed) in direct[op].iter().zip(transformed[op]) {
                assert_eq!(&poly(*direct), expected, "operation {op} on {backend}");
                assert_eq!(
                    &poly(transformed.to_element()),
                    expected,
                    "operation {op} on {backend}"
                );
                assert_eq!(direct.transform(), *transformed);
            }
        }
        assert_eq!(tx.to_element(), x);
        assert_eq!(x.to_bytes().as_ref(), bytes, "{backend}");
        assert_eq!(Element::from_bytes(&bytes), Ok(x));
        assert_eq!(
            Element::from_secret_bytes(&x.to_bytes()).into_option(),
            Some(x)
        );
    });
}

fn random_operands_match<R: Ring>() {
    let operand = || vec(any::<i16>().prop_map(i64::from), R::DEGREE);
    let result = seeded_runner(6).run(&(operand(), operand()), |(a, b)| {
        assert_operations_match::<R>(&a, &b);
        Ok(())
    });
    result.unwrap();
}

fn extreme_operands_match<R: Ring>() {
    let (m, q) = (R::DEGREE, i64::from(R::MODULUS));
    let square_wave = |size: i64, period| {
        (0..m)
            .map(|j| if j / period % 2 == 0 { size } else { -size })
            .collect()
    };
    let monomial = |degree| (0..m).map(|j| i64::from(j == degree)).collect();
    let mut operands: Vec<Poly> = vec![vec![0; m], vec![q - 1; m], vec![-32768; m], vec![32767; m]];
    operands.extend([1, 2, 32, m / 4, m].map(|period| square_wave(q / 2, period)));
    operands.extend([0, 1, m / 2, m - 1].map(monomial));
    for (i, a) in operands.iter().enumerate() {
        assert_operations_match::<R>(a, a);
        assert_operations_match::<R>(a, &operands[(i + 5) % operands.len()]);
    }
}

/// Results that feed further operations must not drift out of range.
fn long_chains_stay_exact<R: Ring>() {
    let (ring, a) = (
        schoolbook::<R>(),
        random_poly::<R>(&mut Stream::new("chain")),
    );
    let doubled_often = ring.reduce(&a.iter().map(|a| a << 40).collect::<Poly>());
    let expected = (0..6).fold(doubled_often, |x, _| ring.sub(&ring.mul(&x, &x), &a));
    for_each_backend(|backend| {
        let (a, ta) = (element::<R>(&a), element::<R>(&a).transform());
        let (x, tx) = (0..40).fold((a, ta), |(x, tx), _| (x + x, tx + tx));
        let (x, tx) = (0..6).fold((x, tx), |(x, tx), _| (x * x - a, tx * tx - ta));
        assert_eq!(poly(x), expected, "{backend}");
        assert_eq!(poly(tx.to_element()), expected, "{backend}");
    });
}

fn equality_sees_each_coefficient<R: Ring>() {
    for_each_backend(|_| {
        assert_eq!(
            Element::<R>::from_fn(|_| R::MODULUS as i16),
            Element::default()
        );
        for position in 0..R::DEGREE {
            let monomial = Element::<R>::from_fn(|j| (j == position).into());
            assert_ne!(monomial, Element::ZERO);
            assert_ne!(monomial.transform(), Transformed::ZERO);
        }
    });
}

fn selection_and_wiping_cover_the_whole_element<R: Ring>() {
    let mut random = Stream::new("selection");
    let [mut a, b] = [(); 2].map(|()| element::<R>(&random_poly::<R>(&mut random)));
    let (mut ta, tb) = (a.transform(), b.transform());
    for (bit, expected) in [(0, a), (1, b)] {
        assert_eq!(
            Element::conditional_select(&a, &b, Choice::from(bit)),
            expected
        );
        assert_eq!(
            Transformed::conditional_select(&ta, &tb, Choice::from(bit)).to_element(),
            expected
        );
    }
    assert_eq!(
        format!("{a:?} {ta:?}"),
        format!("Element<{0:?}>(..) Transformed<{0:?}>(..)", R::default())
    );
    a.zeroize();
    ta.zeroize();
    assert_eq!((poly(a), ta), (vec![0; R::DEGREE], Transformed::ZERO));
}

fn bad_bytes_are_refused<R: Ring>() {
    let ring = schoolbook::<R>();
    for_each_backend(|_| {
        assert!(matches!(
            Element::<R>::from_bytes(&[0; 7]),
            Err(Error::Length { actual: 7, .. })
        ));
        for position in [0, 7, 33, ring.m - 1] {
            let mut fields = vec![ring.q - 1; ring.m];
            fields[position] = ring.q;
            let mut bytes = Element::<R>::ZERO.to_bytes();
            bytes.as_mut().copy_from_slice(&pack(&fields, ring.bits()));
            let error = Element::<R>::from_bytes(bytes.as_ref()).unwrap_err();
            assert!(matches!(error, Error::Coefficient { index, .. } if index == position));
            assert_eq!(Element::<R>::from_secret_bytes(&bytes).into_option(), None);
        }
    });
}

/// This and the next pin how a seeded generator is read.
fn binomial_noise_matches<R: Ring>() {
    fn check<R: Ring, const ETA: usize>(rounds: &[usize]) {
        let (ring, mut copy) = (schoolbook::<R>(), Stream::new("binomial"));
        let draw = |&eta| reference::binomial(&copy.bytes(eta * ring.m / 4), eta);
        let expected = rounds
            .iter()
            .map(draw)
            .fold(vec![0; ring.m], |sum, x| ring.add(&sum, &x));
        for_each_backend(|backend| {
            let noise = Element::<R>::binomial::<ETA>(&mut Stream::new("binomial"));
            assert_eq!(poly(noise), expected, "eta = {ETA} on {backend}");
        });
    }
    check::<R, 0>(&[]);
    check::<R, 1>(&[1]);
    check::<R, 2>(&[2]);
    check::<R, 3>(&[3]);
    check::<R, 4>(&[4]);
    check::<R, 11>(&[4, 4, 3]);
}

fn uniform_elements_match<R: Ring>() {
    let (ring, mut copy) = (schoolbook::<R>(), Stream::new("uniform"));
    let radix_inverse = (1..ring.q).find(|x| (x << 16) % ring.q == 1).unwrap();
    let expected = (0..10).fold(vec![0; ring.m], |a, _| {
        let words = unpack(&copy.bytes(2 * ring.m), 16)
            .into_iter()
            .map(|word| i64::from(word as i16));
        ring.reduce(
            &a.iter()
                .zip(words)
                .map(|(a, word)| a * radix_inverse + word)
                .collect::<Poly>(),
        )
    });
    for_each_backend(|backend| {
        assert_eq!(
            poly(Element::<R>::uniform(&mut Stream::new("uniform"))),
            expected,
            "{backend}"
        );
    });
}
