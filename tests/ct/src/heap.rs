//! A heap whose blocks start as zeros.
//!
//! glibc branches on the second word of each block that it frees. In a block that was never filled,
//! that word could still carry the mark of an earlier result, and would count as a leak.

use std::alloc::{GlobalAlloc, Layout, System};

struct Zeroed;

// SAFETY: both methods pass their caller's promises on to `System`.
unsafe impl GlobalAlloc for Zeroed {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as above.
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: as above.
        unsafe { System.dealloc(block, layout) }
    }
}

#[global_allocator]
static HEAP: Zeroed = Zeroed;
