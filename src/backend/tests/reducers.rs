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
    for modulus in MODULI.map(|q| Modulus::new(q, Product::Montgomery)) {
        for a in all_values(1).chunks(S::LANES) {
            for kind in [Reduction::Rough, Reduction::Floor, Reduction::Fine] {
                for (&a, reduced) in a
                    .iter()
                    .zip(lanes(cpu, cpu.reduce(cpu.load(a), kind, modulus)))
                {
                    assert_eq!(reduced.rem_euclid(modulus.q), a.rem_euclid(modulus.q));
                    let range = Interval::point(a.into()).reduce(kind, modulus);
                    assert!(
                        Interval::point(reduced.into()).within(range),
                        "{kind:?} of {a}"
                    );
                }
            }
            let reduced = cpu.reduce_centred(cpu.load(a), modulus);
            let [least, centre] =
                [canonical, centred].map(|f| lanes(cpu, f(cpu, reduced, modulus)));
            for (i, &a) in a.iter().enumerate() {
                assert_eq!(
                    [least[i], centre[i]],
                    [a.rem_euclid(modulus.q), modulus.centred(a.into())]
                );
            }
        }
    }
}

fn products_are_right_for_every_first_operand<S: Words>(cpu: S) {
    for q in MODULI {
        let moduli = [Product::Montgomery, Product::Barrett].map(|kind| Modulus::new(q, kind));
        let is_multiple = |x: i64| x % i64::from(q) == 0;
        for (modulus, constant) in moduli
            .iter()
            .flat_map(|&modulus| [0, 1, q / 2, -1].map(|c| (modulus, c)))
        {
            let prepared = modulus.prepare(constant.into());
            assert_eq!(model::constant(prepared, modulus), Some(constant));
            for a in all_values(1).chunks(S::LANES) {
                for (&a, product) in a.iter().zip(lanes(
                    cpu,
                    cpu.scale(cpu.load(a), prepared.splat(cpu), modulus),
                )) {
                    let [a, product] = [a, product].map(i64::from);
                    assert!(is_multiple(product - a * i64::from(constant)));
                    assert!(Interval::point(product).within(Interval::point(a).scale(modulus)));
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
