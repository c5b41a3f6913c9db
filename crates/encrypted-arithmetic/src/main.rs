//! Computes on encrypted vectors of 12288 real numbers, and then of integers, and checks the results.

use encrypted_arithmetic::{Result, Scheme, exact};
use rand_core::{Rng, UnwrapErr};
use std::time::Instant;

/// Its degree is 12288, halfway between two powers of two.
const CONDUCTOR: u64 = 9 << 13;
/// The slots form two rows of this length.
const COLUMNS: usize = 6144;
const PLAINTEXT_MODULUS: u64 = 2 * CONDUCTOR + 1;
const MAX_LOG2_ERROR: f64 = -20.0;

fn timed<T>(name: &str, work: impl FnOnce() -> Result<T>) -> Result<T> {
    let start = Instant::now();
    let result = work()?;
    println!("{name:<24}{:8.1} ms", 1e3 * start.elapsed().as_secs_f64());
    Ok(result)
}

fn main() -> Result<()> {
    println!("A lesson: it claims no security level. Do not protect data with it.\n");
    real_numbers()?;
    integers()
}

/// The slot `k` columns to the right of slot `i`.
fn right_of(i: usize, k: usize) -> usize {
    i / COLUMNS * COLUMNS + (i + k) % COLUMNS
}

fn real_numbers() -> Result<()> {
    let mut rng = UnwrapErr(getrandom::SysRng);
    let scheme = timed("set up", || Scheme::new(CONDUCTOR))?;
    let (secret, public) = timed("generate keys", || scheme.generate_keys(&mut rng))?;
    // The results would be right without any noise, and the key would then be plain to see.
    let squares = public
        .noise(&secret)?
        .into_iter()
        .map(|e| (e as f64).powi(2));
    let noise = (squares.sum::<f64>() / scheme.slots() as f64).sqrt();
    if !(3.0..3.4).contains(&noise) {
        return Err(format!("the key's noise has the deviation {noise}, not 3.2").into());
    }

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
    let rotated = timed("rotate x", || scheme.rotate(&public, &cx, [1, 0]))?;

    // Diagonal k holds the entries k columns right of the main one: each row of x is smoothed.
    let weights = [0.5, 0.3, 0.15, 0.05];
    let diagonals = weights.map(|weight| vec![weight; x.len()]);
    let smooth = timed("apply a matrix to x", || {
        scheme.multiply_matrix(&public, &diagonals, &cx)
    })?;

    let products = Vec::from_iter((0..scheme.slots()).map(|i| x[i] * y[i] * z[i]));
    let sum: f64 = products.iter().sum();
    println!(
        "\n{} slots sum to {sum:.9}, and decrypt to {:.9}",
        products.len(),
        found_sums[0]
    );
    check("products", &found_products, &products)?;
    check("sums", &found_sums, &vec![sum; products.len()])?;
    let expected = Vec::from_iter((0..x.len()).map(|i| x[right_of(i, 1)]));
    check("rotation", &scheme.decrypt(&secret, &rotated)?, &expected)?;
    let entry = |i| (0..4).map(|k| weights[k] * x[right_of(i, k)]).sum();
    let expected = Vec::from_iter((0..x.len()).map(entry));
    check(
        "matrix product",
        &scheme.decrypt(&secret, &smooth)?,
        &expected,
    )
}

/// Computes x_i·x_(i+1)·x_i mod t.
fn integers() -> Result<()> {
    let (t, mut rng) = (PLAINTEXT_MODULUS, UnwrapErr(getrandom::SysRng));
    let scheme = exact::Scheme::new(CONDUCTOR, t)?;
    let (secret, public) = scheme.generate_keys(&mut rng)?;
    let x = Vec::from_iter((0..scheme.slots()).map(|_| rng.next_u64() % t));
    let cx = scheme.encrypt(&public, &x, &mut rng)?;
    let product = scheme.multiply(&public, &cx, &scheme.rotate(&public, &cx, [1, 0])?)?;
    let found = scheme.decrypt(&secret, &scheme.multiply(&public, &product, &cx)?)?;

    let is_right = |&i: &usize| found[i] == x[i] * x[right_of(i, 1)] * x[i] % t;
    let right = (0..x.len()).filter(is_right).count();
    println!("\nmod {t}, {right} of {} slots are exact", x.len());
    match right == x.len() {
        true => Ok(()),
        false => Err("some slots are wrong".into()),
    }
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
