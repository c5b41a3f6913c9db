//! Each reducer for every 16-bit input: the right residue, in the range that the proofs assume.

use super::{all_values, lanes, model, on_each_backend};
use crate::backend::bounds::Interval;
use crate::backend::lanes::Words;
use crate::backend::modular::{Modular, Modulus, Product, Reduction, canonical, centred};

on_each_backend!(
    reductions_are_right_for_every_input,
    products_are_right_for_every_first_operand
);

/// The KEM's, and the least and greatest that a ring can have.
const MODULI: [i16; 4] = [3583, 5119, 769, 12289];

fn reductions_are_right_for_every_input<S: Words>(cpu: S) {
    for m in MODULI.map(|q| Modulus::new(q, Product::Montgomery)) {
        for a in all_values(1).chunks(S::LANES) {
            for kind in [Reduction::Rough, Reduction::Floor, Reduction::Fine] {
                for (&a, reduced) in a.iter().zip(lanes(cpu, cpu.reduce(cpu.load(a), kind, m))) {
                    assert_eq!(reduced.rem_euclid(m.q), a.rem_euclid(m.q));
                    let range = Interval::point(a.into()).reduce(kind, m);
                    assert!(
                        Interval::point(reduced.into()).within(range),
                        "{kind:?} of {a}"
                    );
                }
            }
            let reduced = cpu.reduce_centred(cpu.load(a), m);
            let [least, centre] = [canonical, centred].map(|f| lanes(cpu, f(cpu, reduced, m)));
            for (i, &a) in a.iter().enumerate() {
                assert_eq!(
                    [least[i], centre[i]],
                    [a.rem_euclid(m.q), m.centred(a.into())]
                );
            }
        }
    }
}

fn products_are_right_for_every_first_operand<S: Words>(cpu: S) {
    for q in MODULI {
        let moduli = [Product::Montgomery, Product::Barrett].map(|kind| Modulus::new(q, kind));
        let is_multiple = |x: i64| x % i64::from(q) == 0;
        for (m, constant) in moduli
            .iter()
            .flat_map(|&m| [0, 1, q / 2, -1].map(|c| (m, c)))
        {
            let factor = m.factor(constant.into());
            assert_eq!(model::constant(factor, m), Some(constant));
            for a in all_values(1).chunks(S::LANES) {
                for (&a, product) in a
                    .iter()
                    .zip(lanes(cpu, cpu.scale(cpu.load(a), factor.splat(cpu), m)))
                {
                    let [a, product] = [a, product].map(i64::from);
                    assert!(is_multiple(product - a * i64::from(constant)));
                    assert!(Interval::point(product).within(Interval::point(a).scale(m)));
                }
            }
        }
        for a in all_values(1).chunks(S::LANES) {
            for b in [-i16::MAX, -1, a[0] | 1, i16::MAX] {
                let products = lanes(cpu, cpu.montgomery(cpu.load(a), cpu.splat(b), moduli[0]));
                for (&a, product) in a.iter().zip(products) {
                    let [a, b, product] = [a, b, product].map(i64::from);
                    assert!(is_multiple((product << 16) - a * b));
                    let range = Interval::point(a).montgomery(Interval::point(b), moduli[0]);
                    assert!(Interval::point(product).within(range), "{a} · {b}");
                }
            }
        }
    }
}
