//! Each reducer for every 16-bit input: the right residue, in the range that the proofs assume.

use super::{all_values, lanes, on_each_backend};
use crate::backend::interval::Interval;
use crate::backend::lanes::Words;
use crate::backend::modular::{Modular, Modulus, canonical};

on_each_backend!(
    reductions_are_right_for_every_input,
    products_are_right_for_every_first_operand
);

const MODULI: [Modulus; 2] = [Modulus::new(3583), Modulus::new(5119)];

fn reductions_are_right_for_every_input<S: Words>(s: S) {
    for m in MODULI {
        for a in all_values(1).chunks(S::LANES) {
            let centred = s.reduce_centred(s.load(a), m);
            let results = [
                centred,
                s.reduce_floor(s.load(a), m),
                canonical(s, centred, m),
            ];
            let [centred, floor, least] = results.map(|vector| lanes(s, vector));
            for (i, &a) in a.iter().enumerate() {
                assert_eq!(
                    [
                        centred[i].rem_euclid(m.q),
                        floor[i].rem_euclid(m.q),
                        least[i]
                    ],
                    [a.rem_euclid(m.q); 3]
                );
                assert!(
                    Interval::point(centred[i]).within(Interval::point(a).reduce_centred(m)),
                    "{a}"
                );
                assert!(
                    Interval::point(floor[i]).within(Interval::point(a).reduce_floor(m)),
                    "{a}"
                );
                assert!(centred[i].abs() < m.q, "{a}");
            }
        }
    }
}

fn products_are_right_for_every_first_operand<S: Words>(s: S) {
    for m in MODULI {
        let q = i64::from(m.q);
        let constants = [0, 1, m.q / 2, m.q - 1].map(|constant| {
            let factor = m.factor(constant.into());
            assert_eq!(
                (i64::from(factor.value) - (i64::from(constant) << 16)) % q,
                0
            );
            assert!(factor.value.abs() <= m.q / 2);
            factor
        });
        for a in all_values(1).chunks(S::LANES) {
            let scaled = constants.map(|b| (b.value, s.scale(s.load(a), b.splat(s), m)));
            let any = [-i16::MAX, -16383, -1, 1, a[0] | 1, i16::MAX];
            let multiplied = any.map(|b| (b, s.montgomery(s.load(a), s.splat(b), m)));
            for &(b, products) in scaled.iter().chain(&multiplied) {
                for (&a, product) in a.iter().zip(lanes(s, products)) {
                    assert_eq!(
                        ((i64::from(product) << 16) - i64::from(a) * i64::from(b)) % q,
                        0
                    );
                    let range = Interval::point(a).montgomery(Interval::point(b), m);
                    assert!(Interval::point(product).within(range), "{a} · {b}");
                }
            }
        }
    }
}
