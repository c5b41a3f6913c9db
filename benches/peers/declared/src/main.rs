//! Times the product of declared rings beside `Plan::mul_into` for the same n and q.

use realcyclo::general::{Basis, Conductor, Plan, Scratch};
use realcyclo::ring::{Element, Ring, declare};
use std::hint::black_box;

#[allow(clippy::op_ref)] // By value, each call would copy its operands.
fn row<R: Ring>() {
    let [a, b] = [40_503, 7].map(|k| Element::<R>::from_fn(|j| ((j + 1) * k) as i16));
    let words = |a: Element<R>| -> Vec<u64> {
        a.coefficients()
            .as_ref()
            .iter()
            .map(|&a| a.into())
            .collect()
    };
    let conductor = Conductor::new(R::CONDUCTOR.into()).unwrap();
    let plan = Plan::new(conductor, R::MODULUS.into(), Basis::V).unwrap();
    let (x, y, mut out, mut scratch) = (words(a), words(b), words(a), Scratch::default());
    assert_eq!(plan.mul(&x, &y), words(a * b));

    let declared = |_| _ = black_box(&(black_box(&a) * black_box(&b)));
    let general = |_| plan.mul_into(&x, &y, black_box(&mut out), &mut scratch);
    let times = timing::medians(&mut [Box::new(declared), Box::new(general)], 201);
    let (n, q, m, ratio) = (R::CONDUCTOR, R::MODULUS, R::DEGREE, times[1] / times[0]);
    println!(
        "| {n} | {q} | {m} | {:.0} | {:.0} | {ratio:.2} |",
        times[0], times[1]
    );
}

macro_rules! rows {
    ($(($n:literal, $q:literal)),*) => {$({
        declare! { Declared: conductor = $n, modulus = $q }
        row::<Declared>();
    })*};
}

fn main() {
    println!("| n | q | degree | declared, ns | `Plan`, ns | ratio |\n|---|---|---|---|---|---|");
    rows!(
        (5120, 5119),
        (3328, 3329),
        (6144, 12289),
        (4096, 8191),
        (2816, 8447),
        (6912, 6911),
        (768, 769)
    );
}
