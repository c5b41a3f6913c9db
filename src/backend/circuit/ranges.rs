//! A circuit on intervals: each wire holds the range of all values that it could have.

use super::record::{Circuit, Gate};
use crate::backend::bounds::Interval;
use std::vec::Vec;

impl Circuit {
    /// The range of all outputs, or `None` if a gate could leave the operands that it allows.
    pub(crate) fn range(&self, inputs: Interval) -> Option<Interval> {
        let (modulus, mut wires) = (
            self.modulus,
            Vec::<Interval>::with_capacity(self.gates.len()),
        );
        for &gate in &self.gates {
            let range = match gate {
                Gate::Input(_) => inputs,
                Gate::Constant(value) => Interval::point(value.into()),
                Gate::Add(a, b) => wires[a].plus(wires[b]),
                Gate::Sub(a, b) => wires[a].minus(wires[b]),
                Gate::Scale(a, _) => wires[a].scale(modulus),
                Gate::Montgomery(_, b) if wires[b].low == Interval::ANY.low => return None,
                Gate::Montgomery(a, b) => wires[a].montgomery(wires[b], modulus),
                Gate::Reduce(a, reduction) => wires[a].reduce(reduction, modulus),
            };
            wires.push(range.fits().then_some(range)?);
        }
        self.outputs
            .iter()
            .map(|&wire| wires[wire])
            .reduce(Interval::union)
    }
}
