//! Scratch space.

use crate::backend::wide::Word;
use alloc::{vec, vec::Vec};
use core::ops::{Deref, DerefMut};

const CACHE_LINE: usize = 64;

/// Words that start on a cache line, so that no vector straddles two. Wiped when dropped.
#[derive(Default)]
pub(in crate::general) struct Buffer<W: Word> {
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

    /// `len` words of any value. The buffer grows if it must.
    pub fn take(&mut self, len: usize) -> &mut [W] {
        if self.len() < len {
            *self = Self::zeroed(len);
        }
        &mut self[..len]
    }
}

/// A derived copy would not start on a cache line.
impl<W: Word> Clone for Buffer<W> {
    fn clone(&self) -> Self {
        let mut copy = Self::zeroed(self.len());
        copy.copy_from_slice(self);
        copy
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
        // `memset` can take hundreds of cycles over the dangling pointer of an empty vector.
        if !self.words.is_empty() {
            wipe(&mut self.words);
        }
    }
}

pub(in crate::general) fn wipe<W: Word>(words: &mut [W]) {
    // Volatile writes, one word at a time, would cost as much as a transform.
    words.fill(W::default());
    zeroize::optimization_barrier(words);
}
