//! A circuit on linear forms mod q in its inputs. It cannot express anything else.
//!
//! That is what the lanes hold only if nothing overflows, which `ranges` shows.

use super::record::{Circuit, Gate};
use core::array::from_fn;
use std::vec::Vec;

/// How many of a form's coefficients one pass computes. They do not interact.
pub(crate) const BATCH: usize = 32;

impl Circuit {
    /// For each output, `BATCH` coefficients of its form, each in 0..q.
    ///
    /// It panics if an output is not linear. Input i stands for `inputs(i)`, so that circuits compose.
    pub(crate) fn forms(&self, inputs: impl Fn(usize) -> [u16; BATCH]) -> Vec<[u16; BATCH]> {
        let q = self.modulus.q as u32;
        let fold = |sum: u32| sum.min(sum.wrapping_sub(q)) as u16;
        let mut wires = Vec::<Option<[u16; BATCH]>>::with_capacity(self.gates.len());
        for &gate in &self.gates {
            let both = |a: usize, b: usize| wires[a].zip(wires[b]);
            wires.push(match gate {
                Gate::Input(i) => Some(inputs(i)),
                Gate::Constant(0) => Some([0; BATCH]),
                Gate::Constant(_) | Gate::Montgomery(..) => None,
                Gate::Add(a, b) => both(a, b).map(|(a, b)| from_fn(|j| fold((a[j] + b[j]).into()))),
                Gate::Sub(a, b) => both(a, b)
                    .map(|(a, b)| from_fn(|j| fold(q + u32::from(a[j]) - u32::from(b[j])))),
                Gate::Scale(a, constant) => {
                    let c = constant.rem_euclid(q as i16) as u32;
                    let ratio = (c << 16) / q;
                    wires[a].map(|a| {
                        a.map(u32::from)
                            .map(|a| fold(a * c - ((a * ratio) >> 16) * q))
                    })
                }
                Gate::Reduce(a, _) => wires[a],
            });
        }
        let form = |&wire: &usize| wires[wire].expect("each output is linear in the inputs");
        self.outputs.iter().map(form).collect()
    }
}
