//! Every operation on secrets, run with its secrets marked.
//!
//! It needs no operating system, so that it can be compiled and disassembled for a microcontroller.
#![no_std]

extern crate alloc;

#[cfg(target_os = "none")]
mod bare_metal;
mod general;
mod kem;
mod marked;
pub mod planted;
mod ring;
#[path = "../../wiping/scheme.rs"]
pub mod scheme;
pub mod taint;

use alloc::vec::Vec;
use rand_core::{Infallible, TryCryptoRng, TryRng};
use realcyclo::kem::{Kem512, Kem768, Kem1024};
use realcyclo::ring::Ring1024;

/// What the tool saw of one operation.
pub struct Outcome {
    pub subject: &'static str,
    pub operation: &'static str,
    /// A branch or an address depended on a secret.
    pub leaked: bool,
    /// The result is still marked. If not, the tool lost track, and its silence means nothing.
    pub followed: bool,
    /// MemorySanitizer may lose track in it. That tool leaves marks where the operands have them,
    /// and so misses the high half of a product, and bytes that a shuffle has moved.
    pub is_hard_to_follow: bool,
}

#[derive(Default)]
pub struct Checker {
    subject: &'static str,
    is_hard_to_follow: bool,
    /// The branches on a secret that each operation is known to take: no more, and no fewer.
    known_branches: usize,
    pub outcomes: Vec<Outcome>,
}

impl Checker {
    /// Runs `operation`, whose result must hold its secret bytes inline.
    fn check<T: marked::Marked>(&mut self, name: &'static str, operation: impl FnOnce() -> T) -> T {
        self.check_with(name, operation, taint::is_secret)
    }

    fn check_with<T>(
        &mut self,
        name: &'static str,
        operation: impl FnOnce() -> T,
        is_secret: fn(&T) -> bool,
    ) -> T {
        let reports = taint::reports();
        let result = on_secrets(operation);
        self.record(name, reports, is_secret(&result));
        result
    }

    #[inline(never)]
    fn record(&mut self, operation: &'static str, reports_before: usize, followed: bool) {
        let (subject, leaked) = (
            self.subject,
            taint::reports() != reports_before + self.known_branches,
        );
        self.outcomes.push(Outcome {
            subject,
            operation,
            leaked,
            followed,
            is_hard_to_follow: self.is_hard_to_follow,
        });
    }
}

/// The scan of the disassembly starts from the functions of this name.
#[inline(never)]
fn on_secrets<T>(operation: impl FnOnce() -> T) -> T {
    operation()
}

/// A generator whose output is marked as secret. The values hardly matter: the tools follow marks.
struct SecretRng(u64);

impl TryRng for SecretRng {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        rand_core::utils::next_word_via_fill(self)
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        rand_core::utils::next_word_via_fill(self)
    }

    #[inline(never)]
    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        for byte in &mut *bytes {
            self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1);
            *byte = (self.0 >> 56) as u8;
        }
        taint::classify(bytes);
        Ok(())
    }
}

impl TryCryptoRng for SecretRng {}

/// The crate whose X25519 the hybrid runs.
pub fn x25519_source() -> &'static str {
    #[cfg(all(feature = "hybrid", realcyclo_taint))]
    return realcyclo::hybrid::_x25519_source();
    #[cfg(not(all(feature = "hybrid", realcyclo_taint)))]
    "none"
}

pub fn check_hybrid() -> Vec<Outcome> {
    #[cfg_attr(not(feature = "hybrid"), expect(unused_mut))]
    let mut checker = Checker::default();
    // The hybrids share their code, and X25519 is slow under Valgrind under qemu.
    #[cfg(feature = "hybrid")]
    kem::check::<realcyclo::hybrid::Hybrid1024>(&mut checker);
    checker.outcomes
}

pub fn check_library() -> Vec<Outcome> {
    let mut checker = Checker {
        outcomes: check_hybrid(),
        ..Checker::default()
    };
    kem::check::<Kem512>(&mut checker);
    kem::check::<Kem768>(&mut checker);
    kem::check::<Kem1024>(&mut checker);
    ring::check::<Ring1024>(&mut checker);
    #[cfg(feature = "all-rings")]
    {
        ring::check::<realcyclo::ring::Ring256>(&mut checker);
        ring::check::<realcyclo::ring::Ring512>(&mut checker);
        ring::check::<realcyclo::ring::Ring768>(&mut checker);
        ring::check::<ring::Declared>(&mut checker);
    }
    checker.is_hard_to_follow = true;
    general::check_products(&mut checker);
    general::check_transforms(&mut checker);
    general::check_rns(&mut checker);
    checker.outcomes
}
