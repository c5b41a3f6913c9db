//! The tables of the transform, from the tree of factors V_h − c of Ψ_n.
//!
//! Interpolation divides the residue at each root c of a layer's modulus M by M′(c). Those
//! divisions all move to the leaves, where they make one scale for each value.

use super::cosines::Cosines;
use super::kernels::{
    Factor, Factors, Kernels, MAX_RADIX, OddLayer, SLACK, Tables, Width, montgomery_radix,
};
use alloc::{boxed::Box, vec, vec::Vec};

/// Evaluation at the roots of Ψ_n mod q, and interpolation.
#[derive(Clone)]
pub(super) struct Transform<W: Width> {
    pub kernels: Box<dyn Kernels<W>>,
    pub tables: Tables<W>,
}

/// The factor V_h − 2·cos(2π·angle/n).
#[derive(Clone, Copy)]
struct Node {
    angle: usize,
    /// The product of M′(c) on the way to it.
    divisor: u64,
}

impl<W: Width> Transform<W> {
    /// Interpolation will multiply by `gain`. `visit` learns the position and angle of each root.
    pub fn new(cosines: &Cosines, gain: u64, visit: &mut dyn FnMut(usize, usize)) -> Self {
        let (conductor, z) = (cosines.conductor, cosines.z);
        let (size, block) = (conductor.degree(), conductor.binary_block());
        let kernels = W::kernels(z.0, block);
        let (odd_layers, mut nodes) = odd_layers(cosines);

        let mut twiddles = Factors::zeroed(size);
        while nodes.len() < size {
            let mut children = Vec::with_capacity(2 * nodes.len());
            for (i, node) in nodes.iter().enumerate() {
                let angle = node.angle / 2;
                let t = cosines.get(angle);
                twiddles.set(nodes.len() + i, Factor::new(t, z.0));
                let divisor = z.mul(node.divisor, 2 * t);
                children.push(Node { angle, divisor });
                children.push(Node {
                    angle: angle + conductor.period(),
                    divisor: z.neg(divisor),
                });
            }
            nodes = children;
        }

        let divisor = |leaf: &Node| z.mul(leaf.divisor, cosines.get(leaf.angle) + 2);
        let mut quotients: Vec<u64> = nodes.iter().map(divisor).collect();
        z.divide_by_each(z.mul(gain, montgomery_radix::<W>(z.0)), &mut quotients);
        let (mut scales, lanes) = (Factors::zeroed(size), kernels.lanes());
        for (i, (leaf, scale)) in nodes.iter().zip(quotients).enumerate() {
            // The last layer leaves the even leaves in one vector, and the odd ones in the next.
            let position = (i & !(2 * lanes - 1)) + (i & 1) * lanes + ((i / 2) & (lanes - 1));
            scales.set(position, Factor::new(scale, z.0));
            visit(position, leaf.angle);
        }
        let tables = Tables {
            size,
            odd_layers,
            block,
            twiddles,
            scales,
        };
        Self { kernels, tables }
    }

    /// The words of the buffers that it works on: a whole number of cache lines.
    pub fn stride(&self) -> usize {
        self.tables.size.next_multiple_of(SLACK) + SLACK
    }
}

/// The layer that splits Ψ_n and those of radix p, with the factors that they leave.
fn odd_layers<W: Width>(cosines: &Cosines) -> (Vec<OddLayer<W>>, Vec<Node>) {
    let (conductor, z) = (cosines.conductor, cosines.z);
    let (n, k, mut row) = (
        conductor.get() as usize,
        conductor.terms(),
        conductor.spacing(),
    );
    let mut layers = Vec::new();

    // In the variable V_L, Ψ_n is U_k ± U_(k−1).
    let mut modulus = vec![0; k];
    modulus[k - 1] = if conductor.is_even() { z.neg(1) } else { 1 };
    let step = if conductor.is_even() { 2 } else { 1 };
    let mut layer = OddLayer::new(k, row);
    let root = |i| layer.add_root(cosines, &modulus, (1 + i * step) * row, 1);
    let mut nodes: Vec<Node> = (0..k).map(root).collect();
    if k > 1 {
        layers.push(layer.finish());
    }

    while let Some(p) = conductor.odd_prime().filter(|p| row % p == 0) {
        row /= p;
        // V_p − c is U_p − U_(p−2) − c, and its constant term does not enter a quotient.
        let mut modulus = vec![0; p];
        modulus[p - 2] = z.neg(1);
        let mut layer = OddLayer::new(p, row);
        let mut children = Vec::with_capacity(p * nodes.len());
        for node in nodes {
            let angles = (0..p).map(|i| (node.angle + i * n) / p);
            children
                .extend(angles.map(|angle| layer.add_root(cosines, &modulus, angle, node.divisor)));
        }
        nodes = children;
        layers.push(layer.finish());
    }
    (layers, nodes)
}

impl<W: Width> OddLayer<W> {
    fn new(radix: usize, row: usize) -> Self {
        Self {
            radix,
            row,
            forward: Vec::new(),
            inverse: Vec::new(),
        }
    }

    /// Transposes the inverse matrices, whose entries came root by root.
    fn finish(mut self) -> Self {
        let (radix, last) = (self.radix, self.radix - 1);
        for block in self.inverse.chunks_exact_mut(radix * last) {
            let by_root = block.to_vec();
            for (i, entry) in block.iter_mut().enumerate() {
                *entry = by_root[i % radix * last + i / radix];
            }
        }
        self
    }

    /// Adds the matrix entries of a root c of M = U_radix + Σ `modulus[j]`·U_j.
    fn add_root(&mut self, cosines: &Cosines, modulus: &[u64], angle: usize, divisor: u64) -> Node {
        let (z, c, radix) = (cosines.z, cosines.get(angle), self.radix);
        let recur = |current, other| z.sub(z.mul(c, current), other);
        // U_j(c), and the coefficients of U_j in M/(x − c).
        let (mut values, mut quotient) = ([0; MAX_RADIX + 1], [0; MAX_RADIX + 1]);
        (values[0], values[1], quotient[radix - 1]) = (1, c, 1);
        for j in 2..radix {
            values[j] = recur(values[j - 1], values[j - 2]);
        }
        for j in (1..radix).rev() {
            quotient[j - 1] = z.add(modulus[j], recur(quotient[j], quotient[j + 1]));
        }
        let factor = |&value: &u64| Factor::new(value, z.0);
        self.forward.extend(values[1..radix].iter().map(factor));
        self.inverse
            .extend(quotient[..radix - 1].iter().map(factor));
        let derivative = (0..radix).fold(0, |sum, j| z.add(sum, z.mul(values[j], quotient[j])));
        Node {
            angle,
            divisor: z.mul(divisor, derivative),
        }
    }
}
