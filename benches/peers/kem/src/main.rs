//! Times the KEM and the fixed rings beside their peers. `../run` builds both and starts this.
//!
//! Usage: `kem-peers RIVALS_LIBRARY [FILTER]`, where the filter is part of an operation's name.

mod ours;

use std::error::Error;
use timing::entries::{Entry, Operation};

const ROUNDS: usize = 201;

const OPERATIONS: [(Operation, &str); 6] = [
    (Operation::Keygen, "keygen"),
    (Operation::ColdEncaps, "encaps, cold"),
    (Operation::PreparedEncaps, "encaps, prepared"),
    (Operation::PreparedDecaps, "decaps, prepared"),
    (Operation::Exchange, "exchange"),
    (Operation::Product, "product"),
];

fn load_rivals(path: &str) -> Result<Vec<Entry>, Box<dyn Error>> {
    let mut entries = Vec::new();
    // SAFETY: the library is the `rivals` crate, from the same compiler and with the same
    // allocator, and it is never unloaded.
    unsafe {
        let library = Box::leak(Box::new(libloading::Library::new(path)?));
        library.get::<extern "C" fn(&mut Vec<Entry>)>("enter_rivals")?(&mut entries);
    }
    Ok(entries)
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let mut rivals = load_rivals(
        &arguments
            .next()
            .ok_or("start this with benches/peers/run")?,
    )?;
    let filter = arguments.next().unwrap_or_default();

    println!(
        "back end: {}; medians in ns\n",
        realcyclo::Backend::active()
    );
    println!("| size | operation | realcyclo | fastest peer | its time | ratio | other peers |");
    println!("|---|---|---|---|---|---|---|");
    for ours in ours::entries() {
        let (size, operation) = (ours.size, ours.operation);
        let (_, label) = OPERATIONS
            .iter()
            .find(|(known, _)| *known == operation)
            .unwrap();
        let same_cell = |rival: &mut Entry| (rival.size, rival.operation) == (size, operation);
        let (names, mut calls): (Vec<_>, Vec<_>) = rivals
            .extract_if(.., same_cell)
            .map(|rival| (rival.name, rival.call))
            .unzip();
        if names.is_empty() || !format!("{size} {label}").contains(&filter) {
            continue;
        }
        calls.push(ours.call);
        let mut times = timing::medians(&mut calls, ROUNDS);
        let time = times.pop().unwrap();
        let mut peers: Vec<_> = names.into_iter().zip(times).collect();
        peers.sort_by(|a, b| a.1.total_cmp(&b.1));
        let (fastest, best) = peers.remove(0);
        let others: Vec<_> = peers
            .iter()
            .map(|(name, time)| format!("{name} {time:.0}"))
            .collect();
        let (ratio, others) = (best / time, others.join(", "));
        println!(
            "| {size} | {label} | {time:.0} | {fastest} | {best:.0} | {ratio:.2} | {others} |"
        );
    }
    Ok(())
}
