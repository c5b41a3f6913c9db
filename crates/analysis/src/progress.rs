//! Parallel work that reports how far it is, and can be stopped.

use rayon::ThreadPoolBuilder;
use rayon::prelude::*;
use std::cell::OnceCell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};

thread_local! {
    /// The flag of the [`stoppable`] call that this thread works for.
    static STOP: OnceCell<Arc<AtomicBool>> = const { OnceCell::new() };
}

/// What stopped work unwinds with.
struct Stopped;

/// Runs `work` on a thread pool of its own. Once another thread sets `stop`, this crate's
/// computations in it end at their next step, and the result is `None`.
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
///
/// # Panics
///
/// If the system refuses to start the threads.
#[doc(hidden)] // For the Python package, which stops on Ctrl-C.
pub fn stoppable<T: Send>(stop: &Arc<AtomicBool>, work: impl FnOnce() -> T + Send) -> Option<T> {
    let stop = stop.clone();
    let adopt = move |_| STOP.with(|own| drop(own.set(stop.clone())));
    let pool = ThreadPoolBuilder::new().start_handler(adopt).build();
    let pool = pool.expect("cannot start the threads of an analysis");
    match catch_unwind(AssertUnwindSafe(|| pool.install(work))) {
        Ok(result) => Some(result),
        Err(payload) if payload.is::<Stopped>() => None,
        Err(payload) => resume_unwind(payload),
    }
}

/// Ends work that [`stoppable`] was told to stop. Every long loop calls this, or [`Progress::map`].
pub(crate) fn checkpoint() {
    let is_set = |stop: &Arc<AtomicBool>| stop.load(Ordering::Relaxed);
    if cfg!(panic = "unwind") && STOP.with(|own| own.get().is_some_and(is_set)) {
        resume_unwind(Box::new(Stopped));
    }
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
            checkpoint();
            let result = work(item);
            self.step();
            result
        };
        items.par_iter().map(counted).collect()
    }
}
