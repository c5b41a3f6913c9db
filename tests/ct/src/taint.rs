//! Marks memory as secret. The tools take it for uninitialised, and so report each branch and each
//! address that depends on it.

use crate::marked::Marked;
use core::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// Off in the control run, in which no result may then look secret.
pub static IS_MARKING: AtomicBool = AtomicBool::new(true);

pub fn classify<T: ?Sized>(value: &mut T) {
    let start = core::ptr::from_mut(value).cast();
    tool::mark(start, size_of_val(value), IS_MARKING.load(Relaxed));
}

/// Three things are ever declassified: ρ below, and the two in `kem`.
pub(crate) fn declassify<T: ?Sized>(value: &T) {
    tool::mark(core::ptr::from_ref(value).cast(), size_of_val(value), false);
}

/// The library calls this in key generation, for ρ.
#[unsafe(no_mangle)]
extern "C" fn realcyclo_declassify(rho: *mut u8, len: usize) {
    assert_eq!(len, 32, "only ρ may be declassified");
    tool::mark(rho, len, false);
}

/// Whether any of the bytes that make up `value` is marked.
pub fn is_secret<T: Marked + ?Sized>(value: &T) -> bool {
    value.is_marked()
}

/// It counts padding too.
pub(crate) fn marked_bytes<T: ?Sized>(value: &T) -> usize {
    tool::count_marked(core::ptr::from_ref(value).cast(), size_of_val(value))
}

/// How many reports the tool has made.
pub use tool::reports;

#[cfg(memory_sanitizer)]
mod tool {
    use core::sync::atomic::{AtomicUsize, Ordering::SeqCst};

    unsafe extern "C" {
        safe fn __msan_poison(start: *const u8, len: usize);
        safe fn __msan_unpoison(start: *const u8, len: usize);
        safe fn __msan_test_shadow(start: *const u8, len: usize) -> isize;
    }

    /// It goes on after a report, and takes a fresh heap block for public.
    #[unsafe(no_mangle)]
    extern "C" fn __msan_default_options() -> *const core::ffi::c_char {
        c"halt_on_error=0:exitcode=0:poison_in_malloc=0".as_ptr()
    }

    static REPORTS: AtomicUsize = AtomicUsize::new(0);

    /// The sanitizer calls this after each report.
    #[unsafe(no_mangle)]
    extern "C" fn __sanitizer_report_error_summary(_: *const u8) {
        REPORTS.fetch_add(1, SeqCst);
    }

    #[inline(never)]
    pub fn reports() -> usize {
        core::hint::black_box(&REPORTS).load(SeqCst)
    }

    pub fn mark(start: *const u8, len: usize, secret: bool) {
        if secret {
            __msan_poison(start, len)
        } else {
            __msan_unpoison(start, len)
        }
    }

    pub fn count_marked(start: *const u8, len: usize) -> usize {
        let is_marked = |&i: &usize| __msan_test_shadow(start.wrapping_add(i), 1) >= 0;
        (0..len).filter(is_marked).count()
    }
}

/// Valgrind's client requests, as valgrind.h and memcheck.h number them.
#[cfg(not(memory_sanitizer))]
mod tool {
    const COUNT_ERRORS: usize = 0x1201;
    const MAKE_UNDEFINED: usize = 0x4d43_0001;
    const MAKE_DEFINED: usize = 0x4d43_0002;
    const GET_VALIDITY_BITS: usize = 0x4d43_0008;

    /// Outside Valgrind it returns 0.
    #[inline(never)]
    fn request(code: usize, [a, b, c]: [usize; 3]) -> usize {
        let (arguments, mut answer) = ([code, a, b, c, 0, 0], 0);
        // SAFETY: the rotations add up to whole turns, so the sequence does nothing on a CPU.
        #[cfg(target_arch = "x86_64")]
        unsafe {
            core::arch::asm!(
                "rol rdi, 3", "rol rdi, 13", "rol rdi, 61", "rol rdi, 51", "xchg rbx, rbx",
                in("rax") &arguments, inout("rdx") answer,
            );
        }
        // SAFETY: as above.
        #[cfg(target_arch = "aarch64")]
        unsafe {
            core::arch::asm!(
                "ror x12, x12, #3", "ror x12, x12, #13", "ror x12, x12, #51", "ror x12, x12, #61",
                "orr x10, x10, x10",
                in("x4") &arguments, inout("x3") answer,
            );
        }
        core::hint::black_box((&arguments, &mut answer));
        answer
    }

    pub fn reports() -> usize {
        request(COUNT_ERRORS, [0; 3])
    }

    pub fn mark(start: *const u8, len: usize, secret: bool) {
        let code = if secret { MAKE_UNDEFINED } else { MAKE_DEFINED };
        request(code, [start as usize, len, 0]);
    }

    #[inline(never)]
    pub fn count_marked(start: *const u8, len: usize) -> usize {
        let mut marks = alloc::vec![0u8; len];
        request(
            GET_VALIDITY_BITS,
            [start as usize, marks.as_mut_ptr() as usize, len],
        );
        marks.iter().filter(|&&bits| bits != 0).count()
    }
}
