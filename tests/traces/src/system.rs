//! The three calls to Linux that the program makes, for targets that have no C library.

#[cfg(target_arch = "arm")]
core::arch::global_asm!(
    ".thumb_func",
    ".global system_call",
    "system_call: push {{r7, lr}}",
    "mov r7, r3",
    "svc 0",
    "pop {{r7, pc}}",
);

#[cfg(target_arch = "riscv32")]
core::arch::global_asm!(
    ".global system_call",
    "system_call: mv a7, a3",
    "ecall",
    "ret"
);

unsafe extern "C" {
    fn system_call(a: usize, buffer: *mut u8, len: usize, number: usize) -> usize;
}

const IS_ARM: bool = cfg!(target_arch = "arm");
const EXIT: usize = if IS_ARM { 1 } else { 93 };
const READ: usize = if IS_ARM { 3 } else { 63 };
const WRITE: usize = if IS_ARM { 4 } else { 64 };

pub fn read(bytes: &mut [u8]) {
    // SAFETY: the kernel writes within `bytes`.
    let count = unsafe { system_call(0, bytes.as_mut_ptr(), bytes.len(), READ) };
    assert!(count == bytes.len());
}

pub fn write(bytes: &[u8]) {
    // SAFETY: the kernel only reads, and within `bytes`.
    let count = unsafe { system_call(1, bytes.as_ptr().cast_mut(), bytes.len(), WRITE) };
    assert!(count == bytes.len());
}

pub fn exit(status: usize) -> ! {
    loop {
        // SAFETY: the call touches no memory.
        unsafe { system_call(status, core::ptr::null_mut(), 0, EXIT) };
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    exit(1)
}
