//! Reads the stack, which Linux lets safe code do through `/proc`.

use std::{collections::HashSet, fs::File, hint::black_box, os::unix::fs::FileExt};

const DEPTH: usize = 256 << 10;

/// The result of `step`, and each run of 32 bytes that it leaves and that could be random.
pub fn leftovers<R>(step: impl FnOnce() -> R) -> (R, HashSet<[u8; 32]>) {
    #[inline(never)]
    fn in_own_frame<R>(step: impl FnOnce() -> R) -> R {
        step()
    }
    /// Keeps the frames of `step` out of the reach of the calls that read them.
    #[inline(never)]
    fn below_a_gap<R>(step: impl FnOnce() -> R) -> R {
        let gap = [0u8; 8 << 10];
        black_box(&gap);
        let result = in_own_frame(step);
        black_box(&gap);
        result
    }
    let (memory, mut stack) = (File::open("/proc/self/mem").unwrap(), vec![0; DEPTH]);
    let bottom = (&raw const memory).addr() - DEPTH;
    zeroize::zeroize_stack::<DEPTH>();
    let result = below_a_gap(step);
    memory.read_exact_at(&mut stack, bottom as u64).unwrap();
    let runs = stack.array_windows().copied();
    let random = runs.filter(|run: &[u8; 32]| run.iter().filter(|&&byte| byte == 0).count() < 6);
    (result, random.collect())
}
