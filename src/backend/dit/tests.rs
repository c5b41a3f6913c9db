//! `scripts/cross` runs these on one emulated CPU with the mode, and on one without.

use super::with_dit;
use std::{boxed::Box, cell::RefCell, io::Write, vec::Vec};

/// Replaces the C library's function, since qemu 7 has the mode but does not announce it.
#[cfg(all(target_arch = "aarch64", target_os = "linux", target_env = "gnu"))]
#[unsafe(no_mangle)]
extern "C" fn getauxval(kind: u64) -> u64 {
    const AT_HWCAP: u64 = 16;
    const HWCAP_CPUID: u64 = 1 << 11;
    const HWCAP_DIT: u64 = 1 << 24;
    unsafe extern "C" {
        safe fn __getauxval(kind: u64) -> u64;
    }
    let (value, mut features) = (__getauxval(kind), 0u64);
    if kind == AT_HWCAP && value & HWCAP_CPUID != 0 {
        // SAFETY: that bit says that a program may read this register.
        unsafe { core::arch::asm!("mrs {}, id_aa64pfr0_el1", out(reg) features) };
    }
    match features >> 48 & 15 {
        0 => value,
        _ => value | HWCAP_DIT,
    }
}

/// The thread's mode, found without the code under test. `None` if the CPU lacks it.
fn mode() -> Option<bool> {
    #[cfg(target_arch = "aarch64")]
    if std::arch::is_aarch64_feature_detected!("dit") {
        let register: u64;
        // SAFETY: the CPU has this register, which is DIT by its number.
        unsafe { core::arch::asm!("mrs {}, s3_3_c4_c2_5", out(reg) register) };
        return Some(register != 0);
    }
    None
}

/// What [`mode`] gives when the mode is `set`, if the CPU has it.
fn expected(set: bool) -> Option<bool> {
    mode().map(|_| set)
}

#[test]
fn the_emulated_cpus_are_one_with_the_mode_and_one_without() {
    match std::env::var("QEMU_CPU").unwrap_or_default().as_str() {
        cpu if cpu.starts_with("max") && cfg!(target_arch = "aarch64") => assert!(mode().is_some()),
        "cortex-a72" => assert!(mode().is_none()),
        _ => {}
    }
    if mode().is_none() {
        let _ = writeln!(
            std::io::stderr(),
            "skipped: setting Arm's DIT mode, which this CPU lacks"
        );
    }
}

#[test]
fn the_guard_sets_the_mode_and_nests() {
    let inside = with_dit(|| [mode(), with_dit(mode), mode()]);
    assert_eq!(inside, [expected(true); 3]);
    assert_eq!(mode(), expected(false));
}

#[test]
fn a_panic_restores_the_mode() {
    let unwind = || std::panic::resume_unwind(Box::new(mode()));
    let inside = std::panic::catch_unwind(|| with_dit::<()>(unwind)).unwrap_err();
    assert_eq!(inside.downcast_ref(), Some(&expected(true)));
    assert_eq!(mode(), expected(false));
}

std::thread_local!(static SEEN: RefCell<Vec<Option<bool>>> = RefCell::default());

/// The lattice algorithms and X25519 call this as they start.
pub(crate) fn observe() {
    SEEN.with_borrow_mut(|seen| seen.push(mode()));
}

/// Runs an operation whose `parts` must each find the mode set, and which must restore it.
#[cfg(target_arch = "aarch64")]
#[track_caller]
fn in_mode<R>(parts: usize, operation: impl FnOnce() -> R) -> R {
    let before = mode();
    SEEN.take();
    let result = operation();
    assert_eq!(SEEN.take(), [expected(true)].repeat(parts));
    assert_eq!(mode(), before);
    result
}

/// Elsewhere it would compile the KEM once more, only to find no mode.
#[cfg(target_arch = "aarch64")]
#[test]
fn each_operation_on_a_secret_sets_the_mode_and_restores_it() {
    use crate::{hybrid, kem};

    let each_operation = || {
        let key: kem::DecapsulationKey = in_mode(1, || kem::DecapsulationKey::from_seed(&[1; 32]));
        let public = key.encapsulation_key();
        let (ct, _) = in_mode(1, || public.encapsulate_with_randomness(&[2; 32]));
        in_mode(1, || key.decapsulate_bytes(&ct)).unwrap();

        let key: hybrid::DecapsulationKey =
            in_mode(2, || hybrid::DecapsulationKey::from_seed(&[1; 32]));
        let public = key.encapsulation_key();
        let (ct, _) = in_mode(3, || public.encapsulate_with_randomness(&[2; 32]));
        in_mode(2, || key.decapsulate_bytes(&ct)).unwrap();
        in_mode(1, || key._x25519(&[9; 32])).unwrap();
    };
    each_operation();
    with_dit(each_operation);
}
