//! From values to coefficients.

use super::{LEAF_VECTORS, Leaf, MAX_FACTORS, Quad, WIDTHS_INVERSE, middle_layers, unroll};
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
    let (x, table) = (
        &mut x[..const { R::DEGREE / S::LANES }],
        R::twiddles(S::LANES).inverse,
    );
    // Two leaves at a time hide each other's latency.
    for (pair, vectors) in x
        .as_chunks_mut::<{ 2 * LEAF_VECTORS }>()
        .0
        .iter_mut()
        .enumerate()
    {
        let mut values = *vectors;
        unroll!(i in [0, 1, 2, 3, 4, 5, 6, 7] { values[i] = value(8 * pair + i, values[i]) });
        let leaves = [
            Leaf::new::<S, R>(table, 2 * pair, true),
            Leaf::new::<S, R>(table, 2 * pair + 1, true),
        ];
        *vectors = two_leaves::<S, R>(s, leaves, values);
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
fn two_leaves<S: Modular, R: Ring>(s: S, leaves: [Leaf; 2], x: [S::Vector; 8]) -> [S::Vector; 8] {
    let (top, log_lanes) = const { (middle_layers::<S, R>(), S::LANES.ilog2() as usize) };
    let mut quads = [[[x[0], x[1]], [x[2], x[3]]], [[x[4], x[5]], [x[6], x[7]]]];
    unroll!(n in [0, 1] {
        unroll!(half in [0, 1] {
            let ([plus, minus], scales) = (quads[n][half], log_lanes + 2 + 2 * half);
            let plus = s.scale(plus, leaves[n].factor(s, scales), R::Q);
            let minus = s.scale(minus, leaves[n].factor(s, scales + 1), R::Q);
            let a1 = s.scale(s.sub(plus, minus), leaves[n].factor(s, log_lanes + half), R::Q);
            quads[n][half] = [s.add(s.add(plus, minus), a1), a1];
        });
    });
    unroll!(undone in [0, 1, 2, 3, 4] {
        if undone < log_lanes {
            let (step, width) = (log_lanes - 1 - undone, WIDTHS_INVERSE[undone]);
            unroll!(n in [0, 1] {
                let [low, high] = join::<S, R>(s, quads[n], leaves[n].factor(s, step), top + 1 + step);
                let (low, high) =
                    (s.interleave(low[0], low[1], width), s.interleave(high[0], high[1], width));
                quads[n] = [[low[0], high[0]], [low[1], high[1]]];
            });
        }
    });
    unroll!(n in [0, 1] {
        quads[n] = join::<S, R>(s, quads[n], leaves[n].first_layer.splat(s), top);
    });
    let [[[x0, x1], [x3, x2]], [[x4, x5], [x7, x6]]] = quads;
    [x0, x1, x2, x3, x4, x5, x6, x7]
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
