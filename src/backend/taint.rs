//! The hook through which taint checks learn that a value has become public.

/// Marks `bytes`, which were derived from a secret, as public.
///
/// It does nothing unless built with `--cfg realcyclo_taint`, whose harness supplies the symbol.
#[inline(always)]
pub(crate) fn declassify(_bytes: &mut [u8]) {
    #[cfg(realcyclo_taint)]
    {
        unsafe extern "C" {
            fn realcyclo_declassify(bytes: *mut u8, len: usize);
        }
        // SAFETY: the harness changes only its tool's record of these bytes.
        unsafe { realcyclo_declassify(_bytes.as_mut_ptr(), _bytes.len()) }
    }
}
