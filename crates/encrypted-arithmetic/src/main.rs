//! Computes Σ x_i·y_i·z_i on encrypted vectors of 12288 real numbers, and checks the result.

use encrypted_arithmetic::{Result, Scheme};
use rand_core::{Rng, UnwrapErr};
use std::time::Instant;

/// Its degree is 12288, halfway between two powers of two.
const CONDUCTOR: u64 = 9 << 13;
const MAX_LOG2_ERROR: f64 = -20.0;

fn timed<T>(name: &str, work: impl FnOnce() -> Result<T>) -> Result<T> {
    let start = Instant::now();
    let result = work()?;
    println!("{name:<24}{:8.1} ms", 1e3 * start.elapsed().as_secs_f64());
    Ok(result)
}

fn main() -> Result<()> {
    println!("A lesson: it claims no security level. Do not protect data with it.\n");
    let mut rng = UnwrapErr(getrandom::SysRng);
    let scheme = timed("set up", || Scheme::new(CONDUCTOR))?;
    let (secret, public) = timed("generate keys", || scheme.generate_keys(&mut rng))?;

    let mut between_minus_one_and_one = |_| rng.next_u64() as f64 / 2f64.powi(63) - 1.0;
    let [x, y, z] =
        [(); 3].map(|()| Vec::from_iter((0..scheme.slots()).map(&mut between_minus_one_and_one)));
    let mut encrypt = |name, values| timed(name, || scheme.encrypt(&public, values, &mut rng));
    let cx = encrypt("encode and encrypt x", &x)?;
    let cy = encrypt("encode and encrypt y", &y)?;
    let cz = encrypt("encode and encrypt z", &z)?;

    let xy = timed("multiply x by y", || scheme.multiply(&public, &cx, &cy))?;
    let xyz = timed("multiply that by z", || scheme.multiply(&public, &xy, &cz))?;
    let sum = timed("sum the slots", || scheme.sum_slots(&public, xyz.clone()))?;
    let found_sums = timed("decrypt and decode", || scheme.decrypt(&secret, &sum))?;
    let found_products = scheme.decrypt(&secret, &xyz)?;

    let products = Vec::from_iter((0..scheme.slots()).map(|i| x[i] * y[i] * z[i]));
    let sum: f64 = products.iter().sum();
    println!(
        "\n{} slots sum to {sum:.9}, and decrypt to {:.9}",
        products.len(),
        found_sums[0]
    );
    check("products", &found_products, &products)?;
    check("sums", &found_sums, &vec![sum; products.len()])
}

fn check(name: &str, found: &[f64], expected: &[f64]) -> Result<()> {
    let errors = found.iter().zip(expected).map(|(a, b)| (a - b).abs());
    let largest = errors.max_by(f64::total_cmp).unwrap_or(f64::NAN).log2();
    println!("largest error of the {name}: 2^{largest:.1}");
    if largest <= MAX_LOG2_ERROR {
        Ok(())
    } else {
        Err(format!("the error is above 2^{MAX_LOG2_ERROR}").into())
    }
}
