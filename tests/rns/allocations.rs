//! What is promised in place takes nothing from the heap.

use crate::{heap::allocations_of, support::ring};
use realcyclo::general::rns::{Element, Transformed};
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
