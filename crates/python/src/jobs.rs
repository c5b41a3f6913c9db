//! Work that lets other Python threads run, and stops on Ctrl-C.

use pyo3::exceptions::{PyMemoryError, PyRuntimeError, PyValueError, PyZeroDivisionError};
use pyo3::prelude::*;
use realcyclo::general;
use realcyclo_analysis as analysis;
use std::collections::TryReserveError;
use std::error::Error;
use std::hint::black_box;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::thread::{Builder, JoinHandle};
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
/// How long an interrupted caller waits for its job to end. Only a step that cannot be stopped,
/// such as making the tables of a very large ring, takes longer.
const GRACE: Duration = Duration::from_secs(1);
/// A thread's stack, and the 128 MiB in which glibc places its arena. Without an arena each
/// allocation takes a whole page, and the work's own checks for room would be far too small.
const THREAD_ROOM: usize = 136 << 20;

/// Why a job has no result. Each kind is one Python exception.
pub enum Refusal {
    Value(String),
    NotUnit,
    OutOfMemory,
    /// The message of a panic, which is a bug.
    Internal(String),
}

impl<E: Error + 'static> From<E> for Refusal {
    fn from(error: E) -> Self {
        let error: &dyn Error = &error;
        match (error.downcast_ref(), error.downcast_ref()) {
            (Some(analysis::Error::NotUnit), _) => Self::NotUnit,
            (Some(analysis::Error::OutOfMemory { .. }), _)
            | (_, Some(general::Error::OutOfMemory { .. })) => Self::OutOfMemory,
            _ if error.is::<TryReserveError>() => Self::OutOfMemory,
            _ => Self::Value(error.to_string()),
        }
    }
}

impl From<Refusal> for PyErr {
    fn from(refusal: Refusal) -> Self {
        match refusal {
            Refusal::Value(message) => PyValueError::new_err(message),
            Refusal::NotUnit => PyZeroDivisionError::new_err(analysis::Error::NotUnit.to_string()),
            // With no message, it allocates nothing.
            Refusal::OutOfMemory => PyMemoryError::new_err(()),
            Refusal::Internal(message) => {
                PyRuntimeError::new_err(format!("a bug in realcyclo: {message}"))
            }
        }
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
    Refusal::Value("the computation was stopped".into())
}

/// PyO3 would raise a panic as `PanicException`, which `except Exception` does not catch.
fn without_panic<T>(work: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| {
        let message = payload.downcast_ref::<String>().map(String::as_str);
        let message = message.or(payload.downcast_ref::<&str>().copied());
        Err(Refusal::Internal(message.unwrap_or("a panic").into()))
    })
}

/// Runs `work` in the way that suits its cost.
///
/// Python handles signals on its main thread alone. So long work gets a thread of its own while
/// the caller watches for them. If a handler raises, the work ends when it next looks at its
/// [`Stop`]. If no thread can start, the caller does the work, and signals wait for its end.
pub fn run<T: Send + 'static>(
    py: Python<'_>,
    cost: Cost,
    work: impl FnOnce(&Stop) -> Outcome<T> + Send + 'static,
) -> PyResult<T> {
    let stop = Stop::default();
    let flag = stop.clone();
    let job = move || without_panic(|| work(&flag));
    if cost <= TRIVIAL {
        return Ok(job()?);
    }
    if cost <= BRIEF {
        return Ok(py.detach(job)?);
    }
    // A thread that fails to start drops its closure, so the job is sent once it has started.
    let (job_sender, job_receiver) = mpsc::sync_channel(1);
    let (sender, mut receiver) = mpsc::sync_channel(1);
    let Some(worker) = start(job_receiver, sender) else {
        return Ok(py.detach(job)?);
    };
    job_sender.send(job).map_err(|_| stopped())?;
    let mut wait = |time| {
        let receiver = &mut receiver;
        py.detach(move || receiver.recv_timeout(time))
    };
    let result = loop {
        match wait(SIGNAL_INTERVAL) {
            Ok(outcome) => break outcome.map_err(PyErr::from),
            Err(RecvTimeoutError::Disconnected) => break Err(stopped().into()),
            Err(RecvTimeoutError::Timeout) => {}
        }
        if let Err(raised) = py.check_signals() {
            stop.store(true, Ordering::Relaxed);
            if wait(GRACE).is_err() {
                return Err(raised);
            }
            break Err(raised);
        }
    };
    // It has sent its result, so this is brief. A fork that follows finds no thread of ours.
    drop(worker.join());
    result
}

/// A thread that runs one job and sends its result, unless the system refuses it.
fn start<T: Send + 'static>(
    jobs: Receiver<impl FnOnce() -> T + Send + 'static>,
    results: SyncSender<T>,
) -> Option<JoinHandle<()>> {
    let mut room = Vec::<u8>::new();
    room.try_reserve_exact(THREAD_ROOM).ok()?;
    // The optimiser may drop an allocation that nothing uses.
    drop(black_box(room));
    let serve = move || drop(jobs.recv().map(|job| results.send(job())));
    Builder::new().spawn(serve).ok()
}
