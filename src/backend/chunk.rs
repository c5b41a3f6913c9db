//! Memory that every back end can view as whole vectors.

use core::slice;

/// 32 coefficients, aligned for the widest vector.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
pub struct Chunk(pub(crate) [i16; Chunk::LEN]);

impl Chunk {
    pub(crate) const LEN: usize = 32;
    pub(crate) const ZERO: Self = Self([0; Self::LEN]);
}

/// A type that a [`Chunk`] can be cut into.
///
/// # Safety
/// Its size divides 64, it has no padding, and every bit pattern is a valid value.
pub(crate) unsafe trait Plain: Copy {}

// SAFETY: integers and arrays of them have no padding and no invalid values.
unsafe impl Plain for u8 {}
// SAFETY: as above.
unsafe impl Plain for i16 {}
// SAFETY: as above.
unsafe impl Plain for [i16; 8] {}

/// `chunks` as coefficients, or as vectors.
#[inline(always)]
pub(crate) fn view<T: Plain>(chunks: &[Chunk]) -> &[T] {
    let len = chunks.len() * const { size_of::<Chunk>() / size_of::<T>() };
    // SAFETY: the same initialised bytes. `T` is `Plain`, and its alignment divides its size.
    unsafe { slice::from_raw_parts(chunks.as_ptr().cast(), len) }
}

/// The lanes of `vectors`.
#[inline(always)]
pub(crate) fn lanes_of<V: Plain>(vectors: &[V]) -> &[i16] {
    const { assert!(align_of::<V>() >= align_of::<i16>()) };
    // SAFETY: the same bytes, which are aligned, and initialised since `V` is `Plain`.
    unsafe { slice::from_raw_parts(vectors.as_ptr().cast(), size_of_val(vectors) / 2) }
}

/// [`view`], for writing.
#[inline(always)]
pub(crate) fn view_mut<T: Plain>(chunks: &mut [Chunk]) -> &mut [T] {
    let len = view::<T>(chunks).len();
    // SAFETY: as in `view`. The borrow is exclusive, and any `T` is valid as `i16`s.
    unsafe { slice::from_raw_parts_mut(chunks.as_mut_ptr().cast(), len) }
}
