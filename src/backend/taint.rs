//! The hook through which the checks for timing leaks meet ρ, as it becomes public.

/// Marks `bytes`, which were derived from a secret, as public.
///
/// It does nothing unless built with `--cfg realcyclo_taint`, whose harness supplies the symbol,
/// or with the tests' hooks.
#[inline(always)]
pub(crate) fn declassify(_bytes: &mut [u8]) {
    #[cfg(feature = "_testing")]
    if let Some(rho) = RHO.get() {
        _bytes.copy_from_slice(&rho);
    }
    #[cfg(realcyclo_taint)]
    {
        unsafe extern "C" {
            fn realcyclo_declassify(bytes: *mut u8, len: usize);
        }
        // SAFETY: the harness touches only these bytes, or its tool's record of them.
        unsafe { realcyclo_declassify(_bytes.as_mut_ptr(), _bytes.len()) }
    }
}

#[cfg(feature = "_testing")]
std::thread_local! {
    static RHO: core::cell::Cell<Option<[u8; 32]>> = const { core::cell::Cell::new(None) };
}

/// Runs `f` with `rho` in place of the ρ of each key that this thread generates.
#[cfg(feature = "_testing")]
pub fn with_rho<R>(rho: [u8; 32], f: impl FnOnce() -> R) -> R {
    let outer = RHO.replace(Some(rho));
    let result = f();
    RHO.set(outer);
    result
}
