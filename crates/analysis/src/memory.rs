//! Large allocations that fail with an error, where Rust's own would abort.

use crate::error::Error;

/// An empty list with room for `length` items.
pub(crate) fn reserved<T>(length: usize) -> Result<Vec<T>, Error> {
    let mut list = Vec::new();
    match list.try_reserve_exact(length) {
        Ok(()) => Ok(list),
        Err(_) => Err(Error::OutOfMemory {
            bytes: length.saturating_mul(size_of::<T>()),
        }),
    }
}

/// Asks for this many bytes and gives them back, before work whose allocations cannot fail softly.
pub(crate) fn check(bytes: usize) -> Result<(), Error> {
    // The compiler may drop an allocation that nothing uses.
    std::hint::black_box(reserved::<u8>(bytes)?);
    Ok(())
}

pub(crate) fn collect<T>(items: impl ExactSizeIterator<Item = T>) -> Result<Vec<T>, Error> {
    let mut list = reserved(items.len())?;
    list.extend(items);
    Ok(list)
}

pub(crate) fn zeros(length: usize) -> Result<Vec<u64>, Error> {
    collect(std::iter::repeat_n(0, length))
}
