//! Arm's DIT mode, as a caller sees it. `scripts/cross arm` runs this with and without the feature.

use realcyclo::kem::{DecapsulationKey, Kem512};
use realcyclo::ring::{Element, Ring256};
use realcyclo::with_dit;

/// The thread's mode, found without the library. `None` if the CPU lacks it.
#[allow(unsafe_code)]
fn mode() -> Option<bool> {
    #[cfg(target_arch = "aarch64")]
    if std::arch::is_aarch64_feature_detected!("dit") {
        let register: u64;
        // SAFETY: the CPU has this register, which is DIT by its number.
        unsafe { std::arch::asm!("mrs {}, s3_3_c4_c2_5", out(reg) register) };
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
        _ => eprintln!("skipped: this is no emulated Arm CPU"),
    }
}

#[test]
fn the_guard_sets_the_mode_and_nests() {
    let three = Element::<Ring256>::ONE * 3;
    let (product, inside) = with_dit(|| (three * three, [mode(), with_dit(mode), mode()]));
    assert_eq!(product, Element::ONE * 9);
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

#[test]
fn each_kem_operation_leaves_the_mode_as_it_found_it() {
    let modes_after_each = || {
        let key = DecapsulationKey::<Kem512>::from_seed(&[1; 32]);
        let generated = mode();
        let (ct, sent) = key
            .encapsulation_key()
            .encapsulate_with_randomness(&[2; 32]);
        let encapsulated = mode();
        assert_eq!(key.decapsulate_bytes(&ct), Ok(sent));
        [generated, encapsulated, mode()]
    };
    assert_eq!(modes_after_each(), [expected(false); 3]);
    assert_eq!(with_dit(modes_after_each), [expected(true); 3]);
}
