//! What a static library needs where there is no system. It is disassembled, and never run.

use core::alloc::{GlobalAlloc, Layout};
use core::hint::black_box;

#[unsafe(no_mangle)]
extern "C" fn ct_harness() {
    black_box((crate::check_library(), crate::planted::leaks()));
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {}
}

struct NoHeap;

// SAFETY: it refuses every request.
unsafe impl GlobalAlloc for NoHeap {
    unsafe fn alloc(&self, _: Layout) -> *mut u8 {
        // Hidden, or the compiler would remove all code after an allocation.
        black_box(core::ptr::null_mut())
    }

    unsafe fn dealloc(&self, _: *mut u8, _: Layout) {}
}

#[global_allocator]
static HEAP: NoHeap = NoHeap;
