//! From coefficients to values.

use super::{
    LEAF_VECTORS, Leaves, MAX_FACTORS, MAX_LEAVES_TOGETHER, Quad, WIDTHS_FORWARD, each_leaf,
    leaves, leaves_together, middle_layers, unroll,
};
use crate::backend::modular::{Factor, Modular};
use crate::ring::Ring;
use crate::ring::twiddles::Direction;

/// Takes coefficients of size below q. Gives values times 2^16, of size at most `VALUE_LIMIT`.
#[inline(always)]
pub(in crate::ring) fn forward<S: Modular, R: Ring>(s: S, a: &[S::Vector], out: &mut [S::Vector]) {
    let len = const { R::DEGREE / S::LANES };
    let (a, out, table) = (&a[..len], &mut out[..len], R::twiddles(S::LANES).forward);
    outer_layer::<S, R>(s, table, a, out);
    unroll!(depth in [0, 1, 2, 3] {
        const { assert!(middle_layers::<S, R>() <= 4) };
        if depth < middle_layers::<S, R>() {
            middle_layer::<S, R>(s, table, depth, out);
        }
    });
    let together = const { leaves_together::<S, R>() };
    for batch in 0..const { leaves::<S, R>() / leaves_together::<S, R>() } {
        let x = &mut out[batch * together * LEAF_VECTORS..][..together * LEAF_VECTORS];
        leaf_layers::<S, R>(s, Leaves::new::<S, R>(table, batch, false), x);
    }
}

/// Whether the layer that splits the blocks at `depth` reduces. The outer layer does.
#[inline(always)]
fn reduces(depth: usize) -> bool {
    depth & 1 == 1
}

/// (a − mirror) ± t·high.
///
/// The reduction leaves an offset of q/2, which the next layer's a − mirror cancels.
#[cfg_attr(not(unoptimized), inline(always))]
fn butterfly<S: Modular, R: Ring>(
    s: S,
    [a, mirror, high]: [S::Vector; 3],
    t: Factor<S::Vector>,
    depth: usize,
) -> [S::Vector; 2] {
    let mut low = s.sub(a, mirror);
    if reduces(depth) {
        low = s.reduce_floor(low, R::Q);
    }
    let product = s.scale(high, t, R::Q);
    [s.add(low, product), s.sub(low, product)]
}

#[cfg_attr(not(unoptimized), inline(always))]
fn split<S: Modular, R: Ring>(s: S, x: Quad<S>, t: Factor<S::Vector>, depth: usize) -> Quad<S> {
    let first = butterfly::<S, R>(s, [x[0][0], x[1][0], x[1][1]], t, depth);
    let second = butterfly::<S, R>(s, [x[0][1], x[1][1], x[1][0]], t, depth);
    [[first[0], second[0]], [first[1], second[1]]]
}

/// Vector `i` of a·W_0, whose coefficients are a_j + a_(j+1), in Gray order.
#[cfg_attr(not(unoptimized), inline(always))]
fn half_integer<S: Modular>(s: S, a: &[S::Vector], i: usize, odd: bool) -> S::Vector {
    let next = if i + 1 < a.len() {
        a[i + 1]
    } else {
        s.splat(0)
    };
    s.gray_order(s.add(a[i], s.slide_down(a[i], next)), odd)
}

/// Writes the element as Σ P_d·V_L^d, and evaluates that at each factor's V_L = c.
#[inline(always)]
fn outer_layer<S: Modular, R: Ring>(
    s: S,
    table: Direction,
    a: &[S::Vector],
    out: &mut [S::Vector],
) {
    let (k, len) = (R::FACTORS, const { R::FACTOR_DEGREE / S::LANES });
    for pair in 0..len / 2 {
        // An even vector and its mirror image, which is odd.
        let at = [2 * pair, len - 1 - 2 * pair];
        let mut z = [[s.splat(0); MAX_FACTORS]; 2];
        unroll!(side in [0, 1] {
            unroll!(d in [0, 1, 2] {
                if d < k {
                    z[side][d] = half_integer(s, a, d * len + at[side], side == 1);
                }
            });
        });
        unroll!(side in [0, 1] {
            // W_(L+i) = V_L·W_i − W_(L−1−i), and W_(2L+i) = V_L·W_(L+i) − W_i.
            let ([z0, z1, z2], mirror) = (z[side], z[1 - side]);
            let p = [s.sub(s.sub(z0, z2), mirror[1]), s.sub(z1, mirror[2]), z2];
            let constant = s.scale(p[0], table.outer[0][0].splat(s), R::Q);
            unroll!(factor in [0, 1, 2] {
                if factor < k {
                    let mut sum = constant;
                    unroll!(d in [1, 2] {
                        if d < k {
                            sum = s.add(sum, s.scale(p[d], table.outer[factor][d].splat(s), R::Q));
                        }
                    });
                    out[factor * len + at[side]] = sum;
                }
            });
        });
    }
}

#[cfg_attr(not(unoptimized), inline(always))]
fn middle_layer<S: Modular, R: Ring>(s: S, table: Direction, depth: usize, x: &mut [S::Vector]) {
    let (blocks, len) = (
        R::FACTORS << depth,
        const { R::FACTOR_DEGREE / S::LANES } >> depth,
    );
    for block in 0..blocks {
        let (x, h) = (&mut x[block * len..][..len], len / 2);
        let t = table.blocks[blocks + block].splat(s);
        for i in 0..h / 2 {
            let quad = [[x[i], x[h - 1 - i]], [x[len - 1 - i], x[h + i]]];
            [[x[i], x[h - 1 - i]], [x[h + i], x[len - 1 - i]]] = split::<S, R>(s, quad, t, depth);
        }
    }
}

#[cfg_attr(not(unoptimized), inline(always))]
fn leaf_layers<S: Modular, R: Ring>(s: S, leaves: Leaves, x: &mut [S::Vector]) {
    let (top, log_lanes) = const { (middle_layers::<S, R>(), S::LANES.ilog2() as usize) };
    let mut quads = [[[x[0]; 2]; 2]; MAX_LEAVES_TOGETHER];
    each_leaf!(n {
        let quad = [[x[4 * n], x[4 * n + 1]], [x[4 * n + 3], x[4 * n + 2]]];
        quads[n] = split::<S, R>(s, quad, leaves.first_layer[n].splat(s), top);
    });
    unroll!(step in [0, 1, 2, 3, 4] {
        if step < log_lanes {
            let width = WIDTHS_FORWARD[WIDTHS_FORWARD.len() - log_lanes + step];
            each_leaf!(n {
                let [plus, minus] = quads[n];
                let low = s.interleave(plus[0], minus[0], width);
                let high = s.interleave(plus[1], minus[1], width);
                quads[n] = split::<S, R>(s, [low, high], leaves.factor(s, n, step), top + 1 + step);
            });
        }
    });
    each_leaf!(n {
        unroll!(half in [0, 1] {
            // In a block of two, a_1 is its own mirror image.
            let ([a0, a1], t) = (quads[n][half], leaves.factor(s, n, log_lanes + half));
            [x[4 * n + 2 * half], x[4 * n + 2 * half + 1]] =
                butterfly::<S, R>(s, [a0, a1, a1], t, top + 1 + log_lanes);
        });
    });
}
