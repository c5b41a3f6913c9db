//! How much stack the operations take.

use super::operations::{Inputs, Operation, keep, operations};
use super::scheme::Scheme;
use super::stack::Snapshot;

/// The operations on secrets, and the one that has none.
pub fn all_operations<P: Scheme>() -> impl Iterator<Item = Operation<P>> {
    operations().into_iter().chain([Operation {
        name: "from_bytes",
        run: |x| keep(&P::parse(P::public_bytes(&x.key))),
        keys: size_of::<P::EncapsulationKey>(),
        wipes: false,
    }])
}

/// The bytes that each operation takes, besides the keys that it returns.
pub fn stack_use<P: Scheme>() -> Vec<(&'static str, usize)> {
    let inputs = Box::new(Inputs::<P>::new(0));
    let measure = |Operation {
                       name, run, keys, ..
                   }| {
        let used = Snapshot::after(&mut || run(&inputs)).bytes().len();
        (name, used.saturating_sub(keys))
    };
    all_operations::<P>().map(measure).collect()
}

/// The most that [`stack_use`] may find.
pub fn limit<P: Scheme>() -> usize {
    match (cfg!(unoptimized), P::IS_HYBRID) {
        (true, _) => 384 << 10,
        (false, true) => 48 << 10,
        (false, false) => 32 << 10,
    }
}

/// Runs every operation, inside `context`, in a thread of twice the limit. An overflow aborts.
pub fn run_in_a_small_thread<P: Scheme>(context: impl Fn(&mut dyn FnMut()) + Sync) {
    let mut inputs = None;
    context(&mut || inputs = Some(Box::new(Inputs::<P>::new(0))));
    let (inputs, context) = (inputs.unwrap(), &context);
    let run_all = move || context(&mut || all_operations::<P>().for_each(|op| (op.run)(&inputs)));
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(2 * limit::<P>());
        thread.spawn_scoped(scope, run_all).unwrap();
    });
}
