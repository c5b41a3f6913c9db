//! Arm's DIT mode, under which a core promises that its common instructions take a time that does
//! not depend on their data. Apple's cores make no such promise without it.

#[cfg(test)]
pub(crate) mod tests;

/// Runs `operation` with Arm's DIT (data-independent timing) mode set, where the CPU has it.
///
/// The KEM's operations do this themselves. Use it around your own [`ring`](crate::ring) or
/// `general` code on secrets, once for a whole computation, since a change of mode stalls the core.
/// The thread's earlier state returns afterwards, after a panic too, so calls may nest. The mode
/// belongs to one thread: do not count on it in a thread that `operation` starts.
///
/// The mode is detected on AArch64 under Linux, Android and Apple's systems. On other systems it is
/// set only if you build with `-C target-feature=+dit`. Elsewhere this just calls `operation`.
///
/// ```
/// use realcyclo::ring::{Element, Ring256};
///
/// # let (a, secret) = (Element::<Ring256>::ONE * 3, Element::ONE * 5);
/// let product = realcyclo::with_dit(|| &a * &secret);
/// # assert_eq!(product, Element::ONE * 15);
/// ```
#[inline(always)]
pub fn with_dit<R>(operation: impl FnOnce() -> R) -> R {
    #[cfg(target_arch = "aarch64")]
    return aarch64::with_dit(operation);
    #[cfg(not(target_arch = "aarch64"))]
    operation()
}

#[cfg(target_arch = "aarch64")]
mod aarch64 {
    use core::arch::asm;
    use core::hint::black_box;

    cpufeatures::new!(cpu_has_dit, "dit");
    cpufeatures::new!(cpu_has_sb, "sb");

    #[inline(always)]
    pub(super) fn with_dit<F: FnOnce() -> R, R>(operation: F) -> R {
        let _restore = Restore::set();
        // The compiler may move arithmetic across a write of the mode, but not an unknown call.
        black_box::<fn(F) -> R>(|operation| operation())(operation)
    }

    /// Exists only if the CPU has the mode and the caller had it clear. Its drop clears it again.
    struct Restore(());

    impl Restore {
        fn set() -> Option<Self> {
            if is_set() != Some(false) {
                return None;
            }
            // SAFETY: the CPU has the mode, which changes no result. It has `sb` where that runs.
            unsafe {
                write::<1>();
                // Apple asks for a barrier, lest later instructions run ahead in the old mode.
                if cpu_has_sb::get() {
                    speculation_barrier();
                } else {
                    asm!("dsb nsh", "isb sy", options(nostack, preserves_flags));
                }
            }
            Some(Self(()))
        }
    }

    impl Drop for Restore {
        fn drop(&mut self) {
            // SAFETY: `self` proves that the CPU has the mode.
            unsafe { write::<0>() }
        }
    }

    /// The mode is bit 24 of its register. `None` if the CPU lacks it.
    fn is_set() -> Option<bool> {
        // SAFETY: it runs only if the CPU has the mode.
        cpu_has_dit::get().then(|| unsafe { read() } >> 24 & 1 == 1)
    }

    #[target_feature(enable = "dit")]
    fn read() -> u64 {
        let register;
        // SAFETY: with this feature any program may read the register.
        unsafe { asm!("mrs {}, dit", out(reg) register, options(nostack, preserves_flags)) };
        register
    }

    #[target_feature(enable = "dit")]
    fn write<const BIT: u8>() {
        // SAFETY: with this feature any program may write the bit, and it affects only timing.
        unsafe { asm!("msr dit, #{}", const BIT, options(nostack, preserves_flags)) };
    }

    #[target_feature(enable = "sb")]
    fn speculation_barrier() {
        // SAFETY: with this feature the instruction exists, and it changes no state.
        unsafe { asm!("sb", options(nostack, preserves_flags)) };
    }
}
