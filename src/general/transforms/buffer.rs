//! Scratch space.

use crate::backend::wide::Word;
use crate::general::numbers::{Error, memory};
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
    const SPARE: usize = CACHE_LINE / size_of::<W>();

    pub fn zeroed(len: usize) -> Self {
        Self::aligned(vec![W::default(); len + Self::SPARE], len)
    }

    pub fn try_zeroed(len: usize) -> Result<Self, Error> {
        let words = memory::filled(W::default(), len + Self::SPARE)?;
        Ok(Self::aligned(words, len))
    }

    fn aligned(mut words: Vec<W>, len: usize) -> Self {
        let start = words.as_ptr().align_offset(CACHE_LINE).min(Self::SPARE);
        words.truncate(start + len);
        Self { words, start }
    }

    /// After this, [`Self::take`] allocates nothing for up to `len` words.
    pub fn reserve(&mut self, len: usize) -> Result<(), Error> {
        if self.len() < len {
            *self = Self::try_zeroed(len)?;
        }
        Ok(())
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
