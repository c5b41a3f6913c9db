//! The lesson in encrypted arithmetic beside SEAL, and in units of one transform. Its arguments are
//! the command that runs `peer.py`. See docs/schemes.md.

use chacha20::ChaCha20Rng;
use cpu_time::ThreadTime;
use encrypted_arithmetic::{Result, Scheme};
use rand_core::SeedableRng;
use realcyclo::general::Conductor;
use realcyclo::general::rns::{self, Element, Ring, Slots, Transformed};
use realcyclo_analysis::Embedding;
use std::hint::black_box;
use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

const BITS: [u32; 4] = [60, 45, 45, 60];
const SCALE: f64 = (1u64 << 45) as f64;
const ROUNDS: usize = 21;
/// The operations that SEAL has too.
const RACED: [&str; 5] = ["encode", "encrypt", "multiply", "rotate", "decode"];

/// Runs an operation, and gives its nanoseconds of CPU time.
type Timer<'a> = Box<dyn FnMut() -> Result<f64> + 'a>;

/// As in `peer.py`, a first call warms the caches. Dropping the result is timed too.
fn timer<'a, T>(mut call: impl FnMut() -> Result<T> + 'a) -> Timer<'a> {
    Box::new(move || {
        black_box(call()?);
        let start = ThreadTime::now();
        black_box(call()?);
        Ok(start.elapsed().as_nanos() as f64)
    })
}

/// The largest primes of each size that are 1 mod n, since SEAL takes none that is −1.
fn shared_primes(conductor: Conductor) -> Result<Vec<u64>> {
    let mut primes = Vec::new();
    for bits in BITS {
        let is_free = |q: &u64| q % conductor.get() == 1 && !primes.contains(q);
        let prime = rns::primes(conductor, &[bits; 16])?
            .into_iter()
            .find(is_free);
        primes.push(prime.ok_or("too few primes")?);
    }
    Ok(primes)
}

/// The medians of our raced operations, `invert`, `embed` and the unit, and then of the peer's.
/// All take turns, so that a noisy machine slows them alike.
fn measure(
    conductor: Conductor,
    primes: &[u64],
    peer: &mut dyn FnMut(&str) -> Result<f64>,
) -> Result<[Vec<f64>; 2]> {
    let (n, mut rng) = (conductor.get(), ChaCha20Rng::from_seed([0; 32]));
    let scheme = Scheme::with_primes(n, primes)?;
    let (_, key) = scheme.generate_keys(&mut rng)?;
    let values = Vec::from_iter((0..scheme.slots()).map(|i| (i as f64).sin()));
    let x = scheme.encrypt(&key, &values, &mut rng)?;
    let y = scheme.encrypt(&key, &values, &mut rng)?;

    let ring = Ring::new(conductor, &primes[..3])?;
    let embedding = Embedding::with_angles(n, &Vec::from_iter(Slots::new(conductor).angles()))?;
    let encode = || -> Result<Transformed> {
        let exact = embedding.invert(&values)?;
        Ok(Element::from_fn(&ring, |j| (exact[j] * SCALE).round() as i64).into())
    };
    let plain = encode()?;
    let decode = || {
        let integers = plain.to_element().centred_coefficients().unwrap();
        let unscaled = Vec::from_iter(integers.into_iter().map(|c| c as f64 / SCALE));
        Ok(embedding.embed(&unscaled)?)
    };
    let mut row = Some(Element::uniform(&ring.with_primes(&primes[..1])?, &mut rng).transform());
    let unit = move || {
        let coefficients = Element::from(row.take().ok_or("no row")?);
        let start = ThreadTime::now();
        row = Some(black_box(coefficients.into()));
        Ok(start.elapsed().as_nanos() as f64)
    };
    let mut timers = [
        timer(encode),
        timer(|| scheme.encrypt(&key, &values, &mut rng)),
        timer(|| scheme.multiply(&key, &x, &y)),
        timer(|| scheme.rotate(&key, &x, [1, 0])),
        timer(decode),
        timer(|| Ok(embedding.invert(&values)?)),
        timer(|| Ok(embedding.embed(&values)?)),
        Box::new(unit),
    ];
    let mut samples = [timers.len(), RACED.len()].map(|len| vec![Vec::new(); len]);
    for _ in 0..ROUNDS {
        for (i, timer) in timers.iter_mut().enumerate() {
            samples[0][i].push(timer()?);
            if let Some(name) = RACED.get(i) {
                samples[1][i].push(peer(name)?);
            }
        }
    }
    Ok(samples.map(|lists| lists.into_iter().map(median_micros).collect()))
}

fn median_micros(mut nanos: Vec<f64>) -> f64 {
    *nanos.select_nth_unstable_by(ROUNDS / 2, f64::total_cmp).1 / 1e3
}

fn race(command: &[String]) -> Result<()> {
    let conductor = Conductor::new(1 << 16)?;
    let primes = shared_primes(conductor)?;
    let (program, arguments) = command.split_first().ok_or("usage: seal PYTHON peer.py")?;
    let mut child = Command::new(program)
        .args(arguments)
        .arg(conductor.degree().to_string())
        .args(primes.iter().map(u64::to_string))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()?;
    let mut input = child.stdin.take().ok_or("no pipe")?;
    let mut answers = BufReader::new(child.stdout.take().ok_or("no pipe")?).lines();
    let [ours, theirs] = measure(conductor, &primes, &mut move |name| {
        writeln!(input, "{name}")?;
        Ok(answers.next().ok_or("the peer has stopped")??.parse()?)
    })?;
    child.wait()?;

    println!("\nDegree 16384, in CPU µs. Our encrypt includes encoding, and SEAL's does not.\n");
    println!("| | realcyclo | SEAL | ratio | units |\n|---|---|---|---|---|");
    for (i, name) in RACED.iter().enumerate() {
        let (time, peer, unit) = (ours[i], theirs[i], ours[ours.len() - 1]);
        println!(
            "| {name} | {time:.0} | {peer:.0} | {:.2} | {:.1} |",
            time / peer,
            time / unit
        );
    }
    Ok(())
}

fn main() -> Result<()> {
    println!("back end: {}", realcyclo::Backend::active());
    race(&Vec::from_iter(std::env::args().skip(1)))?;

    println!("\nDegree 12288, in units of one forward transform of a 60-bit prime.\n");
    println!("| n | {} | invert | embed | unit, µs |", RACED.join(" | "));
    println!("{}|", "|---".repeat(9));
    for n in [9 << 13, 7 << 13] {
        let conductor = Conductor::new(n)?;
        let [mut times, _] = measure(conductor, &rns::primes(conductor, &BITS)?, &mut |_| Ok(0.0))?;
        let unit = times.pop().ok_or("no unit")?;
        let cells = Vec::from_iter(times.iter().map(|time| format!("{:.1}", time / unit)));
        println!("| {n} | {} | {unit:.0} |", cells.join(" | "));
    }
    Ok(())
}
