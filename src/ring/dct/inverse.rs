//! From values to coefficients, in three steps, of which a caller may want only part of the last two.

use super::layout::{Direction::Inverse, LEAF_VECTORS, WIDTHS_INVERSE};
use super::plan::{Dct, FourVectors, MAX_LEAVES_TOGETHER, each_layer, each_leaf, unroll};
use super::schedule::Site;
use crate::backend::modular::{Modular, Prepared};
use crate::ring::shape::MAX_FACTORS;

impl Dct<'_> {
    /// From weighted values of size below q to the residues modulo the k factors.
    #[inline(always)]
    pub(crate) fn join_factors<S: Modular>(self, cpu: S, x: &mut [S::Vector]) {
        let (x, log_together) = (&mut x[..self.len::<S>()], self.log_together::<S>());
        for batch in 0..self.leaves::<S>() >> log_together {
            let len = LEAF_VECTORS << log_together;
            self.join_leaves(cpu, batch, &mut x[batch * len..][..len]);
        }
        let layers = self.middle_layers::<S>();
        each_layer!(depth in [8, 7, 6, 5, 4, 3, 2, 1, 0] below layers {
            self.join_blocks(cpu, depth, x);
        });
    }

    /// Undoes a forward layer, up to a factor of 2. In each half, the first vector is of its low
    /// half and the second of its high half, which is a product and so is smaller.
    ///
    /// The sums are reduced beside the products, not after them, which keeps the chain short.
    #[cfg_attr(not(any(unoptimized, test)), inline(always))]
    fn join<S: Modular>(
        self,
        cpu: S,
        [plus, minus]: FourVectors<S>,
        t_inverse: Prepared<S::Vector>,
        depth: usize,
    ) -> FourVectors<S> {
        let high = [
            self.scale(cpu, cpu.sub(plus[1], minus[1]), t_inverse),
            self.scale(cpu, cpu.sub(plus[0], minus[0]), t_inverse),
        ];
        let low = [
            self.accumulate(
                cpu,
                [cpu.add(plus[0], minus[0]), high[0]],
                Site::JoinLow,
                depth,
            ),
            self.accumulate(
                cpu,
                [cpu.add(plus[1], minus[1]), high[1]],
                Site::JoinHigh,
                depth,
            ),
        ];
        [low, high]
    }

    #[cfg_attr(not(any(unoptimized, test)), inline(always))]
    fn join_leaves<S: Modular>(self, cpu: S, batch: usize, x: &mut [S::Vector]) {
        let (top, together) = (self.middle_layers::<S>(), 1 << self.log_together::<S>());
        let (log_lanes, table) = (
            const { S::LANES.ilog2() as usize },
            self.leaf_table::<S>(Inverse, batch),
        );
        let mut fours = [[[x[0]; 2]; 2]; MAX_LEAVES_TOGETHER];
        each_leaf!(n < together {
            unroll!(half in [0, 1] {
                let (plus, minus) = (x[4 * n + 2 * half], x[4 * n + 2 * half + 1]);
                let a1 = self.scale(cpu, cpu.sub(plus, minus), table.twiddle(cpu, n, log_lanes + half));
                let terms = [cpu.add(plus, minus), a1];
                fours[n][half] = [self.accumulate(cpu, terms, Site::JoinLow, top + 1 + log_lanes), a1];
            });
        });
        unroll!(undone in [0, 1, 2, 3, 4] below log_lanes {
            let (step, width) = (log_lanes - 1 - undone, WIDTHS_INVERSE[undone]);
            each_leaf!(n < together {
                let [low, high] = self.join(cpu, fours[n], table.twiddle(cpu, n, step), top + 1 + step);
                let high = cpu.interleave(high[0], high[1], width);
                let low = cpu.interleave(low[0], low[1], width);
                fours[n] = [[low[0], high[0]], [low[1], high[1]]];
            });
        });
        each_leaf!(n < together {
            [[x[4 * n], x[4 * n + 1]], [x[4 * n + 3], x[4 * n + 2]]] =
                self.join(cpu, fours[n], self.twiddle(cpu, Inverse, top, batch * together + n), top);
        });
    }

    /// A middle layer.
    #[cfg_attr(not(any(unoptimized, test)), inline(always))]
    fn join_blocks<S: Modular>(self, cpu: S, depth: usize, x: &mut [S::Vector]) {
        let len = self.factor_len::<S>() >> depth;
        for block in 0..self.shape.factors << depth {
            let (x, h) = (&mut x[block * len..][..len], len / 2);
            let t = self.twiddle(cpu, Inverse, depth, block);
            for i in 0..h / 2 {
                let halves = [[x[i], x[h - 1 - i]], [x[h + i], x[len - 1 - i]]];
                [[x[i], x[h - 1 - i]], [x[len - 1 - i], x[h + i]]] =
                    self.join(cpu, halves, t, depth);
            }
        }
    }

    /// The outer layer: from the residues to z = a/W_0, in the basis W_j and in natural order.
    ///
    /// It gives only what the coefficients from `first`·L on need.
    #[inline(always)]
    pub(crate) fn interpolate<S: Modular>(self, cpu: S, x: &mut [S::Vector], first: usize) {
        let x = &mut x[..self.len::<S>()];
        let mut residues = [[cpu.splat(0); 2]; MAX_FACTORS];
        if first > 0 {
            // Coefficient j needs z_(j−1), and pair 0 has the end of each stretch of L.
            self.interpolate_pair(cpu, x, 0, first - 1, &mut residues);
        }
        for pair in usize::from(first > 0)..self.factor_len::<S>() / 2 {
            self.interpolate_pair(cpu, x, pair, first, &mut residues);
        }
    }

    /// An even vector of each stretch, and its mirror image.
    #[cfg_attr(not(any(unoptimized, test)), inline(always))]
    fn interpolate_pair<S: Modular>(
        self,
        cpu: S,
        x: &mut [S::Vector],
        pair: usize,
        first: usize,
        residues: &mut [[S::Vector; 2]; MAX_FACTORS],
    ) {
        let (k, len) = (self.shape.factors, self.factor_len::<S>());
        let (at, residues) = ([2 * pair, len - 1 - 2 * pair], &mut residues[..k]);
        for (factor, residue) in residues.iter_mut().enumerate() {
            *residue = [x[factor * len + at[0]], x[factor * len + at[1]]];
        }
        // Lagrange's numerators are monic.
        let (mut z, site) = (residues[0], Site::Interpolation(k - 1));
        for (step, residue) in residues[1..].iter().enumerate() {
            unroll!(side in [0, 1] {
                z[side] = self.accumulate(cpu, [z[side], residue[side]], site, step);
            });
        }
        unroll!(side in [0, 1] {
            z[side] = self.schedule.relieve(cpu, z[side], site, k - 1);
            x[(k - 1) * len + at[side]] = cpu.natural_order(z[side], side == 1);
        });
        for d in (first..k - 1).rev() {
            z = [z[1], z[0]];
            let (residues, site) = (&self.operands(residues)[..k], Site::Interpolation(d));
            unroll!(factor in [0, 1, 2, 3, 4, 5, 6, 7, 8, 9] below k {
                let numerator = self.broadcasts.outer(Inverse, factor, d);
                z = self.add_products(cpu, [z, residues[factor]], numerator, site, factor);
            });
            unroll!(side in [0, 1] {
                z[side] = self.schedule.relieve(cpu, z[side], site, k);
                x[d * len + at[side]] = cpu.natural_order(z[side], side == 1);
            });
        }
    }

    /// Replaces each vector `i` of z, from coefficient `first`·L on, by `finish(i, a)`, where the
    /// coefficients of a = z·W_0 are within the schedule's `output`.
    ///
    /// It uses W_0·W_j = V_j + V_(j+1) and W_0² = 2 + V_1, and reduces the term V_m.
    #[inline(always)]
    pub(crate) fn leave_half_integers<S: Modular>(
        self,
        cpu: S,
        x: &mut [S::Vector],
        first: usize,
        finish: impl Fn(usize, S::Vector) -> S::Vector,
    ) {
        let (x, len) = (&mut x[..self.len::<S>()], self.factor_len::<S>());
        let last = x[x.len() - 1];
        // Downwards, so that z_(j−1) is still there.
        for d in (first..self.shape.factors).rev() {
            // Only the last lane of this counts. Reversing the first vector doubles z_0.
            let previous = match d {
                0 => cpu.natural_order(cpu.gray_order(x[0], false), true),
                _ => x[d * len - 1],
            };
            let previous = match self.shape.wrap[d] {
                0 => previous,
                1 => cpu.add(previous, last),
                _ => cpu.sub(previous, last),
            };
            let z = &mut x[d * len..][..len];
            for i in (1..len).rev() {
                let pair = z[i - 1..].first_chunk().unwrap();
                z[i] = finish(d * len + i, cpu.add(z[i], cpu.slide_up(pair)));
            }
            z[0] = finish(
                d * len,
                cpu.add(z[0], cpu.slide_apart([previous, z[0]], true)),
            );
        }
    }
}
