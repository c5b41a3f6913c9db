//! The searches of `tests/wiping`, on the library as a user builds it. Each returns its faults.

use crate::wiping::{self, budget, freed::Search, inspector::Inspector};
use ct_harness::scheme::Scheme;
use realcyclo::kem::{Kem512, Kem768, Kem1024};

pub fn heap() -> Vec<String> {
    let mut search = Search::new();
    search.keys::<Kem512>();
    search.keys::<Kem768>();
    search.keys::<Kem1024>();
    #[cfg(feature = "hybrid")]
    search.keys::<realcyclo::hybrid::Hybrid768>();
    #[cfg(feature = "hybrid")]
    search.keys::<realcyclo::hybrid::Hybrid1024>();
    search.ring();
    search.general();
    search.rns();
    println!("summary: {} operations", search.operations);
    let missed = Search::missed().into_iter();
    let missed = missed.map(|name| format!("planted, {name}: not caught"));
    missed.chain(search.faults).collect()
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

pub fn stack() -> Vec<String> {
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
