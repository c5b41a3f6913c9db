//! The back end for WebAssembly's 128-bit SIMD.

mod keccak;
mod lanes;

use super::Token;
use super::chunk::Plain;
use core::arch::wasm32::v128;

/// An engine without SIMD refuses the whole module, so there is nothing to detect.
#[derive(Clone, Copy)]
pub(crate) struct Simd128;

impl Token for Simd128 {
    #[inline(never)]
    fn vectorize<R>(self, kernel: impl FnOnce() -> R) -> R {
        kernel()
    }
}

// SAFETY: 16 bytes of integer data.
unsafe impl Plain for v128 {}

/// An integer, of which any bytes are a valid value.
pub(super) trait Integer: Copy {}

impl Integer for u8 {}
impl Integer for i16 {}
impl Integer for u32 {}
impl Integer for u64 {}

/// The first 16 bytes of `from`.
#[inline(always)]
pub(super) fn load<T: Integer>(from: &[T]) -> v128 {
    assert!(size_of_val(from) >= 16);
    // SAFETY: `from` has that many bytes, and integers have no padding.
    unsafe { from.as_ptr().cast::<v128>().read_unaligned() }
}

/// Writes `a` over the first 16 bytes of `to`.
#[inline(always)]
pub(super) fn store<T: Integer>(a: v128, to: &mut [T]) {
    assert!(size_of_val(to) >= 16);
    // SAFETY: `to` has room, and any bytes are valid integers.
    unsafe { to.as_mut_ptr().cast::<v128>().write_unaligned(a) }
}

/// Defines methods that are inlined into the kernels. WebAssembly's intrinsics are safe.
macro_rules! inlined {
    ($(fn $name:ident($self:ident $(, $arg:tt: $type:ty)*) $(-> $result:ty)? $body:block)*) => {$(
        #[cfg_attr(not(unoptimized), inline(always))]
        fn $name($self $(, $arg: $type)*) $(-> $result)? $body
    )*};
}
pub(super) use inlined;
