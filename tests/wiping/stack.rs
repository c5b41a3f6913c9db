//! What an operation leaves on the stack. `scripts/ct` runs this at each optimisation level too.
//!
//! Rust gives dead stack no meaning, so this relies on the machine: a stack that grows down, and
//! frames that stay as they were left. The planted faults show that it sees them.

use std::collections::HashSet;
use std::hint::black_box;

const PAINT: u8 = 0xa5;
const PAINTED: usize = 1 << 20;
/// Keeps this module's own calls off the operation's frames.
const GAP: usize = 4096;
/// Bytes that must match before they count as a copy of something.
const WINDOW: usize = 8;

/// The stack that an operation touched, deepest byte first.
pub struct Snapshot(Vec<u8>);

#[inline(never)]
fn paint() -> usize {
    let mut area = [PAINT; PAINTED];
    black_box(&mut area).as_ptr().expose_provenance()
}

#[inline(never)]
fn run_below_gap(operation: &mut dyn FnMut()) -> usize {
    let mut gap = [0u8; GAP];
    black_box(&mut gap);
    black_box(operation)();
    black_box(&mut gap).as_ptr().expose_provenance()
}

/// The memory of `value`, which must have no padding that the caller cares about.
pub fn image<T>(value: *const T) -> Vec<u8> {
    // SAFETY: callers pass memory that they own, and volatile reads take it as it is.
    let byte = |i| unsafe { value.cast::<u8>().add(i).read_volatile() };
    (0..size_of::<T>()).map(byte).collect()
}

/// Runs of `WINDOW` bytes, to be found elsewhere.
pub struct Pieces(HashSet<[u8; WINDOW]>);

impl Pieces {
    pub fn of(bytes: &[u8]) -> Self {
        Self(bytes.array_windows().copied().collect())
    }
}

impl Snapshot {
    /// Other memory, to be searched in the same way.
    pub fn of(bytes: Vec<u8>) -> Self {
        Self(bytes)
    }

    #[inline(never)]
    pub fn after(operation: &mut dyn FnMut()) -> Self {
        let mut bytes = vec![0; PAINTED];
        let copy = bytes.as_mut_ptr();
        let bottom = paint();
        let len = run_below_gap(operation) - bottom;
        let dead = std::ptr::with_exposed_provenance::<u8>(black_box(bottom));
        // SAFETY: `paint` has just used this part of the thread's stack, so it is mapped.
        unsafe { copy.copy_from_nonoverlapping(dead, len.min(PAINTED)) };
        bytes.truncate(len);

        let clean_pages = bytes
            .chunks(4096)
            .take_while(|page| **page == [PAINT; 4096]);
        let mut clean = 4096 * clean_pages.count();
        assert!(clean > 0, "the operation went below the painted stack");
        clean += bytes[clean..].iter().take_while(|&&b| b == PAINT).count();
        Self(bytes.split_off(clean))
    }

    pub fn bytes(&self) -> &[u8] {
        &self.0
    }

    /// Whether the deepest thing that happened was a wipe, so that no frame lay below it.
    pub fn ends_in_a_wipe(&self) -> bool {
        // The wipe calls `memset` and, unoptimised, a few small functions. So may a shorter one.
        const ITS_OWN_CALLS: usize = 192;
        let lowest = self.0.get(ITS_OWN_CALLS..ITS_OWN_CALLS + 4096);
        lowest.is_some_and(|bytes| bytes.iter().filter(|&&b| b != 0).count() <= ITS_OWN_CALLS)
    }

    /// The byte at `depth` below the caller.
    pub fn at(&self, depth: usize) -> u8 {
        self.0.len().checked_sub(depth).map_or(PAINT, |i| self.0[i])
    }

    /// The depths of bytes that changed with the secret and are no copy of anything `public`.
    ///
    /// `again` ran on the same secret as `self`, which exposes counters and heap addresses.
    /// This finds a secret in any form, with no knowledge of how the library holds it.
    pub fn traces(&self, again: &Self, other_secret: &Self, public: &Pieces) -> Vec<usize> {
        let is_public = |depth: usize| {
            let i = self.0.len().saturating_sub(depth);
            let around = &self.0[i.saturating_sub(WINDOW - 1)..self.0.len().min(i + WINDOW)];
            let informative = |window: &&[u8]| window.iter().filter(|&&b| b != 0).count() > 1;
            let mut windows = around.windows(WINDOW).filter(informative);
            windows.any(|window| public.0.contains(window))
        };
        (1..=self.0.len().max(other_secret.0.len()))
            .filter(|&depth| self.at(depth) == again.at(depth))
            .filter(|&depth| self.at(depth) != other_secret.at(depth) && !is_public(depth))
            .collect()
    }
}
