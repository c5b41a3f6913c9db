//! What is promised in place takes nothing from the heap.

use crate::support::ring;
use realcyclo::general::rns::{Element, Transformed};
use realcyclo::testing::for_each_backend;
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local!(static ALLOCATIONS: Cell<usize> = const { Cell::new(0) });

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[allow(unsafe_code)]
// SAFETY: each call goes unchanged to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller's promises are those that `System` needs.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: as above.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[test]
fn arithmetic_in_place_does_not_allocate() {
    for n in [9 << 7, 7 << 7, 19 << 2, 81] {
        for_each_backend(|backend| {
            let a = Element::from_fn(&ring(n, &[50, 29, 62]), |j| j as i64);
            let start = ALLOCATIONS.get();
            let (mut b, u) = (a.clone(), a.transform());
            let before = ALLOCATIONS.get();
            assert!(before > start);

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
            assert_eq!(ALLOCATIONS.get(), before, "n = {n} on {backend}");
        });
    }
}
