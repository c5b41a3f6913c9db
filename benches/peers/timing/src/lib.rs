//! Times rivals in turn, so that a noisy machine slows all of them alike.

pub mod entries;

use std::time::{Duration, Instant};

/// Long enough that reading the clock does not count, short enough that noise hits few batches.
const BATCH: Duration = Duration::from_micros(400);

/// One call of the code under test. Its argument counts the calls, for varying the input.
pub type Call<'a> = Box<dyn FnMut(usize) + 'a>;

/// The median nanoseconds per call of each rival, over `rounds` batches each.
pub fn medians(rivals: &mut [Call<'_>], rounds: usize) -> Vec<f64> {
    let mut calls = 0;
    let mut time = |call: &mut Call<'_>, count: usize| {
        let start = Instant::now();
        (calls..calls + count).for_each(call);
        calls += count;
        start.elapsed()
    };
    let mut batch_size = |call: &mut Call<'_>| {
        time(call, 1);
        let mut count = 1;
        while time(call, count) < BATCH {
            count *= 2;
        }
        count
    };
    let counts: Vec<usize> = rivals.iter_mut().map(&mut batch_size).collect();

    let mut samples = vec![Vec::with_capacity(rounds); rivals.len()];
    for _ in 0..rounds {
        for ((call, &count), samples) in rivals.iter_mut().zip(&counts).zip(&mut samples) {
            samples.push(time(call, count).as_nanos() as f64 / count as f64);
        }
    }
    let median = |mut samples: Vec<f64>| {
        samples.sort_by(f64::total_cmp);
        samples[samples.len() / 2]
    };
    samples.into_iter().map(median).collect()
}
