//! `realcyclo::general` beside tfhe-ntt and FLINT. See docs/performance.md.
//!
//! Arguments choose the tables: `conductors`, `direct`, `padded`, `auxiliary`, `power`. The last two
//! need the path of FLINT's shared library in `FLINT_LIBRARY`, which the script `run` sets.

mod flint;

use flint::Flint;
use general::{operands, prime, primes};
use realcyclo::general::{Basis, BasisChange, Conductor, Method, Plan, Scratch};
use std::{env, hint::black_box};
use timing::{Call, medians};

const DEGREES: [u64; 2] = [1024, 16384];
const ROUNDS: usize = 101;

/// The conductor 2^r·p of a degree that is a power of two. p is 1 or a Fermat prime.
fn conductor(degree: u64, p: u64) -> Conductor {
    Conductor::new(4 * degree * p / (p - 1).max(1)).unwrap()
}

/// Two forward transforms, a pointwise product and an inverse, mod x^m + 1, in place.
fn tfhe(degree: u64, bits: u32) -> Call<'static> {
    let (m, q) = (degree as usize, prime(bits, 2 * degree, 1));
    macro_rules! product {
        ($module:ident, $word:ty) => {{
            let plan = tfhe_ntt::$module::Plan::try_new(m, q as $word).unwrap();
            // On a cache line, as our own scratch is.
            let [a, b] = operands(m + 16, q).map(|list| {
                let words = Vec::from_iter(list.into_iter().map(|x| x as $word)).leak();
                let start = words.as_ptr().align_offset(64);
                &mut words[start..][..m]
            });
            Box::new(move |_| {
                plan.fwd(a);
                plan.fwd(b);
                plan.mul_assign_normalize(a, b);
                plan.inv(black_box(a));
            })
        }};
    }
    match bits {
        ..=32 => product!(prime32, u32),
        _ => product!(prime64, u64),
    }
}

fn mul_into(plan: &Plan) -> Call<'_> {
    let [a, b] = operands(plan.conductor().degree(), plan.modulus());
    let (mut product, mut scratch) = (Vec::new(), Scratch::new());
    Box::new(move |_| plan.mul_into(&a, &b, black_box(&mut product), &mut scratch))
}

/// Prints a row: the times in µs of `mul_into`, `mul` and the peer, and `ratio(ours, peer)` for both.
fn compare(plan: &Plan, peer: Call<'_>, ratio: fn(f64, f64) -> f64) {
    let (conductor, q) = (plan.conductor(), plan.modulus());
    let [a, b] = operands(conductor.degree(), q);
    let mul = Box::new(|_| drop(black_box(plan.mul(&a, &b))));
    let times = medians(&mut [mul_into(plan), mul, peer], ROUNDS);
    let [into, mul, peer] = [0, 1, 2].map(|i| times[i] / 1e3);
    println!(
        "| {} | {conductor} | {q} | {:?} | {into:.1} | {mul:.1} | {peer:.1} | {:.2} | {:.2} |",
        conductor.degree(),
        plan.method(),
        ratio(into, peer),
        ratio(mul, peer)
    );
}

fn header(title: &str, peer: &str, ratio: &str) {
    println!("\n{title}, in µs. Ratios are {ratio}.\n");
    println!(
        "| m | n | q | method | `mul_into` | `mul` | {peer} | `mul_into` ratio | `mul` ratio |"
    );
    println!("|---|---|---|---|---|---|---|---|---|");
}

fn beside_tfhe(method: Method) {
    header(&format!("{method:?} transform"), "tfhe-ntt", "ours/peer");
    for degree in DEGREES {
        for bits in [30, 62] {
            let cases: &[_] = match method {
                Method::Direct => &[(1, 1), (3, -1), (5, 1), (5, -1), (17, 1), (257, 1)],
                _ => &[(5, 1), (257, 1)],
            };
            for &(p, sign) in cases {
                let conductor = conductor(degree, p);
                let n = conductor.get();
                let q = match method {
                    Method::Direct => primes(bits, n, sign).next(),
                    _ => primes(bits, 8 * degree, sign).find(|q| q % n != 1),
                };
                let plan = Plan::new(conductor, q.unwrap(), Basis::V).unwrap();
                compare(&plan, tfhe(degree, bits), |ours, peer| ours / peer);
            }
        }
    }
}

