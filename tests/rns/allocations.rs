//! What is promised in place takes nothing from the heap.

use crate::{heap::allocations_of, support::ring};
use realcyclo::general::Scratch;
use realcyclo::general::rns::{Converter, Element, Transformed};
use realcyclo::testing::for_each_backend;

#[test]
fn arithmetic_in_place_does_not_allocate() {
    for n in [9 << 7, 7 << 7, 19 << 2, 81] {
        for_each_backend(|backend| {
            let a = Element::from_fn(&ring(n, &[50, 29, 62]), |j| j as i64);
            let (mut b, u) = (a.clone(), a.transform());
            assert!(allocations_of(|| drop(a.clone())) > 0);
            let allocations = allocations_of(|| {
                b.clone_from(&a);
                b.add_assign(&a).unwrap();
                b.sub_assign(&a).unwrap();
                b.mul_assign(&u).unwrap();
                b *= 3;
                let mut v = Transformed::from(-(b + &a).unwrap());
                v.add_assign(&u).unwrap();
                v.sub_assign(&u).unwrap();
                v.mul_assign(&u).unwrap();
                v.add_product(&u, &u).unwrap();
                drop(Element::from((v * &u).unwrap() * 5));
            });
            assert_eq!(allocations, 0, "n = {n} on {backend}");
        });
    }
}

#[test]
fn key_switching_does_not_allocate_once_the_scratch_has_grown() {
    for n in [9 << 7, 19 << 2] {
        for_each_backend(|backend| {
            let wide = ring(n, &[50, 29, 40, 62, 61]);
            let q = wide.primes();
            let [narrow, lower] = [3, 2].map(|count| wide.with_primes(&q[..count]).unwrap());
            let digit = Converter::digit(&narrow, &wide, &q[..2]).unwrap();
            let divisions = [
                Converter::division(&wide, &lower, 1).unwrap(),
                Converter::switch(&wide, &lower, 257).unwrap(),
                Converter::scaling(&wide, &lower, 257, &q[..2]).unwrap(),
            ];
            let [x, key] =
                [&narrow, &wide].map(|ring| Element::from_fn(ring, |j| j as i64).transform());
            let (mut rotated, mut extended, mut sum) = (x.clone(), key.clone(), key.clone());
            let (coefficients, mut rounded) = (key.to_element(), Element::zero(&lower));
            let (mut result, mut scratch) = (Transformed::zero(&lower), Scratch::new());
            let mut switch = || {
                x.automorphism_into(5, &mut rotated).unwrap();
                rotated
                    .convert_into(&digit, &mut extended, &mut scratch)
                    .unwrap();
                sum.assign_dot([(&extended, &key); 5]).unwrap();
                sum.add_raised(&x).unwrap();
                sum.mul_residues(&[1, 2, 3, 4, 5]).unwrap();
                for division in &divisions {
                    sum.convert_into(division, &mut result, &mut scratch)
                        .unwrap();
                    sum.convert_sum_into(&coefficients, division, &mut result, &mut scratch)
                        .unwrap();
                    coefficients
                        .convert_into(division, &mut rounded, &mut scratch)
                        .unwrap();
                }
                result.assign_dot([(&x, &key)]).unwrap();
            };
            assert!(allocations_of(&mut switch) > 0);
            assert_eq!(allocations_of(&mut switch), 0, "n = {n} on {backend}");
        });
    }
}
