//! From values to coefficients.

use super::{
    LEAF_VECTORS, Leaves, MAX_FACTORS, MAX_LEAVES_TOGETHER, Quad, WIDTHS_INVERSE, each_leaf,
    leaves, leaves_together, middle_layers, unroll,
};
use crate::backend::modular::{Factor, Modular};
use crate::ring::Ring;
use crate::ring::twiddles::Direction;

/// Takes values times 2^16, of size at most `VALUE_LIMIT`. Gives coefficients of size below q.
///
/// Input vector `i` is `value(i, x[i])`, which lets a pointwise product share the first pass.
#[inline(always)]
pub(in crate::ring) fn inverse<S: Modular, R: Ring>(
    s: S,
    x: &mut [S::Vector],
    value: impl Fn(usize, S::Vector) -> S::Vector,
) {
    let x = &mut x[..const { R::DEGREE / S::LANES }];
    let table = R::twiddles(S::LANES).inverse;
    let together = const { leaves_together::<S, R>() };
    for batch in 0..const { leaves::<S, R>() / leaves_together::<S, R>() } {
        let first = batch * together * LEAF_VECTORS;
        let x = &mut x[first..][..together * LEAF_VECTORS];
        let leaves = Leaves::new::<S, R>(table, batch, true);
        leaf_layers::<S, R>(
            s,
            leaves,
            x,
            #[inline(always)]
            |i, x| value(first + i, x),
        );
    }
    unroll!(depth in [3, 2, 1, 0] {
        if depth < middle_layers::<S, R>() {
            middle_layer::<S, R>(s, table, depth, x);
        }
    });
    outer_layer::<S, R>(s, table, x);
    leave_half_integers::<S, R>(s, x);
}

/// Whether the layer that joins the halves of the blocks at `depth` reduces. The first to run
/// need not, since it scales its input.
#[inline(always)]
fn reduces<R: Ring>(depth: usize) -> bool {
    (R::FACTOR_DEGREE.ilog2() as usize - depth) & 1 == 0
}

/// Undoes a forward layer, up to a factor of 2.
#[cfg_attr(not(unoptimized), inline(always))]
fn join<S: Modular, R: Ring>(
    s: S,
    [plus, minus]: Quad<S>,
    t_inverse: Factor<S::Vector>,
    depth: usize,
) -> Quad<S> {
    let high = [
        s.scale(s.sub(plus[1], minus[1]), t_inverse, R::Q),
        s.scale(s.sub(plus[0], minus[0]), t_inverse, R::Q),
    ];
    let mut low = high;
    unroll!(j in [0, 1] {
        low[j] = s.add(s.add(plus[j], minus[j]), high[j]);
        if reduces::<R>(depth) {
            low[j] = s.reduce_centred(low[j], R::Q);
        }
    });
    [low, high]
}

#[cfg_attr(not(unoptimized), inline(always))]
fn leaf_layers<S: Modular, R: Ring>(
    s: S,
    leaves: Leaves,
    x: &mut [S::Vector],
    value: impl Fn(usize, S::Vector) -> S::Vector,
) {
    let (top, log_lanes) = const { (middle_layers::<S, R>(), S::LANES.ilog2() as usize) };
    let mut quads = [[[x[0]; 2]; 2]; MAX_LEAVES_TOGETHER];
    each_leaf!(n {
        unroll!(half in [0, 1] {
            let (i, scales) = (4 * n + 2 * half, log_lanes + 2 + 2 * half);
            let plus = s.scale(value(i, x[i]), leaves.factor(s, n, scales), R::Q);
            let minus = s.scale(value(i + 1, x[i + 1]), leaves.factor(s, n, scales + 1), R::Q);
            let a1 = s.scale(s.sub(plus, minus), leaves.factor(s, n, log_lanes + half), R::Q);
            quads[n][half] = [s.add(s.add(plus, minus), a1), a1];
        });
    });
    unroll!(undone in [0, 1, 2, 3, 4] {
        if undone < log_lanes {
            let (step, width) = (log_lanes - 1 - undone, WIDTHS_INVERSE[undone]);
            each_leaf!(n {
                let t_inverse = leaves.factor(s, n, step);
                let [low, high] = join::<S, R>(s, quads[n], t_inverse, top + 1 + step);
                let low = s.interleave(low[0], low[1], width);
                let high = s.interleave(high[0], high[1], width);
                quads[n] = [[low[0], high[0]], [low[1], high[1]]];
            });
        }
    });
    each_leaf!(n {
        [[x[4 * n], x[4 * n + 1]], [x[4 * n + 3], x[4 * n + 2]]] =
            join::<S, R>(s, quads[n], leaves.first_layer[n].splat(s), top);
    });
}

