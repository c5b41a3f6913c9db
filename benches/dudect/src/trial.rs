//! Times one operation on two classes of inputs.

use crate::statistics::Finding;
use rand::{Rng, RngExt, SeedableRng, rngs::SmallRng};
use std::hash::{BuildHasher, RandomState};
use std::hint::black_box;
use std::io::IsTerminal;
use std::time::{Duration, Instant};

/// A trial goes on until it has reached both.
#[derive(Clone, Copy)]
pub struct Length {
    pub samples: usize,
    pub duration: Duration,
}

pub fn fresh_seed() -> u64 {
    RandomState::new().hash_one(())
}

/// Draws the inputs of one class, with the same instructions for both classes.
pub struct Source<'a> {
    pub rng: &'a mut SmallRng,
    /// Zeros for the first class, and ones for the second.
    pub mask: u8,
}

impl Source<'_> {
    /// `fixed` for the first class, and random bytes for the second.
    pub fn or_random<const N: usize>(&mut self, fixed: &[u8; N]) -> [u8; N] {
        let mut bytes = [0; N];
        self.rng.fill_bytes(&mut bytes);
        for (byte, fixed) in bytes.iter_mut().zip(fixed) {
            *byte = fixed ^ (*byte & self.mask);
        }
        bytes
    }
}

pub struct Trial {
    fixed: SmallRng,
    length: Length,
}

impl Trial {
    /// Trials with one seed have the same fixed inputs.
    pub fn new(seed: u64, length: Length) -> Self {
        let fixed = SmallRng::seed_from_u64(seed);
        Self { fixed, length }
    }

    pub fn fixed<const N: usize>(&mut self) -> [u8; N] {
        std::array::from_fn(|_| self.fixed.random())
    }

    /// Times `operation` on both classes, in random order.
    ///
    /// Inputs are made in batches, so that making one does not disturb its own timing.
    pub fn compare<I, O>(
        self,
        mut input: impl FnMut(&mut Source) -> I,
        operation: impl Fn(&I) -> O,
    ) -> Finding {
        let mut inputs = Vec::with_capacity(BATCH);
        self.collect(&mut |rng, masks| {
            inputs.clear();
            inputs.extend(masks.iter().map(|&mask| input(&mut Source { rng, mask })));
            time_each(&|i| {
                black_box(&operation(black_box(&inputs[i])));
            })
        })
    }

    fn collect(self, batch: &mut Batch) -> Finding {
        let rng = &mut SmallRng::seed_from_u64(fresh_seed());
        let (start, mut classes, mut count) = (Instant::now(), [vec![], vec![]], 0);
        let (is_watched, mut shown) = (std::io::stderr().is_terminal(), 0);
        while count < self.length.samples || start.elapsed() < self.length.duration {
            let masks = black_box([(); BATCH].map(|()| (rng.random::<u8>() & 1).wrapping_neg()));
            for (time, mask) in batch(rng, &masks).into_iter().zip(masks) {
                classes[usize::from(mask & 1)].push(time);
            }
            count += BATCH;
            if is_watched && start.elapsed().as_secs() > shown {
                shown += 1;
                eprint!("{count} of {} samples\r", self.length.samples.max(count));
            }
        }
        Finding::of(classes)
    }
}

const BATCH: usize = if cfg!(test) { 4 } else { 50 };
type Batch<'a> = dyn FnMut(&mut SmallRng, &[u8; BATCH]) -> [u32; BATCH] + 'a;

/// One copy of the timed code, which never learns the class.
#[inline(never)]
fn time_each(operation: &dyn Fn(usize)) -> [u32; BATCH] {
    std::array::from_fn(|i| {
        let start = Instant::now();
        operation(i);
        start.elapsed().as_nanos().try_into().unwrap_or(u32::MAX)
    })
}
