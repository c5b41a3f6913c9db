//! The real back ends do what the circuits assume of each gate, for all operands and each modulus.
//!
//! `backend::tests` checks the shuffles, on distinct markers.

use super::subject::all_shapes;
use crate::backend::bounds::Interval;
use crate::backend::chunk::{Chunk, view, view_mut};
use crate::backend::lanes::Words;
use crate::backend::modular::{Modular, Modulus, Product, Reduction};
use crate::backend::{dispatch, kernel};
use crate::testing::for_each_backend;
use std::{collections::BTreeSet, vec, vec::Vec};

const ALL: usize = 1 << 16;
/// Under emulation, the second operand is only sampled.
const STRIDE: usize = if cfg!(realcyclo_emulated) { 251 } else { 1 };

/// Whether `holds(i, a, gate(a))` for each `i16` a, which is `i` as an unsigned number.
#[inline(always)]
fn for_all<S: Words>(
    cpu: S,
    [operands, results]: &mut [Vec<Chunk>; 2],
    gate: impl Fn(S::Vector) -> S::Vector,
    holds: impl Fn(usize, i32, i32) -> bool,
) -> bool {
    kernel!(cpu, {
        for (result, &a) in view_mut(results).iter_mut().zip(view(operands)) {
            *result = gate(a);
        }
        let (results, mut all) = (&view::<i16>(results)[..ALL], true);
        for (i, &result) in results.iter().enumerate() {
            all &= holds(i, (i as i16).into(), result.into());
        }
        all
    })
}

/// [`for_all`], with closures that are compiled for the back end.
macro_rules! for_all {
    ($cpu:ident, $buffers:ident, |$a:ident| $gate:expr, |$i:pat_param, $result:ident| $holds:expr) => {
        for_all(
            $cpu,
            $buffers,
            #[inline(always)]
            |$a| $gate,
            #[inline(always)]
            |$i, $a, $result| $holds,
        )
    };
}

fn check_gates<S: Words>(cpu: S) {
    let buffers = &mut [(); 2].map(|()| vec![Chunk::ZERO; ALL / Chunk::LEN]);
    for (i, a) in view_mut(&mut buffers[0]).iter_mut().enumerate() {
        *a = i as i16;
    }
    let is_exact = |exact: i32, result: i32| (exact == result) | (exact != (exact as i16).into());
    for b in (i16::MIN..=i16::MAX).step_by(STRIDE) {
        assert!(for_all!(
            cpu,
            buffers,
            |a| cpu.add(a, cpu.splat(b)),
            |_, r| { is_exact(a + i32::from(b), r) }
        ));
        assert!(for_all!(
            cpu,
            buffers,
            |a| cpu.sub(a, cpu.splat(b)),
            |_, r| { is_exact(a - i32::from(b), r) }
        ));
    }
    let moduli: BTreeSet<_> = all_shapes()
        .iter()
        .map(|shape| shape.modulus as i16)
        .collect();
    for q in moduli {
        check_modular_gates(cpu, buffers, q);
    }
}

fn check_modular_gates<S: Words>(cpu: S, buffers: &mut [Vec<Chunk>; 2], q: i16) {
    // A multiple of q, times 1/q mod 2^32, is its quotient. No other number gives one so small.
    let newton = |x: i32, _| x.wrapping_mul(2i32.wrapping_sub(x.wrapping_mul(q.into())));
    let inverse = (0..4).fold(q.into(), newton);
    let is_small_multiple = |x: i32| x.wrapping_mul(inverse).unsigned_abs() <= 1 << 15;
    let bounds = |range: &dyn Fn(Interval) -> Interval| -> Vec<[i32; 2]> {
        let ranges = (0..ALL).map(|i| range(Interval::point((i as i16).into())));
        ranges
            .map(|range| [range.low as i32, range.high as i32])
            .collect()
    };
    let within = |[low, high]: [i32; 2], r: i32| (low <= r) & (r <= high);

    let modulus = Modulus::new(q, Product::Montgomery);
    for kind in [Reduction::Rough, Reduction::Floor, Reduction::Fine] {
        let bounds = bounds(&|a| a.reduce(kind, modulus));
        let holds = |i: usize, a: i32, r| is_small_multiple(a - r) & within(bounds[i], r);
        assert!(
            for_all!(
                cpu,
                buffers,
                |a| cpu.reduce(a, kind, modulus),
                |i, r| holds(i, a, r)
            ),
            "{q}"
        );
    }
    // `Interval::montgomery` allows a·b + t·q for just these t. The top 16 bits fix the result.
    for b in (-i16::MAX..=i16::MAX).step_by(STRIDE) {
        let holds = |a: i32, r: i32| is_small_multiple((r << 16).wrapping_sub(a * i32::from(b)));
        assert!(
            for_all!(
                cpu,
                buffers,
                |a| cpu.montgomery(a, cpu.splat(b), modulus),
                |_, r| holds(a, r)
            ),
            "{q}"
        );
    }
    for modulus in [modulus, Modulus::new(q, Product::Barrett)] {
        let bounds = &bounds(&|a| a.scale(modulus))[..ALL];
        for c in (-i32::from(q / 2)..=i32::from(q / 2)).step_by(STRIDE) {
            let (prepared, holds) = (modulus.prepare(c), |i: usize, a: i32, r| {
                is_small_multiple(a * c - r) & within(bounds[i], r)
            });
            assert!(
                for_all!(
                    cpu,
                    buffers,
                    |a| cpu.scale(a, prepared.splat(cpu), modulus),
                    |i, r| holds(i, a, r)
                ),
                "{q}"
            );
        }
    }
}

#[test]
#[ignore = "scripts/prove runs it, without the assertion that sums fit"]
fn each_gate_meets_its_contract() {
    for_each_backend(|_| dispatch!(cpu => check_gates(cpu)));
}
