//! What schemes need of an element beyond +, − and ·, against plain integers.

use crate::reference::ring::{Poly, pack};
use crate::support::{Smallest, Stream, element, instantiate, poly, random_poly, schoolbook};
use num_bigint::BigUint;
use realcyclo::Error;
use realcyclo::ring::{Element, Ring, Transformed};
use realcyclo::testing::for_each_backend;

instantiate!(few_rings:
    scalars_sums_and_dot_products_match,
    inverses_exist_exactly_for_units,
    automorphisms_match,
    centred_coefficients_and_their_bound_match,
    ternary_digits_match,
    compression_matches_for_every_residue
);

#[allow(clippy::op_ref)]
fn scalars_sums_and_dot_products_match<R: Ring>() {
    let (ring, mut random) = (schoolbook::<R>(), Stream::new("sums"));
    let [a, b] = [(); 2].map(|()| random_poly::<R>(&mut random));
    let times = |a: &Poly, k: i64| ring.reduce(&a.iter().map(|a| a * k).collect::<Poly>());
    let product = ring.mul(&a, &b);
    for_each_backend(|backend| {
        let (x, y) = (element::<R>(&a), element::<R>(&b));
        let (tx, ty) = (x.transform(), y.transform());
        assert_eq!(Element::<R>::ONE, Element::from_fn(|j| (j == 0).into()));
        assert_eq!(Element::<R>::ONE.transform(), Transformed::ONE);
        for k in [i16::MIN, -1, 0, 2, 1234, i16::MAX] {
            assert_eq!(poly(x * k), times(&a, k.into()), "{backend}");
            assert_eq!((&tx * k).to_element(), &x * k, "{backend}");
        }
        // Equal terms have equal signs, so lazy sums grow as fast as they can.
        for count in [0, 1, 2, 9, 200] {
            let dot = Transformed::dot(vec![(&tx, &ty); count]);
            assert_eq!(
                poly(dot.to_element()),
                times(&product, count as i64),
                "{backend}"
            );
            assert_eq!(
                poly(vec![x; count].iter().sum::<Element<R>>()),
                times(&a, count as i64)
            );
            assert_eq!(
                vec![tx; count].into_iter().sum::<Transformed<R>>(),
                tx * count as i16
            );
        }
    });
}

fn inverses_exist_exactly_for_units<R: Ring>() {
    let (ring, mut random) = (schoolbook::<R>(), Stream::new("inverse"));
    let is_root = |x: i64| {
        let mut v = vec![2, x];
        (2..=ring.m).for_each(|j| v.push((x * v[j - 1] - v[j - 2]) % ring.q));
        v[0] = 1;
        ring.psi.iter().map(|&(j, c)| c * v[j]).sum::<i64>() % ring.q == 0
    };
    let mut points: Vec<i64> = (0..ring.q).step_by(97).collect();
    points.extend((0..ring.q).filter(|&x| is_root(x)).take(3));
    let dense = [(); 3].map(|()| random_poly::<R>(&mut random));
    for_each_backend(|backend| {
        assert_eq!(Element::<R>::ZERO.invert().into_option(), None);
        for &x in &points {
            let linear = Element::<R>::from_fn(|j| [-x as i16, 1, 0][j.min(2)]);
            let product = linear
                .invert()
                .into_option()
                .map(|inverse| inverse * linear);
            assert_eq!(
                product,
                (!is_root(x)).then_some(Element::ONE),
                "{x} on {backend}"
            );
        }
        let inverted = dense.iter().filter_map(|a| {
            Some(
                ring.mul(
                    a,
                    &poly(
                        element::<R>(a)
                            .transform()
                            .invert()
                            .into_option()?
                            .to_element(),
                    ),
                ),
            )
        });
        assert_eq!(
            inverted.take(1).collect::<Vec<_>>(),
            [poly(Element::<R>::ONE)]
        );
    });
}

fn automorphisms_match<R: Ring>() {
    let (ring, n) = (schoolbook::<R>(), u64::from(R::CONDUCTOR));
    let (mut random, extreme) = (Stream::new("automorphism"), vec![ring.q - 1; ring.m]);
    let drawn = [(); 8].map(|()| u64::from_le_bytes(random.array()) | 1);
    for k in (0..16)
        .chain([n / 2 + 1, n - 1, n, n + 1, u64::MAX])
        .chain(drawn)
    {
        let is_unit = (2..=n).all(|d| n % d != 0 || k % d != 0);
        for a in [&random_poly::<R>(&mut random), &extreme] {
            let expected = is_unit.then(|| ring.substitute(a, (k % n) as usize, n as usize));
            for_each_backend(|backend| {
                // From bytes, since that leaves the largest representatives.
                let a = Element::<R>::from_bytes(&pack(a, ring.bits())).unwrap();
                let of_values = a.transform().automorphism(k).map(|a| a.to_element());
                assert_eq!(a.automorphism(k).map(poly), expected, "{k} on {backend}");
                assert_eq!(of_values.map(poly), expected, "{k} on {backend}");
            });
        }
    }
}

