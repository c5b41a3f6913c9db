//! Keeps `pthread_cancel` from acting inside a call.
//!
//! Fetching randomness and printing a panic are cancellation points. glibc cancels by unwinding,
//! which aborts the process when it meets a Rust frame that catches panics.

/// While this lives, a request to cancel the thread stays pending.
pub struct Postponed {
    #[cfg(target_os = "linux")]
    previous: std::ffi::c_int,
}

#[cfg(target_os = "linux")]
mod linux {
    use super::Postponed;
    use std::ffi::c_int;

    // The `libc` crate has neither for Linux. glibc and musl agree on the value.
    const PTHREAD_CANCEL_DISABLE: c_int = 1;
    unsafe extern "C" {
        fn pthread_setcancelstate(state: c_int, previous: *mut c_int) -> c_int;
    }

    impl Postponed {
        pub fn new() -> Self {
            let mut previous = PTHREAD_CANCEL_DISABLE;
            // SAFETY: the state is valid, so the call cannot fail, and `previous` is writable.
            unsafe { pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &mut previous) };
            Self { previous }
        }
    }

    impl Drop for Postponed {
        fn drop(&mut self) {
            // SAFETY: likewise. It is no cancellation point, so it does not unwind.
            unsafe { pthread_setcancelstate(self.previous, &mut 0) };
        }
    }
}

#[cfg(not(target_os = "linux"))]
impl Postponed {
    pub fn new() -> Self {
        Self {}
    }
}
