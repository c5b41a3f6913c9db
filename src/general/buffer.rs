//! Scratch space.

use crate::backend::wide::Word;
use alloc::{vec, vec::Vec};
use core::ops::{Deref, DerefMut};

const CACHE_LINE: usize = 64;

/// Words that start on a cache line, so that no vector straddles two. Wiped when dropped.
pub(super) struct Buffer<W: Word> {
    words: Vec<W>,
    start: usize,
}

impl<W: Word> Buffer<W> {
    pub fn zeroed(len: usize) -> Self {
        let spare = CACHE_LINE / size_of::<W>();
        let mut words = vec![W::default(); len + spare];
        let start = words.as_ptr().align_offset(CACHE_LINE).min(spare);
        words.truncate(start + len);
        Self { words, start }
    }
}

impl<W: Word> Deref for Buffer<W> {
    type Target = [W];

    fn deref(&self) -> &[W] {
        &self.words[self.start..]
    }
}

impl<W: Word> DerefMut for Buffer<W> {
    fn deref_mut(&mut self) -> &mut [W] {
        &mut self.words[self.start..]
    }
}

impl<W: Word> Drop for Buffer<W> {
    fn drop(&mut self) {
        // Volatile writes, one word at a time, would cost as much as a transform.
        self.words.fill(W::default());
        zeroize::optimization_barrier(self.words.as_slice());
    }
}