/// Each kind of conductor. The peer has the next power of two as its degree.
fn conductors() {
    println!("\nDirect `mul_into` / tfhe-ntt in µs, and their ratio for each m·log₂ m.\n");
    println!("| n | m | 30 bits | ratio | 50 bits | ratio | 60 bits | ratio |");
    println!("|---|---|---|---|---|---|---|---|");
    let work = |m: usize| m as f64 * (m as f64).log2();
    for (name, n) in [
        ("2^12", 1 << 12),
        ("2^16", 1 << 16),
        ("2^10·3", 3 << 10),
        ("2^15·3", 3 << 15),
        ("2^10·5", 5 << 10),
        ("2^14·5", 5 << 14),
        ("2^13·7", 7 << 13),
        ("2^13·9", 9 << 13),
        ("2^12·11", 11 << 12),
        ("2^11·25", 25 << 11),
        ("3^9", 19683),
        ("4·5^5", 4 * 3125),
    ] {
        let conductor = Conductor::new(n).unwrap();
        let (m, padded) = (conductor.degree(), conductor.degree().next_power_of_two());
        print!("| {name} | {m} |");
        for bits in [30, 50, 60] {
            let plan = Plan::new(conductor, prime(bits, n, 1), Basis::V).unwrap();
            assert_eq!(plan.method(), Method::Direct);
            let times = medians(&mut [mul_into(&plan), tfhe(padded as u64, bits)], ROUNDS);
            let (ours, peer) = (times[0] / 1e3, times[1] / 1e3);
            let ratio = ours / work(m) / (peer / work(padded));
            print!(" {ours:.1} / {peer:.1} | {ratio:.2} |");
        }
        println!();
    }
}

fn beside_flint(flint: &Flint, basis: Basis, cases: &[(u64, u64)]) {
    let peer = format!("FLINT {}", flint.version());
    header(&format!("{basis:?} basis"), &peer, "peer/ours");
    for degree in DEGREES {
        for &(p, q) in cases
            .iter()
            .filter(|&&(_, q)| basis == Basis::V || q > 2 * degree)
        {
            let conductor = conductor(degree, p);
            let plan = Plan::new(conductor, q, basis).unwrap();
            let psi = Plan::new(conductor, q, Basis::Power)
                .unwrap()
                .minimal_polynomial();
            let change = BasisChange::new(conductor.degree(), q).unwrap();
            let in_powers = |list: &[u64]| match basis {
                Basis::V => change.to_power(list).unwrap(),
                _ => list.to_vec(),
            };
            let [a, b] = operands(conductor.degree(), q);
            let (product, call) = flint.product(q, &psi, &in_powers(&a), &in_powers(&b));
            assert!(
                product == in_powers(&plan.mul(&a, &b)),
                "FLINT disagrees: {plan:?}"
            );
            compare(&plan, Box::new(call), |ours, peer| peer / ours);
        }
    }
}

fn main() {
    let mut tables: Vec<String> = env::args().skip(1).collect();
    if tables.is_empty() {
        tables = ["conductors", "direct", "padded", "auxiliary", "power"]
            .map(String::from)
            .into();
    }
    let flint = env::var_os("FLINT_LIBRARY").map(|path| Flint::load(&path).expect("FLINT_LIBRARY"));
    println!("back end: {}", realcyclo::Backend::active());
    for table in tables {
        match (table.as_str(), &flint) {
            ("conductors", _) => conductors(),
            ("direct", _) => beside_tfhe(Method::Direct),
            ("padded", _) => beside_tfhe(Method::Padded),
            ("auxiliary", Some(flint)) => {
                let moduli = [2, 3, 17, 257, 3329, 12289, (1 << 32) - 5, 1 << 32];
                let cases = [5, 257].map(|p| moduli.map(|q| (p, q)));
                beside_flint(flint, Basis::V, cases.as_flattened());
            }
            ("power", Some(flint)) => {
                let moduli = [3329, 65537, (1 << 32) - 5, (1 << 62) - 57];
                beside_flint(flint, Basis::Power, &moduli.map(|q| (5, q)));
            }
            ("auxiliary" | "power", None) => {
                println!("\nskipped {table}: FLINT_LIBRARY is not set")
            }
            _ => panic!("no table is called {table}"),
        }
    }
}
