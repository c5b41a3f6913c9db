//! Whether two classes of times differ, and by how much.
//!
//! The test is dudect's. dudect-bencher has it too, but only prints |t|, and gives no effect.

use std::fmt;

/// The |t| above which the classes count as different.
pub const THRESHOLD: f64 = 5.0;

/// What one run of a case showed. Times are in nanoseconds.
#[derive(Clone, Copy)]
pub struct Finding {
    pub samples: usize,
    /// The largest |t| of Welch's test, on all samples and on those below each of 100 percentiles.
    pub t: f64,
    /// The mean time of the first class, without its fastest and slowest tenths.
    pub time: f64,
    /// How much longer the second class takes, by the same measure.
    pub effect: f64,
    /// Half the width of the effect's 95% interval.
    pub margin: f64,
}

impl Finding {
    pub fn of(mut classes: [Vec<u32>; 2]) -> Self {
        classes.iter_mut().for_each(|times| times.sort_unstable());
        let [(time, first), (other, second)] = classes.each_ref().map(|times| trimmed(times));
        Self {
            samples: classes[0].len() + classes[1].len(),
            t: largest_t(&classes),
            time,
            effect: other - time,
            margin: 1.96 * (first + second).sqrt(),
        }
    }

    pub fn differs(&self) -> bool {
        self.t > THRESHOLD
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "|t| {:6.1}  {:+8.2} ± {:5.2} of {:6.0} ns  {:8} samples",
            self.t, self.effect, self.margin, self.time, self.samples
        )
    }
}

/// A running mean and variance, by Welford's method.
#[derive(Clone, Copy, Default)]
struct Moments {
    count: f64,
    mean: f64,
    squares: f64,
}

impl Moments {
    fn add(&mut self, time: u32) {
        let step = f64::from(time) - self.mean;
        self.count += 1.0;
        self.mean += step / self.count;
        self.squares += step * (f64::from(time) - self.mean);
    }

    fn variance_of_mean(self) -> f64 {
        self.squares / (self.count * (self.count - 1.0))
    }
}

/// Interruptions give times a long tail, so the test is repeated with the tail cut at many places.
fn largest_t(sorted: &[Vec<u32>; 2]) -> f64 {
    let mut all = sorted.concat();
    all.sort_unstable();
    let shares = (1..=100).map(|i| 1.0 - 0.5f64.powf(f64::from(i) / 10.0));
    let cuts = shares.map(|share| all[(share * all.len() as f64) as usize]);
    let (mut kept, mut largest) = ([Moments::default(); 2], 0f64);
    for cut in cuts.chain([u32::MAX]) {
        for (moments, times) in kept.iter_mut().zip(sorted) {
            let next = times[moments.count as usize..].iter();
            next.take_while(|&&time| time <= cut)
                .for_each(|&time| moments.add(time));
        }
        // With fewer samples t has heavy tails.
        if let [a, b] = kept
            && a.count.min(b.count) >= 30.0
        {
            let t = (a.mean - b.mean) / (a.variance_of_mean() + b.variance_of_mean()).sqrt();
            // `max` ignores the 0/0 of a cut that keeps only equal times.
            largest = largest.max(t.abs());
        }
    }
    largest
}

/// The mean without a tenth at each end, and Yuen's estimate of that mean's variance.
fn trimmed(sorted: &[u32]) -> (f64, f64) {
    let kept = &sorted[sorted.len() / 10..sorted.len() - sorted.len() / 10];
    let mut clamped = Moments::default();
    for &time in sorted {
        clamped.add(time.clamp(kept[0], kept[kept.len() - 1]));
    }
    let (sum, count) = (kept.iter().map(|&t| f64::from(t)), kept.len() as f64);
    (
        sum.sum::<f64>() / count,
        clamped.squares / (count * (count - 1.0)),
    )
}

#[cfg(test)]
mod tests {
    use super::Finding;
    use rand::{RngExt, SeedableRng, rngs::SmallRng};

    /// Times near 1000 ns, of which one in a hundred is interrupted.
    fn shifted_by(shift: u32, seed: u64) -> Finding {
        let mut rng = SmallRng::seed_from_u64(seed);
        Finding::of([0, shift].map(|shift| {
            let mut time = |_| {
                let pause = u32::from(rng.random_ratio(1, 100)) * 100_000;
                rng.random_range(980..=1020) + pause + shift
            };
            (0..10_000).map(&mut time).collect()
        }))
    }

    #[test]
    fn a_shift_is_found_under_a_long_tail_and_its_interval_holds_it() {
        for shift in [0, 3] {
            let runs: Vec<_> = (0..40).map(|seed| shifted_by(shift, seed)).collect();
            assert!(runs.iter().all(|run| run.differs() == (shift != 0)));
            assert!(runs.iter().all(|run| run.margin < 0.5));
            let holds = |run: &&Finding| (run.effect - f64::from(shift)).abs() < run.margin;
            assert!(runs.iter().filter(holds).count() >= 35);
        }
    }

    #[test]
    fn a_clock_without_noise_gives_a_verdict() {
        assert!(!Finding::of([vec![7; 500], vec![7; 500]]).differs());
        assert!(Finding::of([vec![7; 500], vec![8; 500]]).differs());
    }
}
