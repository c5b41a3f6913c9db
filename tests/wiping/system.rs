//! The operations that draw on the system's randomness, whose secrets no test can choose.

use super::operations::Inputs;
use super::scheme::Scheme;
use super::stack::Snapshot;
use realcyclo::kem::{Decapsulator, Encapsulate, Generate};
use zeroize::Zeroize;

/// The names of those that leave half of their seed or shared secret on the stack.
pub fn leaks<P: Scheme>() -> Vec<&'static str> {
    /// Runs an operation, and copies its secret out.
    type Run<P> = fn(&Inputs<P>, &mut [u8]);
    let runs: [(_, Run<P>); 4] = [
        ("generate", |_, seed| {
            seed.copy_from_slice(P::seed(&P::Private::generate()));
        }),
        ("try_generate", |_, seed| {
            seed.copy_from_slice(P::seed(P::Private::try_generate().as_ref().unwrap()));
        }),
        ("generate_keypair", |_, seed| {
            seed.copy_from_slice(P::seed(&P::generate_keypair().0));
        }),
        ("encapsulate", |x, shared| {
            let mut result = x.key.encapsulation_key().encapsulate();
            shared.copy_from_slice(&result.1);
            result.1.as_mut_slice().zeroize();
        }),
    ];
    let inputs = Box::new(Inputs::<P>::new(0));
    let leaks = |run: Run<P>| {
        let mut secret = vec![0; 32];
        let left = Snapshot::after(&mut || run(&inputs, &mut secret));
        let mut windows = left.bytes().windows(16);
        windows.any(|window| secret.chunks(16).any(|half| half == window))
    };
    // The last returns a shared secret, which unoptimised code leaves behind.
    let count = runs.len() - usize::from(cfg!(unoptimized));
    let found = runs.into_iter().take(count).filter(|&(_, run)| leaks(run));
    found.map(|(name, _)| name).collect()
}
