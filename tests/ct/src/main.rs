//! usage: ct-harness CHECK BACKEND graviola|dalek|none
//!
//! CHECK is taint, taint-and-control, taint-hybrid, wiping or heap.
//!
//! Fails on a finding, on a planted fault that goes unseen, or if another back end or another
//! X25519 is active.

#[cfg(not(memory_sanitizer))]
#[path = "../../wiping"]
#[allow(dead_code)] // The test program of that name uses the rest.
mod wiping {
    pub mod budget;
    pub mod freed;
    pub mod heap;
    pub mod inspector;
    pub mod operations;
    pub mod planted;
    pub mod stack;
    #[cfg(feature = "hybrid")]
    pub mod system;
    use ct_harness::scheme;
}

#[cfg(not(memory_sanitizer))]
mod leftovers;
#[cfg(target_arch = "aarch64")]
mod older_arm;

use ct_harness::Outcome;
use realcyclo::Backend;
use std::process::ExitCode;
use std::sync::atomic::Ordering::Relaxed;

fn taint(real: Vec<Outcome>) -> Vec<String> {
    let planted = ct_harness::planted::leaks();
    let (beyond_the_tool, real): (Vec<_>, Vec<_>) = real.into_iter().partition(|outcome| {
        cfg!(memory_sanitizer) && outcome.is_hard_to_follow && !outcome.followed && !outcome.leaked
    });
    if let count @ 1.. = beyond_the_tool.len() {
        println!("skipped: {count} operations, in which the tool loses track");
    }
    let faults = real
        .iter()
        .filter_map(|outcome| match (outcome.leaked, outcome.followed) {
            (true, _) => Some((outcome, "a branch or an address depends on a secret")),
            (_, false) => Some((outcome, "the tool lost track of the secret")),
            _ => None,
        });
    let missed = planted
        .iter()
        .filter(|outcome| !outcome.leaked)
        .map(|outcome| (outcome, "not caught"));
    println!(
        "summary: {} operations, {} planted leaks",
        real.len(),
        planted.len()
    );
    faults
        .chain(missed)
        .map(|(outcome, fault)| format!("{}, {}: {fault}", outcome.subject, outcome.operation))
        .collect()
}

/// Without marks no result may look secret, or "the result is still marked" could not fail.
fn control() -> Vec<String> {
    let mut faults = Vec::new();
    if ct_harness::planted::padding_passes_for_a_secret() {
        faults.push("planted, padding: it passes for a secret".into());
    }
    ct_harness::taint::IS_MARKING.store(false, Relaxed);
    for Outcome {
        subject, operation, ..
    } in ct_harness::check_library().iter().filter(|o| o.followed)
    {
        faults.push(format!("{subject}, {operation}: it looks secret unmarked"));
    }
    faults
}

fn main() -> ExitCode {
    #[cfg(not(memory_sanitizer))]
    wiping::heap::initialise();
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let active = [Backend::active().name(), ct_harness::x25519_source()];
    let faults = match &arguments[..] {
        [_, named @ ..] if named != active => vec![format!("{active:?} ran, not {named:?}")],
        [check, ..] if check == "taint" => taint(ct_harness::check_library()),
        [check, ..] if check == "taint-and-control" => {
            [taint(ct_harness::check_library()), control()].concat()
        }
        [check, ..] if check == "taint-hybrid" => taint(ct_harness::check_hybrid()),
        #[cfg(not(memory_sanitizer))]
        [check, ..] if check == "wiping" => leftovers::stack(),
        #[cfg(not(memory_sanitizer))]
        [check, ..] if check == "heap" => leftovers::heap(),
        _ => vec!["usage: ct-harness CHECK BACKEND X25519".into()],
    };
    for fault in &faults {
        println!("fault: {fault}");
    }
    ExitCode::from(u8::from(!faults.is_empty()))
}
