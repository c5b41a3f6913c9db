//! Whole-vector access to byte strings that may end sooner.

/// The first `N` bytes, of which only `used` need exist.
#[inline(always)]
pub(super) fn read<const N: usize, R>(bytes: &[u8], used: usize, f: impl Fn(&[u8; N]) -> R) -> R {
    if let Some(window) = bytes.first_chunk() {
        return f(window);
    }
    let mut padded = [0; N];
    padded[..used].copy_from_slice(&bytes[..used]);
    f(&padded)
}

/// Lets `f` write the first `N` bytes, of which only `used` need exist.
#[inline(always)]
pub(super) fn write<const N: usize>(bytes: &mut [u8], used: usize, f: impl Fn(&mut [u8; N])) {
    if let Some(window) = bytes.first_chunk_mut() {
        return f(window);
    }
    let mut padded = [0; N];
    f(&mut padded);
    bytes[..used].copy_from_slice(&padded[..used]);
}