/// Elements in which each residue occurs, in each of the representatives that inputs give it.
fn all_residues<R: Ring>() -> impl Iterator<Item = (Poly, Element<R>)> {
    let ring = schoolbook::<R>();
    (0..ring.q).step_by(ring.m).flat_map(move |first| {
        let a = ring.reduce(&(first..).take(ring.m).collect::<Poly>());
        let parsed = Element::from_bytes(&pack(&a, ring.bits())).unwrap();
        [(a.clone(), element(&a)), (a, parsed)]
    })
}

fn centred_coefficients_and_their_bound_match<R: Ring>() {
    let q = i64::from(R::MODULUS);
    for_each_backend(|backend| {
        for (a, x) in all_residues::<R>() {
            let expected = a.iter().map(|a| ((a + q / 2) % q - q / 2) as i16);
            assert_eq!(
                x.centred_coefficients().as_ref(),
                expected.collect::<Vec<_>>()
            );
        }
        for position in [0, 7, 33, R::DEGREE - 1] {
            for size in [1, 2, R::MODULUS / 2] {
                let a = Element::<R>::from_fn(|j| i16::from(j == position) * size as i16);
                for bound in [0, size - 1, size, size + 1, 1 << 15, u16::MAX] {
                    let within = [a, -a].map(|a| bool::from(a.is_within(bound)));
                    assert_eq!(within, [size <= bound; 2], "{size}, {bound} on {backend}");
                }
            }
        }
    });
}

/// This pins how a seeded generator is read.
fn ternary_digits_match<R: Ring>() {
    let bytes = Stream::new("ternary").bytes(R::DEGREE * 3 / 4);
    let digits = bytes.chunks(24).flat_map(|bytes| {
        let digit = |j| ((BigUint::from_bytes_le(bytes) * 3u64.pow(j)) >> 192) % 3u8;
        (1..=32).map(move |j| i16::try_from(digit(j)).unwrap() - 1)
    });
    let drawn = Element::<R>::ternary(&mut Stream::new("ternary"));
    assert_eq!(
        drawn.centred_coefficients().as_ref(),
        digits.collect::<Vec<_>>()
    );
}

fn check_compression<R: Ring, const BITS: usize>() {
    let (q, size) = (i64::from(R::MODULUS), 1 << BITS);
    for_each_backend(|backend| {
        for (a, x) in all_residues::<R>() {
            let fields: Poly = a
                .iter()
                .map(|a| (2 * a * size + q) / (2 * q) % size)
                .collect();
            let mut bytes = vec![0xff; R::DEGREE * BITS / 8];
            x.compress::<BITS>(&mut bytes).unwrap();
            assert_eq!(bytes, pack(&fields, BITS), "{BITS} bits on {backend}");
            let expected: Poly = fields.iter().map(|y| (q * y + size / 2) / size).collect();
            assert_eq!(
                Element::<R>::decompress::<BITS>(&bytes).map(poly),
                Ok(expected)
            );
        }
    });
    let errors = [
        Element::<R>::ZERO
            .compress::<BITS>(&mut [0; 7])
            .unwrap_err(),
        Element::<R>::decompress::<BITS>(&[0; 7]).unwrap_err(),
    ];
    assert!(
        errors
            .iter()
            .all(|error| matches!(error, Error::Length { actual: 7, .. }))
    );
}

fn compression_matches_for_every_residue<R: Ring>() {
    check_compression::<R, 1>();
    check_compression::<R, 9>();
}

#[test]
fn compression_reaches_the_most_bits_that_a_modulus_allows() {
    check_compression::<crate::support::PowerOfTwo, 12>();
    check_compression::<crate::support::FourteenBits, 13>();
    check_compression::<crate::support::Largest, 13>();
}

#[test]
fn noise_that_exceeds_the_modulus_is_reduced() {
    /// Gives ones in the low half of each field of eight bits.
    struct Heads;
    impl rand_core::TryRng for Heads {
        type Error = rand_core::Infallible;
        fn try_next_u32(&mut self) -> Result<u32, Self::Error> {
            rand_core::utils::next_word_via_fill(self)
        }
        fn try_next_u64(&mut self) -> Result<u64, Self::Error> {
            rand_core::utils::next_word_via_fill(self)
        }
        fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Self::Error> {
            bytes.fill(0x0f);
            Ok(())
        }
    }
    impl rand_core::TryCryptoRng for Heads {}
    assert_eq!(
        poly(Element::<Smallest>::binomial::<1024>(&mut Heads)),
        [1024 % 769; 128]
    );
}