#[cfg_attr(not(unoptimized), inline(always))]
fn middle_layer<S: Modular, R: Ring>(s: S, table: Direction, depth: usize, x: &mut [S::Vector]) {
    let (blocks, len) = (
        R::FACTORS << depth,
        const { R::FACTOR_DEGREE / S::LANES } >> depth,
    );
    for block in 0..blocks {
        let (x, h) = (&mut x[block * len..][..len], len / 2);
        let t_inverse = table.blocks[blocks + block].splat(s);
        for i in 0..h / 2 {
            let halves = [[x[i], x[h - 1 - i]], [x[h + i], x[len - 1 - i]]];
            [[x[i], x[h - 1 - i]], [x[len - 1 - i], x[h + i]]] =
                join::<S, R>(s, halves, t_inverse, depth);
        }
    }
}

/// Interpolates Σ P_d·V_L^d from the k residues, and expands it into W_j, in natural order.
#[inline(always)]
fn outer_layer<S: Modular, R: Ring>(s: S, table: Direction, x: &mut [S::Vector]) {
    let (k, len) = (R::FACTORS, const { R::FACTOR_DEGREE / S::LANES });
    for pair in 0..len / 2 {
        let at = [2 * pair, len - 1 - 2 * pair];
        let mut p = [[s.splat(0); MAX_FACTORS]; 2];
        unroll!(side in [0, 1] {
            unroll!(factor in [0, 1, 2] {
                if factor < k {
                    let residue = x[factor * len + at[side]];
                    unroll!(d in [0, 1] {
                        if d < k - 1 {
                            let term = s.scale(residue, table.outer[factor][d].splat(s), R::Q);
                            p[side][d] = s.add(p[side][d], term);
                        }
                    });
                    // Lagrange's numerators are monic.
                    p[side][k - 1] = s.add(p[side][k - 1], residue);
                }
            });
            p[side][k - 1] = s.reduce_centred(p[side][k - 1], R::Q);
        });
        let z1 = [s.add(p[0][1], p[1][2]), s.add(p[1][1], p[0][2])];
        unroll!(side in [0, 1] {
            let [p0, _, z2] = p[side];
            let z = [s.add(s.add(p0, z2), z1[1 - side]), z1[side], z2];
            unroll!(d in [0, 1, 2] {
                if d < k {
                    x[d * len + at[side]] = s.natural_order(z[d], side == 1);
                }
            });
        });
    }
}

/// Multiplies by W_0, with W_0·W_j = V_j + V_(j+1) and W_0² = 2 + V_1, and reduces the term V_m.
#[inline(always)]
fn leave_half_integers<S: Modular, R: Ring>(s: S, x: &mut [S::Vector]) {
    let (k, len) = (R::FACTORS, const { R::FACTOR_DEGREE / S::LANES });
    // Only the last lanes of these two count. Reversing the first vector doubles z_0.
    let last = x[k * len - 1];
    let mut previous = s.natural_order(s.gray_order(x[0], false), true);
    for d in 0..k {
        // V_m = V_(m−L) − V_(m−2L) + … ± 1.
        previous = if (k - d) & 1 == 1 {
            s.add(previous, last)
        } else {
            s.sub(previous, last)
        };
        for vector in &mut x[d * len..][..len] {
            let z = *vector;
            *vector = s.reduce_centred(s.add(z, s.slide_up(previous, z)), R::Q);
            previous = z;
        }
    }
}
