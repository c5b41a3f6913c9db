//! Memory that runs out is an error. An allocation that cannot report it aborts this test program.

#![allow(unsafe_code)]

use realcyclo::general::integer::{self, BigInt};
use realcyclo::general::*;
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

/// Bookkeeping of up to this size may still abort. Each list of these tests is longer.
const SMALL: usize = 4000;
/// What is left for small allocations once a limit is reached.
const RESERVE: isize = 1 << 14;

thread_local! {
    /// How many large allocations succeed before one fails.
    static COUNTDOWN: Cell<Option<usize>> = const { Cell::new(None) };
    static LIMIT: Cell<isize> = const { Cell::new(isize::MAX / 2) };
    static LIVE: Cell<isize> = const { Cell::new(0) };
}

struct Rationed;

// SAFETY: every block comes from `System`, and goes back to it.
unsafe impl GlobalAlloc for Rationed {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let (is_small, live) = (layout.size() <= SMALL, LIVE.get() + layout.size() as isize);
        let count_down = || COUNTDOWN.replace(COUNTDOWN.get().and_then(|n| n.checked_sub(1)));
        let fails = match is_small {
            true => live > LIMIT.get() + RESERVE,
            false => live > LIMIT.get() || count_down() == Some(0),
        };
        if fails {
            return std::ptr::null_mut();
        }
        LIVE.set(live);
        // SAFETY: the caller's promises are those that `System` needs.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        LIVE.set(LIVE.get() - layout.size() as isize);
        // SAFETY: `alloc` took this block from `System`, with this layout.
        unsafe { System.dealloc(block, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Rationed = Rationed;

/// Runs `call` under `ration(Some(0))`, `ration(Some(1))` and so on, until it has enough.
fn starve<T: PartialEq>(ration: fn(Option<usize>), mut call: impl FnMut() -> Result<T, Error>) {
    let mut attempt = |step| {
        ration(Some(step));
        let result = call();
        ration(None);
        match result {
            Err(Error::OutOfMemory { .. }) => None,
            result => Some(result.unwrap()),
        }
    };
    assert!(attempt(0).is_none());
    let found = (1..).find_map(attempt);
    assert!(found == call().ok());
}

fn fail_one_allocation(place: Option<usize>) {
    COUNTDOWN.set(place);
}

fn limit_the_heap(steps: Option<usize>) {
    LIMIT.set(steps.map_or(isize::MAX / 2, |steps| {
        LIVE.get() + 100_000 * steps as isize
    }));
}

fn list(len: usize) -> Vec<u64> {
    (1..=len as u64).map(|i| i.wrapping_pow(41)).collect()
}

#[test]
fn plans() {
    let (conductor, long) = (Conductor::new(5120).unwrap(), list(3000));
    let cases = [
        (5119, Basis::V),
        (65537, Basis::V),
        (3329, Basis::V),
        (65537, Basis::Power),
    ];
    for (q, basis) in cases {
        starve(fail_one_allocation, || {
            let (plan, mut product) = (Plan::new(conductor, q, basis)?, Vec::new());
            plan.try_mul_into(&long, &long, &mut product, &mut Scratch::new())?;
            Ok([
                product,
                plan.try_reduce(&long)?,
                plan.try_minimal_polynomial()?,
            ])
        });
    }
}

#[test]
fn changes_of_basis_and_dcts() {
    let a = list(512);
    for q in [65537, 2] {
        starve(fail_one_allocation, || {
            let change = BasisChange::new(a.len(), q)?;
            Ok([change.to_power(&a)?, change.to_v(&a)?])
        });
    }
    starve(fail_one_allocation, || {
        let dct = Dct::new(1024, 65537)?;
        Ok([dct.dct3(&a)?, dct.dct2(&a)?])
    });
}

#[test]
fn the_tables_of_a_product_of_primes() {
    let conductor = Conductor::new(4096).unwrap();
    let primes = rns::primes(conductor, &[50, 50]).unwrap();
    starve(limit_the_heap, || rns::Ring::new(conductor, &primes));
}

#[test]
fn slots_and_conversions() {
    use rns::{Converter, Element, Ring, Transformed};
    let (conductor, values) = (Conductor::new(4096).unwrap(), list(2048));
    let primes = rns::primes(conductor, &[50, 50, 50]).unwrap();
    starve(fail_one_allocation, || Ring::new(conductor, &primes));
    let wide = Ring::new(conductor, &primes).unwrap();
    let narrow = wide.with_primes(&primes[..2]).unwrap();
    let division = Converter::division(&wide, &narrow, 1).unwrap();
    let mut y = Transformed::zero(&narrow);
    let bytes = Element::zero(&narrow).to_bytes();
    starve(fail_one_allocation, || {
        Element::from_bytes(&narrow, &bytes)?;
        let mut x = Transformed::from_slots(&narrow, &values)?.to_ring(&wide)?;
        x.convert_into(&division, &mut y, &mut Scratch::new())?;
        x.rescale()?;
        Ok([x.to_slots()?, y.to_slots()?])
    });
}

#[test]
fn exact_results() {
    let conductor = Conductor::new(4096).unwrap();
    let a = Vec::from_iter(list(1024).into_iter().map(|x| BigInt::from(x) << 500));
    // One plan throughout, which a failure must leave usable.
    let mut plan = integer::Plan::new(conductor, Basis::V);
    starve(limit_the_heap, || plan.mul(&a, &a));
    assert!(plan.mul(&a, &a) == integer::Plan::new(conductor, Basis::V).mul(&a, &a));
    starve(limit_the_heap, || integer::to_power(&a[..512]));
    starve(limit_the_heap, || {
        integer::minimal_polynomial(conductor, Basis::V)
    });
}
