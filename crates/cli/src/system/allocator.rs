//! The command's allocator. It wipes what is freed, and ends with status 1 when memory runs out.

#![allow(unsafe_code, reason = "the interface to the system's allocator")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use zeroizing_alloc::ZeroAlloc;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

/// Private keys pass through text decoding, PEM and output buffers, which reallocate as they like.
/// Wiping each block as it is freed reaches all of those copies.
static WIPES: AtomicBool = AtomicBool::new(true);

/// For an analysis. It reads only public parameters, and asks for large blocks that it never
/// touches, to learn whether there is room.
pub fn stop_wiping() {
    WIPES.store(false, Ordering::Relaxed);
}

struct Allocator;

// SAFETY: Every block comes from `System` and goes back to it, directly or through `ZeroAlloc`.
// The default `realloc` calls these two methods, and neither unwinds.
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: The caller meets the same contract.
        let block = unsafe { System.alloc(layout) };
        if block.is_null() {
            out_of_memory(layout.size());
        }
        block
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: The caller passes a block of this layout from `alloc`, and so from `System`.
        unsafe {
            match WIPES.load(Ordering::Relaxed) {
                true => ZeroAlloc(System).dealloc(block, layout),
                false => System.dealloc(block, layout),
            }
        }
    }
}

/// Rust would abort, whether the request came from this project, `std` or another crate.
fn out_of_memory(bytes: usize) -> ! {
    // The lock is never released, so that a second thread waits here for the end.
    let mut stderr = io::stderr().lock();
    let _ = writeln!(
        stderr,
        "error: out of memory: the system refused {bytes} bytes"
    );
    std::process::exit(1)
}
