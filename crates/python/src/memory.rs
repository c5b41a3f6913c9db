//! A lack of memory as `MemoryError`.
//!
//! Rust aborts when a plain allocation fails, and PyO3 panics when Python cannot make a small
//! object. So long lists come from the fallible calls here, each call from Python starts with
//! [`check`], and a small allocation that fails all the same takes a slot of a reserve.

// The reserve is a global allocator, whose trait is unsafe.
#![allow(unsafe_code)]

use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::UnsafeCell;
use std::collections::TryReserveError;
use std::hint::black_box;
use std::ptr;
use std::sync::atomic::{AtomicBool, Ordering};

/// More than the small objects of any call, and more than the reserve could supply.
const HEADROOM: usize = 3 * size_of::<Slot>();
const SLOTS: usize = 128;

pub fn with_capacity<T>(len: usize) -> Result<Vec<T>, TryReserveError> {
    let mut list = Vec::new();
    list.try_reserve_exact(len)?;
    Ok(list)
}

pub fn collect<T>(entries: impl ExactSizeIterator<Item = T>) -> Result<Vec<T>, TryReserveError> {
    let mut list = with_capacity(entries.len())?;
    list.extend(entries);
    Ok(list)
}

/// Fails unless there is room for a call's small objects.
pub fn check() -> PyResult<()> {
    check_room(0)
}

/// [`check`], and room for `bytes` more. It goes before code that cannot report a failure itself.
pub fn check_room(bytes: usize) -> PyResult<()> {
    // The optimiser may otherwise drop an allocation that nothing uses.
    match black_box(with_capacity::<u8>(HEADROOM.saturating_add(bytes))) {
        Ok(_) => Ok(()),
        Err(_) => Err(PyMemoryError::new_err(())),
    }
}

#[repr(align(64))]
struct Slot(UnsafeCell<[u8; 1 << 14]>);

/// The system's allocator, with slots for the small requests that it refuses.
struct Reserve {
    slots: [Slot; SLOTS],
    is_taken: [AtomicBool; SLOTS],
}

#[global_allocator]
static ALLOCATOR: Reserve = Reserve {
    slots: [const { Slot(UnsafeCell::new([0; _])) }; SLOTS],
    is_taken: [const { AtomicBool::new(false) }; SLOTS],
};

// SAFETY: a slot is used only by whoever set its flag.
unsafe impl Sync for Reserve {}

impl Reserve {
    /// Null if there is no slot for it.
    #[cold]
    fn take(&self, size: usize, align: usize) -> *mut u8 {
        let fits = size <= size_of::<Slot>() && align <= align_of::<Slot>();
        let claim = |&i: &usize| fits && !self.is_taken[i].swap(true, Ordering::Acquire);
        let free = (0..SLOTS).find(claim);
        free.map_or(ptr::null_mut(), |i| self.slots[i].0.get().cast())
    }

    /// The flag of the slot that `block` is, if it is one.
    fn flag_of(&self, block: *mut u8) -> Option<&AtomicBool> {
        let offset = block.addr().wrapping_sub(self.slots.as_ptr().addr());
        self.is_taken.get(offset / size_of::<Slot>())
    }
}

// SAFETY: a block is the system's, or a slot that is large and aligned enough and has no other
// user. `flag_of` tells them apart, so each goes back where it came from.
unsafe impl GlobalAlloc for Reserve {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are those that `System` needs.
        let block = unsafe { System.alloc(layout) };
        match block.is_null() {
            true => self.take(layout.size(), layout.align()),
            false => block,
        }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        match self.flag_of(block) {
            Some(is_taken) => is_taken.store(false, Ordering::Release),
            // SAFETY: it is no slot, so it came from `System` with this layout.
            None => unsafe { System.dealloc(block, layout) },
        }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        if self.flag_of(block).is_none() {
            // SAFETY: it is no slot, so it came from `System` with this layout.
            let moved = unsafe { System.realloc(block, layout, size) };
            if !moved.is_null() {
                return moved;
            }
        }
        // SAFETY: the caller promises that `size` makes a layout. The old block is still live, the
        // new one is another, and both have the bytes that are copied.
        unsafe {
            let moved = self.alloc(Layout::from_size_align_unchecked(size, layout.align()));
            if !moved.is_null() {
                ptr::copy_nonoverlapping(block, moved, size.min(layout.size()));
                self.dealloc(block, layout);
            }
            moved
        }
    }
}
