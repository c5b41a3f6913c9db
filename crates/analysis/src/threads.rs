//! Threads that end with their work, and of which there may be fewer than were wanted.

use std::num::NonZero;
use std::panic::resume_unwind;
use std::sync::OnceLock;
use std::thread::{self, Builder};

/// The address space that a helper needs: its stack, and the 128 MiB in which glibc places its
/// arena. Without an arena, each of its allocations takes a whole page.
const ROOM: usize = 136 << 20;

/// One for each core, or as many as `RAYON_NUM_THREADS` says.
pub(crate) fn wanted() -> usize {
    static CORES: OnceLock<usize> = OnceLock::new();
    let cores = || thread::available_parallelism().map_or(1, NonZero::get);
    let chosen = std::env::var("RAYON_NUM_THREADS").ok();
    let chosen = chosen.and_then(|text| text.parse().ok());
    chosen.map_or_else(|| *CORES.get_or_init(cores), NonZero::get)
}

/// Runs `work` once on this thread, and once on each of up to `helpers` new ones.
///
/// They have all ended when it returns or unwinds.
pub(crate) fn together<T: Send>(helpers: usize, work: impl Fn() -> T + Sync) -> Vec<T> {
    let mut counts = std::iter::successors(Some(helpers), |count| Some(count / 2));
    let helpers = counts.find(|&count| count == 0 || has_room_for(count));
    thread::scope(|scope| {
        let start = |_| Builder::new().spawn_scoped(scope, &work).ok();
        let started: Vec<_> = (0..helpers.unwrap_or(0)).map_while(start).collect();
        let own = std::panic::catch_unwind(std::panic::AssertUnwindSafe(&work));
        // The scope alone would wait for the work, but not for the threads.
        let joined: Vec<_> = started.into_iter().map(|helper| helper.join()).collect();
        let results = joined.into_iter().chain([own]);
        results
            .map(|result| result.unwrap_or_else(|payload| resume_unwind(payload)))
            .collect()
    })
}

/// To start threads until one is refused would leave their work no memory. So one idle thread,
/// whose stack is never touched, first asks for the room of all.
fn has_room_for(helpers: usize) -> bool {
    let Some(bytes) = helpers.checked_mul(ROOM) else {
        return false;
    };
    let trial = Builder::new().stack_size(bytes).spawn(|| ());
    trial.is_ok_and(|trial| trial.join().is_ok())
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::sync::atomic::{AtomicUsize, Ordering};
    use std::time::Duration;

    static ENDED: AtomicUsize = AtomicUsize::new(0);

    /// Keeps its thread alive for a while after the work is done.
    struct Lingering;

    impl Drop for Lingering {
        fn drop(&mut self) {
            thread::sleep(Duration::from_millis(100));
            ENDED.fetch_add(1, Ordering::SeqCst);
        }
    }

    #[test]
    fn helpers_have_ended_when_the_call_returns_or_unwinds() {
        thread_local!(static LAST: Lingering = const { Lingering });
        let linger = || LAST.with(|_| ());
        assert_eq!(together(2, linger).len(), 3);
        assert_eq!(ENDED.load(Ordering::SeqCst), 2);

        let fail = || {
            linger();
            resume_unwind(Box::new("a failure"))
        };
        assert!(std::panic::catch_unwind(|| together::<()>(2, fail)).is_err());
        assert_eq!(ENDED.load(Ordering::SeqCst), 4);
    }
}
