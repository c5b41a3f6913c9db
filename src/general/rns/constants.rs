//! Lists of public constants that are made between operations on secrets.

use alloc::vec::Vec;
use core::ops::Deref;
use zeroize::Zeroize;

/// It is wiped when dropped, since an entry's padding holds whatever was on the stack before.
#[derive(Clone)]
pub struct Constants<T>(Vec<T>);

impl<T> Constants<T> {
    /// The length is known, so the list never moves.
    pub fn of(entries: impl ExactSizeIterator<Item = T>) -> Self {
        Self(entries.collect())
    }

    /// A full list moves, and its old block is wiped.
    pub fn push(&mut self, entry: T) {
        if self.0.len() == self.0.capacity() {
            let mut larger = Vec::with_capacity(2 * self.0.len() + 2);
            larger.append(&mut self.0);
            *self = Self(larger);
        }
        self.0.push(entry);
    }
}

impl<T> Default for Constants<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> Deref for Constants<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T> Drop for Constants<T> {
    fn drop(&mut self) {
        self.0.clear();
        self.0.spare_capacity_mut().zeroize();
    }
}
