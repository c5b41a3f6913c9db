//! Parallel work that reports how far it is.

use rayon::prelude::*;
use std::sync::Mutex;

/// Counts steps for a caller's `progress(done, total)`.
pub(crate) struct Progress<'a> {
    report: &'a (dyn Fn(usize, usize) + Sync),
    done: Mutex<usize>,
    total: usize,
}

impl<'a> Progress<'a> {
    pub fn new(report: &'a (dyn Fn(usize, usize) + Sync), total: usize) -> Self {
        Self {
            report,
            done: Mutex::new(0),
            total,
        }
    }

    /// Reports under the lock, so that the caller sees the counts in order.
    pub fn step(&self) {
        if let Ok(mut done) = self.done.lock() {
            *done += 1;
            (self.report)(*done, self.total);
        }
    }

    /// Maps `items` on all cores, one step each, and keeps their order.
    pub fn map<T: Sync, U: Send>(&self, items: &[T], work: impl Fn(&T) -> U + Sync) -> Vec<U> {
        let counted = |item| {
            let result = work(item);
            self.step();
            result
        };
        items.par_iter().map(counted).collect()
    }
}
