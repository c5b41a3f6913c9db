//! The tables of the transform, from the tree of factors V_h − c of Ψ_n.
//!
//! Interpolation divides the residue at each root c of a layer's modulus M by M′(c). Those
//! divisions all move to the leaves, where they make one scale for each value.

use super::blocking::{Blocking, Step, steps};
use super::kernels::{
    Factors, Kernels, Kind, Layer, MAX_RADIX, ShoupFactor, Tables, Width, montgomery_radix,
};
use crate::backend::wide::MAX_LANES;
use crate::general::numbers::cosines::Cosines;
use crate::general::numbers::modulo::Modulo;
use crate::general::numbers::{Error, memory};
use alloc::{boxed::Box, vec, vec::Vec};

/// Evaluation at the roots of Ψ_n mod q, and interpolation.
#[derive(Clone)]
pub(in crate::general) struct Transform<W: Width> {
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
    pub fn new(
        cosines: &Cosines,
        gain: u64,
        visit: &mut dyn FnMut(usize, usize),
    ) -> Result<Self, Error> {
        let blocking = Blocking::fastest::<W>(cosines.conductor, W::lanes());
        Ok(Self {
            kernels: W::kernels(cosines.z.0, blocking.lanes),
            tables: tables(cosines, blocking, gain, visit)?,
        })
    }

    /// The words of the buffers that it works on: a whole number of cache lines.
    pub fn stride(&self) -> usize {
        self.tables.stride
    }
}

fn tables<W: Width>(
    cosines: &Cosines,
    blocking: Blocking,
    gain: u64,
    visit: &mut dyn FnMut(usize, usize),
) -> Result<Tables<W>, Error> {
    let (conductor, z, Blocking { lanes, leaf, .. }) = (cosines.conductor, cosines.z, blocking);
    let (size, block, group) = (conductor.degree(), conductor.binary_block(), lanes * leaf);
    let (padded, leftover) = (size.next_multiple_of(group), size % group / leaf);

    // If Ψ_n is V_L − c, this is the root c.
    let mut nodes = vec![Node {
        angle: conductor.spacing(),
        divisor: 1,
    }];
    let (mut odd, mut binary) = ([Vec::new(), Vec::new()], Vec::new());
    for step in steps(conductor) {
        let layer = split(cosines, blocking, step, &mut nodes)?;
        match step.row < block {
            true => binary.insert(0, layer),
            false => odd[usize::from(step.row < leaf)].push(layer),
        }
    }

    let divisor = |root: &Node| z.mul(root.divisor, cosines.get(root.angle) + 2);
    let mut quotients = memory::collect(nodes.iter().map(divisor))?;
    z.divide_by_each(z.mul(gain, montgomery_radix::<W>(z.0)), &mut quotients)?;
    let mut scales = Factors::zeroed(size.div_ceil(lanes), lanes)?;
    for (i, roots) in nodes.chunks(leaf).enumerate() {
        let (start, lane) = (i / lanes * group, i % lanes);
        let width = if start + group > size {
            leftover
        } else {
            lanes
        };
        for (j, root) in roots.iter().enumerate() {
            let position = start + j * width + lane;
            let scale = ShoupFactor::new(quotients[i * leaf + j], z.0);
            scales.set(position >> lanes.ilog2(), position & (lanes - 1), scale);
            visit(position, root.angle);
        }
    }
    // A ragged layout is transposed by way of a spare group.
    let alternates = lanes > 1 && block > lanes;
    let spare = if alternates { 0 } else { group };
    let stride = (padded + spare).next_multiple_of(MAX_LANES) + MAX_LANES;
    Ok(Tables {
        conductor,
        alternates,
        size,
        block,
        leaf,
        padded,
        leftover,
        stride,
        odd,
        binary,
        scales,
    })
}

/// Replaces each node by its factors, and gives the layer that does so.
fn split<W: Width>(
    cosines: &Cosines,
    blocking: Blocking,
    step: Step,
    nodes: &mut Vec<Node>,
) -> Result<Layer<W>, Error> {
    let (conductor, z, Step { kind, radix, row }) = (cosines.conductor, cosines.z, step);
    let (len, last) = (radix * row, radix - 1);
    // A transposed layer has `inner` blocks in each lane of a group.
    let (width, inner) = if row < blocking.leaf {
        (blocking.lanes, blocking.leaf / len)
    } else {
        (1, 1)
    };
    let padded = conductor
        .degree()
        .next_multiple_of(blocking.lanes * blocking.leaf);
    let mut factors = Factors::zeroed(padded / width / len * last * last, width)?;
    let mut children = memory::with_capacity(radix * nodes.len())?;
    for (leaf, parents) in nodes.chunks(inner).enumerate() {
        let (group, lane) = (leaf >> width.ilog2(), leaf & (width - 1));
        for (block, parent) in (group * inner..).zip(parents) {
            if (kind, radix) == (Kind::Chebyshev, 2) {
                let (angle, t) = (parent.angle / 2, cosines.get(parent.angle / 2));
                factors.set(block, lane, ShoupFactor::new(t, z.0));
                let divisor = z.mul(parent.divisor, 2 * t);
                children.push(Node { angle, divisor });
                children.push(Node {
                    angle: angle + conductor.period(),
                    divisor: z.neg(divisor),
                });
                continue;
            }
            for i in 0..radix {
                let angle = match kind {
                    Kind::OddConductor => (1 + i) * row,
                    Kind::EvenConductor => (1 + 2 * i) * row,
                    Kind::Chebyshev => (parent.angle + i * conductor.get() as usize) / radix,
                };
                let (values, derivative) = at_root(z, kind, radix, cosines.get(angle));
                for (j, &value) in values[1..radix].iter().enumerate().filter(|_| i < last) {
                    factors.set(
                        (block * last + i) * last + j,
                        lane,
                        ShoupFactor::new(value, z.0),
                    );
                }
                children.push(Node {
                    angle,
                    divisor: z.mul(parent.divisor, derivative),
                });
            }
        }
    }
    *nodes = children;
    Ok(Layer {
        kind,
        radix,
        row: row * width,
        factors,
    })
}

