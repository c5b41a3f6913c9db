//! Parallel work that reports how far it is, and can be stopped.

use crate::threads;
use std::cell::RefCell;
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};

thread_local! {
    /// The flag of the [`stoppable`] call that this thread works for.
    static STOP: RefCell<Option<Arc<AtomicBool>>> = const { RefCell::new(None) };
}

/// What stopped work unwinds with.
struct Stopped;

/// Runs `work`. Once another thread sets `stop`, this crate's computations in it end at their next
/// step, and the result is `None`.
///
/// They end by unwinding, so with `panic = "abort"` they run on.
///
/// ```
/// use realcyclo_analysis::{Basis, condition, stoppable};
/// use std::sync::{Arc, atomic::{AtomicBool, Ordering}};
///
/// let stop = Arc::new(AtomicBool::new(false));
/// assert!(stoppable(&stop, || condition(320, Basis::V)).is_some());
/// stop.store(true, Ordering::Relaxed);
/// assert!(stoppable(&stop, || condition(320, Basis::V)).is_none());
/// ```
#[doc(hidden)] // For the Python package, which stops on Ctrl-C.
pub fn stoppable<T: Send>(stop: &Arc<AtomicBool>, work: impl FnOnce() -> T + Send) -> Option<T> {
    let outer = STOP.replace(Some(stop.clone()));
    let result = catch_unwind(AssertUnwindSafe(work));
    STOP.set(outer);
    match result {
        Ok(result) => Some(result),
        Err(payload) if payload.is::<Stopped>() => None,
        Err(payload) => resume_unwind(payload),
    }
}

/// This thread's flag, or else one that nobody sets.
pub(crate) fn stop_flag() -> Arc<AtomicBool> {
    STOP.with_borrow(Option::clone).unwrap_or_default()
}

/// Ends work that [`stoppable`] was told to stop. Every long loop calls this, or [`Progress::map`].
pub(crate) fn checkpoint() {
    let is_set = |stop: &Arc<AtomicBool>| stop.load(Ordering::Relaxed);
    if cfg!(panic = "unwind") && STOP.with_borrow(|own| own.as_ref().is_some_and(is_set)) {
        resume_unwind(Box::new(Stopped));
    }
}

const MAX_BATCHES: usize = 1 << 13;
/// More than the lists of [`in_batches`] take, if a batch's result has up to 56 bytes of its own.
pub(crate) const BATCH_LISTS_BYTES: usize = 512 * MAX_BATCHES;

/// Cuts `0..count` into batches, works on them on all cores, and keeps their order.
pub(crate) fn in_batches<U: Send>(count: usize, work: impl Fn(Range<usize>) -> U + Sync) -> Vec<U> {
    /// Enough batches that no thread waits long for the last one.
    const BATCHES_PER_THREAD: usize = 64;
    const MAX_BATCH: usize = 1024;
    let threads = threads::wanted().min(count).max(1);
    let size = (count / threads / BATCHES_PER_THREAD).clamp(1, MAX_BATCH);
    let size = size.max(count.div_ceil(MAX_BATCHES));
    let (next, stop) = (AtomicUsize::new(0), stop_flag());
    let take_batches = || {
        let starts = std::iter::repeat_with(|| next.fetch_add(size, Ordering::Relaxed));
        let batch = |start: usize| (start, work(start..count.min(start + size)));
        Vec::from_iter(starts.take_while(|&start| start < count).map(batch))
    };
    let shares = threads::together(threads - 1, || stoppable(&stop, take_batches));
    checkpoint();
    let mut batches: Vec<_> = shares.into_iter().flatten().flatten().collect();
    batches.sort_unstable_by_key(|batch| batch.0);
    batches.into_iter().map(|batch| batch.1).collect()
}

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

    /// Does one step. It reports under the lock, so that the caller sees the counts in order.
    pub fn step<U>(&self, work: impl FnOnce() -> U) -> U {
        checkpoint();
        let result = work();
        if let Ok(mut done) = self.done.lock() {
            *done += 1;
            (self.report)(*done, self.total);
        }
        result
    }

    /// Maps `items` on all cores, one step each, and keeps their order.
    pub fn map<T: Sync, U: Send>(&self, items: &[T], work: impl Fn(&T) -> U + Sync) -> Vec<U> {
        let counted = |item| self.step(|| work(item));
        let batches = in_batches(items.len(), |batch| {
            Vec::from_iter(items[batch].iter().map(counted))
        });
        batches.into_iter().flatten().collect()
    }
}
