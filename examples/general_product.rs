//! One product in Z[x]/Ψ_n(x): mod q in both bases, and over Z.
//!
//! Run with `cargo run --example general_product --features bigint`.

use realcyclo::general::integer::{self, BigInt};
use realcyclo::general::{Basis, BasisChange, Conductor, Error, Plan};

fn main() -> Result<(), Error> {
    let (conductor, q) = (Conductor::new(28)?, 3329);
    let (a, b) = ([3, 1, 4, 1, 5, 9], [2, 7, 1, 8, 2, 8]);
    println!(
        "Ψ_{conductor} in the V basis: {:?}",
        conductor.minimal_polynomial()
    );

    // A plan holds the tables. Make it once, and use it for many products.
    let plan = Plan::new(conductor, q, Basis::V)?;
    let product = plan.mul(&a, &b);
    println!("a·b mod {q}: {product:?} (method: {:?})", plan.method());

    // The same two elements, written in powers of x.
    let change = BasisChange::new(conductor.degree(), q)?;
    let power_plan = Plan::new(conductor, q, Basis::Power)?;
    let in_powers = power_plan.mul(&change.to_power(&a)?, &change.to_power(&b)?);
    println!("in powers of x: {in_powers:?}");
    assert_eq!(change.to_v(&in_powers)?, product);

    let (a, b) = (a.map(BigInt::from), b.map(BigInt::from));
    let exact = integer::Plan::new(conductor, Basis::V).mul(&a, &b)?;
    println!("over Z: {exact:?}");
    Ok(())
}
