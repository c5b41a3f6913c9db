//! Allocations that give [`Error::OutOfMemory`] where a plain vector would abort.
//!
//! They are for every list that grows with the degree. Lists of a few entries use plain vectors.

use super::Error;
use alloc::alloc::{Layout, handle_alloc_error};
use alloc::vec::Vec;

/// Makes room for `len` entries in all.
pub fn reserve<T>(list: &mut Vec<T>, len: usize) -> Result<(), Error> {
    let bytes = len.saturating_mul(size_of::<T>());
    list.try_reserve_exact(len.saturating_sub(list.len()))
        .map_err(|_| Error::OutOfMemory { bytes })
}

pub fn with_capacity<T>(len: usize) -> Result<Vec<T>, Error> {
    let mut list = Vec::new();
    reserve(&mut list, len)?;
    Ok(list)
}

pub fn filled<T: Clone>(value: T, len: usize) -> Result<Vec<T>, Error> {
    let mut list = with_capacity(len)?;
    list.resize(len, value);
    Ok(list)
}

pub fn collect<T>(entries: impl ExactSizeIterator<Item = T>) -> Result<Vec<T>, Error> {
    let mut list = with_capacity(entries.len())?;
    list.extend(entries);
    Ok(list)
}

/// Fails unless `bytes` are free. It goes before code that cannot report a failure itself.
#[cfg(feature = "bigint")]
pub fn check_room(bytes: usize) -> Result<(), Error> {
    // The optimiser may otherwise drop an allocation that nothing uses.
    with_capacity::<u8>(bytes).map(|room| drop(core::hint::black_box(room)))
}

/// For the calls that have no `Result`: they end as a vector does that cannot grow.
pub fn or_abort<T>(result: Result<T, Error>) -> T {
    match result {
        Ok(value) => value,
        Err(Error::OutOfMemory { bytes }) => {
            handle_alloc_error(Layout::array::<u8>(bytes).unwrap_or(Layout::new::<u8>()))
        }
        Err(error) => unreachable!("{error}"),
    }
}
