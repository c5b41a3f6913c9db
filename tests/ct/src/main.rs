//! usage: ct-harness taint|taint-hybrid|wiping BACKEND graviola|dalek|none
//!
//! Fails on a finding, on a planted fault that goes unseen, or if another back end or another
//! X25519 is active.

#[path = "../../wiping"]
#[allow(dead_code)] // The test program of that name uses the rest.
mod wiping {
    pub mod budget;
    pub mod inspector;
    pub mod operations;
    pub mod planted;
    pub mod stack;
    #[cfg(feature = "hybrid")]
    pub mod system;
    use ct_harness::scheme;
}

mod heap;
#[cfg(target_arch = "aarch64")]
mod older_arm;

use ct_harness::Outcome;
use ct_harness::scheme::Scheme;
use realcyclo::Backend;
use realcyclo::kem::{Kem512, Kem768, Kem1024};
use std::process::ExitCode;
use wiping::{budget, inspector::Inspector};

fn taint(real: Vec<Outcome>) -> Vec<String> {
    let planted = ct_harness::planted::leaks();
    let (beyond_the_tool, real): (Vec<_>, Vec<_>) = real.into_iter().partition(|outcome| {
        cfg!(memory_sanitizer) && outcome.takes_high_halves && !outcome.followed && !outcome.leaked
    });
    if let count @ 1.. = beyond_the_tool.len() {
        println!("skipped: {count} operations of `general`, in which the tool loses track");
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

/// Returns the most stack that an operation used besides the keys that it returned.
fn wiping_of<P: Scheme>(faults: &mut Vec<String>) -> usize {
    let set = P::default();
    faults.extend(Inspector::<P>::new().faults());
    #[cfg(feature = "hybrid")]
    for name in wiping::system::leaks::<P>() {
        faults.push(format!("{set:?}, {name}: its secret is on the stack"));
    }
    let mut most = 0;
    for (name, used) in budget::stack_use::<P>() {
        println!("stack: {set:?}, {name}: {used} bytes");
        if used > budget::limit::<P>() {
            faults.push(format!(
                "{set:?}, {name}: {used} bytes of stack are too many"
            ));
        }
        most = most.max(used);
    }
    budget::run_in_a_small_thread::<P>(|run| run());
    most
}

fn wiping() -> Vec<String> {
    let missed = wiping::planted::missed::<Kem1024>().into_iter();
    let mut faults: Vec<_> = missed
        .map(|name| format!("planted, {name}: not caught"))
        .collect();
    let sets = [
        wiping_of::<Kem512>,
        wiping_of::<Kem768>,
        wiping_of::<Kem1024>,
        #[cfg(feature = "hybrid")]
        wiping_of::<realcyclo::hybrid::Hybrid768>,
        #[cfg(feature = "hybrid")]
        wiping_of::<realcyclo::hybrid::Hybrid1024>,
    ];
    let most = sets.map(|check| check(&mut faults));
    println!("summary: {most:?} bytes of stack");
    faults
}

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let active = [Backend::active().name(), ct_harness::x25519_source()];
    let faults = match &arguments[..] {
        [_, named @ ..] if named != active => vec![format!("{active:?} ran, not {named:?}")],
        [check, ..] if check == "taint" => taint(ct_harness::check_library()),
        [check, ..] if check == "taint-hybrid" => taint(ct_harness::check_hybrid()),
        [check, ..] if check == "wiping" => wiping(),
        _ => vec!["usage: ct-harness taint|taint-hybrid|wiping BACKEND X25519".into()],
    };
    for fault in &faults {
        println!("fault: {fault}");
    }
    ExitCode::from(u8::from(!faults.is_empty()))
}