/// The F_j(c) of a kind, and M′(c).
fn at_root(z: Modulo, kind: Kind, radix: usize, c: u64) -> ([u64; MAX_RADIX], u64) {
    let (mut u, mut f) = ([1; MAX_RADIX], [1; MAX_RADIX]);
    for j in 1..radix {
        let before = if j > 1 { u[j - 2] } else { 0 };
        u[j] = z.sub(z.mul(c, u[j - 1]), before);
        f[j] = match kind {
            Kind::OddConductor => z.add(u[j], u[j - 1]),
            Kind::EvenConductor => z.sub(u[j], u[j - 1]),
            Kind::Chebyshev => z.sub(u[j], before),
        };
    }
    let derivative = (0..radix).fold(0, |sum, j| z.add(sum, z.mul(f[j], u[radix - 1 - j])));
    (f, derivative)
}

#[cfg(all(test, feature = "_thorough"))]
mod tests {
    use super::*;
    use crate::backend::{scalar::Scalar, wide::WideLanes, wide::model::Model};
    use crate::general::numbers::Conductor;
    use crate::general::numbers::modulo::primes_beside_multiples;
    use crate::general::transforms::buffer::Buffer;
    use crate::general::transforms::kernels::engine;
    use crate::general::transforms::reduction::reduce;

    /// The values of `a` by angle, and the interpolation of their squares.
    fn run<W: Width>(
        cosines: &Cosines,
        blocking: Blocking,
        kernels: &dyn Kernels<W>,
        a: &[u64],
    ) -> [Vec<u64>; 2] {
        let (size, mut places) = (cosines.conductor.degree(), Vec::new());
        let tables = tables(cosines, blocking, 1, &mut |at, angle| {
            places.push((angle, at))
        })
        .unwrap();
        places.sort_unstable();
        let mut data = Buffer::zeroed(tables.stride);
        data.fill(W::truncate(u64::MAX));
        kernels.import(a, u64::MAX, &mut data);
        kernels.forward(&tables, &mut data, a.len());
        let (mut values, mut square, other) = (vec![0; size], vec![0; size], data.clone());
        kernels.export(&data, &mut values);
        kernels.multiply_and_invert(&tables, &mut data, &other);
        reduce(kernels, cosines.conductor, &mut data[..=size]);
        kernels.export(&data, &mut square);
        if tables.alternates {
            let mut fused = vec![0; size];
            kernels.multiply_and_export(&tables, &mut other.clone(), &other, &mut fused);
            assert!(fused == square, "{}", cosines.conductor);
        }
        [places.iter().map(|&(_, at)| values[at]).collect(), square]
    }

    /// Every blocking, and not only the fastest, against one lane.
    fn check<W: Width, const LANES: usize, const ROUGH: bool>()
    where
        Scalar: WideLanes<W, Vector = W>,
    {
        let family = [1, 3, 9, 81, 243, 5, 125, 625, 7, 343, 121, 169, 17, 361];
        let conductors = family.iter().flat_map(|odd| (0..8).map(move |r| odd << r));
        let mut checked = 0;
        for n in conductors
            .filter(|n| (3..3000).contains(n))
            .chain([1 << 10, 5 << 13, 3 << 15])
        {
            let q = primes_beside_multiples(n, 1 << (W::BITS - 2))
                .next()
                .unwrap();
            let cosines = Cosines::new(Conductor::new(n).unwrap(), q)
                .unwrap()
                .unwrap();
            let size = cosines.conductor.degree() as u64;
            let len = if n == 1 << 10 { size / 2 } else { size };
            let a = Vec::from_iter((0..len).map(|i| (!i).wrapping_pow(41)));
            let scalar = Blocking::fastest::<W>(cosines.conductor, 1);
            let expected = run(&cosines, scalar, &*engine::<W, _>(Scalar, q), &a);
            for blocking in Blocking::all::<W>(cosines.conductor, LANES) {
                let found = run(
                    &cosines,
                    blocking,
                    &*engine::<W, _>(Model::<LANES, ROUGH>, q),
                    &a,
                );
                assert!(found == expected, "n = {n}, leaves of {}", blocking.leaf);
                checked += 1;
            }
        }
        assert!(checked > 50);
    }

    #[test]
    fn the_widths_of_avx512_agree_with_one_lane() {
        check::<u32, 16, false>();
        check::<u64, 8, true>();
    }
}
