//! Work that lets other Python threads run, and stops on Ctrl-C.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use std::panic::resume_unwind;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

/// Set once nobody waits for a job's result.
pub type Stop = Arc<AtomicBool>;

/// A guess at a job's time. The unit is one coefficient of a modular product.
pub type Cost = u64;

/// The cost of work that has no useful estimate.
pub const LONG: Cost = Cost::MAX;
/// Up to here the GIL is kept: beside a busy thread, getting it back takes longer than the work.
const TRIVIAL: Cost = 1 << 12;
/// Up to here the work ends before anyone could press a key.
const BRIEF: Cost = 1 << 18;

const SIGNAL_INTERVAL: Duration = Duration::from_millis(20);

/// The message of a `ValueError`.
pub struct Refusal(pub String);

impl<E: std::error::Error> From<E> for Refusal {
    fn from(error: E) -> Self {
        Self(error.to_string())
    }
}

impl From<Refusal> for PyErr {
    fn from(refusal: Refusal) -> Self {
        PyValueError::new_err(refusal.0)
    }
}

pub type Outcome<T> = Result<T, Refusal>;

/// Fails once `stop` is set.
pub fn checkpoint(stop: &Stop) -> Outcome<()> {
    match stop.load(Ordering::Relaxed) {
        true => Err(stopped()),
        false => Ok(()),
    }
}

pub fn stopped() -> Refusal {
    Refusal("the computation was stopped".into())
}

/// Runs `work` in the way that suits its cost.
///
/// Python handles signals on its main thread alone. So long work gets a thread of its own while
/// the caller watches for them. If a handler raises, the caller returns at once, and the work ends
/// when it next looks at its [`Stop`].
pub fn run<T: Send + 'static>(
    py: Python<'_>,
    cost: Cost,
    work: impl FnOnce(&Stop) -> Outcome<T> + Send + 'static,
) -> PyResult<T> {
    let stop = Stop::default();
    if cost <= TRIVIAL {
        return Ok(work(&stop)?);
    }
    if cost <= BRIEF {
        return Ok(py.detach(|| work(&stop))?);
    }
    let (sender, mut receiver) = mpsc::channel();
    let flag = stop.clone();
    let worker = thread::Builder::new().spawn(move || drop(sender.send(work(&flag))))?;
    loop {
        let receiver = &mut receiver;
        match py.detach(move || receiver.recv_timeout(SIGNAL_INTERVAL)) {
            Ok(outcome) => return Ok(outcome?),
            Err(RecvTimeoutError::Timeout) => py
                .check_signals()
                .inspect_err(|_| stop.store(true, Ordering::Relaxed))?,
            Err(RecvTimeoutError::Disconnected) => {
                resume_unwind(worker.join().expect_err("only a panic sends nothing"))
            }
        }
    }
}
