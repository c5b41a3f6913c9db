//! One state in general registers. A rotation is put off until it can ride on the shifted operand
//! of an `eor` or a `bic`, where it costs nothing.

use crate::backend::keccak::Strided;
use crate::backend::keccak::rounds::Logic;
use core::arch::asm;

#[derive(Clone, Copy)]
pub(super) struct Deferring;

/// The word `bits.rotate_left(by)`. `by` depends on no data, and the compiler folds it away.
#[derive(Clone, Copy)]
pub(super) struct Deferred {
    bits: u64,
    by: u32,
}

impl Deferred {
    /// Holds the instruction that made `bits` in its place. Left free, the compiler regroups the
    /// rotations and spills more.
    #[inline(always)]
    fn pinned(mut bits: u64, by: u32) -> Self {
        // SAFETY: the assembly is a comment.
        unsafe { asm!("/* {} */", inout(reg) bits, options(nomem, nostack, preserves_flags)) };
        Self { bits, by }
    }

    /// What a rotation by `by` turns into this word.
    #[inline(always)]
    fn short_of(self, by: u32) -> u64 {
        self.bits.rotate_left(self.by.wrapping_sub(by))
    }
}

/// A result keeps the deferred rotation of its first operand.
impl Logic for Deferring {
    type Word = Deferred;
    type Place<'a> = &'a mut Strided;

    #[inline(always)]
    fn read(self, state: &&mut Strided, i: usize) -> Deferred {
        self.repeat(state[4 * i])
    }

    #[inline(always)]
    fn write(self, state: &mut &mut Strided, i: usize, word: Deferred) {
        state[4 * i] = word.short_of(0);
    }

    #[inline(always)]
    fn repeat(self, bits: u64) -> Deferred {
        Deferred { bits, by: 0 }
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn xor(self, a: Deferred, b: Deferred) -> Deferred {
        Deferred::pinned(a.bits ^ b.short_of(a.by), a.by)
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn xor_and_not(self, a: Deferred, b: Deferred, c: Deferred) -> Deferred {
        self.xor(a, Deferred::pinned(c.bits & !b.short_of(c.by), c.by))
    }

    #[inline(always)]
    fn rotate(self, Deferred { bits, by }: Deferred, more: u32) -> Deferred {
        let by = by.wrapping_add(more);
        Deferred { bits, by }
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn defer(self, a: Deferred, by: u32) -> Deferred {
        Deferred::pinned(a.short_of(by), by)
    }
}
