//! From coefficients to values.

use super::layout::{Direction::Forward, LEAF_VECTORS, WIDTHS_FORWARD};
use super::plan::{Dct, FourVectors, MAX_LEAVES_TOGETHER, each_layer, each_leaf, unroll};
use super::schedule::Site;
use crate::backend::modular::{Modular, Prepared};
use crate::ring::shape::MAX_FACTORS;

impl Dct<'_> {
    /// Takes coefficients of size below q. Gives values of any size.
    #[inline(always)]
    pub(crate) fn forward<S: Modular>(self, cpu: S, a: &[S::Vector], out: &mut [S::Vector]) {
        let (a, out) = (&a[..self.len::<S>()], &mut out[..self.len::<S>()]);
        self.evaluate(cpu, a, out);
        let layers = self.middle_layers::<S>();
        each_layer!(depth in [0, 1, 2, 3, 4, 5, 6, 7, 8] below layers {
            self.split_blocks(cpu, depth, out);
        });
        let log_together = self.log_together::<S>();
        for batch in 0..self.leaves::<S>() >> log_together {
            let len = LEAF_VECTORS << log_together;
            self.split_leaves(cpu, batch, &mut out[batch * len..][..len]);
        }
    }

    /// (a − mirror) ± t·high.
    ///
    /// A reduction that rounds down leaves an offset of q/2, which the next a − mirror cancels.
    #[cfg_attr(not(any(unoptimized, test)), inline(always))]
    fn butterfly<S: Modular>(
        self,
        cpu: S,
        [a, mirror, high]: [S::Vector; 3],
        t: Prepared<S::Vector>,
        depth: usize,
    ) -> [S::Vector; 2] {
        let product = self.scale(cpu, high, t);
        let low = self
            .schedule
            .relieve(cpu, cpu.sub(a, mirror), Site::Split, depth);
        [cpu.add(low, product), cpu.sub(low, product)]
    }

    #[cfg_attr(not(any(unoptimized, test)), inline(always))]
    fn split<S: Modular>(
        self,
        cpu: S,
        x: FourVectors<S>,
        t: Prepared<S::Vector>,
        depth: usize,
    ) -> FourVectors<S> {
        let first = self.butterfly(cpu, [x[0][0], x[1][0], x[1][1]], t, depth);
        let second = self.butterfly(cpu, [x[0][1], x[1][1], x[1][0]], t, depth);
        [[first[0], second[0]], [first[1], second[1]]]
    }

    /// Vector `i` of a·W_0, whose coefficients are a_j + a_(j+1), in Gray order.
    #[cfg_attr(not(any(unoptimized, test)), inline(always))]
    fn half_integers<S: Modular>(self, cpu: S, a: &[S::Vector], i: usize, odd: bool) -> S::Vector {
        let next = match a[i..].first_chunk() {
            Some(pair) => cpu.slide_down(pair),
            None => cpu.slide_apart([a[i], cpu.splat(0)], false),
        };
        let sum = self
            .schedule
            .relieve(cpu, cpu.add(a[i], next), Site::HalfIntegers, 0);
        cpu.gray_order(sum, odd)
    }

    /// The outer layer. Modulo V_L − c, W_(dL+i) is U_d(c)·W_i − U_(d−1)(c)·W_(L−1−i).
    #[inline(always)]
    fn evaluate<S: Modular>(self, cpu: S, a: &[S::Vector], out: &mut [S::Vector]) {
        let (k, len) = (self.shape.factors, self.factor_len::<S>());
        let mut p = [[cpu.splat(0); 2]; MAX_FACTORS];
        for pair in 0..len / 2 {
            // An even vector and its mirror image, which is odd.
            let at = [2 * pair, len - 1 - 2 * pair];
            for d in 0..k {
                let even = self.half_integers(cpu, a, d * len + at[0], false);
                let odd = self.half_integers(cpu, a, d * len + at[1], true);
                p[d] = [even, odd];
                if d > 0 {
                    p[d - 1] = [cpu.sub(p[d - 1][0], odd), cpu.sub(p[d - 1][1], even)];
                }
            }
            for factor in 0..k {
                let p = self.operands(&p);
                let mut sums = p[0];
                unroll!(d in [1, 2, 3, 4, 5, 6, 7, 8, 9] below k {
                    let u = self.broadcasts.outer(Forward, factor, d);
                    sums = self.add_products(cpu, [sums, p[d]], u, Site::Evaluation, d - 1);
                });
                unroll!(side in [0, 1] {
                    out[factor * len + at[side]] =
                        self.schedule.relieve(cpu, sums[side], Site::Evaluation, k - 1);
                });
            }
        }
    }

    /// A middle layer. Two in one pass spill AVX2's registers, and are slower.
    #[cfg_attr(not(any(unoptimized, test)), inline(always))]
    fn split_blocks<S: Modular>(self, cpu: S, depth: usize, x: &mut [S::Vector]) {
        let len = self.factor_len::<S>() >> depth;
        for block in 0..self.shape.factors << depth {
            let (x, h) = (&mut x[block * len..][..len], len / 2);
            let t = self.twiddle(cpu, Forward, depth, block);
            for i in 0..h / 2 {
                let four = [[x[i], x[h - 1 - i]], [x[len - 1 - i], x[h + i]]];
                [[x[i], x[h - 1 - i]], [x[h + i], x[len - 1 - i]]] =
                    self.split(cpu, four, t, depth);
            }
        }
    }

    #[cfg_attr(not(any(unoptimized, test)), inline(always))]
    fn split_leaves<S: Modular>(self, cpu: S, batch: usize, x: &mut [S::Vector]) {
        let (top, together) = (self.middle_layers::<S>(), 1 << self.log_together::<S>());
        let (log_lanes, table) = (
            const { S::LANES.ilog2() as usize },
            self.leaf_table::<S>(Forward, batch),
        );
        let mut fours = [[[x[0]; 2]; 2]; MAX_LEAVES_TOGETHER];
        each_leaf!(n < together {
            let four = [[x[4 * n], x[4 * n + 1]], [x[4 * n + 3], x[4 * n + 2]]];
            fours[n] = self.split(cpu, four, self.twiddle(cpu, Forward, top, batch * together + n), top);
        });
        unroll!(step in [0, 1, 2, 3, 4] below log_lanes {
            let width = WIDTHS_FORWARD[WIDTHS_FORWARD.len() - log_lanes + step];
            each_leaf!(n < together {
                let [plus, minus] = fours[n];
                let high = cpu.interleave(plus[1], minus[1], width);
                let low = cpu.interleave(plus[0], minus[0], width);
                fours[n] = self.split(cpu, [low, high], table.twiddle(cpu, n, step), top + 1 + step);
            });
        });
        each_leaf!(n < together {
            unroll!(half in [0, 1] {
                // In a block of two, a_1 is its own mirror image.
                let ([a0, a1], t) = (fours[n][half], table.twiddle(cpu, n, log_lanes + half));
                [x[4 * n + 2 * half], x[4 * n + 2 * half + 1]] =
                    self.butterfly(cpu, [a0, a1, a1], t, top + 1 + log_lanes);
            });
        });
    }
}
