//! How a transform is laid out on lanes, and what it will cost.

use super::kernels::Kind;
use crate::backend::wide::Word;
use crate::general::numbers::Conductor;
use alloc::vec::Vec;

/// A layer, before it has tables.
#[derive(Clone, Copy)]
pub(in crate::general) struct Step {
    pub kind: Kind,
    pub radix: usize,
    /// The length of the blocks that it leaves.
    pub row: usize,
}

/// The layer that splits Ψ_n, those of radix p and those of radix two.
pub(in crate::general) fn steps(conductor: Conductor) -> Vec<Step> {
    let (mut steps, mut row) = (Vec::new(), conductor.spacing());
    if conductor.terms() > 1 {
        let kind = if conductor.is_even() {
            Kind::EvenConductor
        } else {
            Kind::OddConductor
        };
        steps.push(Step {
            kind,
            radix: conductor.terms(),
            row,
        });
    }
    for radix in conductor.odd_prime().into_iter().chain([2]) {
        while row.is_multiple_of(radix) {
            row /= radix;
            steps.push(Step {
                kind: Kind::Chebyshev,
                radix,
                row,
            });
        }
    }
    steps
}

/// A choice of lanes, and of the length of the blocks that are transposed onto them.
#[derive(Clone, Copy)]
pub(in crate::general) struct Blocking {
    pub lanes: usize,
    pub leaf: usize,
    /// The modelled time of one transform, in simple vector instructions.
    pub cost: u64,
}

impl Blocking {
    /// The cheapest, on `lanes` lanes or on one.
    pub fn fastest<W: Word>(conductor: Conductor, lanes: usize) -> Self {
        let scalar = Self::new::<W>(conductor, 1, 1);
        let candidates = Self::all::<W>(conductor, lanes).into_iter();
        candidates.fold(
            scalar,
            |best, it| if it.cost < best.cost { it } else { best },
        )
    }

    /// All that the kernels can run on vectors of `lanes` lanes.
    pub fn all<W: Word>(conductor: Conductor, lanes: usize) -> Vec<Self> {
        let (steps, block) = (steps(conductor), conductor.binary_block());
        let fits = |&leaf: &usize| match block > lanes {
            true => leaf == lanes,
            false => leaf >= lanes,
        };
        let leaves = steps
            .iter()
            .map(|step| step.row)
            .filter(|_| lanes > 1)
            .filter(fits);
        leaves
            .map(|leaf| Self::new::<W>(conductor, lanes, leaf))
            .collect()
    }

    fn new<W: Word>(conductor: Conductor, lanes: usize, leaf: usize) -> Self {
        let (size, prices) = (conductor.degree(), Prices::of::<W>(lanes));
        let transposed = size.next_multiple_of(lanes * leaf) / lanes;
        let layer = |step: Step| {
            let vectors = match step.row >= leaf {
                true => size / step.row * step.row.div_ceil(lanes),
                false => transposed,
            };
            prices.layer(
                step,
                vectors,
                lanes == 1 || conductor.binary_block() > lanes,
            )
        };
        let layers: u64 = steps(conductor).into_iter().map(layer).sum();
        let cost = layers + transposed as u64 * prices.ends + 4 * PASS;
        Self { lanes, leaf, cost }
    }
}

/// The cost of starting a pass, whatever its length.
const PASS: u64 = 80;

/// Costs for each vector, fitted to AVX2 and to x86-64's scalar unit.
struct Prices {
    sum: u64,
    product: u64,
    /// A term of a dot product.
    term: u64,
    /// A transform's share of the import, the pointwise product and the export.
    ends: u64,
}

impl Prices {
    fn of<W: Word>(lanes: usize) -> Self {
        let (sum, product, term, ends) = match (lanes, W::BITS) {
            (1, _) => (5, 8, 8, 40),
            (_, 32) => (3, 8, 7, 40),
            _ => (3, 23, 24, 60),
        };
        Self {
            sum,
            product,
            term,
            ends,
        }
    }

    /// A layer on `vectors` vectors in all.
    fn layer(&self, step: Step, vectors: usize, is_aligned: bool) -> u64 {
        let (radix, last, vectors) = (step.radix as u64, step.radix as u64 - 1, vectors as u64);
        if radix == 2 && (is_aligned || step.kind == Kind::Chebyshev) {
            return vectors * (self.product + 3 * self.sum) / 2 + PASS;
        }
        let column = last * (last * self.term + 6 * self.sum);
        let loops = if step.kind.is_unrolled(step.radix) {
            6
        } else {
            90
        };
        vectors * (column / radix + loops) + 4 * PASS
    }
}
