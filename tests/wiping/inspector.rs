//! Runs an operation on two sets of secrets, and says what it left on the stack.

use super::operations::{Inputs, operations};
use super::scheme::Scheme;
use super::stack::{Pieces, Snapshot};

pub struct Inspector<P: Scheme> {
    /// One address for all runs, so that pointers to the inputs do not differ.
    place: Box<Inputs<P>>,
    variants: Box<[Inputs<P>; 2]>,
    public: Pieces,
    /// Each byte of the results, under both sets of secrets.
    results: Vec<(u8, u8)>,
}

impl<P: Scheme> Inspector<P> {
    pub fn new() -> Self {
        let variants = Box::new([0, 0x5b].map(Inputs::<P>::new));
        let [first, other] = &*variants;
        Self {
            place: Box::new(first.clone()),
            public: Pieces::of(&first.public()),
            results: first.results().into_iter().zip(other.results()).collect(),
            variants,
        }
    }

    /// If `wipes`, the deepest frame must lie within a wipe too.
    pub fn check(&mut self, run: fn(&Inputs<P>), wipes: bool) -> Result<(), String> {
        let [other, again, first, other_again] = [1, 0, 0, 1].map(|variant| {
            *self.place = self.variants[variant].clone();
            Snapshot::after(&mut || run(&self.place))
        });
        let mut traces = first.traces(&again, &other, &self.public);
        // Callees save this function's registers, which change from run to run whatever the secrets.
        traces.retain(|&depth| other.at(depth) == other_again.at(depth));
        if cfg!(unoptimized) {
            // Each return copies the result through one more frame, above any wipe.
            traces.retain(|&depth| !self.results.contains(&(first.at(depth), other.at(depth))));
        }
        let used = first.bytes().len();
        if let [top, .., bottom] | [top @ bottom] = traces[..] {
            let count = traces.len();
            return Err(format!(
                "{count} bytes depend on a secret, at depths {top} to {bottom} of {used}"
            ));
        }
        if wipes && !first.ends_in_a_wipe() {
            return Err(format!("its frames reach below its wipe, to depth {used}"));
        }
        Ok(())
    }

    /// What is wrong with each operation.
    pub fn faults(&mut self) -> Vec<String> {
        let faults = operations::<P>().into_iter().filter_map(|operation| {
            let fault = self.check(operation.run, operation.wipes).err()?;
            Some(format!("{:?}, {}: {fault}", P::default(), operation.name))
        });
        faults.collect()
    }
}
