//! The lane traits, on wires.

use crate::backend::Token;
use crate::backend::lanes::Lanes;
use crate::backend::modular::{Modular, Modulus, Prepared, Reduction};
use crate::backend::tests::model;
use core::cell::RefCell;
use std::vec::Vec;

/// The result of the gate with this index.
pub(crate) type Wire = usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Gate {
    Input(usize),
    Constant(i16),
    Add(Wire, Wire),
    Sub(Wire, Wire),
    /// By this centred constant, whose [`Prepared`] was checked.
    Scale(Wire, i16),
    Montgomery(Wire, Wire),
    Reduce(Wire, Reduction),
}

/// Gates, each after its operands.
#[derive(Clone)]
pub(crate) struct Circuit {
    pub(crate) modulus: Modulus,
    pub(crate) gates: Vec<Gate>,
    pub(crate) outputs: Vec<Wire>,
}

/// An index into a [`Tape`]. By value, the unrolled kernels would take minutes to compile.
#[derive(Clone, Copy)]
pub(crate) struct Vector(usize);

#[derive(Default)]
struct Tape {
    gates: Vec<Gate>,
    vectors: Vec<Vec<Wire>>,
}

#[derive(Clone, Copy)]
pub(crate) struct Recorder<'a, const N: usize, const SIDE_BY_SIDE: usize> {
    tape: &'a RefCell<Tape>,
    modulus: Modulus,
}

impl Circuit {
    /// What `kernel` makes of `inputs` lanes, in vectors of `N`, with this [`Lanes::SIDE_BY_SIDE`].
    pub(crate) fn record<const N: usize, const SIDE_BY_SIDE: usize>(
        modulus: Modulus,
        inputs: usize,
        kernel: impl FnOnce(Recorder<N, SIDE_BY_SIDE>, Vec<Vector>) -> Vec<Vector>,
    ) -> Self {
        let tape = RefCell::default();
        let cpu = Recorder::<N, SIDE_BY_SIDE> {
            tape: &tape,
            modulus,
        };
        let vector = |first| cpu.gates(&|lane| Gate::Input(first + lane));
        let results = kernel(cpu, (0..inputs).step_by(N).map(vector).collect());
        Self {
            modulus,
            outputs: results.into_iter().flat_map(|a| cpu.wires(a)).collect(),
            gates: tape.into_inner().gates,
        }
    }
}

impl<const N: usize, const SIDE_BY_SIDE: usize> Recorder<'_, N, SIDE_BY_SIDE> {
    fn wires(self, a: Vector) -> Vec<Wire> {
        self.tape.borrow().vectors[a.0].clone()
    }

    fn vector(self, wires: Vec<Wire>) -> Vector {
        let vectors = &mut self.tape.borrow_mut().vectors;
        vectors.push(wires);
        Vector(vectors.len() - 1)
    }

    fn gates(self, gate: &dyn Fn(usize) -> Gate) -> Vector {
        let first = self.tape.borrow().gates.len();
        let new: [Gate; N] = core::array::from_fn(gate);
        self.tape.borrow_mut().gates.extend(new);
        self.vector((first..first + N).collect())
    }

    fn pairwise(self, a: Vector, b: Vector, gate: fn(Wire, Wire) -> Gate) -> Vector {
        let (a, b) = (self.wires(a), self.wires(b));
        self.gates(&|lane| gate(a[lane], b[lane]))
    }

    fn constant(self, wire: Wire) -> i16 {
        match self.tape.borrow().gates[wire] {
            Gate::Constant(value) => value,
            gate => panic!("{gate:?} is no constant"),
        }
    }
}

impl<const N: usize, const SIDE_BY_SIDE: usize> Token for Recorder<'_, N, SIDE_BY_SIDE> {
    fn vectorize<R>(self, kernel: impl FnOnce() -> R) -> R {
        kernel()
    }
}

/// Defines methods that stay out of line, for the same reason as [`Vector`].
macro_rules! outlined {
    ($($method:item)*) => { $(#[inline(never)] $method)* };
}

impl<const N: usize, const SIDE_BY_SIDE: usize> Lanes for Recorder<'_, N, SIDE_BY_SIDE> {
    const LANES: usize = N;
    const SIDE_BY_SIDE: usize = SIDE_BY_SIDE;
    type Vector = Vector;

    outlined! {
        fn splat(self, value: i16) -> Vector {
            self.gates(&|_| Gate::Constant(value))
        }
        fn load(self, values: &[i16]) -> Vector {
            self.gates(&|lane| Gate::Constant(values[lane]))
        }
        fn add(self, a: Vector, b: Vector) -> Vector {
            self.pairwise(a, b, Gate::Add)
        }
        fn sub(self, a: Vector, b: Vector) -> Vector {
            self.pairwise(a, b, Gate::Sub)
        }
        fn slide_down(self, &[a, b]: &[Vector; 2]) -> Vector {
            self.vector(model::slide(&self.wires(a), &self.wires(b), 1))
        }
        fn slide_up(self, &[a, b]: &[Vector; 2]) -> Vector {
            self.vector(model::slide(&self.wires(a), &self.wires(b), N - 1))
        }
        fn gray_order(self, a: Vector, reversed: bool) -> Vector {
            self.vector(model::gray_order(&self.wires(a), reversed))
        }
        fn natural_order(self, a: Vector, reversed: bool) -> Vector {
            self.vector(model::natural_order(&self.wires(a), reversed))
        }
        fn interleave(self, a: Vector, b: Vector, width: usize) -> [Vector; 2] {
            model::interleave(&self.wires(a), &self.wires(b), width).map(|wires| self.vector(wires))
        }
    }
}

impl<const N: usize, const SIDE_BY_SIDE: usize> Modular for Recorder<'_, N, SIDE_BY_SIDE> {
    // The looser of the two.
    const CENTRED: Reduction = Reduction::Rough;

    outlined! {
        fn scale(self, a: Vector, c: Prepared<Vector>, modulus: Modulus) -> Vector {
            assert_eq!(modulus, self.modulus);
            let [a, values, quotients] = [a, c.value, c.quotient].map(|a| self.wires(a));
            self.gates(&|lane| {
                let [value, quotient] = [values[lane], quotients[lane]].map(|w| self.constant(w));
                let constant = model::constant(Prepared { value, quotient }, modulus);
                Gate::Scale(a[lane], constant.expect("the halves of a constant agree"))
            })
        }
        fn montgomery(self, a: Vector, b: Vector, modulus: Modulus) -> Vector {
            assert_eq!(modulus, self.modulus);
            self.pairwise(a, b, Gate::Montgomery)
        }
        fn reduce(self, a: Vector, reduction: Reduction, modulus: Modulus) -> Vector {
            assert_eq!(modulus, self.modulus);
            let a = self.wires(a);
            self.gates(&|lane| Gate::Reduce(a[lane], reduction))
        }
    }
}
