//! qemu has no AArch64 CPU without AES. With `CT_HIDE_AES` set, this program takes its CPU for one.

use std::ffi::{c_char, c_ulong};

const AT_HWCAP: c_ulong = 16;
const HWCAP_AES: c_ulong = 1 << 3;

unsafe extern "C" {
    safe fn __getauxval(kind: c_ulong) -> c_ulong;
    fn getenv(name: *const c_char) -> *const c_char;
}

/// Replaces the C library's function, through which Rust learns the CPU's features.
#[unsafe(no_mangle)]
extern "C" fn getauxval(kind: c_ulong) -> c_ulong {
    // SAFETY: the name ends in a zero, and this program never changes its environment.
    let hide = kind == AT_HWCAP && !unsafe { getenv(c"CT_HIDE_AES".as_ptr()) }.is_null();
    __getauxval(kind) & if hide { !HWCAP_AES } else { !0 }
}
