//! An allocator that counts this thread's blocks, and can keep them as they were when freed.
//!
//! Blocks start as zeros. glibc branches on the second word of each block that it frees, and in a
//! block that was never filled, the taint check would take an old mark there for a leak.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

const ARENA_BYTES: usize = 4 << 20;

/// Memory that is handed out from the front, and never again.
#[derive(Clone, Copy)]
struct Arena {
    start: *mut u8,
    used: usize,
    live_blocks: usize,
}

thread_local! {
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
    static ARENA: Cell<Option<Arena>> = const { Cell::new(None) };
}

struct Watching;

// SAFETY: a block is the system's, or an aligned part of the arena that no other block shares.
// `realloc` is the provided one, which always moves, so that growth leaves its old block behind.
unsafe impl GlobalAlloc for Watching {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        let Some(mut arena) = ARENA.get() else {
            // SAFETY: the caller's promises are the ones that it needs.
            return unsafe { System.alloc_zeroed(layout) };
        };
        // `next_multiple_of` would divide, and with LTO the scan for divisions reaches this code.
        let low_bits = layout.align() - 1;
        let address = (arena.start.addr() + arena.used + low_bits) & !low_bits;
        arena.used = address - arena.start.addr() + layout.size();
        if arena.used > ARENA_BYTES {
            return std::ptr::null_mut();
        }
        arena.live_blocks += 1;
        ARENA.set(Some(arena));
        arena.start.with_addr(address)
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        match ARENA.get() {
            Some(mut arena) if block.addr().wrapping_sub(arena.start.addr()) < ARENA_BYTES => {
                arena.live_blocks -= 1;
                ARENA.set(Some(arena));
            }
            // SAFETY: as for `alloc`. No block of an arena outlives it.
            _ => unsafe { System.dealloc(block, layout) },
        }
    }
}

#[global_allocator]
static ALLOCATOR: Watching = Watching;

/// Valgrind takes the thread-locals of a static program for secrets until they are written.
#[allow(dead_code)] // Only scripts/ct runs under Valgrind.
pub fn initialise() {
    ALLOCATIONS.set(0);
    ARENA.set(None);
}

pub fn allocations_of(operation: impl FnOnce()) -> usize {
    let before = ALLOCATIONS.get();
    operation();
    ALLOCATIONS.get() - before
}

/// Serves each run from the same addresses, so that pointers do not differ between runs.
pub struct Recorder(Vec<u8>);

impl Recorder {
    pub fn new() -> Self {
        Self(vec![0; ARENA_BYTES])
    }

    /// Each block that `operation` allocates, as it was when it was freed. It must free them all.
    pub fn blocks_of(&mut self, operation: &dyn Fn()) -> Vec<u8> {
        ARENA.set(Some(Arena {
            start: self.0.as_mut_ptr(),
            used: 0,
            live_blocks: 0,
        }));
        // No unwinding may leave the arena in use.
        let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(operation));
        let arena = ARENA.take().unwrap();
        if outcome.is_err() || arena.live_blocks != 0 {
            eprintln!("an operation has panicked, or has not freed all that it allocated");
            std::process::abort();
        }
        let used = &mut std::hint::black_box(&mut self.0)[..arena.used];
        let blocks = used.to_vec();
        used.fill(0);
        blocks
    }
}
