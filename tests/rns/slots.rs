//! The group of the slots, against a search by its definition.

use crate::support::ring;
use realcyclo::general::Conductor;
use realcyclo::general::rns::{Slots, Transformed};
use realcyclo::testing::for_each_backend;

fn powers(k: u64, n: u64) -> Vec<u64> {
    let next = |&a: &u64| Some((a * k % n).min(n - a * k % n)).filter(|&a| a != 1);
    std::iter::successors(Some(1), next).collect()
}

#[test]
fn the_generators_are_the_least_and_the_angles_are_all_the_units() {
    for conductor in (3..=420).filter_map(|n| Conductor::new(n).ok()) {
        let (n, slots) = (conductor.get(), Slots::new(conductor));
        let is_unit = |&k: &u64| (2..=k).all(|d| k % d != 0 || n % d != 0);
        let units = Vec::from_iter((1..=n / 2).filter(is_unit));
        let g = *units
            .iter()
            .rev()
            .max_by_key(|&&k| powers(k, n).len())
            .unwrap();
        let (row, rows) = (powers(g, n), units.len() / powers(g, n).len());
        let is_complement = |&h: &u64| {
            powers(h, n).len() == rows && powers(h, n)[1..].iter().all(|a| !row.contains(a))
        };
        let h = units.iter().copied().find(is_complement).unwrap();
        assert_eq!(
            (slots.generators(), slots.orders()),
            ([g, h], [row.len(), rows]),
            "{n}"
        );

        let mut angles = Vec::from_iter(slots.angles());
        for (i, &angle) in angles.iter().enumerate() {
            let product = row[i % row.len()] * powers(h, n)[i / row.len()] % n;
            let steps = [i % row.len(), i / row.len()].map(|step| step as i64);
            assert_eq!(
                [angle, slots.rotation(steps)],
                [product.min(n - product); 2]
            );
        }
        angles.sort_unstable();
        assert_eq!(angles, units);
    }
}

#[test]
fn conductors_of_one_degree_have_different_groups() {
    for (n, orders) in [
        (1 << 14, [4096, 1]),
        (3 << 13, [2048, 2]),
        (5 << 12, [1024, 4]),
        (9 << 13, [6144, 2]),
    ] {
        assert_eq!(Slots::new(Conductor::new(n).unwrap()).orders(), orders);
    }
}

#[test]
fn an_automorphism_rotates_the_rows_and_the_columns() {
    for n in [3, 4, 27, 50, 128, 5 << 4, 17 << 3, 17 << 7, 9 << 9] {
        for_each_backend(|backend| {
            let ring = ring(n, &[20, 61]);
            let (slots, m) = (Slots::new(ring.conductor()), ring.conductor().degree());
            let [columns, rows] = slots.orders().map(|order| order as i128);
            let x = Transformed::from_slots(&ring, &Vec::from_iter(0..2 * m as u64)).unwrap();
            for steps in [[1, 0], [0, 1], [-1, -1], [5, 2], [i64::MIN, i64::MAX]] {
                let source = |i: i128| {
                    let column = (i + i128::from(steps[0])).rem_euclid(columns);
                    let row = (i / columns + i128::from(steps[1])).rem_euclid(rows);
                    (i - i % m as i128 + row * columns + column) as u64
                };
                let found = x
                    .automorphism(slots.rotation(steps))
                    .unwrap()
                    .to_slots()
                    .unwrap();
                let expected = (0..2 * m as i128).map(source);
                assert!(expected.eq(found), "n = {n}, {steps:?} on {backend}");
            }
        });
    }
}

#[test]
fn slots_take_any_words_and_multiply_one_by_one() {
    for_each_backend(|_| {
        let ring = ring(9 << 5, &[12]);
        let (t, words) = (
            ring.primes()[0],
            Vec::from_iter((0..48u64).map(|i| !i.pow(9))),
        );
        let x = Transformed::from_slots(&ring, &words).unwrap().to_element();
        let found = (&x * &x).unwrap().transform().to_slots().unwrap();
        assert!(words.iter().map(|word| (word % t).pow(2) % t).eq(found));
    });
}
